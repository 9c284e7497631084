// Builds each circuit that applies, searches its free choices, and keeps the cheapest. The result
// does not depend on the number of threads.
#pragma once

#include <optional>

#include "base/machine.hpp"
#include "masking/any_order/cost.hpp"
#include "masking/any_order/sources.hpp"

namespace quadinv::masking::any_order {

struct Candidate {
  std::string_view source;
  Layers circuit;  // empty if the source does not apply
  Cost cost;
  std::string_view remark;  // why it was not searched
  std::vector<Layers> runners_up{};
};

struct Choice {
  std::vector<Candidate> candidates;  // one for each source
  std::size_t cheapest = 0;
};

/// Throws Rejection if no source applies, or none within the latency, and then names the least.
Choice choose(const Subject& subject, const Prices& prices, std::optional<unsigned> max_latency,
              Machine& machine);

}  // namespace quadinv::masking::any_order
