// Searches the free choices within a circuit, by small changes that keep its map. A change stays
// unless it raises the cost by more than a threshold, which falls to 0.
#pragma once

#include "masking/any_order/gadget.hpp"
#include "masking/any_order/sources.hpp"

namespace quadinv::layers {

/// The cheapest circuit on the way, simplified.
Circuit improved(Circuit circuit, const Prices& prices, long changes, Random& random);

}  // namespace quadinv::layers
