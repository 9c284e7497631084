// If m divides N, and no product of quadratics is the target mod m, then none is mod N.
#pragma once

#include "base/integer.hpp"

namespace quadinv {

/// No product of quadratics is the target, as the residues mod a small divisor of N show, or else
/// the Jacobi symbols over a divisor of any size.
struct Impossibility {
  Integer modulus;
  bool by_symbol = false;

  bool operator==(const Impossibility&) const = default;
};

/// Marks the units mod m that are products of quadratics. It may stop once it has reached `goal`.
std::vector<bool> products_mod(unsigned m, unsigned long goal = 0);

/// For an odd m > 1 and a target coprime to it.
bool rules_out(unsigned m, const Integer& target);

/// Whether m divides N, and the Jacobi symbol over m is -1 for the target and 1 for each quadratic
/// permutation. Symbols multiply, so then no product of those is the target.
bool symbol_rules_out(unsigned n, const Integer& m, const Integer& target);

}  // namespace quadinv
