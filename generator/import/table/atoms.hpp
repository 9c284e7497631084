// Splits the text of an S-box file into atoms, which are its tokens: numbers, words and
// punctuation. Comments, quotes, casts and the rules of a typeset table are dropped. Anything else
// that is not understood becomes a word.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/text.hpp"
#include "gf2/table.hpp"

namespace quadinv::imports::table {
using gf2::bits_of, gf2::degree, gf2::identity, gf2::is_permutation, gf2::max_bits, gf2::Table,
    gf2::Word;

struct Atom {
  /// A border separates the cells of a table, or the statements of a program. A sign is +, - or *.
  enum Kind : unsigned char {
    number,
    word,
    open,
    close,
    comma,
    colon,
    equals,
    line_end,
    border,
    sign
  };

  Kind kind = word;
  unsigned char radix = 0;  // of a number, if a prefix such as 0x states it
  unsigned line = 0;
  std::string_view text;
  std::string_view digits;
  std::optional<Word> exact{};  // the value, if it does not come from the digits
  unsigned parent = 0;          // the index of the enclosing opening bracket, or 0
  unsigned mate = 0;            // for a bracket, the index of its partner, or 0
  bool is_conditional = false;  // It stands under #if.
  unsigned indent = 0;          // of its line

  /// The value in the radix that the number states, or else in `assumed_radix`. Values past 2^31
  /// count as 2^31.
  [[nodiscard]] std::optional<Word> value(unsigned assumed_radix) const;

  [[nodiscard]] bool is_cell() const { return kind == number || kind == word; }

  /// Whether this is a number that could not also be a name, as the hexadecimal b or x0 could.
  [[nodiscard]] bool is_literal() const {
    return kind == number && (radix != 0 || is_digit(text[0]));
  }
};

using Atoms = std::span<const Atom>;

inline std::size_t start_of_line(Atoms atoms, std::size_t i) {
  while (i > 0 && atoms[i - 1].kind != Atom::line_end) --i;
  return i;
}

/// Splits the text. The atoms point into it, and the first and the last are line ends. Throws
/// Rejection if there are too many atoms, or too many levels of brackets.
std::vector<Atom> to_atoms(std::string_view text);

/// The atoms as text in lower case, with a space before each. Line ends and tabs are left out.
std::string spelled(Atoms atoms);

/// Splits a name such as y3, y_3 or y[3] into "y" and 3.
std::optional<std::pair<std::string, unsigned>> stem_and_index(std::string name);

}  // namespace quadinv::imports::table
