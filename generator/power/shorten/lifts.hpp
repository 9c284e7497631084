// The lifts of the bases for a subfield.
//
// Let n = 2h, so that N = (2^h - 1)(2^h + 1). A cubic base 1 + 2^a + 2^b for h has up to four lifts
// to n: add h to a, to b, to both or to neither. They agree mod 2^h - 1, the low half of N, and
// differ mod 2^h + 1, the high half. So a chain for h stays right in the low half whichever lifts
// are chosen, and that choice is left to put the high half right. The sign there does not matter,
// since 2^h is 1 in the low half and -1 in the high one.
#pragma once

#include "power/shorten/logs.hpp"

namespace quadinv {

/// A chain as its nonlinear steps. Its product is a target only up to a power of 2.
using Steps = std::vector<Base>;

std::optional<Decomposition> chain_of(const Steps& steps, unsigned n, const Integer& target);

class Lifts {
 public:
  /// Sorts the problem's bases by what they are in the low half.
  explicit Lifts(const Problem& problem);

  /// Prepares logarithms in the high half. Returns false if they are out of reach.
  bool prepare() { return count_ > 1 && !high_.prepare(unsigned(lifts_.size())); }

  /// The problem for h. Its bases are those that have count() lifts.
  [[nodiscard]] const Problem& half() const { return half_; }
  [[nodiscard]] unsigned count() const { return count_; }

  /// All the lifts. Those of one base for h follow each other, from first_of() on.
  [[nodiscard]] const std::vector<Base>& all() const { return lifts_; }
  [[nodiscard]] unsigned first_of(const Base& low) const { return first_.at(low); }

  /// The logarithms in the high half, of the lifts with these indices.
  Matrix logs(const std::vector<unsigned>& indices);
  [[nodiscard]] const Vector& orders() const { return high_.orders(); }

  /// What the logarithms of the lifts must add up to, for a chain that is the target in the low
  /// half.
  Vector goal(const Steps& low, const Integer& target);

 private:
  unsigned h_;
  Problem half_;
  QuotientLogs high_;
  unsigned count_ = 0;
  std::vector<Base> lifts_;
  Vector values_;  // each lift times the power of 2 that makes it equal to its base in the low half
  std::map<Base, unsigned> first_;
  std::map<Integer, Matrix> ends_;  // for each target, its logarithm and that of 2
};

}  // namespace quadinv
