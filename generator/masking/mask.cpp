#include "masking/mask.hpp"

#include "base/error.hpp"
#include "base/template.hpp"
#include "masking/any_order/choose.hpp"
#include "masking/any_order/gadget.hpp"
#include "masking/threshold/stages.hpp"

namespace quadinv::masking {
namespace {

constexpr std::size_t max_monomials = 40'000;  // Inversion in GF(2^32) has 33,000.
constexpr std::size_t sample_size = 4096;

std::string in_gate_equivalents(long hundredths) { return std::to_string((hundredths + 50) / 100); }

void explain(std::ostream& out, const any_order::Choice& choice, const Prices& prices) {
  for (const any_order::Candidate& one : choice.candidates) {
    const bool is_chosen = &one == &choice.candidates[choice.cheapest];
    out << fill_in(one.circuit.empty() ? "{{source}}: {{remark}}.\n"
                                       : "{{source}}: {{latency}} cycles, {{bits}} fresh bits, "
                                         "about {{area}} GE, cost {{cost}}; {{remark}}.\n",
                   {{"source", std::string(one.source)},
                    {"remark", is_chosen            ? "chosen"
                               : one.remark.empty() ? "searched"
                                                    : std::string(one.remark)},
                    {"latency", std::to_string(any_order::latency_of(one.circuit))},
                    {"bits", std::to_string(one.cost.fresh_bits)},
                    {"area", in_gate_equivalents(one.cost.area)},
                    {"cost", in_gate_equivalents(one.cost.total(prices))}});
  }
}

std::string price_text(long hundredths) {
  const std::string cents = std::to_string(100 + hundredths % 100).substr(1);
  return std::to_string(hundredths / 100) + (cents == "00" ? "" : "." + cents);
}

std::string options_text(const Options& options, const Design& design, const Pipeline& pipeline) {
  std::string text = options.order != 0 ? "--order " + std::to_string(options.order)
                                        : "--shares " + std::to_string(design.shares());
  if (options.fresh_bit_price) text += " --bit-cost " + price_text(*options.fresh_bit_price);
  if (options.latency) text += " --latency " + std::to_string(*options.latency);
  text += " --name " + pipeline.name;
  if (const auto* map = std::get_if<Pipeline::PowerMap>(&pipeline.content))
    text += " --polynomial 0x" + map->polynomial.get_str(16);
  return text;
}

Design at_any_order(const Subject& subject, const Options& options, Machine& machine) {
  Prices prices{options.order + 1};
  prices.fresh_bit = options.fresh_bit_price.value_or(prices.fresh_bit);
  const any_order::Choice choice = any_order::choose(subject, prices, options.latency, machine);
  if (options.explain != nullptr) explain(*options.explain, choice, prices);
  const any_order::Candidate& chosen = choice.candidates[choice.cheapest];
  Design design = any_order::design_of(chosen.circuit, prices.shares);
  design.heading.notes.emplace_back(chosen.source);
  return design;
}

void describe_in(Design& design, const Pipeline& pipeline) {
  design.heading.name = pipeline.name;
  design.heading.description = pipeline.description;
  design.heading.certificate_hash = pipeline.hash;
  design.values = values_of(pipeline, sample_size);
}

}  // namespace

Capacity capacity_of(const Options& options) {
  if (options.order == 0) return {"masked Verilog", gf2::max_field_bits, max_steps};
  return {"masking of any order", gf2::max_wide_field_bits, max_steps};
}

std::vector<sbox::Step> threshold_steps(const Pipeline& pipeline) {
  std::vector<sbox::Step> steps = without_affine(pipeline.steps());
  if (steps.size() > max_steps)
    throw Rejection("a chain of " + std::to_string(steps.size()) +
                    " steps is too long to build: the limit for masked Verilog is 64; "
                    "--order 1 masks any table of up to 9 bits, and generate sbox may find a "
                    "shorter chain with --degree 3, --effort or --rounds");
  std::size_t monomials = 0;
  for (const sbox::Step& step : steps) monomials += step.form.size();
  if (monomials > max_monomials)
    throw Rejection(
        "a chain of " + std::to_string(monomials) +
        " monomials is too large to build: the limit for masked Verilog is 40000; try --order 1");
  return steps;
}

Design mask(const Pipeline& pipeline, const Options& options) {
  Machine machine(thread_count(options.jobs));
  const Machine::Seat seat(machine);
  Design design = options.order != 0
                      ? at_any_order(subject_of(pipeline), options, machine)
                      : threshold::design_of(threshold_steps(pipeline), options.shares);
  describe_in(design, pipeline);
  design.heading.options = options_text(options, design, pipeline);
  check_values(design, pipeline.n > gf2::max_bits || design.values.size() >> pipeline.n != 0
                           ? design.values
                           : values_of(pipeline, std::size_t{1} << pipeline.n));
  return design;
}

Design unmasked(const Pipeline& pipeline) {
  Design design = threshold::unmasked_design_of(pipeline.steps());
  describe_in(design, pipeline);
  design.heading.options = "--name " + pipeline.name;
  check_values(design, design.values);
  return design;
}

}  // namespace quadinv::masking
