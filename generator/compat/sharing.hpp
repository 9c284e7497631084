// The namespace sharing, which had the gates and the threshold implementations.
#pragma once

#include "masking/gates.hpp"

namespace quadinv::masking::threshold {}

namespace quadinv::sharing {
using namespace masking::threshold;
using masking::Signal, masking::Signals, masking::Word;
using Circuit = masking::Gates;
}  // namespace quadinv::sharing
