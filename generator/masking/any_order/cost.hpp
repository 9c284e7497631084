// What the gadget of a layer will cost, counted without building it.
#pragma once

#include "masking/any_order/layers.hpp"
#include "masking/prices.hpp"

namespace quadinv::masking::any_order {

Cost cost_of(const Layer& layer, const Prices& prices);
Cost cost_of(const Layers& layers, const Prices& prices);

/// What the prices ask for the registers and outputs that are past their depth, even if every sum
/// is as shallow as it can be (lateness.cpp).
long lateness_of(const Layers& layers, const Prices& prices);

}  // namespace quadinv::masking::any_order
