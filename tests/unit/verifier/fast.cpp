// The verifier's fast arithmetic, against its plain arithmetic.
#include <random>

#include "catch.hpp"
#include "claims.hpp"
#include "fast.hpp"

namespace {

/// A true claim. Its bases need not be units, so that products of 0 and N occur too.
verifier::Decomposition random_claim(unsigned n, std::mt19937& random, gmp_randclass& wide) {
  const mpz_class N = verifier::two_to(n) - 1;
  const mpz_class shared =
      random() % 2 == 0 ? mpz_class(1) : mpz_class(wide.get_z_bits(random() % 90) + 1);
  verifier::Decomposition claim{n, 1, {}};
  claim.terms.resize(1 + random() % 4);
  for (verifier::Term& term : claim.terms) {
    term.exponent = shared * (mpz_class(wide.get_z_bits(random() % 2 == 0 ? 4 : n + 9)) + 1);
    term.bases.resize(1 + random() % 5);
    for (verifier::Base& base : term.bases) {
      base.a = random() % n;
      if (base.a > 1 && random() % 2 == 0) base.b = 1 + random() % (base.a - 1);
      mpz_class power = verifier::value_of(base);
      mpz_powm(power.get_mpz_t(), power.get_mpz_t(), term.exponent.get_mpz_t(), N.get_mpz_t());
      claim.target = claim.target * power % N;
    }
  }
  return claim;
}

}  // namespace

TEST_CASE("the fast congruence agrees with the plain one", "[verifier]") {
  std::mt19937 random(31);
  gmp_randclass wide(gmp_randinit_mt);
  wide.seed(31);
  for (unsigned trial = 0; trial < 3000; ++trial) {
    const unsigned n = 2 + random() % (trial % 2 == 0 ? 8 : 260);
    verifier::Decomposition claim = random_claim(n, random, wide);
    const mpz_class N = verifier::two_to(n) - 1;
    const bool is_true = random() % 2 == 0;
    if (!is_true) claim.target += mpz_class(wide.get_z_range(N - 1)) + 1;
    claim.target += N * (long(random() % 5) - 2);
    CAPTURE(trial, n);
    REQUIRE(verifier::congruence_holds(claim) == is_true);
    REQUIRE(verifier::fast::congruence_holds(claim) == is_true);
  }
}

TEST_CASE("the fast primality test agrees with the plain one", "[verifier]") {
  for (unsigned q = 2; q < 5000; ++q)
    REQUIRE(verifier::fast::is_prime(q) == verifier::is_probable_prime(q));
  unsigned mersenne_primes = 0;
  for (unsigned p = 2; p < 700; ++p) {
    const mpz_class q = verifier::two_to(p) - 1;
    REQUIRE(verifier::fast::is_prime(q) == verifier::is_probable_prime(q));
    mersenne_primes += verifier::fast::is_prime(q) ? 1 : 0;
  }
  CHECK(mersenne_primes == 14);
}
