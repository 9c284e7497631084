#include "masking/threshold/sums.hpp"

#include <map>

namespace quadinv::masking::threshold {
namespace {
using Columns = std::vector<Column>;

constexpr std::size_t max_paired = 200;  // columns: pairing takes about their fourth power
constexpr std::size_t max_tried_twice =
    1000;  // gates, in a circuit that is copied for a second try

/// Outputs that have the same terms within a group of columns share their sum.
Signals by_groups(Gates& circuit, const Columns& columns, unsigned outputs) {
  const std::size_t size = std::bit_width(outputs) - 1;
  Signals sums(outputs);
  for (std::size_t first = 0; first < columns.size(); first += std::max<std::size_t>(size, 1)) {
    for (unsigned i = 0; i < outputs; ++i) {
      Signal part = 0;
      for (std::size_t j = first;
           j < std::min(first + std::max<std::size_t>(size, 1), columns.size()); ++j)
        if ((columns[j].outputs >> i & 1) != 0) part = circuit.plus(part, columns[j].signal);
      sums[i] = circuit.plus(sums[i], part);
    }
  }
  return sums;
}

/// Paar's method: the pair of terms that most outputs have becomes one term, again and again.
Signals by_pairs(Gates& circuit, Columns columns, unsigned outputs) {
  while (true) {
    std::erase_if(columns, [](const Column& column) { return column.outputs == 0; });
    std::tuple<int, std::size_t, std::size_t> best{1, 0, 0};
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (std::popcount(columns[i].outputs) <= std::get<0>(best)) continue;
      for (std::size_t j = 0; j < i; ++j)
        if (const int count = std::popcount(columns[i].outputs & columns[j].outputs);
            count > std::get<0>(best))
          best = {count, i, j};
    }
    const auto [count, i, j] = best;
    if (count == 1) return by_groups(circuit, columns, outputs);
    const Word both = columns[i].outputs & columns[j].outputs;
    columns[i].outputs ^= both;
    columns[j].outputs ^= both;
    columns.push_back({circuit.plus(columns[i].signal, columns[j].signal), both});
  }
}

/// It also uses the sums of these columns that the circuit has already.
Signals by_known_sums(Gates& circuit, const Columns& columns, unsigned outputs) {
  using Mask = KnownSums::Mask;
  KnownSums known;
  std::map<Mask, Signal> signal_of{{0, 0}};
  std::map<Signal, Mask> mask_of;
  std::vector<Mask> wanted(outputs);
  for (std::size_t j = 0; j < columns.size(); ++j) {
    signal_of[Mask{1} << j] = columns[j].signal;
    mask_of[columns[j].signal] = Mask{1} << j;
    for (unsigned i = 0; i < outputs; ++i) wanted[i] |= Mask(columns[j].outputs >> i & 1) << j;
  }
  const std::vector<Gates::Gate>& gates = circuit.gates();
  for (Signal i = 0; i < gates.size(); ++i) {
    if (gates[i].kind != Gates::Gate::sum || !mask_of.contains(gates[i].a) ||
        !mask_of.contains(gates[i].b))
      continue;
    const Mask mask = mask_of[gates[i].a] ^ mask_of[gates[i].b];
    mask_of.try_emplace(2 * i, mask);
    if (signal_of.try_emplace(mask, 2 * i).second) known.learn(mask);
  }
  known.make_all(wanted, [&](Mask x, Mask y) {
    signal_of.try_emplace(x ^ y, circuit.plus(signal_of.at(x), signal_of.at(y)));
  });
  Signals sums;
  for (const Mask mask : wanted) sums.push_back(signal_of.at(mask));
  return sums;
}

}  // namespace

Signals add_linear_map(Gates& circuit, const Columns& columns, unsigned outputs) {
  std::map<Signal, Word> merged;
  Word constant = 0;
  for (const auto& [signal, bits] : columns) {
    if (signal > 1) merged[signal & ~1U] ^= bits;
    if (signal % 2 == 1) constant ^= bits;
  }
  Columns plain;
  for (const auto& [signal, bits] : merged) plain.push_back({signal, bits});
  auto method = plain.size() > max_paired ? by_groups : nullptr;
  if (plain.size() <= 64 && circuit.gates().size() < max_tried_twice) {
    Gates first = circuit;
    Gates second = circuit;
    by_known_sums(first, plain, outputs);
    by_pairs(second, plain, outputs);
    if (first.gates().size() <= second.gates().size()) method = by_known_sums;
  }
  Signals sums =
      method != nullptr ? method(circuit, plain, outputs) : by_pairs(circuit, plain, outputs);
  for (unsigned i = 0; i < outputs; ++i) sums[i] ^= constant >> i & 1;
  return sums;
}

}  // namespace quadinv::masking::threshold
