// Target exponents as users name them: an integer, a fraction or a family.
#pragma once

#include "arithmetic/integer.hpp"

namespace quadinv {

class Target {
 public:
  /// The inverse.
  Target() = default;

  /// Throws UsageError.
  explicit Target(const std::string& text);

  /// An integer stays as it is written; the rest are reduced mod 2^n - 1. Throws Rejection if the
  /// family has no member at n, or the exponent is no permutation.
  [[nodiscard]] Integer at(unsigned n) const;

 private:
  [[nodiscard]] Integer family_member(unsigned n) const;

  std::string family_;      // empty for an integer or a fraction
  Integer numerator_ = -1;  // or Kasami's K
  Integer denominator_ = 1;
};

}  // namespace quadinv
