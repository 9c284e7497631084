// What a count of products predicts.
#pragma once

#include "model/problem.hpp"

namespace quadinv {

/// The searches for short decompositions end here.
constexpr unsigned max_short_n = 640;

/// The allowed nonlinear bases, for n up to max_short_n.
std::vector<Base> all_bases(const Problem& problem);

/// The number of products of exactly `weight` of that many bases.
double products(std::size_t bases, unsigned weight);

/// The least length at which there are as many products as classes of units. It is no bound: some
/// targets have a far shorter product, and relations among the bases make others longer. Returns 0
/// for n past max_short_n, or if there are too few bases for a length below a million.
unsigned estimated_length(const Problem& problem);

}  // namespace quadinv
