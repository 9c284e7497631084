#include "power/methods/telescope.hpp"

#include <unordered_map>

#include "power/methods/methods.hpp"

namespace quadinv {
namespace {

/// The solution of 2^k 3^s = -1 mod L with the least k + s, if that is below `bound`.
std::optional<TelescopeSteps> solve_for_minus_one(std::uint64_t L, unsigned degree,
                                                  unsigned bound) {
  std::unordered_map<std::uint64_t, unsigned> k_for;  // the least k with 2^k x = -1
  std::uint64_t x = L - 1;
  for (unsigned k = 0; k < bound && k_for.try_emplace(x, k).second && L % 2 == 1; ++k)
    x = (x % 2 == 0 ? x : x + L) / 2;
  std::optional<TelescopeSteps> best;
  x = 1 % L;
  for (unsigned s = 0; s < bound && (s == 0 || degree == 3); ++s, x = 3 * x % L) {
    const auto found = k_for.find(x);
    if (found == k_for.end() || found->second + s >= bound) continue;
    best = {found->second, s};
    bound = found->second + s;
  }
  return best;
}

Outcome conclude(const Problem& problem, const std::optional<TelescopeSteps>& steps,
                 const std::string& condition) {
  if (!problem.is_inverse() || !problem.bases.empty())
    return Refusal{Refusal::not_applicable, "it is for the inverse, and chooses its own bases"};
  if (!steps) return Refusal{Refusal::not_applicable, "it needs " + condition};
  if (problem.explain != nullptr) {
    *problem.explain << "2^" << steps->k << " 3^" << steps->s << " = -1 mod "
                     << problem.n / steps->a * mersenne_number(steps->a)
                     << ", so the product that starts at a = " << steps->a
                     << " telescopes to -1/2^a, and Frobenius steps make it -1.\n";
  }
  return closed_form_terms(problem.n, *steps);
}

std::string powers_text(unsigned degree) { return degree == 2 ? "2^k" : "2^k 3^s"; }

}  // namespace

std::optional<TelescopeSteps> telescope_steps(unsigned n, unsigned degree) {
  return n % 2 == 0 ? std::nullopt : solve_for_minus_one(n, degree, 2 * n);
}

std::optional<TelescopeSteps> shortest_closed_form(unsigned n, unsigned degree) {
  if (n == 2) return TelescopeSteps();
  std::optional<TelescopeSteps> best;
  // Where n/a is 2, the three powers in a cubic are not all different.
  for (unsigned a = 1; a <= max_telescope_start && 3 * a <= n; ++a) {
    if (n % a != 0 || (a > 2 && (degree == 2 || a % 2 == 0))) continue;
    const std::uint64_t L = n / a * ((std::uint64_t{1} << a) - 1);
    if (const auto steps = solve_for_minus_one(L, degree, best ? best->k + best->s : n + 1))
      best = {steps->k, steps->s, a};
  }
  return best;
}

Decomposition closed_form_terms(unsigned n, const TelescopeSteps& steps) {
  std::vector<Base> bases(steps.a);
  unsigned a = steps.a;
  for (unsigned i = 0; i < steps.k; ++i, a = 2 * a % n) bases.push_back({a});
  for (unsigned i = 0; i < steps.s; ++i, a = 3 * a % n)
    bases.push_back({std::max(a, 2 * a % n), std::min(a, 2 * a % n)});
  return {{bases, 1}};
}

Outcome telescope(const Problem& problem) {
  return conclude(problem, shortest_closed_form(problem.n, problem.degree),
                  powers_text(problem.degree) +
                      " = -1 mod n, or mod (n/a)(2^a-1) for a divisor a of n, in at most n steps");
}

Outcome odd_telescope(const Problem& problem) {
  return conclude(problem, telescope_steps(problem.n, problem.degree),
                  "an odd n with " + powers_text(problem.degree) +
                      " = -1 mod n; --short and --method telescope know more forms");
}

}  // namespace quadinv
