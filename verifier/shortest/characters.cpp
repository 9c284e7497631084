// Logarithms turn the product of the bases into linear congruences. Each is checked by powering.
#include <algorithm>

#include "shortest.hpp"

namespace verifier::shortest {
namespace {

constexpr std::int64_t max_primes = 2000;
constexpr std::int64_t max_characters = 64;

mpz_class power(const mpz_class& x, const mpz_class& exponent, const mpz_class& modulus) {
  mpz_class result;
  mpz_powm(result.get_mpz_t(), x.get_mpz_t(), exponent.get_mpz_t(), modulus.get_mpz_t());
  return result;
}

// g has exactly this order mod q if g^order is 1, and g^(order/p) is not, for each prime p of it.
void expect_order(const mpz_class& g, const mpz_class& order, const mpz_class& q,
                  const std::vector<mpz_class>& primes, const string& where) {
  require(power(g, order, q) == 1, where, "has an element that is not of the stated order");
  mpz_class rest = order;
  for (const mpz_class& p : primes) {
    if (order % p != 0) continue;
    require(power(g, order / p, q) != 1, where, "has an element of less than the stated order");
    while (rest % p == 0) rest /= p;
  }
  require(rest == 1, where, "needs a prime that was not given before");
}

// Lucas's test: p is prime if some element has the order p - 1. So each prime rests on earlier
// ones.
std::vector<mpz_class> read_primes(Stream& proof) {
  std::vector<mpz_class> primes;
  for (auto count = proof.small("the number of primes", 0, max_primes); count > 0; --count) {
    const mpz_class p = proof.natural("a prime", 2);
    const mpz_class witness = proof.natural("the witness of a prime", 1);
    expect_order(witness, p - 1, p, primes, "the test of prime " + to_string(primes.size() + 1));
    primes.push_back(p);
  }
  return primes;
}

}  // namespace

// A character maps x to the logarithm of x^h mod q, to the base g.
Characters::Characters(const Claim& claim, Stream& proof) : bases_(claim.bases.size()) {
  const std::vector<mpz_class> primes = read_primes(proof);
  std::vector<mpz_class> elements = claim.bases;
  elements.insert(elements.end(), {claim.target, 2});
  characters_.resize(proof.small("the number of characters", 0, max_characters));
  for (size_t i = 0; i < characters_.size(); ++i) {
    const string where = "character " + to_string(i + 1);
    const mpz_class q = proof.natural("a modulus", 2);
    const mpz_class h = proof.natural("a cofactor", 1);
    const mpz_class g = proof.natural("an element", 1);
    const mpz_class order = proof.natural("an order", 1);
    require(claim.N % q == 0, where, "has a modulus that does not divide 2^n-1");
    expect_order(g, order, q, primes, where);
    characters_[i].order = order;
    modulus_ = lcm(modulus_, order);
    for (const mpz_class& x : elements) {
      const mpz_class logarithm = proof.natural("a logarithm", 0);
      require(power(g, logarithm, q) == power(x, h, q), where, "has a wrong logarithm");
      characters_[i].values.emplace_back(logarithm % order);
    }
  }
}

Congruence Characters::read_congruence(Stream& proof) const {
  std::vector<mpz_class> sums(bases_ + 2);
  for (const auto& [order, logarithms] : characters_) {
    const mpz_class scale = proof.natural("a multiplier of a character", 0) * (modulus_ / order);
    for (size_t a = 0; a < sums.size(); ++a) sums[a] = (sums[a] + scale * logarithms[a]) % modulus_;
  }
  require(sums.back() == 0, "a form", "does not cancel the powers of 2");
  return {{sums.begin(), sums.end() - 2}, sums[bases_], modulus_};
}

}  // namespace verifier::shortest
