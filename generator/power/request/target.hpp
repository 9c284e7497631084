// Target exponents as users name them: an expression, a fraction or a family.
#pragma once

#include "power/request/expression.hpp"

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

  std::string family_;  // empty for an expression
  Integer kasami_k_;
  std::optional<Expression> expression_ = Expression::parse("-1");
};

}  // namespace quadinv
