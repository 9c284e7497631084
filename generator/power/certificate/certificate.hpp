// A claim, as the format quadinv/1 holds it.
#pragma once

#include "power/model/decomposition.hpp"
#include "power/model/factorisation.hpp"

namespace quadinv {

struct Certificate {
  unsigned n = 0;
  Integer target = -1;
  unsigned degree = 2;
  std::string method;
  std::vector<PrimePower> factors;
  bool factors_complete = false;
  Decomposition terms;
  unsigned modulus = 0;  // nonzero for the claim "impossible"

  [[nodiscard]] bool is_impossibility() const { return modulus != 0; }
  bool operator==(const Certificate&) const = default;
};

Certificate certify(unsigned n, const Integer& target, std::string method, Decomposition terms,
                    const Factorisation& factors = {});

/// Throws Rejection unless the claim is true. The factors are divided out, not tested for
/// primality.
void check_claim(const Certificate& certificate);

/// The estimate that docs/reference/format.md limits to max_work.
double work(const Certificate& certificate);

/// "n0037", with more digits where n needs them.
std::string file_stem(unsigned n);

}  // namespace quadinv
