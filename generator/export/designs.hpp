// The formats that are written from a design. None of them searches.
#pragma once

#include "masking/design.hpp"

namespace quadinv::exports {

/// Verilog-2001, masked or not.
std::string verilog(const masking::Design& design);

/// A module to follow that, which tells MATCHI what each port carries, and when.
std::string matchi_module(const masking::Design& design);

/// Bitsliced C99, for a masked design that has no enable and no inverse.
std::string masked_c(const masking::Design& design);

/// A self-checking test bench for that, if it is masked.
std::string testbench(const masking::Design& design);

}  // namespace quadinv::exports
