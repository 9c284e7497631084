// Where the tables of a file are: lists in brackets, and runs of lines that hold numbers.
#pragma once

#include <span>
#include <string>

#include "sbox/atoms.hpp"

namespace quadinv::sbox {

struct Row {
  std::string label;
  std::vector<Atom> cells;  // numbers, and the words that stand among them
  bool after_gap = false;   // a blank line
};

struct Block {
  std::string name;  // may be empty
  std::vector<Row> rows;

  [[nodiscard]] unsigned line() const { return rows[0].cells[0].line; }
};

/// In the order of the file. No row is empty.
std::vector<Block> find_blocks(std::span<const Atom> atoms);

}  // namespace quadinv::sbox
