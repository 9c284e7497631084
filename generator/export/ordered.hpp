// Masking of any order: what its module and its test bench have in common.
#pragma once

#include "export/sharewise.hpp"
#include "masking/any_order/choose.hpp"

namespace quadinv {

constexpr unsigned max_order = 7;

struct OrderedPlan {
  Pipeline pipeline;
  layers::Values values;  // of every input, or for a large field of a sample
  layers::Design design;
  Blanks blanks;  // those of module_blanks(), and the source
};

/// The design has been simulated on those values. Throws Rejection if there is none within the
/// limits.
OrderedPlan plan_ordered(const Claims& claims);

}  // namespace quadinv
