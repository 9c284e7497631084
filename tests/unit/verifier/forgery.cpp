// A changed certificate, even with a fresh hash, verifies only if its claim is true as well.
#include <random>

#include "requests.hpp"

using namespace quadinv;

namespace {

bool has_true_factors(const Certificate& c, const Integer& N) {
  Integer product = 1;
  Integer previous = 1;
  for (const auto& [q, exponent] : c.factors) {
    if (q <= previous || !is_probable_prime(q)) return false;
    product *= power(q, exponent);
    previous = q;
  }
  return c.factors_complete ? product == N : divides(product, N);
}

/// The definition, with no shortcuts.
bool is_true(const Certificate& c) {
  const Integer N = mersenne_number(c.n);
  Integer product = 1;
  for (const Term& term : c.terms) {
    for (const Base& base : term.bases) {
      if (base.a >= c.n || (base.is_cubic() && (c.degree < 3 || base.b >= base.a))) return false;
      product = product * power_mod(base.value(), term.exponent, N) % N;
    }
  }
  return has_true_factors(c, N) && gcd(c.target, N) == 1 && product == mod(c.target, N);
}

bool is_accepted(const Certificate& certificate) try {
  return !verifier::check(to_json(certificate)).statement.empty();
} catch (const std::runtime_error&) {
  return false;
}

void change_one_member(Certificate& c, std::mt19937& random) {
  Term& term = c.terms[random() % c.terms.size()];
  Base& base = term.bases[random() % term.bases.size()];
  PrimePower& factor = c.factors[random() % c.factors.size()];
  const unsigned step = 1 + random() % 3;
  const std::vector<std::function<void()>> changes{
      [&] { c.n += step; },
      [&] { c.n *= 2; },
      [&] { c.target -= step; },
      [&] { c.target = -c.target; },
      [&] { c.target += mersenne_number(c.n); },
      [&] { c.degree = 5 - c.degree; },
      [&] { term.exponent += step; },
      [&] { term.exponent *= 1 + step; },
      [&] { base.a = random() % (c.n + 1); },
      [&] { base.b = random() % c.n; },
      [&] { term.bases.push_back(term.bases[0]); },
      [&] { c.terms.push_back(c.terms[0]); },
      [&] { factor.q += 2 * step; },
      [&] { factor.power += step; },
      [&] { c.factors.pop_back(); },
      [&] { std::swap(c.factors.front(), c.factors.back()); },
      [&] {
        c.factors = {{mersenne_number(c.n), 1}};
      },
      [&] { c.factors_complete = false; }};
  changes[random() % changes.size()]();
}

}  // namespace

TEST_CASE("a changed decomposition verifies exactly if it is true", "[forgery]") {
  std::mt19937 random(6);
  std::map<bool, int> seen;
  for (unsigned n = 3; n <= 100; ++n) {
    const Certificate original = generate(n);
    for (int trial = 0; trial < 40; ++trial) {
      Certificate changed = original;
      change_one_member(changed, random);
      CAPTURE(to_json(changed));
      REQUIRE(is_accepted(changed) == is_true(changed));
      ++seen[is_true(changed)];
    }
  }
  CHECK(seen[true] > 100);
  CHECK(seen[false] > 1000);
}

TEST_CASE("with the modulus N, impossibility verifies exactly if it is true", "[forgery]") {
  for (unsigned n = 2; n <= 10; ++n) {
    const unsigned N = (1U << n) - 1;
    const std::vector<int> distance = distances(n, 2);
    for (unsigned d = 1; d < N; ++d) {
      const bool impossible = std::gcd(d, N) == 1 && distance[d] < 0;
      CAPTURE(n, d);
      CHECK(is_accepted({n, d, 2, "test", {}, false, {}, Impossibility{N}}) == impossible);
      if (!impossible)
        CHECK_FALSE(is_accepted({n, d, 2, "test", {}, false, {}, Impossibility{15}}));
    }
  }
}
