// LaTeX or plain text as a list of tokens, with all that is mere layout left out.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace quadinv {

struct Token {
  enum Kind : unsigned char {
    number,
    exponent,       // ^123, ^{123} or **123; the text is the digits
    more_exponent,  // {}^{456}, which continues the digits of a long exponent
    open,
    close,
    plus,
    minus,
    times,
    equals,
    colon,
    punctuation,
    word,
    other,
    boundary,  // a rule or the edge of a table, or the end of a paragraph of prose
  };

  /// Prose is what a whole LaTeX document has outside its tables.
  enum Place : unsigned char { plain, table, prose };

  std::string_view text;
  unsigned line = 0;
  Kind kind = other;
  Place place = plain;
  bool starts_line = false;
  bool starts_cell = false;
};

using Tokens = std::span<const Token>;

struct Lexed {
  std::vector<Token> tokens;
  std::vector<unsigned> commented_rows;  // lines whose comment looks like a row
};

/// Spells the Unicode forms of signs, spaces and superscripts in ASCII.
std::string to_ascii_mathematics(std::string_view text);

/// The tokens point into the text. Throws Rejection past 4 million of them.
Lexed tokenise(std::string_view text);

}  // namespace quadinv
