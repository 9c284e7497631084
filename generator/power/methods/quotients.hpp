// Recognises quotients of the numbers u_a = 2^a - 1 by their value mod N.
//
// Doubling mod N turns the n bits of a residue on a circle. Up to that, u_b is one run of ones, and
// so is -u_b, which is u_(n-b). A product u_b u_c has at most three runs. So t is a quotient with
// the denominator u_a, or u_a u_c, if multiplying t by that leaves so few runs.
#pragma once

#include <optional>

#include "base/integer.hpp"

namespace quadinv {

/// x u_a mod N, for x in [0, N) and a < n.
Integer times_u(const Integer& x, unsigned a, unsigned n);

/// The residue u_length 2^start.
struct RunOfOnes {
  unsigned start = 0;
  unsigned length = 0;
};

/// The run, if the ones of x form just one.
std::optional<RunOfOnes> only_run(const Integer& x, unsigned n);

/// Each a up to n/2 for which t u_a is one run. For a power of 2, or its negative, that is every a,
/// so only the divisors of n are listed.
std::vector<unsigned> single_denominators(const Integer& t, unsigned n);

/// The quotient u_b u_d / (u_a u_c).
struct TwoPairs {
  unsigned a, c, b, d;
};

/// The ways in which t is such a quotient, up to its sign and a power of 2. Where u_a alone is a
/// denominator, any u_c / u_c would do, so c is then only a divisor of n.
std::vector<TwoPairs> double_quotients(const Integer& t, unsigned n);

}  // namespace quadinv
