#include "sbox/table.hpp"

#include <algorithm>
#include <numeric>

namespace quadinv::sbox {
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

void append_folding(Chain& chain, Table step) {
  if (!chain.empty() && (degree(step) <= 1 || degree(chain.back()) <= 1)) {
    chain.back() = then(chain.back(), step);
  } else {
    chain.push_back(std::move(step));
  }
}

Chain fold_affine(const Chain& chain) {
  Chain folded;
  for (const Table& step : chain) append_folding(folded, step);
  return folded;
}

Chain merge_steps(const Chain& chain, unsigned most) {
  std::vector<Chain> best(chain.size() + 1);  // for each number of first steps
  for (std::size_t end = 1; end <= chain.size(); ++end) {
    best[end] = best[end - 1];
    best[end].push_back(chain[end - 1]);
    Table run = chain[end - 1];
    for (std::size_t begin = end - 1; begin-- > 0;) {
      run = then(chain[begin], run);
      if (best[begin].size() + 1 >= best[end].size() || degree(run) > most) continue;
      best[end] = best[begin];
      best[end].push_back(run);
    }
  }
  return fold_affine(best.back());
}

std::pair<std::uint64_t, std::uint64_t> difference_moments(const Table& table) {
  std::pair<std::uint64_t, std::uint64_t> sums;
  std::vector<std::uint16_t> counts(table.size());
  for (Word a = 1; a < table.size(); ++a) {
    const Word top = std::bit_floor(a);
    for (Word block = 0; block < table.size(); block += 2 * top)
      for (Word x = block; x < block + top; ++x) ++counts[table[x] ^ table[x ^ a]];
    std::uint32_t squares = 0;
    std::uint32_t cubes = 0;
    for (const std::uint32_t count : counts) {
      squares += count * count;
      cubes += count * count * count;
    }
    sums = {sums.first + squares, sums.second + cubes};
    std::ranges::fill(counts, 0);
  }
  return sums;
}

unsigned least_length(unsigned map_degree, unsigned step_degree) {
  unsigned length = 0;
  for (unsigned reach = 1; reach < map_degree; reach *= step_degree) ++length;
  return length;
}

}  // namespace quadinv::sbox
