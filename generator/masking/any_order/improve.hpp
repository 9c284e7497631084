// Searches the free choices within a circuit, by small changes that keep its map. A change stays
// unless it raises the cost by more than a threshold, which falls to 0.
#pragma once

#include "masking/any_order/cost.hpp"
#include "masking/any_order/sources.hpp"

namespace quadinv::masking::any_order {

/// The cheapest circuit on the way, simplified.
Layers improved(Layers layers, const Prices& prices, long changes, Random& random);

}  // namespace quadinv::masking::any_order
