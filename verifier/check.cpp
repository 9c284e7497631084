// The order of the checks, and the way from a document to a typed claim and to its statement.
#include "check.hpp"

#include <openssl/sha.h>

#include <array>

#include "claims.hpp"
#include "fast.hpp"

namespace verifier {

static void expect_known_claim(const json& claim) {
  require(
      claim == "decomposition" || claim == "impossible" || claim == "all-powers" || claim == "sbox",
      "claim", "must be decomposition, impossible, all-powers or sbox");
}

static void expect_format(const json& format, const json& claim) {
  if (claim == "impossible" && format == "quadinv/3") return;
  const string expected = claim == "sbox"         ? "quadinv/2"
                          : claim == "all-powers" ? "quadinv/3"
                                                  : "quadinv/1";
  require(format == expected, "format", "must be " + expected + " for this claim");
}

static double check_shape(const json& doc, const json& claim) {
  if (claim == "sbox") return check_sbox_shape(doc);
  if (claim == "all-powers") return check_all_powers_shape(doc);
  return check_power_shape(doc);
}

Proof check(const string& bytes, bool limit_work, Arithmetic arithmetic) {
  json doc = parse(decode(bytes));
  require(doc.is_object(), "the certificate", "must be an object");
  const json claim = doc.value("claim", json());
  if (doc.contains("claim")) expect_known_claim(claim);  // check_shape refuses a file with none.
  expect_format(doc.value("format", json()), claim);
  const double work = check_shape(doc, claim);
  expect_word(doc.at("method"), "method", "abcdefghijklmnopqrstuvwxyz0123456789-", 40);
  expect_word(doc.at("sha256"), "sha256", "0123456789abcdef", 64);

  // With only ASCII words and small integers left, dump() is the RFC 8785 form.
  const string stated = doc.at("sha256");
  doc.erase("sha256");
  require(sha256(doc.dump()) == stated, "sha256", "does not match the content");

  if (limit_work) require(work <= max_work, "the work", "is past the limit; see --unlimited");
  if (claim == "sbox") return check_sbox_claim(doc);
  if (claim == "all-powers") return check_all_powers_claim(doc);
  return check_power_claim(doc, arithmetic);
}

string sha256(const string& text) {
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  const auto* data = reinterpret_cast<const unsigned char*>(text.data());
  if (SHA256(data, text.size(), digest.data()) == nullptr) throw std::bad_alloc();
  const string_view digits = "0123456789abcdef";
  string hex;
  for (const unsigned char byte : digest) {
    hex += digits[byte / 16];
    hex += digits[byte % 16];
  }
  return hex;
}

static mpz_class read_number(const json& decimal) { return mpz_class(decimal.get<string>(), 10); }

static Base read_base(const json& base) {
  if (base.is_array()) return {base.at(0).get<unsigned>(), base.at(1).get<unsigned>()};
  return {base.get<unsigned>()};
}

static std::vector<Term> read_terms(const json& list) {
  std::vector<Term> terms;
  for (const json& entry : list) {
    Term& term = terms.emplace_back();
    term.exponent = read_number(entry.at("exponent"));
    for (const json& base : entry.at("a")) term.bases.push_back(read_base(base));
  }
  return terms;
}

static std::vector<Factor> read_factors(const json& list) {
  std::vector<Factor> factors;
  for (const json& entry : list)
    factors.push_back({read_number(entry.at("q")), entry.at("power").get<size_t>()});
  return factors;
}

static std::vector<Step> read_steps(const json& list) {
  std::vector<Step> steps;
  for (const json& entry : list) {
    Step& step = steps.emplace_back();
    for (const json& pair : entry)
      step.push_back({pair.at(0).get<unsigned>(), pair.at(1).get<unsigned>()});
  }
  return steps;
}

// In full up to 15 digits. Beyond that, two digits and a power of 10, as in "about 2.8e37".
static string rounded(const mpz_class& x) {
  string digits = x.get_str();
  if (digits.size() <= 15) return digits;
  const string lead = to_string(std::stoi(digits.substr(0, 3)) + 5);  // 4 digits after a carry
  const size_t exponent = digits.size() + lead.size() - 4;
  return "about " + lead.substr(0, 1) + "." + lead[1] + "e" + to_string(exponent);
}

Proof check_power_claim(const json& doc, Arithmetic arithmetic) {
  const size_t n = doc.at("n");
  const size_t degree = doc.at("degree");
  const mpz_class N = two_to(n) - 1;
  const mpz_class target = read_number(doc.at("target"));
  require(gcd(target, N) == 1, "target", "is not coprime to 2^n-1");
  const bool is_inverse = (target + 1) % N == 0;
  const string head = "n = " + to_string(n) + ", target " + target.get_str() +
                      (is_inverse ? " (the inverse)" : " (not the inverse)") + ", degree " +
                      to_string(degree) + ": ";

  if (doc.at("claim") == "impossible") {
    const mpz_class modulus = read_number(doc.at("modulus"));
    if (doc.at("format") == "quadinv/3") {
      check_impossible_by_symbol(n, target, modulus);
      return {head + "impossible, by the Jacobi symbol over " + modulus.get_str()};
    }
    check_impossible(n, target, modulus);
    return {head + "impossible, by modulus " + modulus.get_str()};
  }

  const bool plain = arithmetic == Arithmetic::plain;
  check_factors(read_factors(doc.at("factors")), doc.at("factors_complete").get<bool>(), N,
                plain ? is_probable_prime : fast::is_prime);
  const Decomposition claim{n, target, read_terms(doc.at("terms"))};
  const bool holds = plain ? congruence_holds(claim) : fast::congruence_holds(claim);
  require(holds, "terms", "do not multiply to the target");
  const mpz_class steps = count_steps(claim);
  const string text = head + "decomposed in " + rounded(steps) + (steps == 1 ? " step" : " steps");
  return degree == 2 || n % 4 == 0 ? Proof{text, n, target, steps} : Proof{text};
}

Proof check_all_powers_claim(const json& doc) {
  std::vector<PrimeWithRoot> primes;
  for (const json& entry : doc.at("primes"))
    primes.push_back({read_number(entry.at("p")), read_number(entry.at("root"))});
  std::vector<Generator> generators;
  for (const json& entry : doc.at("generators"))
    generators.push_back({read_number(entry.at("q")), entry.at("power").get<size_t>(),
                          read_terms(entry.at("terms"))});
  const size_t n = doc.at("n");
  check_all_powers(n, primes, generators);
  return {"n = " + to_string(n) + ", degree " + doc.at("degree").dump() +
          ": every power permutation decomposes"};
}

Proof check_sbox_claim(const json& doc) {
  const std::vector<Step> steps = read_steps(doc.at("steps"));
  check_chain(steps, doc.at("table").get<std::vector<unsigned>>());
  const size_t n = doc.at("n");
  return {"S-box of " + to_string(n) + " bits, degree " + doc.at("degree").dump() + ", length " +
          to_string(count_nonlinear(steps)) + ", table SHA-256 " + sha256(doc.at("table").dump())};
}

}  // namespace verifier
