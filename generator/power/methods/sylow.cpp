// The exact solver for the inverse. -1 has order 2, so it is a product of bases exactly if it is
// one in the 2-Sylow subgroup: a rectangular linear system over Z/2^alpha.
#include "power/methods/explain.hpp"
#include "power/methods/methods.hpp"
#include "power/methods/selection.hpp"

namespace quadinv {

Outcome sylow(const Problem& problem) {
  if (!problem.is_inverse()) return Refusal{Refusal::not_applicable, "it is for the inverse"};
  if (!problem.factors.complete()) return factors_needed(problem);
  const SylowSystem system(problem.factors.primes);
  const Selection<Base> selection = select_bases(problem, system.moduli, system.minus_one,
                                                 [&](const Integer& x) { return system.logs(x); });
  const std::optional<Vector> y = selection.solve();
  if (!y) return no_product_exists(problem);
  explain_system(problem, system, "those that enlarge the span", selection.generators(),
                 selection.rows(), *y);
  return raise(selection.generators(), *y, system.R * system.Q);
}

}  // namespace quadinv
