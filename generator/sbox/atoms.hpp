// The text of an S-box file as numbers, words and the marks between them. Comments, quotes, casts
// and the rules of a typeset table are dropped; anything else that is not understood is a word.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "sbox/table.hpp"

namespace quadinv::sbox {

struct Atom {
  enum Kind : unsigned char { number, word, open, close, comma, colon, equals, line_end };

  Kind kind = word;
  unsigned char radix = 0;  // of a number, if a prefix such as 0x states it
  unsigned line = 0;
  std::string_view text;
  std::string_view digits;

  /// In the stated radix, or else in the given one. Values past 2^31 count as 2^31.
  [[nodiscard]] std::optional<Word> value(unsigned assumed_radix) const;
};

/// The atoms point into the text. Throws Rejection past two million of them.
std::vector<Atom> to_atoms(std::string_view text);

}  // namespace quadinv::sbox
