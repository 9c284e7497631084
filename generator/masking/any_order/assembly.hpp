// Gadgets in a row, with a cut after each.
#pragma once

#include "masking/any_order/layers.hpp"
#include "masking/subject.hpp"

namespace quadinv::masking::any_order {

Design design_of(const Layers& layers, unsigned shares);

/// One circuit for the map and its inverse, between affine maps that are selected. With `rebase`,
/// the first selection comes after the first sums, which is shallower.
Design design_of(Layers layers, const Reflection& reflection, bool rebase, unsigned shares);

/// Two circuits side by side, of whose results one is selected.
Design design_of(const Layers& forward, const Layers& backward, unsigned shares);

}  // namespace quadinv::masking::any_order
