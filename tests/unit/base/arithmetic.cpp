#include <bit>
#include <numeric>
#include <random>
#include <set>

#include "base/congruences.hpp"
#include "base/mersenne.hpp"
#include "catch.hpp"
#include "power/model/decomposition.hpp"

using namespace quadinv;

namespace {

Vector combine(const Matrix& rows, const Vector& y, const Vector& moduli) {
  Vector sum(moduli.size());
  for (std::size_t j = 0; j < sum.size(); ++j) {
    for (std::size_t i = 0; i < rows.size(); ++i) sum[j] += y[i] * rows[i][j];
    sum[j] = mod(sum[j], moduli[j]);
  }
  return sum;
}

}  // namespace

TEST_CASE("the solver agrees with enumeration", "[arithmetic]") {
  std::mt19937 random(1);
  const unsigned last = GENERATE(6, 2);  // Powers of 2 take a faster path.
  const Vector moduli{8, 4, last};
  const auto random_row = [&] { return Vector{random() % 8, random() % 4, random() % last}; };
  for (int trial = 0; trial < 200; ++trial) {
    const Matrix rows{random_row(), random_row()};
    const Vector target = random_row();
    std::set<Vector> reachable;
    for (int y = 0; y < 24 * 24; ++y) reachable.insert(combine(rows, {y / 24, y % 24}, moduli));
    Span span(moduli);
    for (const Vector& row : rows) span.add(row);
    CHECK(span.contains(target) == reachable.contains(target));
    const auto solutions = solve_congruences(rows, target, moduli);
    REQUIRE(solutions.has_value() == reachable.contains(target));
    if (!solutions) continue;
    CHECK(combine(rows, solutions->point, moduli) == target);
    for (const Vector& row : solutions->kernel) CHECK(combine(rows, row, moduli) == Vector(3));
    CHECK(solutions->kernel[0][0] * solutions->kernel[1][1] == reachable.size());
  }
}

TEST_CASE("shifts and folds give what plain powers give", "[arithmetic]") {
  std::mt19937 random(2);
  for (unsigned n = 4; n < 200; ++n) {
    const Integer N = mersenne_number(n);
    const Base quadratic{unsigned(random() % n)};
    const Base cubic{n - 1, 1 + unsigned(random() % (n - 2))};
    const Integer e = 6 * (1 + random() % 1000);
    const Integer expected =
        power_mod(quadratic.value() * cubic.value(), e, N) * power_mod(3, 10, N) % N;
    CHECK(evaluate({{{quadratic, cubic}, e}, {{Base{1}}, 10}}, n) == expected);
  }
}

TEST_CASE("powers by folding agree with GMP, also at the edges of a limb", "[arithmetic]") {
  gmp_randclass random(gmp_randinit_mt);
  for (unsigned n = 180; n <= 330; ++n) {
    const Integer N = mersenne_number(n);
    for (const Integer& x :
         Vector{0, 1, N - 1, N, N + 1, two_to(n - 1), random.get_z_bits(2UL * n)})
      for (const Integer& e : Vector{0, 1, 2, 7, two_to(70), N, random.get_z_bits(n - 170),
                                     random.get_z_bits(n * 3UL)})
        REQUIRE(power_mod_mersenne(x, e, n) == power_mod(x, e, N));
  }
}

TEST_CASE("Lucas-Lehmer agrees with Baillie-PSW", "[arithmetic]") {
  for (unsigned n = 1; n <= 620; ++n) {
    CAPTURE(n);
    CHECK(is_prime_factor(mersenne_number(n)) == is_probable_prime(mersenne_number(n)));
    CHECK(is_prime_factor(n) == is_probable_prime(n));
  }
}

TEST_CASE("the walk meets each class of permutations once", "[arithmetic]") {
  for (unsigned n = 3; n <= 18; ++n) {
    const unsigned long N = (1UL << n) - 1;
    const auto class_of = [&](unsigned long x) {
      unsigned long least = x % N;
      for (unsigned j = 0; j < n; ++j) least = std::min(least, (x << j) % N);
      return least;
    };
    std::multiset<unsigned long> expected;
    for (unsigned long d = 3; d < N; ++d)
      if (std::popcount(d) <= 3 && std::gcd(d, N) == 1 && class_of(d) == d) expected.insert(d);
    std::multiset<unsigned long> walked;
    for (BaseWalk walk(n, 3); walk.advance();)
      walked.insert(class_of(walk.base().value().get_ui()));
    CHECK(walked == expected);
  }
}
