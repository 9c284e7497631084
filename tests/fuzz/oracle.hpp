// A second reading of docs/reference/format.md, as naive as can be. It shares no code with either
// program.
#pragma once

#include "strict_json.hpp"

namespace oracle {

/// Whether the numbers are small enough for the oracle, and for a fuzzer's pace.
bool is_small(const Json& doc);

std::string hash_of(const Json& doc);

/// The product of the terms mod 2^n - 1, if the document is well-formed enough to have one.
std::optional<std::string> product_of(const Json& doc);

/// The same for the table that the steps of an S-box compose to.
std::optional<Json> table_of(const Json& doc);

bool is_valid(const Json& doc);

}  // namespace oracle
