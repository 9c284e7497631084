#include "export/verilog_cells.hpp"

#include <array>

#include "base/template.hpp"

namespace quadinv::exports {
namespace {
using masking::Gates, masking::Signal;
using Gate = Gates::Gate;

constexpr std::string_view cell_module = R"(
// One gate.
{{attributes}}
module {{prefix}}_{{cell}}({{ports}}, output y);
  assign y = {{formula}};
endmodule
)";

/// Which signals are built: the result of a gate, its inverse, or both.
class Polarities {
 public:
  explicit Polarities(const Gates& gates)
      : gates_(gates.gates()), is_built_(2 * gates_.size()), is_dual_(gates_.size()) {
    for (const Signal output : gates.outputs) is_built_[output] = true;
    const std::vector<bool> used = gates.used();
    for (Signal i = gates_.size(); i-- > 0;) {
      if (!used[i] || gates_[i].kind < Gate::conjunction) continue;
      const Gate& gate = gates_[i];
      if (gate.kind == Gate::conjunction) {
        is_dual_[i] = !is_plain_input(gate.a) && !is_plain_input(gate.b) &&
                      price(gate.a ^ 1) + price(gate.b ^ 1) < price(gate.a) + price(gate.b);
        for (const Signal operand : {gate.a, gate.b})
          is_built_[operand ^ Signal(is_dual_[i])] = true;
      }
      // NAND and NOR are the smallest gates.
      if (!is_built_[2 * i] && !is_built_[2 * i + 1])
        is_built_[2 * i + Signal(gate.kind == Gate::conjunction && !is_dual_[i])] = true;
    }
  }

  [[nodiscard]] bool is_built(Signal signal) const { return is_built_[signal]; }

  /// Whether a product is made from the inverses of its operands.
  [[nodiscard]] bool is_dual(Signal signal) const { return is_dual_[signal / 2]; }

  /// An XOR takes whichever is there.
  [[nodiscard]] Signal either(Signal signal) const {
    return gates_[signal / 2].kind == Gate::input || is_built_[signal] ? signal : signal ^ 1;
  }

 private:
  /// Its inverse would take a gate that the depth has not counted.
  [[nodiscard]] bool is_plain_input(Signal signal) const {
    return gates_[signal / 2].kind == Gate::input && signal % 2 == 0;
  }

  /// An inverter is a third of a second XOR gate.
  [[nodiscard]] int price(Signal signal) const {
    if (is_built_[signal] || is_plain_input(signal)) return 0;
    return gates_[signal / 2].kind == Gate::input ? 1 : is_built_[signal ^ 1] ? 3 : 0;
  }

  const std::vector<Gate>& gates_;
  std::vector<bool> is_built_;
  std::vector<bool> is_dual_;
};

}  // namespace

std::string VerilogCells::instances(const Gates& gates, const BitName& input,
                                    const std::vector<std::string>& outputs) {
  const Polarities polarities(gates);
  const auto wire = [&](Signal signal) {
    const Gate& gate = gates.gates()[signal / 2];
    if (signal < 2) return "1'b" + std::to_string(signal);
    if (gate.kind == Gate::input && signal % 2 == 0) return input(gate.a, gate.b);
    return (signal % 2 == 0 ? "g" : "not_g") + std::to_string(signal / 2);
  };
  std::string text;
  const auto add = [&](const std::string& cell, Signal y, const std::string& wiring) {
    used_.insert(cell);
    text += fill_in("  wire {{y}};\n  {{prefix}}_{{cell}} make_{{y}}({{wiring}}, .y({{y}}));\n",
                    {{"y", wire(y)}, {"prefix", prefix_}, {"cell", cell}, {"wiring", wiring}});
  };
  for (Signal y = 2; y < 2 * gates.gates().size(); ++y) {
    if (!polarities.is_built(y)) continue;
    const Gate& gate = gates.gates()[y / 2];
    if (gate.kind == Gate::input) {
      if (y % 2 == 1) add("not", y, ".a(" + wire(y - 1) + ")");
      continue;
    }
    const Signal dual = polarities.is_dual(y) ? 1 : 0;
    const Signal a = gate.kind == Gate::sum ? polarities.either(gate.a) : gate.a ^ dual;
    const Signal b = gate.kind == Gate::sum ? polarities.either(gate.b) : gate.b ^ dual;
    constexpr std::array cells{"xor", "xnor", "and", "nand", "nor", "or"};
    add(cells[gate.kind == Gate::sum ? (a ^ b ^ y) % 2 : 2 + 2 * dual + y % 2], y,
        ".a(" + wire(a) + "), .b(" + wire(b) + ")");
  }
  for (std::size_t i = 0; i < outputs.size(); ++i)
    text += "  assign " + outputs[i] + " = " + wire(gates.outputs[i]) + ";\n";
  return text;
}

std::string VerilogCells::modules() const {
  const Blanks formulas{{"not", "~a"},      {"xor", "a ^ b"},     {"xnor", "~(a ^ b)"},
                        {"and", "a & b"},   {"nand", "~(a & b)"}, {"or", "a | b"},
                        {"nor", "~(a | b)"}};
  std::string text;
  for (const std::string& cell : used_)
    text += fill_in(cell_module, {{"attributes", std::string(kept_module)},
                                  {"prefix", prefix_},
                                  {"cell", cell},
                                  {"ports", cell == "not" ? "input a" : "input a, input b"},
                                  {"formula", formulas.at(cell)}});
  return text;
}

}  // namespace quadinv::exports
