// Short decompositions from a lattice.
//
// Under discrete logarithms, the exponent vectors that give the target up to a power of 2 are a
// coset of a lattice. A short decomposition is a nonnegative point of small sum in it.
#pragma once

#include "power/model/problem.hpp"

namespace quadinv {

Outcome lattice(const Problem& problem);

}  // namespace quadinv
