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
// depth: {{depth}}
{{controls}}//
// Model: one probe, with glitches, on inputs that are uniformly shared and come straight from
// registers. The generator has checked that each step is correct and non-complete.
// Uniformity:
//   {{notes}}
//
// Not claimed: security against two probes, transitions, coupling or faults; security of whatever
// surrounds this module; or anything about silicon. Synthesis must keep the hierarchy and must not
// retime. Run check-masked on its netlist.
{{vendors}})";

constexpr std::string_view any_order_head = R"(// Made by: generate export --to masked {{options}}
// {{description}}
// Certificate: sha256 {{hash}}
//
// Masked to order {{order}}, with {{shares}} shares. Its layers are from the source "{{notes}}".
// latency: {{latency}}
// fresh bits: {{fresh}}
// depth: {{depth}}
// The XOR of the y is right after {{latency}} rising edges of clk, and new shares may enter at each.
{{cycles}}{{controls}}//
// Model: PINI with glitches, and so secure against {{order}} probes, if all of r is uniform, secret and
// new in every cycle, and comes straight from registers. The generator has simulated the values.
//
// Not claimed: security against transitions, coupling or faults; security of whatever surrounds this
// module; or anything about silicon. Synthesis must keep the hierarchy and the wires w<k>_<j>, and
// must not retime. Run check-masked on its netlist.
{{vendors}})";

constexpr std::string_view enable_note =
    R"(// While en is 0, every register holds, and that edge does not count.
)";

constexpr std::string_view feedback_note =
    R"(// Do not feed y straight back to x. A register that can hold shows its old value beside its new one,
// which in a box of one cycle would be computed from it. Put a register between them.
)";

constexpr std::string_view inverse_note =
    R"(// Shares that enter while inverse is 1 get the inverse map.
)";

constexpr std::string_view public_note =
    R"(// Such an input is public: it must not depend on any secret.
)";

constexpr std::string_view vendor_note = R"(//
// The attributes for Vivado and Quartus follow their manuals; no vendor's tool was run. Design
// Compiler needs compile_ultra -no_autoungroup.
)";

std::string controls_of(const masking::Design& design) {
  std::string text;
  if (design.has_enable) text += enable_note;
  if (design.inverse != 0) text += inverse_note;
  if (!text.empty()) text += public_note;
  if (design.has_enable && design.latency == 1) text += feedback_note;
  return text;
}

std::string cycles_of(const masking::Design& design) {
  std::string text;
  for (std::size_t k = 0, first = 0; k < design.fresh.size(); first += design.fresh[k++].size())
    if (!design.fresh[k].empty())
      text += fill_in("// Cycle {{k}} of an item uses r[{{high}}:{{low}}].\n",
                      {{"k", std::to_string(k + 1)},
                       {"high", std::to_string(first + design.fresh[k].size() - 1)},
                       {"low", std::to_string(first)}});
  return text;
}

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
                  {"depth", std::to_string(design.depth)},
                  {"cycles", cycles_of(design)},
                  {"controls", controls_of(design)},
                  {"vendors", std::string(vendor_note)},
                  {"notes", notes}});
}

}  // namespace quadinv::exports
