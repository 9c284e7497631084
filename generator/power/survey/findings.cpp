#include "power/survey/findings.hpp"

#include <cmath>

#include "base/error.hpp"
#include "base/flint.hpp"
#include "power/methods/legendre.hpp"
#include "power/methods/methods.hpp"
#include "power/methods/telescope.hpp"
#include "power/request/solve.hpp"

namespace quadinv {
namespace {

Evidence evidence_of(unsigned n, const std::vector<PrimePower>& primes) {
  Evidence evidence;
  evidence.omega = primes.size();
  evidence.squarefree =
      std::ranges::all_of(primes, [](const PrimePower& p) { return p.power == 1; });
  if (n % 2 == 1) evidence.identity_pattern = identity_pattern(n, primes).has_value();
  return evidence;
}

SetA set_A(unsigned p) {
  const Integer N = mersenne_number(p);
  SetA A;
  for (unsigned a = 5; a + 2 <= p; a += 2) {
    const int symbol = rotkiewicz_symbol(a, p);
    if (symbol == -1) A.members.push_back(a);
    if (symbol != jacobi(Base{a}.value(), N)) A.agrees_with_jacobi = false;
  }
  return A;
}

}  // namespace

double Findings::omega_bound() const { return 1.36 * std::log(n); }

// Euclid's algorithm with even quotients and signed remainders: each step turns the sign.
int rotkiewicz_symbol(unsigned a, unsigned p) {
  int symbol = -1;
  for (; a > 1; symbol = -symbol) {
    const unsigned remainder = p % (2 * a);
    p = a;
    a = std::min(remainder, 2 * a - remainder);
  }
  return symbol;
}

Findings survey(unsigned n, Factoriser& factoriser) {
  Findings found;
  found.n = n;
  found.odd_prime = n > 2 && is_small_prime(n);
  if (found.odd_prime) found.A = set_A(n);
  found.good = telescope_steps(n, 2).has_value();
  found.theorem1 = telescope_steps(n, 3).has_value();
  found.in_printed_B =
      std::ranges::all_of(prime_divisors(n - 1), [](unsigned p) { return p <= 3; });
  const Request request;
  Problem problem = pose(n, request);
  const Outcome form = telescope(problem);
  if (const auto* terms = std::get_if<Decomposition>(&form))
    found.closed_form = length(*terms).get_ui();
  problem.factors = factoriser.known(n);
  if (problem.factors.complete()) found.evidence = evidence_of(n, problem.factors.primes);
  try {
    found.method = solve(problem, request, factoriser).method;
  } catch (const Rejection& error) {
    found.obstacle = problem.factors.complete() ? error.what() : factors_needed(problem).reason;
  }
  return found;
}

}  // namespace quadinv
