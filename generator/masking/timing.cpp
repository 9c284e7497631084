#include "masking/timing.hpp"

#include <algorithm>
#include <map>

#include "masking/rewire.hpp"

namespace quadinv::masking {
namespace {

// A move visits each gate of its part. These keep a design to about a second.
constexpr long most_visits = 100'000'000;
constexpr long moves_for_a_gate = 400;

Wires output_wires(const Part& part) {
  Wires wires;
  for (const Port& port : part.outputs)
    wires.insert(wires.end(), port.wires.begin(), port.wires.end());
  return wires;
}

Times times_at(const Times& by_wire, const Wires& wires) {
  Times times;
  for (const Wire wire : wires) times.push_back(by_wire[wire]);
  return times;
}

Arrivals arrivals_at(const Times& ready, const Part& part) {
  Arrivals arrivals;
  for (const Port& port : part.inputs) arrivals.push_back(times_at(ready, port.wires));
  return arrivals;
}

/// Notes when its outputs are ready.
void pass_forward(const Part& part, Times& ready) {
  if (part.kind == Part::registers) return;
  const Arrivals arrivals = arrivals_at(ready, part);
  Times times = part.kind == Part::logic ? output_times(part.gates, arrivals) : arrivals.back();
  for (std::size_t i = 0; i < times.size() && part.kind == Part::selection; ++i)
    times[i] = 1 + std::max(arrivals[1][i], arrivals[2][i]);
  const Wires wires = output_wires(part);
  for (std::size_t i = 0; i < wires.size(); ++i) ready[wires[i]] = times[i];
}

/// Notes when its inputs are needed.
void pass_backward(const Part& part, const Times& ready, int at_registers, Times& needed) {
  Arrivals times{times_at(needed, output_wires(part))};
  if (part.kind == Part::logic)
    times = needed_times(part.gates, arrivals_at(ready, part), times[0]);
  if (part.kind == Part::registers) std::ranges::fill(times[0], at_registers);
  if (part.kind == Part::selection) {
    for (int& time : times[0]) --time;
    times = {{}, times[0], times[0]};
  }
  for (std::size_t port = 0; port < times.size(); ++port)
    for (std::size_t i = 0; i < times[port].size(); ++i)
      needed[part.inputs[port].wires[i]] =
          std::min(needed[part.inputs[port].wires[i]], times[port][i]);
}

Times ready_times(const Design& design) {
  Times ready(design.wire_count());
  for (const Part& part : design.parts) pass_forward(part, ready);
  return ready;
}

/// The shares of a layer are mostly alike, and are rewired only once.
class Shrinker {
 public:
  Shrinker(const Design& design, bool hurries) : hurries_(hurries) {
    std::map<Times, long> sizes;
    for (const Part& part : design.parts)
      sizes[key_of(part.gates, {}, {})] = std::ssize(part.gates.gates());
    long gates = 1;
    for (const auto& [key, size] : sizes) gates += size;
    most_moves_ = most_visits / gates;
  }

  void shrink(Part& part, const Times& ready, const Times& needed, long share_of_work) {
    const long size = std::ssize(part.gates.gates());
    if (part.kind != Part::logic || most_moves_ < size) return;
    const Arrivals arrivals = arrivals_at(ready, part);
    const Times deadlines = times_at(needed, output_wires(part));
    const auto [known, is_new] = results_.try_emplace(key_of(part.gates, arrivals, deadlines));
    if (is_new)
      known->second =
          rewired(part.gates, arrivals, deadlines,
                  std::min(most_moves_, moves_for_a_gate * size) / share_of_work, hurries_);
    part.gates = known->second;
  }

 private:
  static Times key_of(const Gates& gates, const Arrivals& arrivals, const Times& deadlines) {
    Times key = deadlines;
    for (const Times& times : arrivals) key.insert(key.end(), times.begin(), times.end());
    for (const Gates::Gate& gate : gates.gates())
      key.insert(key.end(), {gate.kind, int(gate.a), int(gate.b)});
    key.insert(key.end(), gates.outputs.begin(), gates.outputs.end());
    return key;
  }

  bool hurries_;
  long most_moves_;
  std::map<Times, Gates> results_;
};

}  // namespace

// A register that can hold has a multiplexer before it.
unsigned depth_of(const Design& design) {
  const Times ready = ready_times(design);
  int depth = std::ranges::max(ready);
  for (const Part& part : design.parts)
    if (part.kind == Part::registers && design.has_enable)
      depth = std::max(depth, 1 + std::ranges::max(times_at(ready, part.inputs[0].wires)));
  return depth;
}

Cost cost_of(const Design& design, const Prices& prices) {
  Cost cost{0, std::ssize(design.fresh_bits())};
  for (const Part& part : design.parts) {
    if (part.kind == Part::registers)
      cost.area += prices.stored_bit * std::ssize(part.inputs[0].wires);
    if (part.kind == Part::selection)
      cost.area += cells::multiplexer * std::ssize(part.outputs[0].wires);
    const std::vector<bool> used = part.gates.used();
    for (std::size_t i = 0; i < used.size(); ++i) {
      const Gates::Gate::Kind kind = used[i] ? part.gates.gates()[i].kind : Gates::Gate::zero;
      cost.area += kind == Gates::Gate::sum           ? prices.sum
                   : kind == Gates::Gate::conjunction ? prices.product
                                                      : 0;
    }
  }
  return cost;
}

void make_shallow(Design& design, bool at_any_cost) {
  Times ready(design.wire_count());
  for (Part& part : design.parts) {
    if (part.kind == Part::logic)
      part.gates = shallowest(part.gates, arrivals_at(ready, part), !at_any_cost);
    pass_forward(part, ready);
  }
}

// A part takes all the slack that it can use. So the cap rises in steps, and the parts have their
// turns backwards and forwards.
void shrink(Design& design, unsigned cap, bool hurries) {
  Shrinker shrinker(design, hurries);
  const unsigned first_cap = std::max(depth_of(design), std::max(cap, 2U) - 2);
  const long passes = 2 * (cap - first_cap + 1);
  for (unsigned now = first_cap; now <= cap; ++now) {
    Times ready = ready_times(design);
    Times needed(design.wire_count(), int(now));
    for (auto part = design.parts.rbegin(); part != design.parts.rend(); ++part) {
      shrinker.shrink(*part, ready, needed, passes);
      pass_backward(*part, ready, int(now) - int(design.has_enable), needed);
    }
    for (Part& part : design.parts) {
      shrinker.shrink(part, ready, needed, passes);
      pass_forward(part, ready);
    }
  }
  design.finish(design.outputs);
}

}  // namespace quadinv::masking
