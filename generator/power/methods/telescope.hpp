// The closed forms: telescoping products, which need no factors.
//
// With u_a = 2^a - 1, we have 2^a + 1 = u_2a / u_a and 2^2a + 2^a + 1 = u_3a / u_a. So k quadratic
// and s cubic steps are a path from u_a to u_b, where b = 2^k 3^s a mod n, and their product is
// u_b / u_a. The inverse is 2^a u_-a / u_a. docs/reference/methods.md has the proofs.
#pragma once

#include <optional>

#include "power/model/decomposition.hpp"

namespace quadinv {

/// A path of k quadratic and s cubic steps that starts at u_a.
struct TelescopeSteps {
  unsigned k = 0;
  unsigned s = 0;
  unsigned a = 1;
};

/// For odd n, the solution of 2^k 3^s = -1 mod n with the least k + s, and then the least s.
/// In degree 2, s is 0; the n that have such a solution are called good.
std::optional<TelescopeSteps> telescope_steps(unsigned n, unsigned degree);

/// The bases of the path, in their order.
std::vector<Base> bases_of(const TelescopeSteps& path, unsigned n);

/// Quotients of two pairs are recognised up to this n.
constexpr unsigned max_two_pairs_n = 4096;

}  // namespace quadinv
