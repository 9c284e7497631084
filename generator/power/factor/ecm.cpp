#include "power/factor/ecm.hpp"

#include <ecm.h>

#include <cmath>
#include <memory>

#include "base/mersenne.hpp"

#ifdef QUADINV_SANITIZED
#include <sanitizer/lsan_interface.h>
#endif

namespace quadinv {
namespace {

/// One run of a method. Returns a divisor of x, which may be 1 or x.
Integer run(Integer x, int method, double B1, unsigned long seed, unsigned hint) {
  ecm_params params;
  ecm_init(params);
  const std::unique_ptr<__ecm_param_struct, void (*)(ecm_params_ptr)> own(params, ecm_clear);
  params->method = method;
  if (method == ECM_PM1) {
    mpz_set_ui(params->x, 3);  // 2 has the same order mod every prime of Phi_d(2)
    mpz_set_ui(params->go, hint);
  } else {
    params->param = ECM_PARAM_BATCH_SQUARE;
    mpz_set_ui(params->sigma, seed);
  }
  Integer divisor;
#ifdef QUADINV_SANITIZED
  // GMP-ECM 7.0.5 never frees the four integers of ell_curve_init: some 500 bytes for each curve.
  const __lsan::ScopedDisabler known_leak;
#endif
  return ECM_FACTOR_FOUND_P(ecm_factor(divisor.get_mpz_t(), x.get_mpz_t(), B1, params)) ? divisor
                                                                                        : 1;
}

/// The runs, in a fixed order of rising bounds. The search for a cofactor goes on where the search
/// for its multiple stopped.
class Schedule {
 public:
  Schedule(unsigned hint, double budget) : hint_(hint), budget_(budget) {}

  /// A proper divisor of the composite x, or 1 once the budget is spent.
  Integer find_divisor(const Integer& x) {
    const double words = std::ceil(bit_length(x) / 64.0);
    while (true) {
      ++runs_;
      const bool p_minus_1 = runs_ == next_p_minus_1_;
      const double B1 = std::floor(150 + 100 * runs_) * (p_minus_1 ? 60 : 1);
      budget_ -= B1 * (p_minus_1 ? 0.1 : 1) * (400 + 20 * std::pow(words, 1.8)) * 1e-9;
      if (budget_ < 0) return 1;
      if (p_minus_1) next_p_minus_1_ *= 4;
      Integer divisor = run(x, p_minus_1 ? ECM_PM1 : ECM_ECM, B1, 100 + runs_, hint_);
      if (divisor != 1 && divisor != x) return divisor;
      // All primes were found at once, so they are small: start again from low bounds.
      if (divisor == x && !p_minus_1) return split_small(x);
    }
  }

 private:
  static Integer split_small(const Integer& x) {
    for (unsigned long seed = 2;; ++seed) {
      Integer divisor = run(x, ECM_ECM, double(10 + seed % 100 * 10), seed, 1);
      if (divisor != 1 && divisor != x) return divisor;
    }
  }

  unsigned hint_;
  double budget_;
  unsigned runs_ = 0;
  unsigned next_p_minus_1_ = 4;
};

/// A proper divisor that curves are bad at finding: a tiny prime, or the root of a power. Else 1.
Integer easy_divisor(const Integer& x) {
  for (unsigned long p = 2; p < 4096; ++p)
    if (mod_word(x, p) == 0) return p;
  if (mpz_perfect_power_p(x.get_mpz_t()) == 0) return 1;
  Integer root;
  for (unsigned long k = 2; mpz_root(root.get_mpz_t(), x.get_mpz_t(), k) == 0;) ++k;
  return root;
}

}  // namespace

Split factor_by_ecm(const Integer& x, unsigned hint, double budget) {
  Schedule schedule(hint, budget);
  Split split;
  for (Vector pending{x}; !pending.empty();) {
    const Integer piece = pending.back();
    pending.pop_back();
    if (piece == 1) continue;
    if (is_prime_factor(piece)) {
      split.primes.push_back(piece);
      continue;
    }
    Integer divisor = easy_divisor(piece);
    if (divisor == 1) divisor = schedule.find_divisor(piece);
    if (divisor == 1) {
      split.composites.push_back(piece);
    } else {
      pending.insert(pending.end(), {piece / divisor, divisor});
    }
  }
  return split;
}

}  // namespace quadinv
