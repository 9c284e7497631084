// Nonnegative points of small sum in a coset of a lattice.
//
// Babai's rounding fixes one Gram-Schmidt coordinate at a time, to land near c (1, ..., 1). This
// keeps a whole beam of partial roundings, ranked not by distance but by their chance to end with
// no negative entry. A large entry costs little, which is what makes the sum small.
#pragma once

#include "base/fplll.hpp"
#include "base/machine.hpp"

namespace quadinv {

class Beam {
 public:
  explicit Beam(const Coset& coset);

  /// The spread of each entry after Babai's rounding: a scale for the centre.
  [[nodiscard]] double spread() const { return spread_below(size_); }

  /// The nonnegative point of least sum among `width` points near centre * (1, ..., 1), if any.
  /// It is found in floating point, so the caller checks it.
  [[nodiscard]] std::optional<std::vector<long>> search(double centre, std::size_t width,
                                                        Machine& machine) const;
  [[nodiscard]] std::optional<std::vector<long>> search(double centre, std::size_t width) const {
    Machine alone;
    return search(centre, width, alone);
  }

 private:
  [[nodiscard]] double spread_below(std::size_t level) const;

  std::size_t size_;
  std::size_t padded_;
  std::vector<long> point_;
  std::vector<std::vector<double>> orthogonal_;
  std::vector<double> norms_;  // squared
  std::vector<std::vector<float>> mu_;
};

}  // namespace quadinv
