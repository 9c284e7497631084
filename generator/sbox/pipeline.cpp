#include "sbox/pipeline.hpp"

#include "base/error.hpp"
#include "base/flint.hpp"
#include "base/text.hpp"
#include "power/certificate/writer.hpp"

namespace quadinv {
namespace {

/// Reads a polynomial over GF(2) that is written like 0x11b, 283 or x^8+x^4+x^3+x+1.
Integer parse_polynomial(std::string text) {
  const std::string complaint =
      "--polynomial: " + quote(text, 60) + " is not like 0x11b or x^8+x^4+x^3+x+1";
  std::erase(text, ' ');
  text = lower_case(text);
  if (is_number(text)) return from_decimal(text);
  if (text.size() > 2 && text.starts_with("0x") &&
      text.find_first_not_of("0123456789abcdef", 2) == std::string::npos)
    return Integer(text.substr(2), 16);
  Integer f = 0;
  for (const std::string& monomial : split_at(text, '+')) {
    const std::string degree = monomial == "1"              ? "0"
                               : monomial == "x"            ? "1"
                               : monomial.starts_with("x^") ? monomial.substr(2)
                                                            : "";
    if (!is_number(degree) || degree.size() > 4) throw UsageError(complaint);
    f ^= two_to(std::stoul(degree));
  }
  return f;
}

/// The hash in the text of a certificate, which is its last member.
std::string hash_in(const std::string& json) { return json.substr(json.rfind('"') - 64, 64); }

}  // namespace

Integer field_polynomial(unsigned n, const std::optional<std::string>& given) {
  Integer f = given ? parse_polynomial(*given) : gf2::least_polynomial(n);
  const std::string head = "n = " + std::to_string(n) + ": the polynomial 0x" + f.get_str(16);
  if (bit_length(f) != n + 1) throw Rejection(head + " is not of degree n");
  if (!is_irreducible(f)) throw Rejection(head + " is not irreducible");
  return f;
}

Pipeline pipeline_of(const Certificate& certificate, const Capacity& capacity) {
  const unsigned n = certificate.n;
  const std::string head = "n = " + std::to_string(n) + ": ";
  if (certificate.impossibility)
    throw Rejection(head + "the certificate proves that there is no decomposition");
  if (n > capacity.bits)
    throw Rejection(head + capacity.format + " is written for n up to " +
                    std::to_string(capacity.bits) + "; try --to steps");
  const Integer steps = length(certificate.terms);
  if (steps > capacity.steps && capacity.needs_steps)
    throw Rejection(head + approximate(steps) + " steps are past the limit of " +
                    std::to_string(capacity.steps) + " for " + capacity.format +
                    ", and too long to build; try generate " + std::to_string(n) + " --short");
  Pipeline::PowerMap map{certificate.target, 0};
  map.has_steps = steps <= capacity.steps;
  for (const Term& term : map.has_steps ? certificate.terms : Decomposition()) {
    for (const Base& base : term.bases) {
      if (base.is_frobenius()) {
        map.squarings = unsigned(mod_word(map.squarings + term.exponent, n));
      } else {
        map.bases.insert(map.bases.end(), term.exponent.get_ui(), base);
      }
    }
  }
  const bool is_inverse = divides(mersenne_number(n), certificate.target + 1);
  return {n, "gf2_" + std::to_string(n) + (is_inverse ? "_inverse" : "_power"), "", map};
}

Pipeline pipeline_of(const Certificate& certificate, const Capacity& capacity,
                     const std::optional<std::string>& polynomial) {
  Pipeline pipeline = pipeline_of(certificate, capacity);
  const Integer f = field_polynomial(certificate.n, polynomial);
  std::get<Pipeline::PowerMap>(pipeline.content).polynomial = f;
  pipeline.hash = hash_in(to_json(certificate));
  pipeline.description = "x^" + mod(certificate.target, mersenne_number(certificate.n)).get_str() +
                         " in GF(2)[t]/(f), f = 0x" + f.get_str(16) +
                         "; bit i is the coefficient of t^i";
  return pipeline;
}

Pipeline pipeline_of(const SboxCertificate& certificate) {
  return {certificate.n,
          "sbox",
          describe(certificate) + ". Bit 0 is the least significant.\nSHA-256 of the table: " +
              certificate.table_digest(),
          certificate.steps,
          hash_in(to_json(certificate)),
          certificate.table};
}

std::string describe(const SboxCertificate& certificate) {
  const std::size_t length = certificate.length();
  return "An S-box of " + std::to_string(certificate.n) + " bits in " + std::to_string(length) +
         (length == 1 ? " nonlinear step" : " nonlinear steps") + " of degree at most " +
         std::to_string(certificate.degree);
}

std::vector<sbox::Step::Power> Pipeline::powers() const {
  std::vector<sbox::Step::Power> all;
  const auto* map = std::get_if<PowerMap>(&content);
  if (map == nullptr || !map->has_steps) return all;
  const gf2::Field field(map->polynomial);
  for (const std::uint64_t d : step_exponents({{map->bases, 1}, {{Base{}}, map->squarings}}, n))
    all.push_back({field, d});
  return all;
}

std::vector<sbox::Step> Pipeline::steps() const {
  std::vector<sbox::Step> all;
  if (const auto* forms = std::get_if<std::vector<sbox::NormalForm>>(&content))
    for (const sbox::NormalForm& form : *forms) all.push_back({n, form});
  for (const sbox::Step::Power& power : powers())
    all.push_back({n, power.field.power_form(power.exponent), power});
  return all;
}

}  // namespace quadinv
