#include "power/logarithm/merge.hpp"

#include <cstdlib>

namespace quadinv {
namespace {

// A column goes if that adds at most so many entries. Neither figure is tuned: at 187 bits they
// leave 4,772 of some 24,000 columns.
constexpr long max_fill = 300;
constexpr std::size_t spare_rows = 200;  // beyond the number of columns; the heaviest others go

constexpr std::int32_t max_value = 1 << 10;  // The next sum must fit, and solve_sparse has a limit.

/// x + times * y
Equation combine(const Equation& x, std::int32_t times, const Equation& y) {
  Equation sum{{}, x.sum + times * y.sum};
  sum.row.reserve(x.row.size() + y.row.size());
  auto next = x.row.begin();
  for (const auto [column, value] : y.row) {
    while (next != x.row.end() && next->column < column) sum.row.push_back(*next++);
    const bool shared = next != x.row.end() && next->column == column;
    const std::int32_t total = times * value + (shared ? next++->value : 0);
    if (total != 0) sum.row.push_back({column, total});
  }
  sum.row.insert(sum.row.end(), next, x.row.end());
  return sum;
}

std::int32_t value_at(const Equation& equation, std::uint32_t column) {
  return std::ranges::lower_bound(equation.row, column, {}, &SparseEntry::column)->value;
}

bool is_small(const Equation& equation) {
  const auto fits = [](std::int32_t value) { return std::abs(value) <= max_value; };
  return fits(equation.sum) && std::ranges::all_of(equation.row, fits, &SparseEntry::value);
}

/// Removes columns that add at most `fill` entries, no two of which share a row. Returns whether
/// there were any.
bool merge_round(Merged& system, std::size_t columns, long fill) {
  std::vector<Equation>& core = system.core;
  std::ranges::stable_sort(core, {}, [](const Equation& one) { return one.row.size(); });
  std::vector<std::vector<std::uint32_t>> rows_of(columns);
  for (std::uint32_t i = 0; i < core.size(); ++i)
    for (const SparseEntry& entry : core[i].row) rows_of[entry.column].push_back(i);
  std::size_t open = columns - std::ranges::count(rows_of, 0U, &std::vector<std::uint32_t>::size);
  const std::size_t before = open;

  std::vector<bool> changed(core.size());
  for (auto column = std::uint32_t(columns); column-- > 0;) {
    const std::vector<std::uint32_t>& rows = rows_of[column];
    if (rows.empty() || std::ranges::any_of(rows, [&](auto i) { return changed[i]; })) continue;
    Equation& pivot = core[rows[0]];
    const std::int32_t sign = value_at(pivot, column);
    if (rows.size() > 1 && std::abs(sign) != 1) continue;
    if ((std::ssize(rows) - 2) * (std::ssize(pivot.row) - 2) > fill) continue;
    for (const std::uint32_t i : rows) {
      changed[i] = true;
      if (i != rows[0]) core[i] = combine(core[i], -sign * value_at(core[i], column), pivot);
    }
    system.pivots.push_back(std::exchange(pivot, {}));
    --open;
  }
  std::erase_if(core, [](const Equation& one) { return one.row.empty() || !is_small(one); });
  // Rows are given up slowly, and late, when one is unlikely to be all that a column has.
  if (2 * fill > max_fill && core.size() > open + spare_rows)
    core.resize(core.size() - (core.size() - open - spare_rows) / 4);
  return open < before;
}

}  // namespace

Merged merge(const std::vector<SparseRow>& rows, std::size_t columns) {
  Merged system;
  for (const SparseRow& row : rows) system.core.push_back({row, 1});
  for (long fill = 0; fill < max_fill; fill += 5) merge_round(system, columns, fill);
  while (merge_round(system, columns, max_fill)) continue;
  return system;
}

}  // namespace quadinv
