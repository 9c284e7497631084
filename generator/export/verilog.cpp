// A design in Verilog-2001. The names of its ports, of the registers s<k>_<j> and of the wires
// w<k>_<j> are a contract with users and their checkers; see docs/reference/hardware.md.
#include <map>

#include "base/template.hpp"
#include "export/designs.hpp"
#include "export/verilog_head.hpp"
#include "export/verilog_module.hpp"

namespace quadinv::exports {
namespace {
using masking::Design, masking::Part, masking::Port, masking::Wire, masking::Wires;

constexpr std::string_view top_module = R"({{head}}
module {{name}}(
    {{ports}});
{{parts}}{{results}}endmodule
{{modules}})";

constexpr std::string_view part_module = R"(
// {{summary}}
{{attributes}}module {{module}}{{body}})";

constexpr std::string_view part_registers = R"(  reg {{range}} {{vector}};
  always @(posedge clk) {{vector}} <= {{data}};
)";

constexpr std::string_view part_cut = R"(  (* keep *) wire {{range}} {{vector}};
  assign {{vector}} = {{data}};
)";

class VerilogWriter {
 public:
  explicit VerilogWriter(const Design& design) : design_(design), places_(design.wire_count()) {}

  std::string text() {
    const std::string ports = declare_ports();
    std::string parts;
    for (const Part& part : design_.parts)
      parts += part.kind == Part::logic ? instance(part) : copy(part);
    std::string results;
    for (unsigned j = 0; j < design_.shares(); ++j)
      results += "  assign " + share_name("y", j) + " = " + joined(design_.outputs[j]) + ";\n";
    return fill_in(top_module, {{"head", verilog_head(design_)},
                                {"name", design_.heading.name},
                                {"ports", ports},
                                {"parts", parts},
                                {"results", results},
                                {"modules", modules_}});
  }

 private:
  struct Place {
    std::size_t vector = 0;  // 0 for the constant
    std::size_t bit = 0;
  };

  [[nodiscard]] bool is_masked() const { return design_.shares() > 1; }

  [[nodiscard]] std::string share_name(const std::string& stem, unsigned j) const {
    return is_masked() ? stem + std::to_string(j) : stem;
  }

  void name_wires(const std::string& vector, const Wires& wires) {
    for (std::size_t i = 0; i < wires.size(); ++i) places_[wires[i]] = {vectors_.size(), i};
    vectors_.emplace_back(vector, wires.size());
  }

  /// As a vector, a slice of one, or a concatenation of those.
  [[nodiscard]] std::string joined(const Wires& wires) const {
    std::string text;
    std::size_t runs = 0;
    for (std::size_t end = wires.size(), begin = 0; end > 0; end = begin) {
      const auto [vector, high] = places_[wires[end - 1]];
      const auto goes_on = [&, same = vector](const Place& lower, const Place& higher) {
        return same != 0 && lower.vector == same && lower.bit + 1 == higher.bit;
      };
      for (begin = end - 1; begin > 0 && goes_on(places_[wires[begin - 1]], places_[wires[begin]]);)
        --begin;
      const auto& [name, size] = vectors_[vector];
      const std::string low =
          end - begin == 1 ? "" : ":" + std::to_string(places_[wires[begin]].bit);
      text += (runs++ == 0 ? "" : ", ") + name;
      if (end - begin < size) text += "[" + std::to_string(high) + low + "]";
    }
    return runs == 1 ? text : "{" + text + "}";
  }

  /// With the attributes that SILVER reads.
  std::string declare_ports() {
    std::string ports;
    const auto declare = [&](const std::string& role, const std::string& declaration) {
      ports += ports.empty() ? "" : ",\n    ";
      ports += (is_masked() ? "(* SILVER=\"" + role + "\" *) " : "") + declaration;
    };
    const std::string range = verilog_range(design_.bits());
    declare("clock", "input clk");
    for (unsigned j = 0; j < design_.shares(); ++j) {
      declare(range + "_" + std::to_string(j), "input " + range + " " + share_name("x", j));
      name_wires(share_name("x", j), design_.inputs[j]);
    }
    if (const Wires r = design_.fresh_bits(); !r.empty()) {
      declare("refresh", "input " + verilog_range(r.size()) + " r");
      name_wires("r", r);
    }
    for (unsigned j = 0; j < design_.shares(); ++j)
      declare(range + "_" + std::to_string(j), "output " + range + " " + share_name("y", j));
    return ports;
  }

  std::string copy(const Part& part) {
    const Port& output = part.outputs[0];
    const Blanks blanks{{"range", verilog_range(output.wires.size())},
                        {"vector", output.vector},
                        {"data", joined(part.inputs[0].wires)}};
    name_wires(output.vector, output.wires);
    return fill_in(part.kind == Part::cut ? part_cut : part_registers, blanks);
  }

  /// Equal parts share one module, which is named after the first.
  std::string module_of(const Part& part) {
    const std::string body = verilog_module(part);
    const auto [entry, is_new] = module_names_.try_emplace(
        part.summary + body, design_.heading.name + "_" + part.role + part.place);
    if (is_new)
      modules_ += fill_in(part_module, {{"summary", part.summary},
                                        {"attributes", is_masked() ? "(* keep_hierarchy *)\n" : ""},
                                        {"module", entry->second},
                                        {"body", body}});
    return entry->second;
  }

  std::string instance(const Part& part) {
    std::string text;
    std::string wiring;
    for (const Port& port : part.inputs)
      wiring += "." + port.name + "(" + joined(port.wires) + "), ";
    for (const Port& port : part.outputs) {
      text += "  wire " + verilog_range(port.wires.size()) + " " + port.vector + ";\n";
      wiring += "." + port.name + "(" + port.vector + "), ";
      name_wires(port.vector, port.wires);
    }
    wiring.resize(wiring.size() - 2);
    return text + "  " + module_of(part) + " " + part.role + part.place + "(" + wiring + ");\n";
  }

  const Design& design_;
  std::vector<std::pair<std::string, std::size_t>> vectors_{{"1'b0", 1}};  // with their sizes
  std::vector<Place> places_;                                              // by wire
  std::map<std::string, std::string> module_names_;                        // by their text
  std::string modules_;
};

}  // namespace

std::string verilog(const Design& design) { return VerilogWriter(design).text(); }

}  // namespace quadinv::exports
