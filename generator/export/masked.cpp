// A chain as a first-order threshold implementation in Verilog-2001. The names of its ports and
// registers are a contract with users and their checkers; see docs/masking.md.
#include "export/masked.hpp"

#include "certificate/writer.hpp"
#include "model/error.hpp"
#include "sharing/threshold.hpp"

namespace quadinv {
namespace {
using sharing::Circuit;

constexpr unsigned max_masked_steps = 64;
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

std::string gates_of(const Circuit& circuit) {
  const std::vector<Circuit::Gate>& gates = circuit.gates();
  const auto wire = [&](sharing::Signal signal) {
    const Circuit::Gate& gate = gates[signal / 2];
    if (signal < 2) return "1'b" + std::to_string(signal);
    const std::string sign = signal % 2 == 1 ? "~" : "";
    if (gate.kind != Circuit::Gate::input) return sign + "g" + std::to_string(signal / 2);
    return sign + "x" + std::to_string(gate.a) + "[" + std::to_string(gate.b) + "]";
  };
  const std::vector<bool> used = circuit.used();
  std::string text;
  for (sharing::Signal i = 0; i < gates.size(); ++i) {
    if (!used[i] || gates[i].kind < Circuit::Gate::conjunction) continue;
    text += fill_in("  wire {{y}} = {{a}} {{operator}} {{b}};\n",
                    {{"y", wire(2 * i)},
                     {"a", wire(gates[i].a)},
                     {"b", wire(gates[i].b)},
                     {"operator", gates[i].kind == Circuit::Gate::sum ? "^" : "&"}});
  }
  for (std::size_t i = 0; i < circuit.outputs.size(); ++i)
    text += fill_in("  assign y[{{i}}] = {{value}};\n",
                    {{"i", std::to_string(i)}, {"value", wire(circuit.outputs[i])}});
  return text;
}

std::string why_uniform(const sharing::Sharing& sharing, unsigned n) {
  if (sharing.kind == sharing::Sharing::affine) return "it is affine, and acts on each share alone";
  if (sharing.kind == sharing::Sharing::general) return "by the theorem on t + 2 shares";
  return "by enumeration of all 2^" + std::to_string(n * sharing.shares()) + " sharings" +
         (sharing.correction.empty() ? "" : ", with correction terms");
}

std::string hash_of(const Claims& claims) {
  const std::string json =
      claims.sboxes.empty() ? to_json(claims.powers[0]) : to_json(claims.sboxes[0]);
  return json.substr(json.rfind('"') - 64, 64);
}

/// A certificate may hold affine steps, which get no register.
std::vector<sharing::Step> without_affine(const std::vector<sharing::Step>& steps) {
  const auto is_affine = [](const sharing::Step& step) { return sbox::degree(step.form) < 2; };
  if (steps.size() == 1 || std::ranges::none_of(steps, is_affine)) return steps;
  const unsigned n = steps[0].n;
  sbox::Chain chain;
  for (const sharing::Step& step : steps) sbox::append_folding(chain, sbox::to_table(step.form, n));
  std::vector<sharing::Step> folded;
  for (const sbox::Table& table : chain) folded.push_back({n, sbox::normal_form(table)});
  return folded;
}

}  // namespace

MaskedPlan::MaskedPlan(const Claims& claims)
    : pipeline(
          hardware_pipeline(claims, {"masked Verilog", sbox::max_field_bits, max_masked_steps})) {
  if (!claims.sboxes.empty() && claims.sboxes[0].length() > max_masked_steps)
    throw Rejection("a chain of " + std::to_string(claims.sboxes[0].length()) +
                    " steps is too long to build: the limit for masked Verilog is 64; "
                    "generate sbox may find a shorter one with --degree 3, --effort or --rounds");
  steps = without_affine(pipeline.steps());
  std::size_t monomials = 0;
  for (const sharing::Step& step : steps) monomials += step.form.size();
  if (monomials > max_masked_monomials)
    throw Rejection("a chain of " + std::to_string(monomials) +
                    " monomials is too large to build: the limit for masked Verilog is 40000");
  sharings = sharing::plan_sharings(steps, claims.shares);
}

Blanks MaskedPlan::blanks() const {
  const auto* map = std::get_if<Pipeline::PowerMap>(&pipeline.content);
  return {
      {"name", pipeline.name},
      {"top", std::to_string(pipeline.n - 1)},
      {"shares", std::to_string(shares())},
      {"latency", std::to_string(latency())},
      {"options", "--shares " + std::to_string(shares()) + " --name " + pipeline.name +
                      (map == nullptr ? "" : " --polynomial 0x" + map->polynomial.get_str(16))}};
}

std::string to_masked(const Claims& claims) {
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
      own["gates"] = gates_of(shared.circuits[j]);
      functions += fill_in(share_module, own);
      stages +=
          fill_in(share_instance, own) + (plan.latency() == 0 ? "" : fill_in(share_register, own));
    }
    blanks["last"] = (plan.latency() == 0 ? "d" : "s") + blanks["k"] + "_";
  }
  blanks.insert(
      {{"description", continued(plan.pipeline.description, "// ")},
       {"hash", hash_of(claims)},
       {"uniformity", uniformity},
       {"inputs", repeated("    (* SILVER=\"[{{top}}:0]_{{i}}\" *) input [{{top}}:0] x{{i}},\n", 0,
                           shares, blanks)},
       {"outputs", repeated("    (* SILVER=\"[{{top}}:0]_{{i}}\" *) output [{{top}}:0] y{{i}}", 0,
                            shares, blanks, ",\n")},
       {"results", repeated("  assign y{{i}} = {{last}}{{i}};\n", 0, shares, blanks)},
       {"stages", stages}});
  blanks["functions"] = std::move(functions);
  return fill_in(masked_module, blanks);
}

}  // namespace quadinv
