// The working of the 2-Sylow methods, in the paper's notation.
#pragma once

#include "power/logarithm/two_sylow.hpp"
#include "power/model/problem.hpp"

namespace quadinv {

/// Writes to problem.explain, if that is set. `choice` says how the bases were chosen.
void explain_system(const Problem& problem, const SylowSystem& system, const std::string& choice,
                    const std::vector<Base>& bases, const Matrix& b, const Vector& y);

}  // namespace quadinv
