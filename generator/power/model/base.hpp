// A base is the exponent of one step of low degree: 2^a + 1, or 2^a + 2^b + 1.
#pragma once

#include <compare>

#include "base/integer.hpp"

namespace quadinv {

/// 2^a + 1 if b is 0, else 2^a + 2^b + 1 with a > b. Base{0} is 2, the Frobenius map.
struct Base {
  unsigned a = 0;
  unsigned b = 0;

  [[nodiscard]] bool is_frobenius() const { return a == 0; }
  [[nodiscard]] bool is_cubic() const { return b != 0; }
  [[nodiscard]] Integer value() const { return two_to(a) + (is_cubic() ? two_to(b) : 0) + 1; }

  /// "2^5+1" or "2^4+2^2+1".
  [[nodiscard]] std::string text() const;

  auto operator<=>(const Base&) const = default;  // NOLINT(modernize-use-nullptr): false alarm
};

/// The base of this value, which is odd and has two or three ones.
Base base_of(const Integer& odd);

Vector values_of(const std::vector<Base>& bases);

bool is_permutation(const Base& base, unsigned n);

/// Walks through the nonlinear bases that permute GF(2^n), one from each cyclotomic class:
/// quadratics first, then cubics if the degree allows them.
class BaseWalk {
 public:
  BaseWalk(unsigned n, unsigned degree) : n_(n), degree_(degree) {}

  /// Moves on to the next base, and returns false if there is none.
  bool advance();
  [[nodiscard]] Base base() const { return base_; }

 private:
  bool step();

  unsigned n_;
  unsigned degree_;
  Base base_;
};

}  // namespace quadinv
