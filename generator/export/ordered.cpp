// A map in Verilog-2001, masked to any order. The names of its ports and of the wires between its
// layers are a contract with users and their checkers; see docs/any-order.md.
#include "export/ordered.hpp"

namespace quadinv {
namespace {
using layers::Bus;

constexpr std::string_view ordered_module = R"(// Made by: generate export --to masked {{options}}
// {{description}}
// Certificate: sha256 {{hash}}
//
// Masked to order {{order}}, with {{shares}} shares. Its layers are from the source "{{source}}".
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

module {{name}}(
    (* SILVER="clock" *) input clk,
{{inputs}}{{refresh}}{{outputs}});
{{parts}}{{results}}endmodule
{{modules}})";

constexpr std::string_view part_module = R"(
(* keep_hierarchy *)
module {{module}}{{body}}endmodule
)";

constexpr std::string_view part_instance = R"(  {{keep}}wire [{{last}}:0] {{wire}};
  {{module}} make_{{wire}}({{wiring}}{{wire}});
)";

constexpr std::string_view part_register = R"(  reg [{{last}}:0] {{wire}};
  always @(posedge clk) {{wire}} <= {{data}};
)";

std::string text_of(const Bus& bus) {
  return bus.name + "[" + std::to_string(bus.first + bus.size - 1) + ":" +
         std::to_string(bus.first) + "]";
}

std::string in_gate_equivalents(long hundredths) { return std::to_string((hundredths + 50) / 100); }

void explain(std::ostream& out, const layers::Choice& choice, const layers::Prices& prices) {
  for (const layers::Candidate& one : choice.candidates) {
    const bool is_chosen = &one == &choice.candidates[choice.cheapest];
    out << fill_in(one.circuit.empty() ? "{{source}}: {{remark}}.\n"
                                       : "{{source}}: {{latency}} cycles, {{bits}} fresh bits, "
                                         "about {{area}} GE, cost {{cost}}; {{remark}}.\n",
                   {{"source", std::string(one.source)},
                    {"remark", is_chosen            ? "chosen"
                               : one.remark.empty() ? "searched"
                                                    : std::string(one.remark)},
                    {"latency", std::to_string(layers::latency_of(one.circuit))},
                    {"bits", std::to_string(one.cost.fresh_bits)},
                    {"area", in_gate_equivalents(one.cost.area)},
                    {"cost", in_gate_equivalents(one.cost.total(prices))}});
  }
}

std::string options_of(const Claims& claims) {
  const long price = claims.fresh_bit_cost;
  const std::string cents =
      price % 100 == 0 ? "" : "." + std::to_string(100 + price % 100).substr(1);
  return "--order " + std::to_string(claims.order) +
         (price == layers::Prices().fresh_bit
              ? ""
              : " --bit-cost " + std::to_string(price / 100) + cents) +
         (claims.latency ? " --latency " + std::to_string(*claims.latency) : "");
}

}  // namespace

OrderedPlan plan_ordered(const Claims& claims) {
  const Pipeline pipeline = hardware_pipeline(
      claims, {"masking of any order", gf2::max_wide_field_bits, max_masked_steps});
  const layers::Values values = test_vectors(
      claims, pipeline, std::size_t{1} << (pipeline.n <= sbox::max_bits ? pipeline.n : 12));
  layers::Task task{pipeline.n, {}, {}, pipeline.powers()};
  if (pipeline.n <= sbox::max_bits) {
    for (const auto& [x, y] : values) task.table.push_back(sbox::Word(y));
    if (claims.sboxes.empty() || claims.sboxes[0].length() <= max_masked_steps)
      task.steps = without_affine(pipeline.steps());
  }
  const layers::Prices prices{claims.order + 1, claims.fresh_bit_cost};
  Machine machine(thread_count(claims.jobs));
  const Machine::Seat seat(machine);
  const layers::Choice choice = layers::choose(task, prices, claims.latency, machine);
  if (claims.explain != nullptr) explain(*claims.explain, choice, prices);
  const layers::Candidate& chosen = choice.candidates[choice.cheapest];
  OrderedPlan plan{pipeline, values, layers::masked_design(chosen.circuit, prices.shares),
                   module_blanks(pipeline, prices.shares, layers::latency_of(chosen.circuit),
                                 options_of(claims))};
  plan.blanks["source"] = chosen.source;
  layers::check_values(plan.design, values);
  return plan;
}

std::string to_ordered(const Claims& claims) {
  const OrderedPlan plan = plan_ordered(claims);
  const layers::Design& design = plan.design;
  Blanks blanks = plan.blanks;
  std::map<std::string, std::string>
      names;  // of each module, by its text, so that equal parts share one
  std::string parts;
  std::string modules;
  for (const layers::Part& part : design.parts) {
    Blanks own{{"wire", part.output.name},
               {"last", std::to_string(part.output.size - 1)},
               {"keep", part.is_cut ? "(* keep *) " : ""}};
    if (!part.gates) {
      own["data"] = text_of(part.inputs[0]);
      parts += fill_in(part_register, own);
      continue;
    }
    std::string ports;
    for (std::size_t i = 0; i < part.inputs.size(); ++i) {
      ports += repeated("input [{{last}}:0] x{{i}}, ", i, i + 1,
                        {{"last", std::to_string(part.inputs[i].size - 1)}});
      own["wiring"] += text_of(part.inputs[i]) + ", ";
    }
    const std::string body =
        "(" + ports + fill_in("output [{{last}}:0] y);\n", own) + verilog_gates(*part.gates);
    const auto [name, is_new] = names.try_emplace(
        body, plan.pipeline.name + "_" + part.role + std::to_string(names.size()));
    own["module"] = name->second;
    if (is_new) modules += fill_in(part_module, {{"module", name->second}, {"body", body}});
    parts += fill_in(part_instance, own);
  }
  for (std::size_t j = 0; j < design.outputs.size(); ++j)
    blanks["results"] +=
        repeated("  assign y{{i}} = {{wire}};\n", j, j + 1, {{"wire", design.outputs[j].name}});
  blanks.insert({{"order", std::to_string(claims.order)},
                 {"hash", certificate_hash(claims)},
                 {"fresh", std::to_string(design.fresh_bits)},
                 {"refresh", design.fresh_bits == 0
                                 ? ""
                                 : fill_in("    (* SILVER=\"refresh\" *) input [{{last}}:0] r,\n",
                                           {{"last", std::to_string(design.fresh_bits - 1)}})},
                 {"parts", parts},
                 {"modules", modules}});
  return fill_in(ordered_module, blanks);
}

}  // namespace quadinv
