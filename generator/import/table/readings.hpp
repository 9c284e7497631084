// The ways to read a block of numbers as a table: with or without headings, as x beside or above
// S(x), or as a string of digits, each in every radix.
#pragma once

#include "import/table/blocks.hpp"

namespace quadinv::imports::table {

struct Reading {
  Table table;
  std::string manner;  // "hexadecimal, without its headings"
};

struct Readings {
  std::vector<Reading> permutations;  // all different
  std::string fault;                  // if there is none: what is wrong with the likeliest reading
  bool resembles_one = false;  // The numbers cover three quarters of the words of some width.
  std::size_t entries = 0;     // of the likeliest reading
};

/// A table that the user may mean.
struct Candidate {
  std::string name;  // may be empty
  std::string kind;  // "module", "entity", or empty for a table
  unsigned line = 0;
  Readings readings;
  bool is_piece = false;  // one of several rows or columns, each of which is a table
  bool is_bare_heading = false;

  [[nodiscard]] std::string text() const;
};

Readings read_block(const Block& block);

/// Why these values are no permutation. `lines` has the line of each, if they stand in a file.
std::string fault_of(const Table& table, const std::vector<unsigned>& lines = {});

/// If the block's headings or labels name its columns, returns a mapping for each column of
/// outputs. Otherwise the result is empty (headings.cpp).
std::vector<Block> split_by_headings(const Block& block);

std::vector<Row> columns_of(std::span<const Row> rows);

/// Whether the cells count 0, 1, 2 and so on, in some radix.
bool is_heading(const std::vector<Atom>& cells);

}  // namespace quadinv::imports::table
