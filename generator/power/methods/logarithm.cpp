// Any target: full discrete logarithms turn the congruence into a linear system.
#include "power/logarithm/unit_group.hpp"
#include "power/methods/methods.hpp"
#include "power/methods/selection.hpp"

namespace quadinv {

Outcome logarithm(const Problem& problem) {
  if (!problem.factors.complete()) return factors_needed(problem);
  UnitGroup group(problem);
  if (std::optional<Refusal> refusal = group.prepare(20)) return *refusal;
  const Selection<Base> selection = select_bases(problem, group.moduli(), group.target_logs(),
                                                 [&](const Integer& x) { return group.logs(x); });
  const std::optional<Vector> y = selection.solve();
  if (!y) return no_product_exists(problem);
  if (problem.explain != nullptr) {
    for (std::size_t i = 0; i < y->size(); ++i) {
      *problem.explain << selection.generators()[i].text() << " has the logarithms";
      for (const Integer& log : selection.rows()[i]) *problem.explain << ' ' << log;
      *problem.explain << " and the coefficient " << (*y)[i] << '\n';
    }
  }
  const Decomposition terms = raise(selection.generators(), *y, group.multiplier());
  return terms.empty() ? to_terms({}, problem.n) : terms;
}

}  // namespace quadinv
