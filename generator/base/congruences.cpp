#include "base/congruences.hpp"

#include "base/flint.hpp"

namespace quadinv {
namespace {

Integer lcm_of(const Vector& moduli) {
  Integer M = 2;  // Z/1 is no ring to FLINT.
  for (const Integer& modulus : moduli) M = lcm(M, modulus);
  return M;
}

/// Embeds each Z/modulus in Z/M.
Vector scaled(Vector row, const Vector& moduli, const Integer& M) {
  for (std::size_t j = 0; j < row.size(); ++j) row[j] = mod(row[j], moduli[j]) * (M / moduli[j]);
  return row;
}

/// Reduces each entry of the row by the pivot in its column.
void reduce(Vector& row, const Matrix& form, const Integer& M) {
  Integer quotient;
  for (std::size_t j = 0; j < row.size(); ++j) {
    row[j] = mod(row[j], M);
    if (form[j][j] == 0 || row[j] == 0) continue;
    quotient = row[j] / form[j][j];
    for (std::size_t i = j; i < row.size(); ++i)
      mpz_submul(row[i].get_mpz_t(), quotient.get_mpz_t(), form[j][i].get_mpz_t());
  }
}

bool starts_with_zeros(const Vector& row, std::size_t count) {
  return std::all_of(row.begin(), row.begin() + static_cast<long>(count),
                     [](const Integer& x) { return x == 0; });
}

}  // namespace

// The form of [rows | identity] takes [-target | 0] to [0 | y] exactly if y is a solution.
std::optional<Solutions> solve_congruences(const Matrix& rows, const Vector& target,
                                           const Vector& moduli) {
  const Integer M = lcm_of(moduli);
  const std::size_t k = moduli.size();
  const std::size_t width = k + rows.size();
  Matrix augmented;
  for (const Vector& row : rows) {
    augmented.push_back(scaled(row, moduli, M));
    augmented.back().resize(width);
    augmented.back()[k + augmented.size() - 1] = 1;
  }
  const Matrix form = howell_form(augmented, width, M);
  Vector goal = scaled(target, moduli, M);
  for (Integer& x : goal) x = -x;
  goal.resize(width);
  reduce(goal, form, M);
  if (!starts_with_zeros(goal, k)) return std::nullopt;

  const auto tail = [k](const Vector& v) { return Vector(v.begin() + long(k), v.end()); };
  Solutions solutions{tail(goal), {}};
  for (std::size_t j = k; j < width; ++j) {
    solutions.kernel.push_back(tail(form[j]));
    if (form[j][j] == 0) solutions.kernel.back()[j - k] = M;
  }
  return solutions;
}

Span::Span(Vector moduli)
    : moduli_(std::move(moduli)),
      lcm_(lcm_of(moduli_)),
      form_(moduli_.size(), Vector(moduli_.size())) {}

bool Span::contains(const Vector& row) const {
  Vector rest = scaled(row, moduli_, lcm_);
  reduce(rest, form_, lcm_);
  return starts_with_zeros(rest, rest.size());
}

bool Span::add(const Vector& row) {
  if (contains(row)) return false;
  form_.push_back(scaled(row, moduli_, lcm_));
  form_ = howell_form(form_, moduli_.size(), lcm_);
  return true;
}

}  // namespace quadinv
