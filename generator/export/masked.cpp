// A chain as a first-order threshold implementation in Verilog-2001. The names of its ports and
// registers are a contract with users and their checkers; see docs/masking.md.
#include "export/masked.hpp"

#include "base/error.hpp"
#include "masking/threshold/plan.hpp"

namespace quadinv {
namespace {

constexpr std::size_t max_masked_monomials = 40'000;  // Inversion in GF(2^32) has 33,000.

constexpr std::string_view masked_module = R"(// Made by: generate export --to masked {{options}}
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
{{uniformity}}//
// Not claimed: security against two probes, transitions, coupling or faults; security of whatever
// surrounds this module; or anything about silicon. Synthesis must keep the hierarchy and must not
// retime. Run check-masked on its netlist.

module {{name}}(
    (* SILVER="clock" *) input clk,
{{inputs}}{{outputs}});
{{stages}}{{results}}endmodule
{{functions}})";

constexpr std::string_view share_module = R"(
(* keep_hierarchy *)
module {{name}}_step{{k}}_share{{j}}({{ports}}output [{{top}}:0] y);
{{gates}}endmodule
)";

constexpr std::string_view share_instance = R"(  wire [{{top}}:0] d{{k}}_{{j}};
  {{name}}_step{{k}}_share{{j}} step{{k}}_share{{j}}({{wiring}}.y(d{{k}}_{{j}}));
)";

constexpr std::string_view share_register = R"(  reg [{{top}}:0] s{{k}}_{{j}};
  always @(posedge clk) s{{k}}_{{j}} <= d{{k}}_{{j}};
)";

std::string why_uniform(const sharing::Sharing& sharing, unsigned n) {
  if (sharing.kind == sharing::Sharing::affine) return "it is affine, and acts on each share alone";
  if (sharing.kind == sharing::Sharing::general) return "by the theorem on t + 2 shares";
  return "by enumeration of all 2^" + std::to_string(n * sharing.shares()) + " sharings" +
         (sharing.correction.empty() ? "" : ", with correction terms");
}

}  // namespace

MaskedPlan::MaskedPlan(const Claims& claims)
    : pipeline(
          hardware_pipeline(claims, {"masked Verilog", gf2::max_field_bits, max_masked_steps})) {
  if (!claims.sboxes.empty() && claims.sboxes[0].length() > max_masked_steps)
    throw Rejection("a chain of " + std::to_string(claims.sboxes[0].length()) +
                    " steps is too long to build: the limit for masked Verilog is 64; "
                    "--order 1 masks any table of up to 9 bits, and generate sbox may find a "
                    "shorter chain with --degree 3, --effort or --rounds");
  steps = without_affine(pipeline.steps());
  std::size_t monomials = 0;
  for (const sharing::Step& step : steps) monomials += step.form.size();
  if (monomials > max_masked_monomials)
    throw Rejection(
        "a chain of " + std::to_string(monomials) +
        " monomials is too large to build: the limit for masked Verilog is 40000; try --order 1");
  sharings = sharing::plan_sharings(steps, claims.shares);
}

Blanks MaskedPlan::blanks() const {
  return module_blanks(pipeline, shares(), latency(), "--shares " + std::to_string(shares()));
}

std::string to_masked(const Claims& claims) {
  if (claims.order != 0) return to_ordered(claims);
  const MaskedPlan plan(claims);
  const unsigned shares = plan.shares();
  Blanks blanks = plan.blanks();
  std::string uniformity;
  std::string stages;
  std::string functions;
  blanks["last"] = "x";
  for (std::size_t k = 0; k < plan.steps.size(); ++k) {
    const sharing::SharedStep shared = sharing::build_checked(plan.steps[k], plan.sharings[k]);
    blanks["k"] = std::to_string(k + 1);
    uniformity +=
        fill_in("//   step {{k}}: {{why}}\n",
                {{"k", blanks["k"]}, {"why", why_uniform(shared.sharing, plan.pipeline.n)}});
    for (unsigned j = 0; j < shares; ++j) {
      Blanks own = blanks;
      own.insert({{"j", std::to_string(j)}, {"ports", ""}, {"wiring", ""}});
      const sbox::Word read = shared.circuits[j].shares_read();
      for (unsigned i = 0; i < shares; ++i) {
        if ((read >> i & 1) == 0) continue;
        own["ports"] += repeated("input [{{top}}:0] x{{i}}, ", i, i + 1, blanks);
        own["wiring"] += repeated(".x{{i}}({{last}}{{i}}), ", i, i + 1, blanks);
      }
      own["gates"] = verilog_gates(shared.circuits[j]);
      functions += fill_in(share_module, own);
      stages +=
          fill_in(share_instance, own) + (plan.latency() == 0 ? "" : fill_in(share_register, own));
    }
    blanks["last"] = (plan.latency() == 0 ? "d" : "s") + blanks["k"] + "_";
  }
  blanks.insert({{"hash", certificate_hash(claims)},
                 {"uniformity", uniformity},
                 {"results", repeated("  assign y{{i}} = {{last}}{{i}};\n", 0, shares, blanks)},
                 {"stages", stages}});
  blanks["functions"] = std::move(functions);
  return fill_in(masked_module, blanks);
}

}  // namespace quadinv
