#include "catch.hpp"
#include "logarithm/index_calculus.hpp"
#include "logarithm/pohlig_hellman.hpp"
#include "logarithm/two_sylow.hpp"

using namespace quadinv;

TEST_CASE("2-Sylow logarithms may exceed a word", "[logarithm]") {
  const TwoSylow group(3 * two_to(189) + 1);
  REQUIRE(group.alpha == 189);
  for (int x = 2; x < 12; ++x)
    CHECK(power_mod(group.z, group.R * group.sylow_log(x), group.q) ==
          power_mod(x, group.R, group.q));
}

TEST_CASE("Pohlig-Hellman is a homomorphism onto its subgroup", "[logarithm]") {
  const auto [modulus, order, l] = GENERATE(table<Integer, Integer, unsigned long>(
      {{343, 294, 7}, {mersenne_number(89), mersenne_number(89) - 1, 2931542417}}));
  SylowLogs logs(modulus, order, l, 4);
  CHECK(mod(logs.log(3) + logs.log(5) - logs.log(15), logs.size()) == 0);
  CHECK(logs.log(3) % l != 0);
}

TEST_CASE("index calculus recovers exponents", "[logarithm]") {
  for (const unsigned bits : {44U, 64U, 100U}) {
    Integer l = two_to(bits);
    do {
      mpz_nextprime(l.get_mpz_t(), l.get_mpz_t());
    } while (!is_probable_prime(2 * l + 1));
    const Integer q = 2 * l + 1;
    const IndexCalculus calculus(q, l, [](const std::string&) {});
    const Integer e = l / 3;
    CHECK(calculus.log(3) != 0);
    CHECK(calculus.log(power_mod(3, e, q)) == e * calculus.log(3) % l);
  }
}
