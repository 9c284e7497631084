// The closed forms: Petrides' result and the paper's Theorem 1. They need no factors.
//
// With u_a = 2^a - 1, we have 2^a + 1 = u_2a / u_a and 2^2a + 2^a + 1 = u_3a / u_a, and
// u_-1 = -1/2. So if 2^k 3^s = -1 mod n, then k quadratics and s cubics telescope from u_1 to u_-1.
#pragma once

#include <optional>

namespace quadinv {

struct TelescopeSteps {
  unsigned k = 0;
  unsigned s = 0;
};

/// For odd n, the solution of 2^k 3^s = -1 mod n with the least k + s, and then the least s.
/// In degree 2, s is 0; the n that have such a solution are called good.
std::optional<TelescopeSteps> telescope_steps(unsigned n, unsigned degree);

}  // namespace quadinv
