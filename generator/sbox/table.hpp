// Maps of n-bit words, as tables and in algebraic normal form. Bit 0 is the least significant.
#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

namespace quadinv::sbox {

constexpr unsigned max_bits = 16;

using Word = std::uint32_t;
using Table = std::vector<Word>;

/// The tables of steps, in the order in which they are applied.
using Chain = std::vector<Table>;

/// Adds `coefficient` to the value at each x that has all the bits of `mask`.
struct Monomial {
  Word mask = 0;
  Word coefficient = 0;

  bool operator==(const Monomial&) const = default;
};

/// By rising mask, and without zero coefficients.
using NormalForm = std::vector<Monomial>;

inline unsigned bits_of(const Table& table) { return std::countr_zero(table.size()); }

Table identity(unsigned n);
Table inverse(const Table& permutation);

/// The map that applies `first` and then `second`.
Table then(Table first, const Table& second);

bool is_permutation(const Table& table);
bool is_odd(const Table& permutation);

NormalForm normal_form(Table table);
Table to_table(const NormalForm& form, unsigned n);
unsigned degree(const NormalForm& form);
inline unsigned degree(const Table& table) { return degree(normal_form(table)); }

/// Makes each affine step part of a neighbour, which keeps the neighbour's degree.
Chain fold_affine(const Chain& chain);

/// The same for one more step, so that a long chain need never stand as tables all at once.
void append_folding(Chain& chain, Table step);

/// Composes neighbours for as long as that stays within the degree.
Chain merge_steps(const Chain& chain, unsigned most);

/// The sums of the squares and of the cubes of the difference distribution table, for up to 10
/// bits.
std::pair<std::uint64_t, std::uint64_t> difference_moments(const Table& table);

/// k steps of degree D have degree at most D^k, so a map of this degree needs that many.
unsigned least_length(unsigned map_degree, unsigned step_degree);

}  // namespace quadinv::sbox
