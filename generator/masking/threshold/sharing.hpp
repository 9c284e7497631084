// Threshold implementations of one step F. Each output share is a sum of derivatives
//
//     D_a F(u) = F(u + a) + F(u),   D_a D_b F(u),   ...
//
// where a, b and u are sums of input shares. docs/reference/threshold.md has the constructions and
// the proof.
#pragma once

#include <optional>

#include "masking/gates.hpp"
#include "sbox/step.hpp"

namespace quadinv::masking::threshold {
using sbox::Step;

/// A sum of input shares: bit j stands for share j.
using Point = Word;

struct Derivative {
  enum Of { step, correction, identity };

  Of of = step;
  std::vector<Point> directions;
  Point at = 0;

  /// The points whose values add up to it.
  [[nodiscard]] std::vector<Point> points() const;
};

struct Sharing {
  enum Kind { affine, direct, general };

  Kind kind = affine;
  std::vector<std::vector<Derivative>> functions;  // one for each output share
  sbox::NormalForm correction{};

  [[nodiscard]] unsigned shares() const { return functions.size(); }
};

/// Each share alone, for an affine step.
Sharing affine_sharing(unsigned shares);

/// t + 1 shares, for t = 2 or 3. It is uniform for some steps, and a correction mends others.
Sharing direct_sharing(unsigned t);

/// Uniform for every permutation of degree at most shares - 2 (Piccione et al., ePrint 2022/1141).
/// Derivatives of an order above the degree vanish, and are left out.
Sharing general_sharing(unsigned shares, unsigned degree);

/// One circuit for each output share (synthesis.cpp).
std::vector<Gates> synthesise(const Step& step, const Sharing& sharing);

/// Throws Rejection unless the circuits compute the sharing, sum to the step, and each miss a share
/// (check.cpp).
void check_circuits(const Step& step, const Sharing& sharing, const std::vector<Gates>& circuits);

}  // namespace quadinv::masking::threshold
