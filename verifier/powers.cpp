// The claims of quadinv/1, about power maps: shape, work and arithmetic. Throughout, N = 2^n - 1.
#include <gmpxx.h>

#include <array>
#include <cmath>
#include <cstdint>

#include "check.hpp"

static_assert(__GNU_MP_VERSION * 100 + __GNU_MP_VERSION_MINOR >= 602, "BPSW came with GMP 6.2");

namespace verifier {
constexpr size_t max_digits = 400'000;
constexpr size_t max_modulus = 1 << 24;

// A positive decimal string. GMP alone would skip spaces.
static void expect_decimal(const json& value, string_view where) {
  expect_word(value, where, "0123456789", max_digits);
  require(value.get_ref<const string&>()[0] != '0', where, "must not start with 0");
}

static void expect_term(const json& term, const string& where, size_t n, size_t degree) {
  expect_members(term, where, {"a", "exponent"});
  expect_decimal(term.at("exponent"), where + ".exponent");
  const string list = where + ".a";
  for (const json& base : expect_list(term.at("a"), list))
    if (base.is_array()) {
      require(degree == 3, list, "has a cubic base, but degree is 2");
      require(base.size() == 2, list, "has a pair that is not of length 2");
      expect_integer(base.at(1), list, 1, expect_integer(base.at(0), list, 2, n - 1) - 1);
    } else {
      expect_integer(base, list, 0, n - 1);
    }
}

static mpz_class number(const json& decimal) { return mpz_class(decimal.get<string>(), 10); }

// Brings x >= 0 into 0..N without a division: 2^n = 1, so the bits from n up join the rest.
static void fold(mpz_class& x, const mpz_class& N) {
  static thread_local mpz_class high;  // only kept to save allocations
  for (const size_t n = mpz_sizeinbase(N.get_mpz_t(), 2); x > N; x += high) {
    mpz_tdiv_q_2exp(high.get_mpz_t(), x.get_mpz_t(), n);
    mpz_tdiv_r_2exp(x.get_mpz_t(), x.get_mpz_t(), n);
  }
}

// x^e mod N, by the octal digits of e.
static mpz_class power(const mpz_class& x, const mpz_class& e, const mpz_class& N) {
  std::array<mpz_class, 8> small{1, x};  // x^0 to x^7, as far as e needs them
  for (size_t i = 2; i < 8 && i <= e; ++i) fold(small[i] = small[i - 1] * x, N);
  mpz_class y = 1;
  for (const char digit : e.get_str(8)) {
    for (int i = 0; i < 3; ++i) fold(y *= y, N);
    if (digit != '0') fold(y *= small[digit - '0'], N);
  }
  return y;
}

// Lucas-Lehmer for 2^p - 1 from 7 on, which is a proof. Otherwise BPSW alone, which 24 asks for.
static bool is_prime(const mpz_class& q) {
  if (q < 7 || (q & (q + 1)) != 0) return mpz_probab_prime_p(q.get_mpz_t(), 24) != 0;
  mpz_class s = 4;
  for (size_t p = mpz_sizeinbase(q.get_mpz_t(), 2); p > 2; --p, s -= 2) fold(s *= s, q);
  return s % q == 0;
}

static void check_factors(const json& doc, const mpz_class& N) {
  mpz_class rest = N, previous = 1;
  for (size_t i = 0; const json& factor : doc.at("factors")) {
    const string where = "factors[" + to_string(i++) + "]";
    const mpz_class q = number(factor.at("q"));
    require(q > previous, where, "must exceed 1 and the prime before it");
    for (size_t k = 0; k < factor.at("power").get<size_t>(); ++k) {
      require(rest % q == 0, where, "does not divide 2^n-1");
      rest /= q;
    }
    require(is_prime(q), where, "is not prime");
    previous = q;
  }
  if (doc.at("factors_complete") == true)
    require(rest == 1, "factors_complete", "is true, but the product is not 2^n-1");
}

// The product of a term's bases mod N, by shifts: x (2^a + 1) = (x << a) + x.
static mpz_class product_of_bases(const json& bases, const mpz_class& N) {
  mpz_class x = 1, shifted;
  for (const json& base : bases) {
    shifted = x << (base.is_array() ? base.at(0) : base).get<size_t>();
    if (base.is_array()) shifted += x << base.at(1).get<size_t>();
    fold(shifted += x, N);
    x.swap(shifted);
  }
  return x;
}

// Returns the number of nonlinear steps. With g the gcd of the exponents, the product of the
// b^e is (the product of the b^(e/g))^g: one long power in place of one for each term.
static mpz_class check_product(const json& terms, const mpz_class& N, const mpz_class& target) {
  mpz_class g = 0, product = 1, steps = 0;
  for (const json& term : terms) g = gcd(g, number(term.at("exponent")));
  for (const json& term : terms) {
    const mpz_class e = number(term.at("exponent"));
    const json& bases = term.at("a");
    fold(product *= power(product_of_bases(bases, N), e / g, N), N);
    steps += e * std::count_if(bases.begin(), bases.end(), [](const json& a) { return a != 0; });
  }
  require((power(product, g, N) - target) % N == 0, "terms", "do not multiply to the target");
  return steps;
}

// Finds every residue mod m that a product of quadratic bases can have.
static void check_impossible(const mpz_class& modulus, const mpz_class& N, const mpz_class& D) {
  require(modulus <= max_modulus, "modulus", "is past the limit of 2^24");
  require(N % modulus == 0, "modulus", "does not divide 2^n-1");
  const std::uint64_t m = modulus.get_ui();
  std::vector<std::uint64_t> bases{2};  // 2^a + 1, until 2^a is 1 again
  for (std::uint64_t x = 2 % m; x > 1 && bases.size() < m; x = 2 * x % m) bases.push_back(x + 1);
  std::vector<bool> reached(m);
  for (std::vector<std::uint64_t> pending{1}; !pending.empty();) {
    const std::uint64_t x = pending.back();
    pending.pop_back();
    for (const std::uint64_t base : bases) {
      if (!reached[x * base % m]) pending.push_back(x * base % m);
      reached[x * base % m] = true;
    }
  }
  require(!reached[mpz_fdiv_ui(D.get_mpz_t(), m)], "modulus", "does not rule out the target");
}

// In full up to 15 digits, and rounded to two beyond.
static string rounded(const mpz_class& x) {
  string digits = x.get_str();
  if (digits.size() <= 15) return digits;
  const string lead = to_string(std::stoi(digits.substr(0, 3)) + 5);
  const size_t exponent = digits.size() + lead.size() - 4;
  return "about " + lead.substr(0, 1) + "." + lead[1] + "e" + to_string(exponent);
}

// Estimated from sizes alone. A unit is roughly one operation on a machine word.
static double power_work(const json& doc) {
  const auto bits = [](const json& s) { return 3.33 * double(s.get_ref<const string&>().size()); };
  const auto multiplication = [](double size) { return 30 + 4 * std::pow(size / 64, 1.6); };
  const double n = doc.at("n");
  double sum = 0;
  if (doc.contains("modulus")) {
    const double m = std::stod(doc.at("modulus").get<string>().substr(0, 9));
    return m > max_modulus ? 0 : 5 * m * std::min(n, m);  // A larger one is refused at once.
  }
  for (const json& factor : doc.at("factors"))
    sum += 4 * bits(factor.at("q")) * multiplication(bits(factor.at("q"))) + multiplication(n);
  for (const json& term : doc.at("terms")) {
    sum += (bits(term.at("exponent")) + 4) * multiplication(n);
    for (const json& base : term.at("a")) sum += double(base.size()) * n / 32;
  }
  return sum;
}

double check_power_shape(const json& doc) {
  const bool impossible = doc.value("claim", json()) == "impossible";
  std::set<string> names{"format", "claim", "n", "target", "degree", "method", "sha256"};
  if (impossible) names.insert("modulus");
  if (!impossible) names.insert({"factors", "factors_complete", "terms"});
  expect_members(doc, "the certificate", names);
  const size_t n = expect_integer(doc.at("n"), "n", 2, max_n);
  const size_t degree = expect_integer(doc.at("degree"), "degree", 2, impossible ? 2 : 3);
  const json& target = doc.at("target");
  const bool negative = target.is_string() && target.get<string>().starts_with('-');
  expect_decimal(negative ? json(target.get<string>().substr(1)) : target, "target");
  if (impossible) expect_decimal(doc.at("modulus"), "modulus");
  if (impossible) return power_work(doc);

  require(doc.at("claim") == "decomposition", "claim", "must be decomposition, impossible or sbox");
  require(doc.at("factors_complete").is_boolean(), "factors_complete", "must be true or false");
  require(doc.at("factors").is_array(), "factors", "must be an array");
  for (size_t i = 0; const json& factor : doc.at("factors")) {
    const string where = "factors[" + to_string(i++) + "]";
    expect_members(factor, where, {"q", "power"});
    expect_decimal(factor.at("q"), where + ".q");
    expect_integer(factor.at("power"), where + ".power", 1, n);
  }
  for (size_t i = 0; const json& term : expect_list(doc.at("terms"), "terms"))
    expect_term(term, "terms[" + to_string(i++) + "]", n, degree);
  return power_work(doc);
}

Proof check_power_claim(const json& doc) {
  const size_t n = doc.at("n");
  const mpz_class N = (mpz_class(1) << n) - 1;
  const mpz_class target = number(doc.at("target"));
  require(gcd(target, N) == 1, "target", "is not coprime to 2^n-1");
  const bool inverse = (target + 1) % N == 0;
  const string head = "n = " + to_string(n) + ", target " + target.get_str() +
                      (inverse ? " (the inverse)" : " (not the inverse)") + ", degree " +
                      doc.at("degree").dump() + ": ";
  if (doc.at("claim") == "impossible") {
    check_impossible(number(doc.at("modulus")), N, target);
    return {head + "impossible, by modulus " + doc.at("modulus").get<string>(), n, false};
  }
  check_factors(doc, N);
  const string steps = rounded(check_product(doc.at("terms"), N, target));
  const bool least_degree = doc.at("degree") == 2 || n % 4 == 0;
  return {head + "decomposed in " + steps + " steps", n, inverse && least_degree};
}
}  // namespace verifier
