#include "sbox/atoms.hpp"

#include <algorithm>
#include <initializer_list>

#include "io/text.hpp"
#include "model/error.hpp"

namespace quadinv::sbox {
namespace {
using std::string_view;
using Texts = std::initializer_list<string_view>;
constexpr std::size_t npos = string_view::npos;
constexpr std::size_t max_atoms = 2'000'000;
constexpr string_view hex_digits = "0123456789abcdefABCDEF";

bool is_in_name(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

/// 63, 0x63, 0x63u8, 0b11, 8'h63, 63h, or 12.0 from a spreadsheet.
void read_number(Atom& atom) {
  string_view digits = atom.text;
  // In the headings 0x, 1x and x0, x1, an x marks the nibble that is not given.
  if (digits.size() == 2 && (digits[1] == 'x' || digits[0] == 'x'))
    digits = digits.substr(digits[0] == 'x' ? 1 : 0, 1);
  const auto radix_of = [](char c) {
    const std::size_t at = string_view("xXhHdDoObB").find(c);
    return at == npos ? 0 : at < 4 ? 16 : at < 6 ? 10 : at < 8 ? 8 : 2;
  };
  if (const std::size_t tick = digits.find('\''); tick != npos) {
    atom.radix = radix_of(digits[tick + 1]);
    digits.remove_prefix(tick + 2);
  } else if (digits.size() > 2 && digits[0] == '0' && digits[1] != 'd' && digits[1] != 'D' &&
             (radix_of(digits[1]) != 2 ||
              (digits.size() < 19 && digits.find_first_not_of("01", 2) == npos))) {
    atom.radix = radix_of(digits[1]);
    digits.remove_prefix(atom.radix == 0 ? 0 : 2);
  }
  for (const string_view suffix :
       {"_u8", "_u16", "u8", "u16", "u32", "UL", "ul", "U", "u", "L", ".0", "h", "H"}) {
    if (!is_digit(atom.text[0]) || !digits.ends_with(suffix)) continue;
    if (radix_of(suffix[0]) == 16) atom.radix = 16;
    digits.remove_suffix(suffix.size());
    break;
  }
  if (digits.empty() || digits.find_first_not_of(hex_digits) != npos) return;
  atom.kind = Atom::number;
  atom.digits = digits;
}

class Scanner {
 public:
  explicit Scanner(string_view text) : rest_(text), is_html_(text.find("<tr") != npos) {}

  std::vector<Atom> run() {
    while (!rest_.empty())
      if (!comment() && !markup()) step();
    add(Atom::line_end, {});
    return std::move(atoms_);
  }

 private:
  bool comment() {
    if (skip({"#define"})) return true;
    if (skip({"/*"})) return take_through("*/");
    const bool starts_line = atoms_.empty() || atoms_.back().kind == Atom::line_end;
    if (skip({R"(""")"})) {  // a docstring, or an edge of a string that may hold the table
      if (starts_line && !in_string_) return take_through(R"(""")");
      in_string_ = !in_string_;
      return true;
    }
    if (!skip({"//", "#", "%"}) && !(starts_line && skip({"-- "}))) return false;
    take(rest_.find('\n'));
    return true;
  }

  bool markup() {
    if (skip({"\\\n"})) return true;
    if (skip({"\\\\"}) || (is_html_ && skip({"</tr>"}))) return add(Atom::line_end, {});
    if (is_html_ && rest_.starts_with('<')) return take_through(">");
    if (skip({"\\begin", "\\end", "\\cline", "\\cmidrule"})) {
      take(rest_.find('\n'));
      return true;
    }
    return skip({"\\hline",  "\\toprule", "\\midrule", "\\bottomrule", "\\texttt", "\\textbf",
                 "\\mathtt", "\\mathbf",  "\\tt",      "\\bf",         "(byte)",   "(char)",
                 "(short)",  "(uint8_t)", "&nbsp;",    "--",           "\u00A0",   "\u2009",
                 "\u202F",   "\u200B",    "\u2018",    "\u2019",       "\u201C",   "\u201D",
                 "\u2502",   "\u2500"});
  }

  void step() {
    const char c = rest_[0];
    if (skip({"->", "=>", "\u2192", "\u21A6", "\\mapsto", "\\to"})) {
      add(Atom::colon, ":");
    } else if (skip({":=", "<="})) {
      add(Atom::equals, "=");
    } else if (rest_.starts_with("\\x") || rest_.starts_with("x\"") || rest_.starts_with("X\"")) {
      take(2);  // a byte of a string in C or Python, or a literal of VHDL
      name(16);
    } else if (skip({"b\"", "b'"})) {
      return;
    } else if (is_in_name(c)) {
      name(0);
    } else if (string_view(" \t\f\"'`|&$*;+>").find(c) != npos || (c == '\n' && is_html_) ||
               (c == '-' && (rest_.size() == 1 || !is_digit(rest_[1])))) {
      take(1);
    } else {
      const auto is = [&](string_view marks) { return marks.find(c) != npos; };
      std::size_t size = 1;
      while (size < rest_.size() && (rest_[size] & 0xC0) == 0x80) ++size;
      const Atom::Kind kind = is("([{")   ? Atom::open
                              : is(")]}") ? Atom::close
                              : is(",")   ? Atom::comma
                              : is(":")   ? Atom::colon
                              : is("=")   ? Atom::equals
                              : is("\n")  ? Atom::line_end
                                          : Atom::word;
      add(kind, rest_.substr(0, size));
      take(size);
    }
  }

  void name(unsigned char radix) {
    std::size_t size = 0;
    const auto goes_on = [&](char mark, string_view next) {
      return size > 0 && is_number(rest_.substr(0, std::min<std::size_t>(size, 9))) &&
             size + 1 < rest_.size() && rest_[size] == mark && next.find(rest_[size + 1]) != npos;
    };
    while (size < rest_.size() &&
           (is_in_name(rest_[size]) || goes_on('\'', "hHdDbBoO") || goes_on('.', "0123456789")))
      ++size;
    if (size == 0) return;
    add(Atom::word, take(size));
    Atom& atom = atoms_.back();
    read_number(atom);
    if (atom.radix == 0) atom.radix = radix;
    if (atom.text == "PROGMEM") atoms_.pop_back();
  }

  bool add(Atom::Kind kind, string_view text) {
    if (atoms_.size() == max_atoms)
      throw Rejection("it is past the limit of 2000000 numbers, words and marks");
    atoms_.push_back({kind, 0, line_, text, {}});
    return true;
  }

  string_view take(std::size_t count) {
    const string_view taken = rest_.substr(0, count);
    line_ += std::ranges::count(taken, '\n');
    rest_.remove_prefix(taken.size());
    return taken;
  }

  bool take_through(string_view end) {
    const unsigned line = line_;
    take(rest_.find(end));
    if (skip({end})) return true;
    throw Rejection("line " + std::to_string(line) +
                    " opens a comment or a tag that is not closed");
  }

  bool skip(Texts prefixes) {
    for (const string_view prefix : prefixes)
      if (rest_.starts_with(prefix)) return !take(prefix.size()).empty();
    return false;
  }

  string_view rest_;
  bool is_html_;
  bool in_string_ = false;
  unsigned line_ = 1;
  std::vector<Atom> atoms_;
};

}  // namespace

std::optional<Word> Atom::value(unsigned assumed_radix) const {
  if (kind != number) return std::nullopt;
  const unsigned base = radix != 0 ? radix : assumed_radix;
  std::uint64_t sum = 0;
  for (const char c : digits) {
    const unsigned digit = is_digit(c) ? c - '0' : (c | 0x20) - 'a' + 10;
    if (digit >= base) return std::nullopt;
    sum = std::min<std::uint64_t>(sum * base + digit, Word{1} << 31);
  }
  return Word(sum);
}

std::vector<Atom> to_atoms(string_view text) { return Scanner(text).run(); }

}  // namespace quadinv::sbox
