#include "methods/telescope.hpp"

#include "methods/methods.hpp"

namespace quadinv {

std::optional<TelescopeSteps> telescope_steps(unsigned n, unsigned degree) {
  if (n % 2 == 0) return std::nullopt;
  std::vector<unsigned> k_for(n, n);  // the least k with 2^k x = -1, or n if there is none
  for (unsigned k = 0, x = n - 1; k_for[x] == n; ++k, x = (x % 2 == 0 ? x : x + n) / 2)
    k_for[x] = k;
  std::optional<TelescopeSteps> best;
  const unsigned s_limit = degree == 3 ? n : 1;
  for (unsigned s = 0, x = 1 % n; s < s_limit; ++s, x = 3 * x % n)
    if (k_for[x] != n && (!best || k_for[x] + s < best->k + best->s)) best = {k_for[x], s};
  return best;
}

Outcome telescope(const Problem& problem) {
  const unsigned n = problem.n;
  if (!problem.is_inverse() || !problem.bases.empty())
    return Refusal{Refusal::not_applicable, "it is for the inverse, and chooses its own bases"};
  const std::optional<TelescopeSteps> steps = telescope_steps(n, problem.degree);
  if (!steps) {
    return Refusal{Refusal::not_applicable, std::string("it needs an odd n with ") +
                                                (problem.degree == 2 ? "2^k" : "2^k 3^s") +
                                                " = -1 mod n"};
  }
  if (problem.explain != nullptr) {
    *problem.explain
        << "2^" << steps->k << " 3^" << steps->s << " = -1 mod " << n
        << ", so the product telescopes to -1/2, and one Frobenius step makes it -1.\n";
  }
  std::vector<Base> bases{Base{}};
  unsigned a = 1;
  for (unsigned i = 0; i < steps->k; ++i, a = 2 * a % n) bases.push_back({a});
  for (unsigned i = 0; i < steps->s; ++i, a = 3 * a % n)
    bases.push_back({std::max(a, 2 * a % n), std::min(a, 2 * a % n)});
  return Decomposition{{bases, 1}};
}

}  // namespace quadinv
