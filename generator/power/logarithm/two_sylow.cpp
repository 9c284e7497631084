#include "power/logarithm/two_sylow.hpp"

namespace quadinv {

TwoSylow::TwoSylow(const Integer& prime)
    : q(prime), alpha(two_valuation(q - 1)), R((q - 1) >> alpha) {
  while (jacobi(z, q) != -1) ++z;
  if (alpha == 1) return;
  steps.push_back(power_mod(z, R, q));
  while (steps.size() < alpha) steps.emplace_back(steps.back() * steps.back() % q);
}

// Multiplies x^R by steps until it is 1. The order of what is left says which step comes next.
Integer TwoSylow::sylow_log(const Integer& x) const {
  if (alpha == 1) return jacobi(x, q) == -1 ? 1 : 0;
  Integer log = two_to(alpha);
  for (Integer rest = power_mod(x, R, q); rest != 1;) {
    unsigned bit = alpha;
    for (Integer y = rest; y != 1 && bit > 0; y = y * y % q) --bit;
    rest = rest * steps[bit] % q;
    log -= two_to(bit);
  }
  return mod(log, two_to(alpha));
}

SylowSystem::SylowSystem(const std::vector<PrimePower>& primes) {
  for (const auto& [q, exponent] : primes) {
    const TwoSylow& group = groups.emplace_back(q);
    moduli.push_back(two_to(group.alpha));
    minus_one.push_back(two_to(group.alpha - 1));
    R = lcm(R, group.R);
    Q *= power(q, exponent - 1);
  }
}

Vector SylowSystem::logs(const Integer& x) const {
  Vector row;
  row.reserve(groups.size());
  for (const TwoSylow& group : groups) row.push_back(group.sylow_log(x));
  return row;
}

}  // namespace quadinv
