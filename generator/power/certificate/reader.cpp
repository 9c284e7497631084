#include "power/certificate/reader.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/mersenne.hpp"
#include "base/text.hpp"
#include "power/certificate/json.hpp"
#include "power/certificate/writer.hpp"

namespace quadinv {
namespace {
using nlohmann::json;

Integer decimal(const json& object, const std::string& name) {
  const std::string text = object.at(name).is_string() ? object.at(name).get<std::string>() : "";
  const std::string digits = text.substr(name == "target" && text.starts_with('-') ? 1 : 0);
  if (!is_number(digits) || digits[0] == '0' || digits.size() > max_digits)
    throw Rejection(name + " must be a decimal string of at most " + std::to_string(max_digits) +
                    " digits");
  return from_decimal(text);
}

Term read_term(const json& object, unsigned n) {
  Term term{{}, decimal(object, "exponent")};
  for (const json& base : object.at("a")) {
    const unsigned a = json_integer(base.is_array() ? base.at(0) : base, "a", 0, n - 1);
    term.bases.push_back(
        {a, base.is_array() ? json_integer(base.at(1), "b", 1, std::max(a, 1U) - 1) : 0});
  }
  if (term.bases.empty()) throw Rejection("a term has no bases");
  return term;
}

Decomposition read_terms(const json& object, unsigned n) {
  Decomposition terms;
  for (const json& term : object.at("terms")) terms.push_back(read_term(term, n));
  if (terms.empty()) throw Rejection("there are no terms");
  return terms;
}

PrimePower read_prime_power(const json& object, unsigned n) {
  return {decimal(object, "q"), json_integer(object.at("power"), "power", 1, n)};
}

Certificate read_members(const json& doc) {
  if (doc.at("claim") == "all-powers")
    throw Rejection("the claim all-powers has no single target, and no chain");
  const bool impossible = doc.at("claim") == "impossible";
  const bool by_symbol = impossible && doc.at("format") == "quadinv/3";
  if (!by_symbol && doc.at("format") != "quadinv/1") throw Rejection("format must be quadinv/1");
  if (!impossible && doc.at("claim") != "decomposition")
    throw Rejection("claim must be decomposition or impossible");
  Certificate certificate;
  certificate.n = json_integer(doc.at("n"), "n", 2, max_n);
  certificate.target = decimal(doc, "target");
  certificate.degree = json_integer(doc.at("degree"), "degree", 2, impossible ? 2 : 3);
  certificate.method = json_method(doc);
  if (impossible) {
    const Integer modulus = decimal(doc, "modulus");
    if (!by_symbol && modulus > max_modulus)
      throw Rejection("modulus is " + past_binary_limit(max_modulus));
    certificate.impossibility = {modulus, by_symbol};
    return certificate;
  }
  certificate.factors_complete = doc.at("factors_complete").get<bool>();
  for (const json& factor : doc.at("factors"))
    certificate.factors.push_back(read_prime_power(factor, certificate.n));
  certificate.terms = read_terms(doc, certificate.n);
  return certificate;
}

}  // namespace

Certificate read_certificate(const std::string& bytes) try {
  json doc = parse_strictly(bytes);
  Certificate certificate = read_members(doc);
  if (work(certificate) > max_work) throw Rejection("it is past the limit on arithmetic work");
  expect_same(doc, [&] { return to_json(certificate); });
  check_claim(certificate);
  for (const PrimePower& factor : certificate.factors)
    if (!is_prime_factor(factor.q)) throw Rejection("a factor is not prime");
  return certificate;
} catch (const json::exception& error) {
  throw Rejection("it is not a certificate: " + quote(error.what(), 200));
}

std::optional<AllPowers> read_all_powers(const std::string& bytes) try {
  json doc = parse_strictly(bytes);
  if (!doc.contains("claim") || doc.at("claim") != "all-powers") return std::nullopt;
  AllPowers claim{json_integer(doc.at("n"), "n", 2, max_n),
                  json_integer(doc.at("degree"), "degree", 2, 3),
                  json_method(doc),
                  {},
                  {}};
  for (const json& prime : doc.at("primes"))
    claim.primes.push_back({decimal(prime, "p"), decimal(prime, "root")});
  if (doc.at("generators").size() > claim.primes.size())
    throw Rejection("there are more generators than primes");
  for (const json& generator : doc.at("generators"))
    claim.generators.push_back(
        {read_prime_power(generator, claim.n), read_terms(generator, claim.n)});
  if (work(claim) > max_work) throw Rejection("it is past the limit on arithmetic work");
  expect_same(doc, [&] { return to_json(claim); });
  check_claim(claim);
  return claim;
} catch (const json::exception& error) {
  throw Rejection("it is not a certificate: " + quote(error.what(), 200));
}

}  // namespace quadinv
