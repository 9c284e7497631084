// Estimates how many XOR gates some sums take, for the search among chains. Using xors_for()
// instead makes that search slower, and finds no smaller designs.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

namespace quadinv::masking::threshold {

/// Builds each sum from the sums that it has built before. A sum is the set of its up to 64 terms.
/// Terms may cancel, as in Boyar and Peralta's method, but each choice is greedy.
class KnownSums {
 public:
  using Terms = std::uint64_t;

  /// Records that this sum has been built.
  void learn(Terms terms) { known_.push_back(terms); }

  /// Builds the sum `wanted`, and calls add(x, y) for each XOR gate that this takes. The terms that
  /// the next sum also has are added first.
  template <class Add>
  void make(Terms wanted, Terms next, Add add) {
    for (Terms sum = 0; sum != wanted;) {
      const Terms rest = sum ^ wanted;
      const Terms preferred = (rest & next) != 0 ? rest & next : rest;
      Terms summand = preferred & -preferred;
      for (const Terms known : known_)
        if (std::popcount(rest ^ known) < std::popcount(rest ^ summand)) summand = known;
      if (sum != 0) {
        add(sum, summand);
        learn(sum ^ summand);
      }
      sum ^= summand;
    }
  }

  /// Builds all the sums, those with the fewest terms first.
  template <class Add>
  void make_all(std::vector<Terms> wanted, Add add) {
    std::ranges::sort(wanted, {},
                      [](Terms terms) { return std::pair(std::popcount(terms), terms); });
    for (std::size_t i = 0; i < wanted.size(); ++i)
      make(wanted[i], i + 1 < wanted.size() ? wanted[i + 1] : 0, add);
  }

 private:
  std::vector<Terms> known_;
};

}  // namespace quadinv::masking::threshold
