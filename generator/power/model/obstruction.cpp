#include "power/model/obstruction.hpp"

#include <numeric>

#include "power/model/base.hpp"

namespace quadinv {

// The target is a unit, so only the bases that are units matter. Their group grows coset by coset.
std::vector<bool> products_mod(unsigned m, unsigned long goal) {
  std::vector<bool> member(m);
  std::vector<std::uint64_t> group{1};
  member[1] = true;
  std::uint64_t power = 1;
  do {
    const std::uint64_t base = (power + 1) % m;
    const std::size_t size = group.size();
    for (std::uint64_t x = base; !member[x] && std::gcd(x, m) == 1; x = x * base % m) {
      for (std::size_t i = 0; i < size; ++i) {
        group.push_back(group[i] * x % m);
        member[group.back()] = true;
      }
    }
    power = 2 * power % m;
  } while (power != 1 && !member[goal]);
  return member;
}

bool rules_out(unsigned m, const Integer& target) {
  const unsigned long goal = mod_word(target, m);
  return !products_mod(m, goal)[goal];
}

bool symbol_rules_out(unsigned n, const Integer& m, const Integer& target) {
  if (!divides(m, mersenne_number(n)) || jacobi(target, m) != -1 || jacobi(2, m) != 1) return false;
  for (BaseWalk walk(n, 2); walk.advance();)
    if (jacobi(walk.base().value(), m) != 1) return false;
  return true;
}

}  // namespace quadinv
