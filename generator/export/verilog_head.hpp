// The comment at the head of a Verilog file: what the design is, and what is claimed of it.
#pragma once

#include "masking/design.hpp"

namespace quadinv::exports {

std::string verilog_head(const masking::Design& design);

}  // namespace quadinv::exports
