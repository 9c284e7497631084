#include "import/table/comments.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.hpp"

namespace quadinv::imports::table {
namespace {
using std::string_view;
constexpr string_view blanks = " \t";

string_view after(string_view text, string_view skipped) {
  return text.substr(std::min(text.find_first_not_of(skipped), text.size()));
}

string_view first_name(string_view text) {
  return text.substr(0, std::ranges::find_if_not(text, is_in_name) - text.begin());
}

/// The word of a line like `# ifdef X`, `%if`, `.endif` or Verilog's, and what follows it.
std::pair<string_view, string_view> directive_of(string_view line) {
  if (line.empty() || !contains("#%.`", line.substr(0, 1))) return {};
  const string_view rest = line[0] == '#' ? after(line.substr(1), blanks) : line.substr(1);
  return {first_name(rest), rest.substr(first_name(rest).size())};
}

struct Comment {
  string_view open;
  string_view close;
  bool anywhere = false;
};

// Of C, HTML, Julia, Lua, MATLAB, Octave, Python, Ruby, Perl, LaTeX, ML and Haskell.
constexpr std::array<Comment, 16> comments{{{"/*", "*/", true},
                                            {"<!--", "-->", true},
                                            {"#=", "=#", true},
                                            {"--[[", "]]", true},
                                            {"%{", "%}"},
                                            {"#{", "#}"},
                                            {"'''", "'''"},
                                            {"=begin", "\n=end"},
                                            {"=pod", "\n=cut"},
                                            {"=head", "\n=cut"},
                                            {"\\iffalse", "\\fi", true},
                                            {"\\begin{comment}", "\\end{comment}"},
                                            {"(* ", "*)"},
                                            {"(*\n", "*)"},
                                            {"{- ", "-}"},
                                            {"{-\n", "-}"}}};

}  // namespace

std::size_t block_comment(string_view rest, bool starts_line) {
  for (const auto& [open, close, anywhere] : comments) {
    if (rest[0] != open[0] || !rest.starts_with(open) || !(anywhere || starts_line)) continue;
    if (rest.starts_with("#==") && !contains(rest.substr(0, 100'000), close)) return 0;  // a rule
    // Some languages nest them. In one that does not, no second end comes before the next start.
    std::size_t end = rest.find(close, open.size());
    for (std::size_t inner = rest.find(open, open.size());
         inner < end && end != string_view::npos;) {
      const std::size_t next = rest.find(close, end + close.size());
      if (next == string_view::npos || rest.find(open, end + close.size()) < next) break;
      end = next;
      inner = rest.find(open, inner + open.size());
    }
    return end == string_view::npos ? string_view::npos : end + close.size();
  }
  return 0;
}

std::size_t data_directive(string_view rest) {
  const string_view word = rest.substr(0, rest.substr(0, 8).find_first_of(blanks));
  if (word.size() > 6 || !is_one_of(word, "db dw dd .db .dw .byte .short .word dc.b dcb defb"))
    return 0;
  // Unlike a row of hexadecimal numbers that starts with db, it has a comma, or a prefix.
  const string_view operands = after(rest.substr(word.size()), blanks);
  const string_view first = first_name(after(operands, "$"));
  const bool has_comma = after(after(operands, "$").substr(first.size()), blanks).starts_with(',');
  const bool is_alone = first.starts_with("0x") && operands.substr(first.size()).starts_with('\n');
  return !first.empty() && (word[0] == '.' || has_comma || is_alone) ? word.size() : 0;
}

Conditions::Conditions(string_view text) : after_last_end_(text.size()) {
  for (std::size_t at = 0; at < text.size(); at = std::min(text.find('\n', at), text.size()) + 1)
    if (directive_of(after(text.substr(at), blanks)).first == "endif")
      after_last_end_ = text.size() - at;
}

void Conditions::note(string_view rest) {
  const auto [word, tail] = directive_of(rest);
  // Without a later endif, it is a comment that starts with the word "if".
  if (is_one_of(word, "if ifdef ifndef") && rest.size() > after_last_end_) {
    const string_view line = tail.substr(0, tail.find('\n'));
    const auto [next_word, next_tail] = directive_of(after(tail.substr(line.size()), " \t\n"));
    const string_view macro = first_name(after(next_tail, blanks));
    if (std::exchange(is_first_, false))
      is_guarded_ = next_word == "define" && !macro.empty() && contains(line, macro) &&
                    (word == "ifndef" || after(line, blanks).starts_with("!defined"));
    ++depth_;
  } else if (depth_ > 0 && is_one_of(word, "else elif elsif elseif endif")) {
    if (depth_ == 1) is_guarded_ = false;
    if (word == "endif") --depth_;
  }
}

}  // namespace quadinv::imports::table
