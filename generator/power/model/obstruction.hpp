// If m divides N, and no product of quadratics is the target mod m, then none is mod N.
#pragma once

#include "base/integer.hpp"

namespace quadinv {

/// For an odd m > 1 and a target coprime to it.
bool rules_out(unsigned m, const Integer& target);

}  // namespace quadinv
