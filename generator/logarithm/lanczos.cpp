#include "logarithm/lanczos.hpp"

#include <array>

namespace quadinv {
namespace {

/// A residue as 32-bit digits in 64-bit lanes, so that a sparse product needs no carries.
constexpr std::size_t lane_count = max_lanczos_bits / 32;
using Lanes = std::array<std::int64_t, lane_count>;
static_assert(GMP_LIMB_BITS == 64);

Lanes to_lanes(const Integer& x) {
  Lanes lanes{};
  for (std::size_t i = 0; i < lane_count; ++i)
    lanes[i] = std::uint32_t(mpz_getlimbn(x.get_mpz_t(), long(i / 2)) >> (i % 2 * 32));
  return lanes;
}

void from_lanes(const Lanes& lanes, Integer& x) {
  constexpr long limb_count = lane_count / 2;
  mp_limb_t* limbs = mpz_limbs_write(x.get_mpz_t(), limb_count + 1);
  std::int64_t carry = 0;
  for (long i = 0; i < limb_count; ++i) {
    const std::int64_t low = lanes[2 * i] + carry;
    const std::int64_t high = lanes[2 * i + 1] + (low >> 32);
    limbs[i] = mp_limb_t(high) << 32 | std::uint32_t(low);
    carry = high >> 32;
  }
  limbs[limb_count] = mp_limb_t(carry);
  if (carry < 0) mpn_neg(limbs, limbs, limb_count + 1);
  mpz_limbs_finish(x.get_mpz_t(), carry < 0 ? -(limb_count + 1) : limb_count + 1);
}

/// v = A^T A w, unreduced.
void apply(const std::vector<SparseRow>& A, const Vector& w, Vector& v) {
  std::vector<Lanes> in(w.size());
  std::vector<Lanes> out(w.size());
  std::ranges::transform(w, in.begin(), to_lanes);
  for (const SparseRow& row : A) {
    Lanes sum{};
    for (const auto [column, value] : row)
      for (std::size_t i = 0; i < lane_count; ++i) sum[i] += value * in[column][i];
    for (const auto [column, value] : row)
      for (std::size_t i = 0; i < lane_count; ++i) out[column][i] += value * sum[i];
  }
  for (std::size_t j = 0; j < w.size(); ++j) from_lanes(out[j], v[j]);
}

void add_product(Integer& sum, const Integer& x, const Integer& y) {
  mpz_addmul(sum.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
}

Integer dot(const Vector& x, const Vector& y, const Integer& modulus) {
  Integer sum = 0;
  for (std::size_t j = 0; j < x.size(); ++j) add_product(sum, x[j], y[j]);
  return mod(sum, modulus);
}

}  // namespace

// Builds vectors w that are orthogonal under B = A^T A, starting from b = A^T (1, ..., 1), and sums
// x = sum (w.b / w.Bw) w. The products w.b obey the same recurrence as the w.
std::optional<Vector> solve_sparse(const std::vector<SparseRow>& A, std::size_t columns,
                                   const Integer& modulus, const Progress& progress) {
  Vector w(columns);
  for (const SparseRow& row : A)
    for (const auto [column, value] : row) w[column] += value;
  for (Integer& entry : w) entry = mod(entry, modulus);
  Vector x(columns);
  Vector v(columns);
  Vector w_before(columns);
  Integer wb = dot(w, w, modulus);
  Integer wb_before = 0;
  Integer inverse_before = 0;
  for (std::size_t step = 0; step <= columns; ++step) {
    if (step % 256 == 0)
      progress("linear algebra, step " + std::to_string(step) + " of " + std::to_string(columns));
    apply(A, w, v);
    const Integer norm = dot(w, v, modulus);
    const Integer inverse = inverse_mod(norm, modulus);
    if (inverse == 0) break;
    const Integer weight = wb * inverse % modulus;
    const Integer c = mod(-dot(v, v, modulus) * inverse, modulus);
    const Integer c_before = mod(-norm * inverse_before, modulus);
    for (std::size_t j = 0; j < columns; ++j) {
      add_product(x[j], weight, w[j]);
      add_product(v[j], c, w[j]);
      add_product(v[j], c_before, w_before[j]);
      mpz_mod(w_before[j].get_mpz_t(), v[j].get_mpz_t(), modulus.get_mpz_t());
    }
    w.swap(w_before);
    wb_before = mod((step == 0 ? norm : 0) + c * wb + c_before * wb_before, modulus);
    wb.swap(wb_before);
    inverse_before = inverse;
  }
  if (std::ranges::any_of(w, [](const Integer& entry) { return entry != 0; })) return std::nullopt;
  for (Integer& entry : x) entry %= modulus;
  return x;
}

}  // namespace quadinv
