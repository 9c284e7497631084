// Looks for a divisor of N over which every quadratic permutation has the Jacobi symbol 1, and the
// target has -1. The symbol over a product is the product of the symbols, so this is a linear
// system over GF(2), with an unknown for each known factor of N. The factors need not be prime.
#include "base/limits.hpp"
#include "power/certificate/certificate.hpp"
#include "power/methods/methods.hpp"
#include "power/methods/selection.hpp"

namespace quadinv {

Outcome jacobi_symbol(const Problem& problem) {
  if (problem.degree != 2) return Refusal{Refusal::not_applicable, "it needs --degree 2"};
  if (problem.is_inverse() && problem.n % 4 != 0)
    return Refusal{Refusal::not_applicable, "no symbol is known to rule out the inverse"};
  if (40 * problem.n * multiplication_work(problem.n) > max_work)
    return Refusal{Refusal::not_applicable, "its certificate would be past the verifier's limit"};
  Vector factors;
  for (const PrimePower& prime : problem.factors.primes) factors.push_back(prime.q);
  for (const Unfactored& rest : problem.factors.rest) factors.push_back(rest.cofactor);
  const auto signs = [&](const Integer& x) {
    Vector row;
    for (const Integer& factor : factors) row.emplace_back(jacobi(x, factor) == -1 ? 1 : 0);
    return row;
  };
  Problem with_all_bases = problem;
  with_all_bases.bases.clear();
  Matrix equations =
      select_bases(with_all_bases, Vector(factors.size(), 2), signs(problem.target), signs).rows();
  equations.push_back(signs(problem.target));

  Matrix by_factor(factors.size());
  for (const Vector& equation : equations)
    for (std::size_t j = 0; j < factors.size(); ++j) by_factor[j].push_back(equation[j]);
  Vector wanted(equations.size());
  wanted.back() = 1;
  const std::optional<Vector> chosen =
      solve_favouring_first(by_factor, wanted, Vector(wanted.size(), 2));
  if (!chosen) return Refusal{Refusal::not_applicable, "no Jacobi symbol rules the target out"};
  Integer modulus = 1;
  for (std::size_t j = 0; j < factors.size(); ++j)
    if ((*chosen)[j] != 0) modulus *= factors[j];
  return Impossibility{modulus, true};
}

}  // namespace quadinv
