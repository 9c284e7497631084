// One row: "n = 37", perhaps a target, and a product of powers of bases.
#pragma once

#include "formula/tokens.hpp"
#include "model/decomposition.hpp"

namespace quadinv {

struct Row {
  unsigned line = 0;
  unsigned n = 0;  // 0 if the row has none that can be read
  Integer target = -1;
  Decomposition terms;
  std::string error;  // why the row is unreadable, at `line`; empty if it was read
};

/// The first bracket of the first thing that looks like a base, or the end. In prose, where such
/// things abound, only a base with a numerical exponent counts.
std::size_t find_formula(Tokens tokens);

/// Reads the tokens that follow the number n, which must hold one formula and no second.
Row read_row(const Token& n, Tokens tokens);

}  // namespace quadinv
