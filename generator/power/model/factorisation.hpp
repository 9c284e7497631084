// What is known of the primes of 2^n - 1.
#pragma once

#include "base/integer.hpp"

namespace quadinv {

struct PrimePower {
  Integer q;
  unsigned power = 1;

  bool operator==(const PrimePower&) const = default;
};

/// A divisor of Phi_d(2) that is composite, or too large to test.
struct Unfactored {
  unsigned d = 0;
  Integer cofactor;

  bool operator==(const Unfactored&) const = default;
};

struct Factorisation {
  std::vector<PrimePower> primes;  // increasing, each with its full power
  std::vector<Unfactored> rest;    // by increasing d

  [[nodiscard]] bool complete() const { return rest.empty(); }
  bool operator==(const Factorisation&) const = default;
};

}  // namespace quadinv
