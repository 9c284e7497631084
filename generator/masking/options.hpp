// What a user may ask of a masked design.
#pragma once

#include <optional>
#include <ostream>

namespace quadinv::masking {

constexpr unsigned max_order = 7;

struct Options {
  unsigned order = 0;   // 0 for a threshold implementation
  unsigned shares = 0;  // of that; 0 for the fewest that work
  std::optional<long> fresh_bit_price{};
  std::optional<unsigned> latency{};  // at most
  std::ostream* explain = nullptr;    // receives the candidates
  unsigned jobs = 0;                  // 0 for one on each core
  std::optional<unsigned> depth{};    // at most
  bool enable = false;
  bool inverse = false;
  bool for_software = false;
};

}  // namespace quadinv::masking
