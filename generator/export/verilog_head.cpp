#include "export/verilog_head.hpp"

#include "base/template.hpp"

namespace quadinv::exports {
namespace {

constexpr std::string_view plain_head = R"(// Made by: generate export --to verilog {{options}}
// {{description}}
// y is right after {{latency}} rising edges of clk, and a new x may enter at each.
// This circuit is NOT MASKED. For one that is, use --to masked.
)";

constexpr std::string_view threshold_head = R"(// Made by: generate export --to masked {{options}}
// {{description}}
// Certificate: sha256 {{hash}}
//
// A first-order threshold implementation with {{shares}} shares and no fresh randomness.
// Latency: {{latency}} cycles. The XOR of the y is right after that many rising edges of clk, and new
// shares may enter at each.
//
// Model: one probe, with glitches, on inputs that are uniformly shared and come straight from
// registers. The generator has checked that each step is correct and non-complete.
// Uniformity:
//   {{notes}}
//
// Not claimed: security against two probes, transitions, coupling or faults; security of whatever
// surrounds this module; or anything about silicon. Synthesis must keep the hierarchy and must not
// retime. Run check-masked on its netlist.
)";

constexpr std::string_view any_order_head = R"(// Made by: generate export --to masked {{options}}
// {{description}}
// Certificate: sha256 {{hash}}
//
// Masked to order {{order}}, with {{shares}} shares. Its layers are from the source "{{notes}}".
// latency: {{latency}}
// fresh bits: {{fresh}}
// The XOR of the y is right after that many rising edges of clk, and new shares may enter at each.
//
// Model: PINI with glitches, and so secure against {{order}} probes, if all of r is uniform, secret and
// new in every cycle, and comes straight from registers. The generator has simulated the values.
//
// Not claimed: security against transitions, coupling or faults; security of whatever surrounds this
// module; or anything about silicon. Synthesis must keep the hierarchy and the wires w<k>_<j>, and
// must not retime. Run check-masked on its netlist.
)";

}  // namespace

std::string verilog_head(const masking::Design& design) {
  std::string notes;
  for (const std::string& note : design.heading.notes)
    notes += (notes.empty() ? "" : "\n//   ") + note;
  return fill_in(design.shares() == 1 ? plain_head
                 : design.order == 0  ? threshold_head
                                      : any_order_head,
                 {{"options", design.heading.options},
                  {"description", continued(design.heading.description, "// ")},
                  {"hash", design.heading.certificate_hash},
                  {"shares", std::to_string(design.shares())},
                  {"order", std::to_string(design.order)},
                  {"latency", std::to_string(design.latency)},
                  {"fresh", std::to_string(design.fresh_bits().size())},
                  {"notes", notes}});
}

}  // namespace quadinv::exports
