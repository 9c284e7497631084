#include "power/methods/explain.hpp"

namespace quadinv {

void explain_system(const Problem& problem, const SylowSystem& system, const std::string& choice,
                    const std::vector<Base>& bases, const Matrix& b, const Vector& y) {
  if (problem.explain == nullptr) return;
  std::ostream& out = *problem.explain;
  out << "Factors of 2^" << problem.n
      << "-1, with q_j - 1 = 2^alpha_j R_j and a non-residue z_j:\n";
  for (std::size_t j = 0; j < system.groups.size(); ++j) {
    const TwoSylow& group = system.groups[j];
    out << "  q_" << j + 1 << " = " << group.q;
    if (const unsigned e = problem.factors.primes[j].power; e > 1)
      out << " (to the power " << e << ")";
    out << ", alpha = " << group.alpha << ", R_j = " << group.R << ", z = " << group.z << '\n';
  }
  out << "Bases (" << choice << "), their Legendre symbols mod each q_j, and the b_ij with\n"
      << "base^R_j = z_j^(R_j b_ij) mod q_j:\n";
  for (std::size_t i = 0; i < bases.size(); ++i) {
    out << "  " << bases[i].text() << ": symbols";
    for (const Integer& log : b[i]) out << (log % 2 == 0 ? " +1" : " -1");
    out << ", b_" << i + 1 << "j =";
    for (const Integer& log : b[i]) out << ' ' << log;
    out << '\n';
  }
  out << "Solution of sum_i y_i b_ij = 2^(alpha_j - 1) mod 2^alpha_j:\n";
  for (std::size_t i = 0; i < y.size(); ++i) out << "  y_" << i + 1 << " = " << y[i] << '\n';
  out << "R = lcm(R_j) = " << system.R << "\nQ = (2^n-1) / prod q_j = " << system.Q
      << "\nThe exponents are x_i Q = y_i R Q.\n";
}

}  // namespace quadinv
