// From a certificate's map to a checked design. All the searching of an export happens here.
#pragma once

#include <optional>
#include <ostream>

#include "masking/prices.hpp"
#include "masking/subject.hpp"

namespace quadinv::masking {

constexpr unsigned max_order = 7;

struct Options {
  unsigned order = 0;   // 0 for a threshold implementation
  unsigned shares = 0;  // of that; 0 for the fewest that work
  std::optional<long> fresh_bit_price{};
  std::optional<unsigned> latency{};  // at most
  std::ostream* explain = nullptr;    // receives the candidates
  unsigned jobs = 0;                  // 0 for one on each core
};

/// How wide a power map may be, and how long its chain.
Capacity capacity_of(const Options& options);

/// The chain for a threshold implementation. Throws Rejection if it is too large.
std::vector<sbox::Step> threshold_steps(const Pipeline& pipeline);

/// Throws Rejection if there is none within the limits.
Design mask(const Pipeline& pipeline, const Options& options);

/// The same map, not masked.
Design unmasked(const Pipeline& pipeline);

}  // namespace quadinv::masking
