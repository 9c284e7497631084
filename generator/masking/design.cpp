#include "masking/design.hpp"

#include <algorithm>
#include <map>
#include <random>

#include "base/error.hpp"

namespace quadinv::layers {
namespace {
using Gate = sharing::Circuit::Gate;

using Plane = std::uint64_t;  // 64 values of one bit, side by side
using Planes = std::vector<Plane>;
using Levels = std::map<std::string, Planes>;  // by vector

Planes values_of(const Part& part, const Levels& levels) {
  std::vector<const Plane*> ports;
  ports.reserve(part.inputs.size());
  for (const Bus& bus : part.inputs) ports.push_back(levels.at(bus.name).data() + bus.first);
  if (!part.gates) return {ports[0], ports[0] + part.output.size};
  Planes wires;
  const auto value = [&](sharing::Signal signal) {
    return signal % 2 == 0 ? wires[signal / 2] : ~wires[signal / 2];
  };
  for (const auto& [kind, degree, a, b] : part.gates->gates())
    wires.push_back(kind == Gate::zero    ? 0
                    : kind == Gate::input ? ports[a][b]
                    : kind == Gate::sum   ? value(a) ^ value(b)
                                          : value(a) & value(b));
  Planes outputs;
  for (const sharing::Signal signal : part.gates->outputs) outputs.push_back(value(signal));
  return outputs;
}

}  // namespace

Design::Design(unsigned n, unsigned shares) {
  for (unsigned j = 0; j < shares; ++j) inputs.push_back({"x" + std::to_string(j), n});
}

Bus Design::take_fresh(std::size_t count) {
  fresh_bits += count;
  return {"r", count, fresh_bits - count};
}

Bus Design::add_register(const std::string& name, const Bus& data) {
  Bus output{name, data.size};
  parts.push_back({"", output, {data}, std::nullopt});
  return output;
}

Bus Design::add_part(const std::string& role, const std::string& name,
                     const sharing::Circuit& gates, const std::vector<Bus>& from, bool is_cut) {
  Bus output{name, gates.outputs.size()};
  parts.push_back({role, output, from, gates, is_cut});
  return output;
}

void check_values(const Design& design, const Values& values) {
  std::mt19937_64 random(1);
  Levels levels{{"r", Planes(design.fresh_bits)}};
  for (const Bus& share : design.inputs) levels[share.name].resize(share.size);
  for (std::size_t first = 0; first < values.size(); first += 64) {
    const auto plane = [&](std::size_t i, bool of_input) {
      Plane bits = 0;
      for (std::size_t k = 0; k < 64; ++k) {
        const auto& [x, y] = values[(first + k) % values.size()];
        bits |= Plane{(of_input ? x : y) >> i & 1} << k;
      }
      return bits;
    };
    for (Plane& bits : levels["r"]) bits = random();
    for (std::size_t i = 0; i < design.inputs[0].size; ++i) {
      Plane rest = plane(i, true);
      for (std::size_t j = 1; j < design.inputs.size(); ++j)
        rest ^= levels[design.inputs[j].name][i] = random();
      levels[design.inputs[0].name][i] = rest;
    }
    for (const Part& part : design.parts) levels[part.output.name] = values_of(part, levels);
    for (std::size_t i = 0; i < design.outputs[0].size; ++i) {
      Plane sum = 0;
      for (const Bus& share : design.outputs) sum ^= levels[share.name][i];
      if (sum != plane(i, false)) throw Rejection("a bug: the masked design fails its check");
    }
  }
}

}  // namespace quadinv::layers
