#include "power/methods/legendre.hpp"

#include "gf2/echelon.hpp"
#include "power/methods/explain.hpp"
#include "power/methods/methods.hpp"
#include "power/methods/selection.hpp"

namespace quadinv {
namespace {

/// Bases whose Legendre symbols form a matrix of odd determinant, by elimination over GF(2).
std::optional<std::vector<Base>> odd_determinant(const Problem& problem) {
  const std::vector<PrimePower>& primes = problem.factors.primes;
  std::vector<Base> bases;
  gf2::Echelon<Integer, int> echelon;  // bit j of a row is set for a non-residue mod q_j
  offer_bases(problem, [&](const Base& base) {
    const Integer value = base.value();
    Integer row = 0;
    for (const PrimePower& prime : primes) row = 2 * row + (jacobi(value, prime.q) == -1 ? 1 : 0);
    if (echelon.add(row, 0)) bases.push_back(base);
    return bases.size() < primes.size();
  });
  if (bases.size() < primes.size()) return std::nullopt;
  return bases;
}

}  // namespace

std::optional<std::vector<Base>> identity_pattern(unsigned n,
                                                  const std::vector<PrimePower>& primes) {
  std::map<std::size_t, Base> found;
  std::vector<Base> bases;
  for (unsigned a = 5; a + 2 <= n && found.size() < primes.size(); a += 2) {
    const Integer value = Base{a}.value();
    std::vector<std::size_t> non_residues;
    for (std::size_t j = 0; j < primes.size() && non_residues.size() < 2; ++j) {
      if (jacobi(value, primes[j].q) != -1) continue;
      non_residues.push_back(j);
      if (found.contains(j)) break;
    }
    if (non_residues.size() == 1 && found.try_emplace(non_residues[0], Base{a}).second)
      bases.push_back(Base{a});
  }
  if (bases.size() < primes.size()) return std::nullopt;
  return bases;
}

Outcome legendre(const Problem& problem) {
  if (!problem.is_inverse() || problem.n % 2 == 0)
    return Refusal{Refusal::not_applicable, "it is for the inverse with odd n"};
  if (!problem.factors.complete()) return factors_needed(problem);
  std::optional<std::vector<Base>> bases;
  if (problem.bases.empty()) bases = identity_pattern(problem.n, problem.factors.primes);
  const std::string choice = bases ? "identity pattern" : "odd determinant";
  if (!bases) bases = odd_determinant(problem);
  if (!bases)
    return Refusal{Refusal::not_applicable, "no matrix of Legendre symbols has an odd determinant"};

  const SylowSystem system(problem.factors.primes);
  Matrix b;
  for (const Base& base : *bases) b.push_back(system.logs(base.value()));
  const Vector y = solve_favouring_first(b, system.minus_one, system.moduli).value();
  explain_system(problem, system, choice, *bases, b, y);
  return raise(*bases, y, system.R * system.Q);
}

}  // namespace quadinv
