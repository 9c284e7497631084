// More searches for short chains. docs/reference/short.md has their reach and cost.
#pragma once

#include "power/model/problem.hpp"

namespace quadinv {

/// Finds a shortest chain where there are few bases, by listing the points of their lattice in ever
/// larger simplices. It returns problem.to_beat once it has ruled out all shorter lengths.
Outcome branch_and_bound(const Problem& problem);

/// Finds a shortest chain of up to 12 steps where there are many bases, by meeting in the middle in
/// one slice of the group at a time. It too may return problem.to_beat.
Outcome sliced_meeting(const Problem& problem);

/// Finds a short chain where there are many bases, by Wagner's k-tree algorithm. It does not prove
/// the chain shortest.
Outcome k_tree(const Problem& problem);

/// For an even n with cubics, solves the subfield GF(2^(n/2)) first, and then lifts its chains.
Outcome subfield(const Problem& problem);

/// Whether the chain to beat is as short as those of `subfield`, at an n where the lattice and the
/// k-tree never beat that method.
bool has_lifted_length(const Problem& problem);

}  // namespace quadinv
