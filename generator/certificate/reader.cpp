#include "certificate/reader.hpp"

#include <nlohmann/json.hpp>

#include "certificate/writer.hpp"
#include "io/text.hpp"
#include "model/error.hpp"
#include "model/limits.hpp"

namespace quadinv {
namespace {
using nlohmann::json;

/// Refuses what would be costly to parse. No string of the format holds any of these characters.
void check_size(const std::string& text) {
  std::size_t items = 0;
  long depth = 0;
  for (const char c : text) {
    if (c == '[' || c == '{') ++depth;
    if (c == ']' || c == '}') --depth;
    if (c == '[' || c == '{' || c == ',') ++items;
    if (depth > 5 || depth < 0) throw Rejection("it is not nested as a certificate is");
  }
  if (items > 2'000'000) throw Rejection("it is past the limit of 2000000 items");
}

unsigned integer(const json& value, const std::string& name, unsigned least, unsigned most) {
  if (!value.is_number_unsigned() || value.get<std::uint64_t>() < least ||
      value.get<std::uint64_t>() > most)
    throw Rejection(name + " must be an integer from " + std::to_string(least) + " to " +
                    std::to_string(most));
  return value.get<unsigned>();
}

Integer decimal(const json& object, const std::string& name) {
  const std::string text = object.at(name).is_string() ? object.at(name) : "";
  const std::string digits = text.substr(name == "target" && text.starts_with('-') ? 1 : 0);
  if (!is_number(digits) || digits[0] == '0' || digits.size() > max_digits)
    throw Rejection(name + " must be a decimal string of at most 400000 digits");
  return from_decimal(text);
}

Term read_term(const json& object, unsigned n) {
  Term term{{}, decimal(object, "exponent")};
  for (const json& base : object.at("a")) {
    const unsigned a = integer(base.is_array() ? base.at(0) : base, "a", 0, n - 1);
    term.bases.push_back(
        {a, base.is_array() ? integer(base.at(1), "b", 1, std::max(a, 1U) - 1) : 0});
  }
  if (term.bases.empty()) throw Rejection("a term has no bases");
  return term;
}

Certificate read_members(const json& doc) {
  if (doc.at("format") != "quadinv/1") throw Rejection("format must be quadinv/1");
  const bool impossible = doc.at("claim") == "impossible";
  if (!impossible && doc.at("claim") != "decomposition")
    throw Rejection("claim must be decomposition or impossible");
  Certificate certificate;
  certificate.n = integer(doc.at("n"), "n", 2, max_n);
  certificate.target = decimal(doc, "target");
  certificate.degree = integer(doc.at("degree"), "degree", 2, impossible ? 2 : 3);
  const std::string& method = certificate.method = doc.at("method");
  if (method.empty() || method.size() > 40 ||
      method.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") != std::string::npos)
    throw Rejection("method must match [a-z0-9-]{1,40}");
  if (impossible) {
    const Integer modulus = decimal(doc, "modulus");
    if (modulus > max_modulus) throw Rejection("modulus is past the limit of 2^24");
    certificate.modulus = static_cast<unsigned>(modulus.get_ui());
    return certificate;
  }
  certificate.factors_complete = doc.at("factors_complete");
  for (const json& factor : doc.at("factors"))
    certificate.factors.push_back(
        {decimal(factor, "q"), integer(factor.at("power"), "power", 1, certificate.n)});
  for (const json& term : doc.at("terms"))
    certificate.terms.push_back(read_term(term, certificate.n));
  if (certificate.terms.empty()) throw Rejection("there are no terms");
  return certificate;
}

}  // namespace

Certificate read_certificate(const std::string& bytes) try {
  const std::string text = decode_text(bytes);
  check_size(text);
  if (text.empty()) throw Rejection("it is empty");
  const json doc = json::parse(text);
  Certificate certificate = read_members(doc);
  if (work(certificate) > max_work) throw Rejection("it is past the limit on arithmetic work");

  // Writing it again shows any member that is unknown or of the wrong form, and counting colons
  // shows a repeated one.
  const std::string rewritten = to_json(certificate);
  const json expected = json::parse(rewritten);
  for (const auto& member : doc.items()) {
    const std::string& name = member.key();
    if (!expected.contains(name)) throw Rejection("it has the unknown member " + quote(name, 40));
    if (name != "sha256" && member.value() != expected.at(name))
      throw Rejection(name + " is not of the form that the format sets");
  }
  if (doc.at("sha256") != expected.at("sha256"))
    throw Rejection("sha256 does not match the content");
  if (std::ranges::count(text, ':') != std::ranges::count(rewritten, ':'))
    throw Rejection("a member is repeated");

  check_claim(certificate);
  for (const PrimePower& factor : certificate.factors)
    if (!is_probable_prime(factor.q)) throw Rejection("a factor is not prime");
  return certificate;
} catch (const json::exception& error) {
  throw Rejection("it is not a certificate: " + quote(error.what(), 200));
}

}  // namespace quadinv
