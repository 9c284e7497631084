// The ways to read a block of numbers as a table: with or without headings, as x beside or above
// S(x), or as a string of digits, each in every radix.
#pragma once

#include "sbox/blocks.hpp"

namespace quadinv::sbox {

struct Reading {
  Table table;
  std::string manner;  // "hexadecimal, without its headings"
};

struct Readings {
  std::vector<Reading> permutations;  // all different
  std::string fault;                  // if there is none: what is wrong with the likeliest reading
  bool resembles_one = false;         // Three quarters of the words of some size are there.
  std::size_t entries = 0;            // of the likeliest reading
};

Readings read_block(const std::vector<Row>& rows);

/// 0, 1, 2 and so on, in any radix.
bool is_heading(const std::vector<Atom>& cells);

}  // namespace quadinv::sbox
