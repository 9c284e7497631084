#include "power/logarithm/gaussian_sieve.hpp"

#include <bit>
#include <cmath>
#include <numeric>

#include "base/flint.hpp"

namespace quadinv {
namespace {

constexpr unsigned least_sieved = 30;
constexpr int slack_bits = 22;          // for the primes below that, for powers, and for rounding
constexpr long block = 256;             // cells that share a threshold
constexpr std::size_t piece = 1 << 15;  // cells that fit the fastest cache

/// For these r, Z[sqrt(-r)] is the whole ring of integers, and it has no units of infinite order.
bool is_usable(unsigned r) {
  for (unsigned p = 2; p * p <= r; ++p)
    if (r % (p * p) == 0) return false;
  return r % 4 != 3;
}

}  // namespace

PlaneBasis reduced_basis(const Integer& h, const Integer& m) {
  PlaneBasis basis{{{m, 0}, {mod(h, m), 1}}};
  auto& [u, v] = basis;
  const auto dot = [](const auto& x, const auto& y) { return Integer(x[0] * y[0] + x[1] * y[1]); };
  do {
    u.swap(v);
    const Integer twice = 2 * dot(u, u);
    const Integer shifted = 2 * dot(u, v) + dot(u, u);
    const Integer nearest = (shifted - mod(shifted, twice)) / twice;
    v = {v[0] - nearest * u[0], v[1] - nearest * u[1]};
  } while (dot(v, v) < dot(u, u));
  return basis;
}

GaussianSieve::GaussianSieve(const Integer& q, unsigned bound)
    : primes_(primes_below(bound)), primorial_(Integer::primorial(bound - 1)) {
  while (!is_usable(r_) || jacobi(q - r_, q) != 1) ++r_;
  const PlaneBasis basis = reduced_basis(square_root_mod(q - r_, q), q);
  T_ = basis[0][0];
  V_ = basis[0][1];
  for (const unsigned p : primes_) {
    if (r_ % p == 0 || p == 2) {
      ideals_.push_back({p, r_ % p});
    } else if (const auto root = unsigned(square_root_mod(-long(r_), p).get_ui()); root != 0) {
      ideals_.insert(ideals_.end(), {{p, root}, {p, p - root}});
    }
  }
}

std::vector<GaussianSieve::Progression> GaussianSieve::progressions(const PlaneBasis& basis,
                                                                    long width, long line,
                                                                    bool with_ideals) const {
  std::vector<Progression> all;
  // p divides where alpha c + beta d = 0, with (c, d) = (i - width/2) basis[0] + j basis[1].
  const auto add = [&](unsigned p, std::uint64_t alpha, std::uint64_t beta) {
    const auto form = [&](const std::array<Integer, 2>& v) {
      return unsigned((alpha * mod_word(v[0], p) + beta * mod_word(v[1], p)) % p);
    };
    if (p < least_sieved || form(basis[0]) == 0) return;
    const std::uint64_t root = std::uint64_t{p - form(basis[1])} * small_inverse(form(basis[0]), p);
    all.push_back({p, std::uint32_t(root % p), std::uint32_t((width / 2 + root % p * line) % p), 0,
                   std::uint8_t(std::bit_width(std::uint64_t{p} * p) / 2)});
  };
  for (const unsigned p : primes_) add(p, mod_word(V_, p), mod_word(T_, p));
  if (with_ideals)
    for (const auto [p, root] : ideals_) add(p, 1, p - root);
  return all;
}

// Steps on to the next line. The small primes, which make most of the hits, go over it in pieces.
void GaussianSieve::fill_line(std::vector<Progression>& all, std::vector<std::uint8_t>& line) {
  std::uint8_t* const cells = line.data();
  const std::size_t width = line.size();
  for (Progression& one : all) {
    one.first += one.root;
    one.next = one.first = one.first >= one.p ? one.first - one.p : one.first;
  }
  const auto mark = [cells](Progression& one, std::size_t end) {
    const std::size_t p = one.p;
    const std::uint8_t bits = one.bits;
    std::size_t cell = one.next;
    for (; cell + 3 * p < end; cell += 4 * p)
      for (std::size_t i = 0; i < 4; ++i) cells[cell + i * p] += bits;
    for (; cell < end; cell += p) cells[cell] += bits;
    one.next = std::uint32_t(cell);
  };
  for (std::size_t begin = 0; begin < width; begin += piece) {
    const std::size_t end = std::min(begin + piece, width);
    std::fill(cells + begin, cells + end, 0);
    for (std::size_t i = 0; i < all.size() && all[i].p < piece / 32; ++i) mark(all[i], end);
  }
  for (Progression& one : all) mark(one, width);
}

void GaussianSieve::run(const Integer& special, long width, long lines,
                        const std::function<bool(SparseRow)>& take) const {
  sieve(special, width, {1, lines}, take);
}

std::vector<SparseRow> GaussianSieve::band(long width, long first, long count) const {
  std::vector<SparseRow> rows;
  sieve(1, width, {first, first + count - 1}, [&](SparseRow row) {
    rows.push_back(std::move(row));
    return true;
  });
  return rows;
}

// With no special factor the norms are so small that one in three is smooth. Then it is cheaper to
// test the few that the left side lets through than to sieve them all.
void GaussianSieve::sieve(const Integer& special, long width, std::pair<long, long> lines,
                          const std::function<bool(SparseRow)>& take) const {
  const bool with_ideals = special != 1;
  const PlaneBasis basis = reduced_basis(-T_ * inverse_mod(V_, special), special);
  const auto& [u, v] = basis;
  std::vector<Progression> all = progressions(basis, width, lines.first - 1, with_ideals);
  const double c_u = u[0].get_d(), d_u = u[1].get_d(), c_v = v[0].get_d(), d_v = v[1].get_d();
  const double left_u = Integer((u[0] * V_ + u[1] * T_) / special).get_d();
  const double left_v = Integer((v[0] * V_ + v[1] * T_) / special).get_d();
  const auto size_in_bits = [&](double i, double j) {
    const double c = i * c_u + j * c_v;
    const double d = i * d_u + j * d_v;
    return std::ilogb(1 +
                      std::abs(i * left_u + j * left_v) * (with_ideals ? c * c + r_ * d * d : 1));
  };
  std::vector<std::uint8_t> line(width);
  const std::uint8_t* const cells = line.data();
  for (long j = lines.first; j <= lines.second; ++j) {
    fill_line(all, line);
    for (long start = 0; start < width; start += block) {
      const long middle = start + (block - width) / 2;
      const int threshold = size_in_bits(double(middle), double(j)) - slack_bits;
      std::uint8_t highest = 0;
      for (long cell = 0; cell < block; ++cell) highest = std::max(highest, cells[start + cell]);
      for (long cell = start; highest >= threshold && cell < start + block; ++cell) {
        const long i = cell - width / 2;
        if (cells[cell] < threshold || std::gcd(i, j) != 1) continue;
        auto row = relation(i * u[0] + j * v[0], i * u[1] + j * v[1], special);
        if (row && !take(std::move(*row))) return;
      }
    }
  }
}

bool GaussianSieve::is_smooth(const Integer& x) const {
  if (x == 0) return false;
  const Integer rest =
      x.fits_ulong_p() ? mod_word(primorial_, x.get_ui()) : Integer(primorial_ % x);
  return power_mod(rest, 64, x) == 0;
}

SparseRow GaussianSieve::divide_out_primes(Integer& x) const {
  SparseRow row;
  for (std::uint32_t i = 0; i < primes_.size() && x > 1; ++i)
    if (mpz_divisible_ui_p(x.get_mpz_t(), primes_[i]) != 0)
      row.push_back({i, std::int32_t(remove_factor(x, primes_[i]))});
  return row;
}

std::optional<SparseRow> GaussianSieve::relation(const Integer& c, const Integer& d,
                                                 const Integer& special) const {
  Integer left = abs(c * V_ + d * T_) / special;
  Integer norm = c * c + r_ * d * d;
  if (gcd(c, d) != 1 || !is_smooth(norm) || !is_smooth(left)) return std::nullopt;
  SparseRow row = divide_out_primes(left);
  for (std::size_t i = 0; norm > 1; ++i) {
    const auto [p, root] = ideals_.at(i);
    if (mpz_divisible_ui_p(norm.get_mpz_t(), p) != 0 && mod_word(c - root * d, p) == 0)
      row.push_back({std::uint32_t(primes_.size() + i), -std::int32_t(remove_factor(norm, p))});
  }
  return row;
}

}  // namespace quadinv
