#include "gf2/table.hpp"

#include <algorithm>
#include <numeric>

namespace quadinv::gf2 {
namespace {

/// Takes values to coefficients, and back.
void moebius(Table& table) {
  for (std::size_t bit = 1; bit < table.size(); bit *= 2)
    for (std::size_t x = bit; x < table.size(); x = (x + 1) | bit) table[x] ^= table[x ^ bit];
}

}  // namespace

Table identity(unsigned n) {
  Table table(std::size_t{1} << n);
  std::iota(table.begin(), table.end(), 0);
  return table;
}

Table inverse(const Table& permutation) {
  Table table(permutation.size());
  for (Word x = 0; x < table.size(); ++x) table[permutation[x]] = x;
  return table;
}

Table then(Table first, const Table& second) {
  for (Word& y : first) y = second[y];
  return first;
}

bool is_permutation(const Table& table) {
  std::vector<bool> seen(table.size());
  for (const Word y : table) {
    if (y >= table.size() || seen[y]) return false;
    seen[y] = true;
  }
  return table.size() >= 4 && std::has_single_bit(table.size());
}

bool is_odd(const Table& permutation) {
  Table table = permutation;
  bool odd = false;
  for (Word x = 0; x < table.size(); ++x)
    for (; table[x] != x; odd = !odd) std::swap(table[x], table[table[x]]);
  return odd;
}

NormalForm normal_form(Table table) {
  moebius(table);
  NormalForm form;
  for (Word mask = 0; mask < table.size(); ++mask)
    if (table[mask] != 0) form.push_back({mask, table[mask]});
  return form;
}

Table to_table(const NormalForm& form, unsigned n) {
  Table table(std::size_t{1} << n);
  for (const auto& [mask, coefficient] : form) table[mask] = coefficient;
  moebius(table);
  return table;
}

unsigned degree(const NormalForm& form) {
  int most = 0;
  for (const Monomial& monomial : form) most = std::max(most, std::popcount(monomial.mask));
  return most;
}

}  // namespace quadinv::gf2
