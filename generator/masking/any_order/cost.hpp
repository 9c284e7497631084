// What the gadget of a layer will cost, counted without building it.
#pragma once

#include "masking/any_order/layers.hpp"
#include "masking/prices.hpp"

namespace quadinv::masking::any_order {

Cost cost_of(const Layer& layer, const Prices& prices);
Cost cost_of(const Layers& layers, const Prices& prices);

}  // namespace quadinv::masking::any_order
