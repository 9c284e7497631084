// The order of the checks, and the rules that all claims share.
#include <openssl/sha.h>

#include <array>

#include "check.hpp"

namespace verifier {
void require(bool condition, string_view subject, string_view complaint) {
  if (!condition) throw std::runtime_error(string(subject) + " " + string(complaint));
}

void expect_members(const json& object, const string& where, const std::set<string>& names) {
  require(object.is_object(), where, "must be an object");
  for (const string& name : names) require(object.contains(name), where, "lacks member " + name);
  for (const auto& [name, value] : object.items())
    if (!names.contains(name)) require(false, where, "has unknown " + quote(name.substr(0, 40)));
}

// The library makes a float of 37.0 and of 2^64 + 37: neither passes.
size_t expect_integer(const json& value, string_view where, size_t least, size_t most) {
  require(value.is_number_unsigned(), where, "must be an integer: no sign, point or overflow");
  const auto x = value.get<json::number_unsigned_t>();
  if (x < least) require(false, where, "must be at least " + to_string(least));
  if (x > most) require(false, where, "must be at most " + to_string(most));
  return x;
}

void expect_word(const json& value, string_view where, string_view alphabet, size_t longest) {
  require(value.is_string(), where, "must be a string");
  const auto& word = value.get_ref<const string&>();
  require(!word.empty(), where, "is empty");
  require(word.size() <= longest, where, "is past the limit of " + to_string(longest) + " bytes");
  require(word.find_first_not_of(alphabet) == string::npos, where, "has a forbidden character");
}

const json& expect_list(const json& value, string_view where) {
  require(value.is_array(), where, "must be an array");
  require(!value.empty(), where, "is empty");
  return value;
}

string sha256(const string& text) {
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  const auto* data = reinterpret_cast<const unsigned char*>(text.data());
  if (SHA256(data, text.size(), digest.data()) == nullptr) throw std::runtime_error("no SHA-256");
  string hex;
  for (const unsigned char byte : digest)
    hex += {"0123456789abcdef"[byte / 16], "0123456789abcdef"[byte % 16]};
  return hex;
}

Proof check(const string& bytes, bool limit_work) {
  json doc = parse(decode(bytes));
  require(doc.is_object(), "the certificate", "must be an object");
  const bool sbox = doc.value("claim", json()) == "sbox";
  const string format = sbox ? "quadinv/2" : "quadinv/1";
  require(doc["format"] == format, "format", "must be " + format + " for this claim");
  const double work = sbox ? check_sbox_shape(doc) : check_power_shape(doc);
  expect_word(doc.at("method"), "method", "abcdefghijklmnopqrstuvwxyz0123456789-", 40);
  expect_word(doc.at("sha256"), "sha256", "0123456789abcdef", 64);

  // With only ASCII words and small integers left, dump() is the RFC 8785 form.
  const string stated = doc.at("sha256");
  doc.erase("sha256");
  require(sha256(doc.dump()) == stated, "sha256", "does not match the content");

  require(!limit_work || work <= 3e10, "the work", "is past the limit; see --unlimited");
  return sbox ? check_sbox_claim(doc) : check_power_claim(doc);
}

// Untrusted text in double quotes, with everything but printable ASCII escaped.
string quote(const string& text) {
  return json(text).dump(-1, ' ', true, json::error_handler_t::replace);
}
}  // namespace verifier
