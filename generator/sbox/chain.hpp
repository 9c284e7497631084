// A permutation as a chain of steps.
#pragma once

#include <utility>

#include "gf2/table.hpp"

namespace quadinv::sbox {
using gf2::bits_of, gf2::degree, gf2::identity, gf2::inverse, gf2::is_odd, gf2::is_permutation,
    gf2::max_bits, gf2::Monomial, gf2::normal_form, gf2::NormalForm, gf2::Table, gf2::then,
    gf2::to_table, gf2::Word;

/// The tables of steps, in the order in which they are applied.
using Chain = std::vector<Table>;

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
