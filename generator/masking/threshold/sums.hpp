// Linear maps with few XOR gates.
#pragma once

#include "masking/gates.hpp"

namespace quadinv::masking::threshold {

/// The signal is added to each output whose bit is set.
struct Column {
  Signal signal = 0;
  Word outputs = 0;
};

Signals add_linear_map(Gates& circuit, const std::vector<Column>& columns, unsigned outputs);

}  // namespace quadinv::masking::threshold
