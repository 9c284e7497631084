#include "export/sharewise.hpp"

#include <random>

#include "power/certificate/writer.hpp"

namespace quadinv {
using sharing::Circuit;

std::string verilog_gates(const Circuit& circuit) {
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

std::string certificate_hash(const Claims& claims) {
  const std::string json =
      claims.sboxes.empty() ? to_json(claims.powers[0]) : to_json(claims.sboxes[0]);
  return json.substr(json.rfind('"') - 64, 64);
}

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

Blanks module_blanks(const Pipeline& pipeline, unsigned shares, std::size_t latency,
                     const std::string& options) {
  const auto* map = std::get_if<Pipeline::PowerMap>(&pipeline.content);
  const Blanks top{{"top", std::to_string(pipeline.n - 1)}};
  return {
      {"name", pipeline.name},
      {"top", top.at("top")},
      {"shares", std::to_string(shares)},
      {"latency", std::to_string(latency)},
      {"description", continued(pipeline.description, "// ")},
      {"inputs", repeated("    (* SILVER=\"[{{top}}:0]_{{i}}\" *) input [{{top}}:0] x{{i}},\n", 0,
                          shares, top)},
      {"outputs", repeated("    (* SILVER=\"[{{top}}:0]_{{i}}\" *) output [{{top}}:0] y{{i}}", 0,
                           shares, top, ",\n")},
      {"options", options + " --name " + pipeline.name +
                      (map == nullptr ? "" : " --polynomial 0x" + map->polynomial.get_str(16))}};
}

layers::Values test_vectors(const Claims& claims, const Pipeline& pipeline, std::size_t most) {
  layers::Values pairs;
  const auto* map = std::get_if<Pipeline::PowerMap>(&pipeline.content);
  if (map == nullptr) {
    for (const sbox::Word y : claims.sboxes[0].table) pairs.emplace_back(pairs.size(), y);
    return pairs;
  }
  const gf2::Field field(map->polynomial);
  const std::uint64_t last = mersenne_number(pipeline.n).get_ui();
  const std::uint64_t target = mod(map->target, mersenne_number(pipeline.n)).get_ui();
  std::mt19937 random(1);
  for (std::size_t i = 0; i < most && i <= last; ++i) {
    gf2::WideWord x = last < most || i == 0 ? i : random();
    if (i > 0 && pipeline.n > 32) x = x << 32 | random();
    pairs.emplace_back(x & last, field.wide_power(x & last, target));
  }
  return pairs;
}

}  // namespace quadinv
