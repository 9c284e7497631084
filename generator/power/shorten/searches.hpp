// The searches that work on the logarithms of all bases. docs/reference/short.md has their reach
// and cost.
#pragma once

#include "power/model/problem.hpp"

namespace quadinv {

/// Optimal, for few bases: lists the points of their lattice in ever larger simplices. The result
/// may be problem.to_beat, once all shorter lengths are excluded.
Outcome branch_and_bound(const Problem& problem);

/// Optimal in the same sense, for many bases and up to 12 steps: meets in the middle, in one slice
/// of the group at a time.
Outcome sliced_meeting(const Problem& problem);

/// Short, for many bases: Wagner's k-tree algorithm.
Outcome k_tree(const Problem& problem);

}  // namespace quadinv
