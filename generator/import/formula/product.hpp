// Reads one row of a table of formulas: an n, a target, and a product of powers of bases.
#pragma once

#include "import/formula/run.hpp"
#include "import/formula/statement.hpp"
#include "power/model/decomposition.hpp"

namespace quadinv::imports::formula {

struct Row {
  unsigned line = 0;
  unsigned n = 0;  // 0 if the row has none that can be read
  Integer target = -1;
  Decomposition terms;
  std::string error;  // why the row is unreadable, at `line`; empty if it was read

  std::string contradiction{};  // a stated length or a second target that cannot be right
  std::string doubt{};          // how the reader chose between two readings
  unsigned stray_line = 0;      // one of its lines that has a stray byte, if any
  bool is_arithmetic = false;   // Set if this is a true equation between integers, and not a row.
};

Row read_row(const Statement& statement);

/// The congruence that a readable row was taken to claim.
std::string reading_of(const Row& row);

}  // namespace quadinv::imports::formula
