// Tells the language of a file from its punctuation, and so which text in it is a comment.
#pragma once

#include <string_view>

namespace quadinv::imports::table {

struct Dialect {
  bool is_wiki;
  bool is_html;
  bool is_verilog;
  bool is_vhdl;
  bool is_latex;
  bool is_assembly;
  bool has_statements;  // in braces, as in C, Java or Rust
  bool is_program;      // has statements, or is a script in which % is an operator
  bool is_matlab;
  bool is_lisp;
  bool may_be_mathematica;  // A line starts with a name, = and a brace.
  bool has_conditions;      // of a preprocessor

  explicit Dialect(std::string_view text);
};

/// The size of the block comment at the start of `rest`: 0 if there is none, and npos if it is not
/// closed. Most kinds count only where they start a line.
std::size_t block_comment(std::string_view rest, bool starts_line);

/// The size of `db` or `.byte` at the start of `rest`, if operands follow; else 0.
std::size_t data_directive(std::string_view rest);

/// Tracks #if and its equivalents in other languages. An include guard does not count as a
/// condition.
class Conditions {
 public:
  /// Looks at the line with which `rest` starts.
  void note(std::string_view rest);

  /// Whether the current line is under some condition.
  [[nodiscard]] bool hold_here() const { return depth_ > (is_guarded_ ? 1 : 0); }

 private:
  int depth_ = 0;
  bool is_first_ = true;
  bool is_guarded_ = false;
};

}  // namespace quadinv::imports::table
