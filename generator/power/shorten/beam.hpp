// Finds points with no negative entry and a small sum in a coset of a lattice.
//
// Babai's rounding fixes one Gram-Schmidt coordinate after another, to land near a centre. This
// search keeps a whole beam of partial roundings. It ranks them by their chance to end with no
// negative entry, and not by their distance from the centre. Large positive entries are then hardly
// penalised, so the centre can be low, which makes the sum small.
#pragma once

#include "base/fplll.hpp"
#include "base/machine.hpp"

namespace quadinv {

class Beam {
 public:
  explicit Beam(const Coset& coset);

  /// The standard deviation of an entry after Babai's rounding, which is a scale for choosing the
  /// centre.
  [[nodiscard]] double spread() const { return spread_below(rank_); }

  /// Searches with a beam of that width near the centre, and returns the nonnegative point of least
  /// sum, if it finds any. The search uses floating point, so the caller must check the point.
  [[nodiscard]] std::optional<std::vector<long>> search(const std::vector<double>& centre,
                                                        std::size_t width, Machine& machine) const;

 private:
  /// The standard deviation that rounding the coordinates below this level will add to an entry.
  [[nodiscard]] double spread_below(std::size_t level) const;

  std::size_t size_;
  std::size_t rank_;
  std::size_t padded_;
  std::vector<long> point_;
  std::vector<std::vector<double>> orthogonal_;
  std::vector<double> norms_;  // squared
  std::vector<std::vector<float>> mu_;
};

}  // namespace quadinv
