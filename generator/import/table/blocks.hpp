// Finds the blocks of a file, which are the places that may hold a table: lists in brackets,
// mappings from constants to constants, and runs of lines with numbers.
#pragma once

#include "import/table/atoms.hpp"

namespace quadinv::imports::table {

struct Row {
  std::string label;
  std::vector<Atom> cells;  // numbers, and the words that stand among them
  bool after_gap = false;   // A blank line comes before it.
};

/// The atoms that a table takes up.
struct Place {
  std::size_t begin = 0;
  std::size_t end = 0;
};

struct Block {
  /// A mapping has the inputs in its first row and the values in its second. The second row may
  /// have one more value, which is the default for all other inputs.
  enum Kind { lines, list, mapping };

  std::string name;  // may be empty
  std::vector<Row> rows;
  Kind kind = lines;
  std::vector<std::string> headings{};  // of the columns, if a line of words stands above them
  std::string fault{};                  // why the code around the block makes it unreadable
  std::string manner{};                 // what that code says about the order of the entries
  Place place{};
  bool is_code = false;          // A mapping whose pairs are statements, as the arms of a case are.
  bool has_open_column = false;  // A line ends in a separator.
  std::vector<std::string> first_line{};  // the first line as words, since a3 may be a heading

  [[nodiscard]] unsigned line() const { return rows[0].cells[0].line; }
};

/// All blocks, in the order of the file. None has an empty row.
std::vector<Block> find_blocks(Atoms atoms);

/// Finds each run of at least three similar statements that each map a constant to a constant: the
/// arms of a `case`, assignments to S[x], or designated initialisers (mappings.cpp).
std::vector<Block> find_mappings(Atoms atoms);

/// Checks that the table from atom `begin` to `end` is the whole value of a statement of a known
/// form. Returns the reason if it is not, and otherwise an empty string (forms.cpp).
std::string fault_of_form(const std::string& name, std::size_t begin, std::size_t end, Atoms atoms);

/// Checks what stands before a row of numbers that has no brackets and starts at atom `begin`.
std::string fault_of_bare_row(std::size_t begin, Atoms atoms);

/// Applies the size that a list is declared with, and in hardware the direction of its index
/// (ranges.cpp).
void apply_ranges(Block& list, Atoms atoms);

/// The name that is declared or assigned just before these atoms end: `uint8_t sbox1[256] =`,
/// `S7 = SBox(`, `box: list[int] =` or `"AES":`.
std::string declared_name(Atoms before);

/// Like declared_name(), for atoms that end with the opening bracket of a list. It also knows the
/// form `Box sbox{`.
std::string name_of_list(Atoms before);

/// Tells the user how to get the numbers that a program computes.
std::string advice_to_print(const std::string& name);

/// Data holds printed tables, or is JSON. A file of declarations has nothing else but comments,
/// includes, imports and prose. Any other file is a program.
enum class Content { data, one_declaration, declarations, program };

/// Says what a file with these blocks is (content.cpp).
Content content_of(const std::vector<Block>& blocks, Atoms atoms);

/// Whether a heading names the input or the output (headings.cpp).
enum class Role { unknown, input, output };
Role role_of(const std::string& heading);

/// Whether a heading, a label or a keyword argument calls its numbers an S-box.
inline bool is_named_like_sbox(std::string_view name) {
  const bool is_s =
      !name.empty() && (name[0] | 0x20) == 's' && (name.size() == 1 || is_digit(name[1]));
  return is_s || has_one_of(name, "sbox s_box s-box sub") || is_one_of(name, "box");
}

}  // namespace quadinv::imports::table
