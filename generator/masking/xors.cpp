#include "masking/xors.hpp"

#include <algorithm>
#include <map>

namespace quadinv::masking {
namespace {

bool is_single(Mask mask) { return (mask & (mask - 1)) == 0; }

class Network {
 public:
  explicit Network(const Masks& sums) {
    wanted_.reserve(sums.size());
    std::size_t most_gates = 0;
    for (const Mask sum : sums) {
      wanted_.push_back({sum, weight(sum) - 1});
      most_gates += weight(sum);
    }
    table_.resize(std::bit_ceil(4 * most_gates));
    made_.reserve(3 * sums.size());
    gates_.reserve(3 * sums.size());
  }

  Xors run() {
    while (!wanted_.empty()) {
      const auto nearest = std::ranges::min_element(wanted_, {}, &Wanted::distance);
      const Wanted next = *nearest;
      wanted_.erase(nearest);
      if (next.distance > 0) make(next);
    }
    return std::move(gates_);
  }

 private:
  struct Wanted {
    Mask mask;
    int distance;  // in gates, at most
  };

  /// Where the mask is in the table, or would go.
  [[nodiscard]] std::size_t place_of(Mask mask) const {
    const std::uint64_t folded =
        std::uint64_t(mask) + 0xD6E8FEB86659FD93 * std::uint64_t(mask >> 64);
    std::size_t place = (folded * 0x9E3779B97F4A7C15 >> 40) & (table_.size() - 1);
    while (table_[place] != 0 && table_[place] != mask) place = (place + 1) & (table_.size() - 1);
    return place;
  }

  [[nodiscard]] bool has(Mask mask) const { return is_single(mask) || table_[place_of(mask)] != 0; }

  void add_gate(Mask x, Mask y) {
    const Mask sum = x ^ y;
    if (has(sum)) return;
    gates_.emplace_back(x, y);
    made_.push_back(sum);
    table_[place_of(sum)] = sum;
    for (auto& [mask, distance] : wanted_) {
      distance = std::min(distance, weight(mask ^ sum));
      if (distance > 1 && has(mask ^ sum)) distance = 1;
    }
  }

  /// The wire of `rest` that brings the sum nearest to the other wanted ones.
  [[nodiscard]] Mask best_wire(Mask sum, Mask rest) const {
    std::pair<int, Mask> best{-1, 0};
    for (; rest != 0; rest &= rest - 1) {
      const Mask wire = rest & -rest;
      int gain = 0;
      for (const auto& [mask, distance] : wanted_)
        gain += std::max(0, distance + int(sum == 0) * 2 - weight(mask ^ sum ^ wire));
      if (gain > best.first) best = {gain, wire};
    }
    return best.second;
  }

  void make(const Wanted& next) {
    for (Mask sum = 0; sum != next.mask;) {
      const Mask rest = next.mask ^ sum;
      Mask part = 0;
      int left = weight(rest) - 1;  // wires still to add, after a single one
      for (const Mask made : made_) {
        const int after = made == rest ? 0 : has(made ^ rest) ? 1 : weight(made ^ rest);
        if (after < left) part = made;
        left = std::min(left, after);
      }
      if (part == 0) part = is_single(rest) ? rest : best_wire(sum, rest);
      if (sum != 0) add_gate(sum, part);
      sum ^= part;
    }
  }

  std::vector<Wanted> wanted_;
  Masks made_;
  Masks table_;  // the same, by their hash
  Xors gates_;
};

}  // namespace

Xors xors_for(Masks sums) {
  std::erase_if(sums, is_single);
  if (sums.empty()) return {};
  std::ranges::sort(sums);
  sums.erase(std::unique(sums.begin(), sums.end()), sums.end());
  return Network(sums).run();
}

Signals gather(Gates& gates, const Signals& wires, const Masks& sums) {
  std::map<Mask, Signal> made;
  for (std::size_t i = 0; i < wires.size(); ++i) made[bit(i)] = wires[i];
  for (const auto& [x, y] : xors_for(sums)) made[x ^ y] = gates.plus(made[x], made[y]);
  Signals signals;
  for (const Mask sum : sums) signals.push_back(made[sum]);
  return signals;
}

Signals scatter(Gates& gates, const Signals& terms, const Masks& destinations,
                std::size_t results) {
  std::map<Mask, Signal> sums;
  for (std::size_t i = 0; i < terms.size(); ++i)
    sums[destinations[i]] = gates.plus(sums[destinations[i]], terms[i]);
  Xors backwards = xors_for(destinations);
  std::ranges::reverse(backwards);
  for (const auto& [x, y] : backwards)
    for (const Mask operand : {x, y}) sums[operand] = gates.plus(sums[operand], sums[x ^ y]);
  Signals signals;
  for (std::size_t k = 0; k < results; ++k) signals.push_back(sums[bit(k)]);
  return signals;
}

}  // namespace quadinv::masking
