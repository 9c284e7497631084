// Recognises comments and directives by their own form, with no regard to the rest of the file.
#pragma once

#include <string_view>

namespace quadinv::imports::table {

/// The size of the block comment at the start of `rest`: 0 if there is none, and npos if it is not
/// closed. Most kinds count only where they start a line.
std::size_t block_comment(std::string_view rest, bool starts_line);

/// The size of `db` or `.byte` at the start of `rest`, if operands follow; else 0.
std::size_t data_directive(std::string_view rest);

/// Tracks #if and its equivalents in other languages. An include guard does not count as a
/// condition.
class Conditions {
 public:
  explicit Conditions(std::string_view text);

  /// Looks at the line with which `rest` starts.
  void note(std::string_view rest);

  /// Whether the current line is under some condition.
  [[nodiscard]] bool hold_here() const { return depth_ > (is_guarded_ ? 1 : 0); }

 private:
  std::size_t after_last_end_;  // the size of the text from its last endif on
  int depth_ = 0;
  bool is_first_ = true;
  bool is_guarded_ = false;
};

}  // namespace quadinv::imports::table
