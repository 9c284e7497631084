// A claim about one target: a decomposition, or that none exists.
#pragma once

#include "power/model/decomposition.hpp"
#include "power/model/factorisation.hpp"
#include "power/model/obstruction.hpp"

namespace quadinv {

struct Certificate {
  unsigned n = 0;
  Integer target = -1;
  unsigned degree = 2;
  std::string method;
  std::vector<PrimePower> factors;
  bool factors_complete = false;
  Decomposition terms;
  std::optional<Impossibility> impossibility{};  // The claim "impossible" has this, and no terms.

  [[nodiscard]] bool is_by_symbol() const { return impossibility && impossibility->by_symbol; }
  bool operator==(const Certificate&) const = default;
};

Certificate certify(unsigned n, const Integer& target, std::string method, Decomposition terms,
                    const Factorisation& factors = {});

/// Throws Rejection unless the claim is true. The factors are divided out, not tested for
/// primality.
void check_claim(const Certificate& certificate);

/// The word operations of one multiplication of that many bits, as the verifier estimates them.
double multiplication_work(double bits);

/// The verifier's estimate of its work on this certificate, which it limits to max_work
/// (docs/reference/format.md).
double work(const Certificate& certificate);

/// The name of a certificate's file without ".json", such as "n0037".
std::string file_stem(unsigned n);

}  // namespace quadinv
