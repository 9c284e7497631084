// The theorem on closed forms, against direct multiplication.
#include <numeric>
#include <random>

#include "power/methods/methods.hpp"
#include "power/methods/telescope.hpp"
#include "power/shorten/all_classes.hpp"
#include "requests.hpp"

using namespace quadinv;

namespace {

/// The steps of the closed form, which is multiplied out, or 2n + 1 if there is none.
unsigned closed_length(unsigned n, unsigned degree, const Integer& target) {
  Problem problem;
  problem.n = n;
  problem.degree = degree;
  problem.target = target;
  const Outcome outcome = telescope(problem);
  const auto* terms = std::get_if<Decomposition>(&outcome);
  if (terms == nullptr) return 2 * n + 1;
  REQUIRE(evaluate(*terms, n) == mod(target, problem.N()));
  REQUIRE(quadinv::degree(*terms) <= degree);
  return length(*terms).get_ui();
}

/// The product of each path of up to `most` steps that is a unit, with the least steps for it.
std::map<Integer, unsigned> path_products(unsigned n, unsigned degree, unsigned most,
                                          bool coprime) {
  std::map<Integer, unsigned> products;
  for (unsigned a = 1; 2 * a < n; ++a) {
    for (unsigned s = 0; s <= (degree == 3 ? most : 0) && (!coprime || std::gcd(a, n) == 1); ++s) {
      for (unsigned k = 0; k + s <= most; ++k) {
        const Integer x = evaluate({{bases_of({k, s, a}, n), 1}}, n);
        if (gcd(x, mersenne_number(n)) != 1 || (s > 0 && n / std::gcd(a, n) % 3 == 0)) continue;
        unsigned& least = products.try_emplace(x, k + s).first->second;
        least = std::min(least, k + s);
      }
    }
  }
  return products;
}

}  // namespace

TEST_CASE("each product of a path gets a closed form that is no longer", "[closed]") {
  for (unsigned n = 3; n <= 42; ++n) {
    for (const unsigned degree : {2U, 3U}) {
      for (const auto& [x, steps] : path_products(n, degree, n <= 20 ? n : 6, false)) {
        CAPTURE(n, degree, x);
        REQUIRE(closed_length(n, degree, x << n / 2) <= steps);
      }
    }
  }
}

TEST_CASE("so does each product of two paths", "[closed]") {
  std::mt19937 random(5);
  for (const unsigned n : {11U, 13U, 15U, 16U, 17U, 18U, 21U, 64U, 65U, 127U, 128U, 255U, 1001U}) {
    const unsigned degree = n % 4 == 0 || n == 65 ? 3 : 2;
    const auto first = path_products(n, degree, 6, n % 2 == 1 || degree == 3);
    const auto second = path_products(n, degree, 6, false);
    for (int trial = 0; trial < (n > 200 ? 20 : 150); ++trial) {
      const auto [x, steps] = *std::next(first.begin(), long(random() % first.size()));
      const auto [y, more] = *std::next(second.begin(), long(random() % second.size()));
      CAPTURE(n, x, y);
      const unsigned found = closed_length(n, degree, x * y);
      if (n > 21) CHECK(found <= steps + more);  // A short first path may go round a small n.
    }
  }
}

TEST_CASE("no closed form is false, or shorter than the optimum", "[closed]") {
  for (unsigned n = 3; n <= 16; ++n) {
    for (const unsigned degree : {2U, 3U}) {
      const ShortestChains chains(n, degree);
      for (const unsigned d : unit_classes(n)) {
        CAPTURE(n, degree, d);
        const unsigned steps = closed_length(n, degree, d);
        if (steps <= 2 * n) REQUIRE(length(chains.chain_for(d).value()) <= steps);
      }
    }
  }
}

TEST_CASE("a cycle gives the inverse exactly if the condition holds", "[closed][slow]") {
  unsigned held = 0;
  unsigned failed = 0;
  for (unsigned n = 3; n <= 3000; ++n) {
    for (unsigned a = 1; a <= 12 && 3 * a <= n; ++a) {
      const unsigned m = n / a;
      unsigned cycles = 0;
      for (unsigned s = 0, threes = 1; n % a == 0 && s < 40 && cycles < 4;
           ++s, threes = 3 * threes % m) {
        for (unsigned k = 0, M = threes; k < 200 && cycles < 4; ++k, M = 2 * M % m) {
          if (M != m - 1) continue;
          ++cycles;
          const Integer x =
              mersenne_number(n) - times_two_to(evaluate({{bases_of({k, s, a}, n), 1}}, n), a, n);
          const bool holds = divides(m * mersenne_number(a), two_to(k) * power(3, s) + 1);
          CAPTURE(n, a, k, s);
          REQUIRE((x == 1) == holds);
          REQUIRE((mpz_popcount(x.get_mpz_t()) == 1) == holds);  // No other Frobenius steps help.
          ++(holds ? held : failed);
        }
      }
    }
  }
  CHECK(held > 1000);
  CHECK(failed > 1000);
}

TEST_CASE("the shortest closed form is the least that meets the condition", "[closed]") {
  for (unsigned n = 3; n <= 130; ++n) {
    for (const unsigned degree : {2U, 3U}) {
      unsigned least = n + 1;
      for (unsigned a = 1; a <= 40 && 3 * a <= n; ++a) {
        const std::uint64_t L = n / a * ((std::uint64_t{1} << a) - 1);
        for (std::uint64_t s = 0, y = 1; n % a == 0 && s <= (degree == 3 ? n : 0);
             ++s, y = 3 * y % L)
          for (std::uint64_t k = 0, x = y; k + s < least; ++k, x = 2 * x % L)
            if (x == L - 1) least = k + s;
      }
      CAPTURE(n, degree);
      CHECK(std::min(closed_length(n, degree, -1), n + 1) == least);
    }
  }
}
