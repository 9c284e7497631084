// JSON for the oracle, written apart from the library that the verifier uses. It reads only what a
// certificate may hold: no null, no sign or point in a number, no repeated member.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace oracle {

struct Json {
  enum Kind { string, number, boolean, array, object };

  Kind kind = string;
  std::string text;
  std::vector<Json> items;         // of an array, or the values of an object
  std::vector<std::string> names;  // of an object

  /// Throws std::out_of_range if there is no such member.
  [[nodiscard]] const Json& operator[](const std::string& name) const;
  Json& operator[](const std::string& name);

  /// Sorted and without spaces, leaving out the named member.
  [[nodiscard]] std::string canonical(const std::string& without = "") const;
};

/// In any of the encodings that docs/reference/format.md allows.
std::optional<Json> parse(const std::string& bytes);

}  // namespace oracle
