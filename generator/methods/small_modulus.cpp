#include "methods/small_modulus.hpp"

#include <numeric>

#include "factor/cyclotomic.hpp"
#include "methods/methods.hpp"
#include "model/limits.hpp"

namespace quadinv {

// The target is a unit, so only the bases that are units matter. Their group grows coset by coset.
bool rules_out(unsigned m, const Integer& target) {
  std::vector<bool> member(m);
  std::vector<std::uint64_t> group{1};
  member[1] = true;
  const unsigned long goal = mod_word(target, m);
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
  return !member[goal];
}

Outcome small_modulus(const Problem& problem) {
  if (problem.degree != 2) return Refusal{Refusal::not_applicable, "it needs --degree 2"};
  // The inverse has no known obstruction but 15. Other targets get a search, which stays within
  // what the verifier closes by default.
  const double bound = problem.is_inverse() ? 15 : std::min(4e6, max_work / 5 / problem.n);
  double work = 0;
  for (unsigned m = 3; m <= bound && work < 3e8; m += 2) {
    if (!divides_mersenne(m, problem.n)) continue;
    if (rules_out(m, problem.target)) return Impossibility{m};
    work += m;
  }
  return Refusal{Refusal::not_applicable, "no small modulus rules the target out"};
}

}  // namespace quadinv
