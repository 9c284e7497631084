#include "power/model/base.hpp"

#include <numeric>
#include <tuple>

namespace quadinv {

std::string Base::text() const {
  return "2^" + std::to_string(a) + (is_cubic() ? "+2^" + std::to_string(b) : "") + "+1";
}

Base base_of(const Integer& odd) {
  const unsigned a = bit_length(odd) - 1;
  const unsigned b = two_valuation(odd - 1);
  return {a, b == a ? 0 : b};
}

Vector values_of(const std::vector<Base>& bases) {
  Vector values;
  for (const Base& base : bases) values.push_back(base.value());
  return values;
}

bool is_permutation(const Base& base, unsigned n) {
  if (!base.is_cubic()) return n / std::gcd(base.a, n) % 2 == 1;
  return gcd(base.value(), mersenne_number(n)) == 1;
}

bool BaseWalk::advance() {
  while (step()) {
    // The three bits of a cubic leave three gaps round a circle of n. Its class is represented by
    // the rotation whose gaps, from the one that wraps, are lexicographically greatest.
    const auto gaps = std::tuple(n_ - base_.a, base_.b, base_.a - base_.b);
    const auto [x, y, z] = gaps;
    const bool represents =
        !base_.is_cubic() || (gaps >= std::tuple(y, z, x) && gaps >= std::tuple(z, x, y));
    if (represents && is_permutation(base_, n_)) return true;
  }
  return false;
}

bool BaseWalk::step() {
  if (!base_.is_cubic()) {
    if (++base_.a <= n_ / 2) return true;
    if (degree_ < 3) return false;
    base_ = {2, 1};
  } else if (++base_.b == base_.a) {
    base_ = {base_.a + 1, 1};
  }
  return 3 * base_.a <= 2 * n_;
}

}  // namespace quadinv
