// A pipeline in Verilog-2001: a module of AND and XOR for each step, and a register after each that
// is nonlinear.
#include "export/pipeline.hpp"

namespace quadinv {
namespace {

constexpr std::string_view plain_module =
    R"(// Made by: generate export --to verilog --name {{name}}
// {{description}}
// y is right after {{latency}} rising edges of clk, and a new x may enter at each.
// This circuit is NOT MASKED. For one that is, use --to masked.

module {{name}}(input clk, input [{{top}}:0] x, output [{{top}}:0] y);
{{stages}}  assign y = {{last}};
endmodule
{{modules}})";

constexpr std::string_view step_module = R"(
module {{name}}_step{{k}}(input [{{top}}:0] x, output [{{top}}:0] y);
{{logic}}endmodule
)";

constexpr std::string_view step_instance = R"(  wire [{{top}}:0] d{{k}};
  {{name}}_step{{k}} step{{k}}(.x({{last}}), .y(d{{k}}));
)";

constexpr std::string_view step_register = R"(  reg [{{top}}:0] q{{k}};
  always @(posedge clk) q{{k}} <= d{{k}};
)";

/// Each product gets one wire, such as x0x2, which the output bits share.
std::string logic_of(const sbox::NormalForm& step, unsigned n) {
  std::string text = repeated("  wire x{{i}} = x[{{i}}];\n", 0, n);
  for (const sbox::Monomial& monomial : step) {
    if (std::popcount(monomial.mask) < 2) continue;
    text += fill_in("  wire {{wire}} = {{product}};\n",
                    {{"wire", product_of(monomial.mask, {plain_variable, "", ""})},
                     {"product", product_of(monomial.mask, {plain_variable, " & ", ""})}});
  }
  for (unsigned i = 0; i < n; ++i)
    text += repeated(
        "  assign y[{{i}}] = {{formula}};\n", i, i + 1,
        {{"formula", bit_formula(step, i, {plain_variable, "", " ^ ", "1'b1"}, "\n     ", 70)}});
  return text;
}

}  // namespace

std::string to_verilog(const Claims& claims) {
  const Pipeline pipeline = hardware_pipeline(claims, {"Verilog", gf2::max_field_bits, 1000});
  Blanks blanks{{"name", pipeline.name},
                {"top", std::to_string(pipeline.n - 1)},
                {"last", "x"},
                {"description", continued(pipeline.description, "// ")}};
  unsigned k = 0;
  unsigned latency = 0;
  for (const sharing::Step& step : pipeline.steps()) {
    const bool is_registered = sbox::degree(step.form) > 1;
    blanks["k"] = std::to_string(++k);
    blanks["logic"] = logic_of(step.form, pipeline.n);
    blanks["modules"] += fill_in(step_module, blanks);
    blanks["stages"] +=
        fill_in(step_instance, blanks) + (is_registered ? fill_in(step_register, blanks) : "");
    blanks["last"] = (is_registered ? "q" : "d") + blanks["k"];
    latency += is_registered ? 1 : 0;
  }
  blanks["latency"] = std::to_string(latency);
  return fill_in(plain_module, blanks);
}

}  // namespace quadinv
