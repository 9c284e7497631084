// Parses JSON so strictly that it has only one meaning, and checks the members that all claims
// have.
#pragma once

#include <functional>
#include <nlohmann/json.hpp>
#include <string>

namespace quadinv {

/// A certificate is ASCII, so in any of its encodings this only drops the zero bytes and the mark.
std::string certificate_text(std::string bytes);

/// Throws Rejection for text that is not JSON, repeats a member, or is past the format's limits.
nlohmann::json parse_strictly(const std::string& bytes);

/// Throws Rejection, with the name, unless the value is an integer within the bounds.
unsigned json_integer(const nlohmann::json& value, const std::string& name, unsigned least,
                      unsigned most);

/// The member `method`. Throws Rejection unless it is a label of the format.
std::string json_method(const nlohmann::json& doc);

/// Throws Rejection unless the document equals the JSON text of `rewrite`, hash included. A reader
/// writes out what it has read and compares, which reveals any member that is unknown or malformed.
/// The document is used up.
void expect_same(nlohmann::json& doc, const std::function<std::string()>& rewrite);

}  // namespace quadinv
