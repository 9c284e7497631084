#include "masking/threshold/stages.hpp"

#include <algorithm>

namespace quadinv::masking::threshold {
namespace {

std::string why_uniform(const Sharing& sharing, unsigned n) {
  if (sharing.kind == Sharing::affine) return "it is affine, and acts on each share alone";
  if (sharing.kind == Sharing::general) return "by the theorem on t + 2 shares";
  return "by enumeration of all 2^" + std::to_string(n * sharing.shares()) + " sharings" +
         (sharing.correction.empty() ? "" : ", with correction terms");
}

Wires add_function(Design& design, const Gates& function, const std::string& place,
                   const Shares& state) {
  Logic logic("step", place,
              state.size() == 1 ? "One step."
                                : "One share of a step's result. It misses a share of the input.");
  std::vector<Signals> ports;
  for (std::size_t j = 0; j < state.size(); ++j)
    ports.push_back(logic.input(state.size() == 1 ? "x" : "x" + std::to_string(j), state[j]));
  logic.output("y", "d" + place, logic.apply(function, ports));
  return design.add(logic)[0];
}

}  // namespace

Design design_of(const std::vector<Step>& steps, unsigned shares) {
  const std::vector<Sharing> sharings = plan_sharings(steps, shares);
  Design design(steps[0].n, sharings[0].shares());
  Shares state = design.inputs;
  for (std::size_t k = 0; k < steps.size(); ++k) {
    const bool is_affine = sharings[k].kind == Sharing::affine;
    Shares next;
    for (const Gates& function : build_checked(steps[k], sharings[k]).circuits) {
      const std::string place = std::to_string(k + 1) + "_" + std::to_string(next.size());
      const Wires data = add_function(design, function, place, state);
      next.push_back(is_affine ? data : design.add_registers("s" + place, data));
    }
    state = next;
    design.latency += is_affine ? 0 : 1;
    design.heading.notes.push_back("step " + std::to_string(k + 1) + ": " +
                                   why_uniform(sharings[k], steps[k].n));
  }
  design.finish(state);
  return design;
}

Design unmasked_design_of(const std::vector<Step>& steps) {
  Design design(steps[0].n, 1);
  Shares state = design.inputs;
  std::vector<Gates> functions;
  for (std::size_t k = 0; k < steps.size(); ++k) {
    const std::size_t same = std::ranges::find(steps, steps[k].form, &Step::form) - steps.begin();
    functions.push_back(same < k ? Gates(functions[same])
                                 : synthesise(steps[k], affine_sharing(1))[0]);
    state[0] = add_function(design, functions[k], std::to_string(k + 1), state);
    if (sbox::degree(steps[k].form) < 2) continue;
    state[0] = design.add_registers("q" + std::to_string(k + 1), state[0]);
    ++design.latency;
  }
  design.finish(state);
  return design;
}

}  // namespace quadinv::masking::threshold
