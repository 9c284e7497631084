#include "base/mersenne.hpp"

#include "base/flint.hpp"

namespace quadinv {
namespace {

/// Below three limbs mpz_powm is used. The figure is a guess, not a measured crossover.
constexpr unsigned least_folded_bits = 192;

/// Residues are below 2^n, in limbs with at least one bit to spare. Zero may appear as 2^n - 1.
class Ring {
 public:
  using Residue = std::vector<mp_limb_t>;

  explicit Ring(unsigned n)
      : size_(n / GMP_NUMB_BITS + 1),
        top_bits_(n % GMP_NUMB_BITS),
        N_(mersenne_number(n)),
        wide_(2 * size_) {}

  [[nodiscard]] Residue residue(const Integer& x) const {
    Residue limbs(size_);
    mpz_export(limbs.data(), nullptr, -1, sizeof(mp_limb_t), 0, 0, mod(x, N_).get_mpz_t());
    return limbs;
  }

  [[nodiscard]] Integer integer(const Residue& limbs) const {
    Integer x;
    mpz_import(x.get_mpz_t(), limbs.size(), -1, sizeof(mp_limb_t), 0, 0, limbs.data());
    return x % N_;
  }

  void square(Residue& x) {
    mpn_sqr(wide_.data(), x.data(), size_);
    fold_into(x);
  }

  void multiply(Residue& x, const Residue& y) {
    mpn_mul_n(wide_.data(), x.data(), y.data(), size_);
    fold_into(x);
  }

  void add(Residue& x, const Residue& y) const { add(x, y.data()); }

 private:
  [[nodiscard]] mp_limb_t top_mask() const { return (mp_limb_t{1} << top_bits_) - 1; }

  void add(Residue& x, const mp_limb_t* y) const {
    mpn_add_n(x.data(), x.data(), y, size_);
    const mp_limb_t carry = x.back() >> top_bits_;
    x.back() &= top_mask();
    mpn_add_1(x.data(), x.data(), size_, carry);
  }

  void fold_into(Residue& x) {
    mp_limb_t* const high = &wide_[size_ - 1];
    std::copy_n(wide_.begin(), size_, x.begin());
    x.back() &= top_mask();
    if (top_bits_ != 0) mpn_rshift(high, high, size_ + 1, top_bits_);
    add(x, high);
  }

  mp_size_t size_;
  unsigned top_bits_;
  Integer N_;
  Residue wide_;
};

/// The width for which a table of odd powers and the products with it cost least together.
unsigned window_for(unsigned exponent_bits) {
  unsigned width = 1;
  while (width < 6 && (width + 1) * (width + 2) << (width - 1) < exponent_bits) ++width;
  return width;
}

}  // namespace

Integer power_mod_mersenne(const Integer& x, const Integer& e, unsigned n) {
  if (e == 1) return x % mersenne_number(n);
  if (n < least_folded_bits || e == 0) return power_mod(x, e, mersenne_number(n));
  Ring ring(n);
  const long width = window_for(bit_length(e));
  std::vector<Ring::Residue> odd_powers(1U << (width - 1), ring.residue(x));
  Ring::Residue y = odd_powers[0];
  if (width > 1) ring.square(y);
  for (std::size_t i = 1; i < odd_powers.size(); ++i)
    ring.multiply(odd_powers[i] = odd_powers[i - 1], y);

  const auto bit = [&](long i) { return mpz_tstbit(e.get_mpz_t(), i); };
  const long top = long(bit_length(e)) - 1;
  for (long high = top, low = 0; high >= 0; high = low - 1) {
    low = bit(high) == 0 ? high : long(mpz_scan1(e.get_mpz_t(), std::max(high - width + 1, 0L)));
    unsigned digit = 0;
    for (long i = high; i >= low; --i) {
      digit = 2 * digit + bit(i);
      if (high != top) ring.square(y);
    }
    if (high == top) {
      y = odd_powers[digit / 2];
    } else if (digit != 0) {
      ring.multiply(y, odd_powers[digit / 2]);
    }
  }
  return ring.integer(y);
}

bool is_mersenne_prime(unsigned n) {
  if (n == 2 || !is_small_prime(n)) return n == 2;
  Ring ring(n);
  const Ring::Residue minus_two = ring.residue(-2);
  Ring::Residue s = ring.residue(4);
  for (unsigned i = 2; i < n; ++i) {
    ring.square(s);
    ring.add(s, minus_two);
  }
  return ring.integer(s) == 0;
}

bool is_prime_factor(const Integer& x) {
  const bool all_ones = mpz_popcount(x.get_mpz_t()) == bit_length(x);
  return all_ones ? is_mersenne_prime(bit_length(x)) : is_probable_prime(x);
}

}  // namespace quadinv
