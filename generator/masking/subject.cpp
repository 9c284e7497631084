#include "masking/subject.hpp"

#include <algorithm>
#include <random>

namespace quadinv::masking {

Subject subject_of(const Pipeline& pipeline) {
  const unsigned n = pipeline.n;
  Subject subject{n, {}, {}};
  if (n <= gf2::max_bits) {
    for (const auto& [x, y] : values_of(pipeline, std::size_t{1} << n))
      subject.table.push_back(Word(y));
    subject.steps = without_affine(pipeline.steps());
  } else {
    for (const sbox::Step::Power& power : pipeline.powers())
      subject.steps.push_back({n, {}, power});
  }
  if (const auto* map = std::get_if<Pipeline::PowerMap>(&pipeline.content))
    subject.power = {gf2::Field(map->polynomial), mod(map->target, mersenne_number(n)).get_ui()};
  if (subject.steps.size() > max_steps) subject.steps.clear();
  return subject;
}

std::vector<sbox::Step> without_affine(const std::vector<sbox::Step>& steps) {
  const auto is_affine = [](const sbox::Step& step) { return sbox::degree(step.form) < 2; };
  if (steps.size() == 1 || std::ranges::none_of(steps, is_affine)) return steps;
  const unsigned n = steps[0].n;
  sbox::Chain chain;
  for (const sbox::Step& step : steps) sbox::append_folding(chain, sbox::to_table(step.form, n));
  std::vector<sbox::Step> folded;
  for (const sbox::Table& table : chain) folded.push_back({n, sbox::normal_form(table)});
  return folded;
}

Values values_of(const Pipeline& pipeline, std::size_t most) {
  Values pairs;
  const auto* map = std::get_if<Pipeline::PowerMap>(&pipeline.content);
  if (map == nullptr) {
    for (const sbox::Word y : pipeline.table) pairs.emplace_back(pairs.size(), y);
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

}  // namespace quadinv::masking
