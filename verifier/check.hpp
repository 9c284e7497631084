// From the bytes of one certificate to the statement that they prove. See docs/format.md.
#pragma once

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

namespace verifier {
using nlohmann::json, std::size_t, std::string, std::string_view, std::to_string;

constexpr size_t max_bytes = 32 << 20;
constexpr size_t max_n = 1 << 20;

struct Proof {
  string statement;
  size_t n = 0;
  bool settles_n = false;  // The inverse is decomposed, in degree 2 (or 3, where 4 divides n).
};

// Returns only if the claim is true. Otherwise throws an exception that says why it is not proved.
Proof check(const string& bytes, bool limit_work = true);

// The parts of check(). Every refusal goes through require(). A shape returns the work ahead.
void require(bool condition, string_view subject, string_view complaint);
string quote(const string& text);
string line_at(string_view text, size_t end);
string decode(const string& bytes);
json parse(const string& text);
void expect_members(const json& object, const string& where, const std::set<string>& names);
size_t expect_integer(const json& value, string_view where, size_t least, size_t most);
void expect_word(const json& value, string_view where, string_view alphabet, size_t longest);
const json& expect_list(const json& value, string_view where);
string sha256(const string& text);
double check_power_shape(const json& doc);
Proof check_power_claim(const json& doc);
double check_sbox_shape(const json& doc);
Proof check_sbox_claim(const json& doc);
}  // namespace verifier
