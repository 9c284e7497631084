#include "power/request/resume.hpp"

#include "power/methods/methods.hpp"
#include "power/shorten/exhaustive.hpp"

namespace quadinv {

bool fits(const Certificate& stored, const Problem& problem, const Request& request) {
  // The empty product is written with the Frobenius map, whatever the bases.
  const bool frobenius = request.shortest || allows_frobenius(problem) || length(stored.terms) == 0;
  const auto is_allowed = [&](const Base& base) {
    if (base.is_frobenius()) return frobenius;
    return problem.bases.empty() || std::ranges::count(problem.bases, base) != 0;
  };
  const auto uses_allowed = [&](const Term& term) {
    return std::ranges::all_of(term.bases, is_allowed);
  };
  return stored.n == problem.n && divides(problem.N(), stored.target - problem.target) &&
         (stored.impossibility ? problem.degree == 2 : stored.degree <= problem.degree) &&
         (request.method.empty() || request.method == unrestricted_label(stored.method)) &&
         std::ranges::all_of(stored.terms, uses_allowed);
}

bool settles(const Certificate& stored, const Problem& problem, const Request& request) {
  if (!request.shortest || stored.impossibility) return true;
  const Method* method = find_method(stored.method, true);
  if (method == nullptr || method->search == Search::none || stored.degree != problem.degree)
    return false;
  // The label can call for another search, but proves nothing. So each cheap check is made again.
  if (!problem.bases.empty() || problem.n <= always_optimal_n ||
      length(stored.terms) > 2 * problem.n)
    return false;
  const Outcome closed = telescope(problem);
  if (const auto* form = std::get_if<Decomposition>(&closed);
      form != nullptr && request.method.empty() && length(*form) < length(stored.terms))
    return false;
  const Outcome glance = quick_search(problem);
  const auto* terms = std::get_if<Decomposition>(&glance);
  return terms == nullptr || length(*terms) >= length(stored.terms);
}

}  // namespace quadinv
