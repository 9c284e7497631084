#include "base/limits.hpp"
#include "power/factor/cyclotomic.hpp"
#include "power/methods/methods.hpp"
#include "power/model/obstruction.hpp"

namespace quadinv {

namespace {

/// The inverse has no known obstruction but 15. Other targets get a search, which stays within what
/// the verifier closes by default.
std::vector<unsigned> small_divisors(const Problem& problem) {
  const double bound = problem.is_inverse() ? 15 : std::min(4e6, max_work / 5 / problem.n);
  std::vector<unsigned> moduli;
  double work = 0;
  for (unsigned m = 3; m <= bound && (problem.n > 31 || m >> problem.n == 0) && work < 3e8; m += 2)
    if (divides_mersenne(m, problem.n)) work += moduli.emplace_back(m);
  return moduli;
}

}  // namespace

Outcome small_modulus(const Problem& problem) {
  if (problem.degree != 2) return Refusal{Refusal::not_applicable, "it needs --degree 2"};
  if (problem.known_products && !problem.is_inverse()) {
    KnownProducts& known = *problem.known_products;
    if (!known) {
      known.emplace();
      for (const unsigned m : small_divisors(problem)) (*known)[m] = products_mod(m);
    }
    for (const auto& [m, is_product] : *known)
      if (!is_product[mod_word(problem.target, m)]) return Impossibility{m};
  } else {
    for (const unsigned m : small_divisors(problem))
      if (rules_out(m, problem.target)) return Impossibility{m};
  }
  return Refusal{Refusal::not_applicable, "no small modulus rules the target out"};
}

}  // namespace quadinv
