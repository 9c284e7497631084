// Shortest decompositions by a search from both ends over cyclotomic classes.
//
// A table holds the classes of all products of up to r bases. The target has length L if dividing
// it by L - r bases lands in the table. Lengths are tried in rising order, so whatever these
// functions return is optimal. That may be problem.to_beat, once all shorter lengths are excluded.
#pragma once

#include "power/model/problem.hpp"

namespace quadinv {

/// Up to here the inverse gets an optimal decomposition at any effort.
constexpr unsigned always_optimal_n = 40;

/// Gives up after a fraction of a second's worth of products.
Outcome quick_search(const Problem& problem);

/// Has enough for the inverse at every n up to always_optimal_n; for larger n its budget follows
/// the effort.
Outcome deep_search(const Problem& problem);

}  // namespace quadinv
