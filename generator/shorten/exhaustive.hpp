// Shortest decompositions by a search from both ends over cyclotomic classes.
//
// A table holds the classes of all products of up to r bases. The target has length L if dividing
// it by L - r bases lands in the table. Lengths are tried in rising order, so whatever these
// functions return is optimal. That may be problem.to_beat, once all shorter lengths are excluded.
#pragma once

#include "model/problem.hpp"

namespace quadinv {

/// Gives up after a fraction of a second's worth of products.
Outcome quick_search(const Problem& problem);

/// Has enough for the inverse at every n up to 40; for larger n its budget follows the effort.
Outcome deep_search(const Problem& problem);

}  // namespace quadinv
