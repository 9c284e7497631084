#include "import/table/atoms.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <initializer_list>
#include <regex>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "import/table/comments.hpp"

namespace quadinv::imports::table {
namespace {
using std::string_view;
using Texts = std::initializer_list<string_view>;
constexpr std::size_t npos = string_view::npos;
constexpr std::size_t max_atoms = 2'000'000;
constexpr std::size_t max_depth = 100;
constexpr std::size_t longest_string = 300;                    // that is looked through for its end
constexpr string_view hex_digits = "_0123456789abcdefABCDEF";  // _ only after a prefix

/// 12.0 from a spreadsheet, and 12. or 1.200e+01 from NumPy.
void read_float(Atom& atom) {
  char* end = nullptr;
  const std::string text(atom.text);
  const double value = std::strtod(text.c_str(), &end);
  if (*end != '\0' || value >= 0x1p31 || value != std::floor(value)) return;
  atom.kind = Atom::number;
  atom.radix = 10;
  atom.exact = Word(value);
}

/// 63, 0x63, 0x63u8, 0b11, 8'h63, 63h.
void read_number(Atom& atom) {
  if (atom.text.find_first_of(".+") != npos) return read_float(atom);
  string_view digits = atom.text;
  // In the headings 0x, 1x and x0, x1, an x or the like marks the nibble that is not given.
  if (const std::size_t mark = digits.find_first_of("xX_"); digits.size() == 2 && mark != npos)
    digits = digits.substr(1 - mark, 1);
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
       {"_u8", "_u16", "u8", "u16", "u32", "ULL", "ull", "UL", "ul", "U", "u", "L", "h", "H"}) {
    if (!is_digit(atom.text[0]) || !digits.ends_with(suffix)) continue;
    if (radix_of(suffix[0]) == 16) atom.radix = 16;
    digits.remove_suffix(suffix.size());
    break;
  }
  if (digits.empty() ||
      digits.find_first_not_of(hex_digits.substr(atom.radix == 0 ? 1 : 0)) != npos)
    return;
  atom.kind = Atom::number;
  atom.digits = digits;
}

[[noreturn]] void refuse_open_comment(unsigned line) {
  throw Rejection("line " + std::to_string(line) + " opens a comment or a tag that is not closed");
}

// What a mark starts is told from its own line alone.
const std::regex attribute(R"(^#\[[a-z][\w:]*(\(.*\))?\])");  // as in Rust
const std::regex remainder(R"(^%=? *(\(|[\w.]+ *[;,]))");
const std::regex two_words(R"(^(%+|//) *\w+ +\w)");
const std::regex dash_and_cell(R"(^-+ *(0x)?[0-9a-fA-F]{1,3}\b)");
const std::regex remark(R"(^(;;+|; )[^;]*([g-wyzG-WYZ]|db )[^;]*$)");  // as in assembly
const std::regex postfix_call(R"(^// *[A-Z][a-z]\w* *([[;]|//|$))");
const std::regex tag(R"(^<(!|\?xml|/?[a-zA-Z]\w*(/?>|\s[^<>]*[=/]|\s*$| *>)))");

class Scanner {
 public:
  explicit Scanner(string_view text) : text_(text), rest_(text), conditions_(text) {}

  std::vector<Atom> run() {
    while (!rest_.empty())
      if (is_digit(rest_[0]) || !(wikitext() || comment() || directive() || html() || markup()))
        step();
    add(Atom::line_end, {});
    return std::move(atoms_);
  }

 private:
  [[nodiscard]] bool starts_line() const { return atoms_.back().kind == Atom::line_end; }

  bool comment() {
    if (starts_line()) conditions_.note(rest_);
    if (skip({"#define"})) return true;
    if (rest_.starts_with("#[") && looks_like(attribute)) return take_through("]");
    if (skip({R"(""")"})) {  // a docstring, or an edge of a string that may hold the table
      if (starts_line() && !in_string_) return take_through(R"(""")");
      in_string_ = !in_string_;
      return true;
    }
    if ((in_string_ || !starts_line()) && skip({"'''"})) {
      in_string_ = !in_string_;
      return true;
    }
    if (contains("([{}])", rest_[0]) && is_lone_quoted_bracket()) return !take(1).empty();
    if (contains("%#/", rest_[0]) && !quoted().empty()) return false;
    if (const std::size_t size = block_comment(rest_, starts_line()); size != 0) {
      if (size == npos) refuse_open_comment(line_);
      return !take(size).empty();
    }
    if (!starts_line_comment()) return false;
    after_percent_ |= starts_line() && rest_[0] == '%';
    take(rest_.find('\n'));
    return true;
  }

  /// The string on one line that this character is in, or itself in single quotes; else nothing.
  [[nodiscard]] string_view quoted() const {
    const std::size_t at = text_.size() - rest_.size();
    if (at > 0 && text_[at - 1] == '\'' && rest_.substr(1).starts_with('\''))
      return rest_.substr(0, 1);
    if (open_quote_ == npos || at - open_quote_ > longest_string) return {};
    const std::size_t end = rest_.substr(0, longest_string).find_first_of("\"\n");
    return end == npos || rest_[end] != '"' ? ""
                                            : text_.substr(open_quote_, at + end - open_quote_);
  }

  [[nodiscard]] bool is_lone_quoted_bracket() const {
    int depth = 0;
    for (const char c : quoted()) depth += int(contains("([{", c)) - int(contains("}])", c));
    return depth != 0;
  }

  [[nodiscard]] bool looks_like(const std::regex& form) const {
    const string_view near = rest_.substr(0, longest_string);
    return std::regex_search(near.begin(), std::ranges::find(near, '\n'), form,
                             std::regex_constants::match_continuous);
  }

  [[nodiscard]] bool starts_line_comment() const {
    const Atom& last = atoms_.back();
    const bool is_spaced = rest_.size() < 2 || contains(" \n", rest_[1]);
    const bool follows_operand = last.is_cell() || last.kind == Atom::close;
    if (rest_.starts_with("//")) {
      const string_view line = rest_.substr(2, std::min(rest_.substr(0, 20).find('\n'), 20UL) - 2);
      const bool divides =
          last.text == ")" && is_number(line.substr(line.starts_with(' ') ? 1 : 0));
      return !divides && !is_postfix_call();
    }
    if (rest_.starts_with("--"))
      return !follows_operand ? last.kind != Atom::border || last.text == ";"
                              : rest_.begin() != last.text.end() &&
                                    (last.text.end()[0] == '"' || !looks_like(dash_and_cell));
    if (rest_[0] == ';') return line_ == line_of_data_ || (starts_line() && looks_like(remark));
    if (rest_[0] == '@') return is_spaced && (line_ == line_of_data_ || is_instruction());
    if (rest_[0] != '#' && rest_[0] != '%') return false;
    if (starts_line()) return !rest_.starts_with("#(") || closes_bracket();
    if (rest_[0] == '#')
      return is_spaced || !(rest_.starts_with("#N/A") || rest_.starts_with("#(") ||
                            is_lisp_number() || closes_bracket());
    const bool is_remainder =
        last.text == ")" ? !looks_like(two_words) : follows_operand && looks_like(remainder);
    return !is_remainder && !rest_.starts_with("%>%") && !closes_bracket();
  }

  /// Whether this line is short and starts with two words, as `ldr r0, [r1]` does.
  [[nodiscard]] bool is_instruction() const {
    const Atoms last = Atoms(atoms_).last(std::min<std::size_t>(atoms_.size(), 12));
    const Atoms line = last.subspan(start_of_line(last, last.size()));
    return line.size() > 1 && line.size() < 12 && line[0].kind == Atom::word && line[1].is_cell();
  }

  /// In Mathematica, `s = {...} // Reverse` applies a function to the list.
  [[nodiscard]] bool is_postfix_call() const {
    const bool follows_list =
        atoms_.end()[starts_line() && atoms_.size() > 1 ? -2 : -1].text == "}";
    return follows_list && is_untyped_list_ && looks_like(postfix_call);
  }

  [[nodiscard]] bool is_lisp_number() const {
    return rest_.starts_with("#x") && rest_.find_first_not_of(hex_digits, 2) > 2 &&
           (atoms_.back().radix == 16 || rest_.substr(0, 9).find(" #x") != npos);
  }

  /// Whether the rest of the line closes a bracket that it has not opened, as in S[x % 16].
  [[nodiscard]] bool closes_bracket() const {
    int depth = 0;
    for (const char c : rest_.substr(0, longest_string)) {
      depth += int(contains("([{", c)) - int(contains("}])", c));
      if (c == '\n' || depth < 0) break;
    }
    return depth < 0;
  }

  /// An assembler's `db` declares a row, as = does. A label before it gets a line of its own.
  bool directive() {
    const bool follows_label =
        atoms_.size() > 1 &&
        (atoms_.back().kind == Atom::colon ||
         (atoms_.back().kind == Atom::word && atoms_.end()[-2].kind == Atom::line_end));
    if (!starts_line() && !follows_label) return false;
    if (take(data_directive(rest_)).empty()) return false;
    line_of_data_ = line_;
    return (starts_line() || add(Atom::line_end, {})) && add(Atom::equals, "db");
  }

  /// A row runs over several lines, up to the next |-. A cell may start with name="value".
  bool wikitext() {
    in_wikitext_ |= starts_line() && rest_.starts_with("{|") && last_wiki_row_ != npos &&
                    last_wiki_row_ > text_.size() - rest_.size();
    if (!in_wikitext_) return false;
    in_wikitext_ = !rest_.starts_with("|}");
    if (skip({"{|", "|-", "|+", "|}"})) {
      take(rest_.find('\n'));
      return add(Atom::line_end, {});
    }
    if (skip({"style=", "class=", "scope=", "align=", "width=", "rowspan=", "colspan="}))
      return skip({"\""}) ? take_through("\"") : !take(rest_.find_first_of(" |\n")).empty();
    return skip({"!", "{{mono|", "{{code|", "}}"});
  }

  /// Drops up to `count` arguments of a LaTeX command in braces, and its options.
  bool drop_arguments(int count) {
    while (count > 0 && !rest_.empty() && contains("{[(", rest_[0])) {
      count -= rest_[0] == '{' ? 1 : 0;
      std::size_t size = 0;
      for (int depth = 0; size < rest_.size() && (size == 0 || depth > 0); ++size)
        depth += int(contains("{[(", rest_[size])) - int(contains("}])", rest_[size]));
      take(size);
    }
    return true;
  }

  /// Tags count within a table, and on a line that starts with one.
  bool html() {
    if (rest_[0] != '<') return false;
    const std::string name = lower_case(rest_.substr(0, 7));
    const bool starts_table = name.starts_with("<table") && quoted().empty() &&
                              !contains("'`", rest_.data()[atoms_.size() > 1 ? -1 : 0]);
    if ((starts_line() || starts_table) && looks_like(tag)) line_of_tags_ = line_;
    if (!in_html_ && !in_wikitext_ && line_ != line_of_tags_) return false;
    if (!in_html_ && !looks_like(tag)) return false;
    in_html_ = (in_html_ || starts_table || name.starts_with("<tr")) && name != "</table";
    if (name.starts_with("</tr>") || name == "</table") add(Atom::line_end, {});
    if (name.starts_with("</td") || name.starts_with("</th")) add(Atom::border, "|");
    return take_through(">");
  }

  bool markup() {
    if (skip({"\\\n"})) return true;
    if (skip({"\\\\"})) return add(Atom::line_end, {});
    if (rest_.starts_with("\\begin{tabular") || rest_.starts_with("\\begin{array") ||
        rest_.starts_with("\\begin{longtable"))
      return skip({"\\begin"}) && drop_arguments(2) && add(Atom::line_end, {});
    if (skip({"\\begin", "\\end"})) return drop_arguments(1) && add(Atom::line_end, {});
    if (skip({"\\cline", "\\cmidrule", "\\rotatebox"})) return drop_arguments(1);
    if (skip({"\\multicolumn", "\\multirow"})) return drop_arguments(2);
    if (skip({".U(", ".asUInt("})) return take_through(")");  // Chisel's, with a width
    if (skip({"\\[", "\\]"})) return add(Atom::line_end, {});
    return skip({"\\hline",  "\\toprule", "\\midrule", "\\bottomrule", "\\texttt",
                 "\\textbf", "\\text",    "\\mathtt",  "\\mathbf",     "\\mathrm",
                 "\\tt",     "\\bf",      "&nbsp;",    ".toByte()",    ".U",
                 ".asUInt",  "\u2009",    "\u202F",    "\u200B",       "\u2018",
                 "\u2019",   "\u201C",    "\u201D",    "\u2502",       "\u2500"});
  }

  void step() {
    const char c = rest_[0];
    const std::size_t at = text_.size() - rest_.size();
    const bool after_quote = at > 0 && (text_[at - 1] == '"' || text_[at - 1] == '\'');
    if (is_digit(c)) return name(0);
    if (skip({"-->", "->", "=>", "\u2192", "\u21A6", "\\mapsto", "\\to"})) {
      add(Atom::colon, ":");
    } else if (atoms_.back().text.end() == rest_.begin() &&
               skip({"^{-1}", "^(-1)", "^-1", "\u207B\u00B9"})) {
      atoms_.back().text = {atoms_.back().text.begin(), rest_.begin()};  // the name of an inverse
      atoms_.back().kind = Atom::word;
    } else if (skip({":=", "<=", "<- ", "\u2190"})) {
      add(Atom::equals, "=");
    } else if ((rest_.size() > 2 && contains(hex_digits, rest_[2]) && skip({"\\x"})) ||
               (!after_quote && skip({"x\"", "X\"", "#x"}))) {
      name(16);  // a byte of a string in C or Python, or a literal of VHDL or Lisp
    } else if (skip({"N/A", "n/a", "#N/A"})) {
      add(Atom::word, text_.substr(at, text_.size() - rest_.size() - at));
    } else if (c == '"' && is_chisel_string()) {
      name(take(2)[1] == 'h' ? 16 : 2);
    } else if (skip({"--"}) || (!after_quote && skip({"b\"", "b'"}))) {
      return;
    } else if (is_in_name(c)) {
      name(0);
    } else if (contains("\t|&;", c)) {
      add(Atom::border, take(1));
    } else if (c == '+' || c == '*' || (c == '-' && !is_number(rest_.substr(1, 1)))) {
      add(Atom::sign, take(1));
    } else if (contains(" \f\"'`$>", c) || (c == '\n' && (in_html_ || in_wikitext_))) {
      take(1);
    } else {
      const auto is = [&](string_view marks) { return contains(marks, c); };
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

  /// "h63".U or "b1100".U
  [[nodiscard]] bool is_chisel_string() const {
    const string_view after = rest_.substr(std::min(rest_.find('"', 1), rest_.size()));
    return is_one_of(rest_.substr(1, 1), "h b") && after.starts_with("\".U");
  }

  void name(unsigned char radix) {
    std::size_t size = 0;
    const auto goes_on = [&](char mark, string_view next) {
      return size > 0 && is_number(rest_.substr(0, std::min<std::size_t>(size, 9))) &&
             size + 1 < rest_.size() && rest_[size] == mark && contains(next, rest_[size + 1]);
    };
    const auto is_exponent_sign = [&] {
      return rest_[size] == '+' && size > 1 && is_digit(rest_[0]) &&
             (size == 2 || rest_[1] == '.') && (rest_[size - 1] | 0x20) == 'e';
    };
    while (size < rest_.size() &&
           (is_in_name(rest_[size]) || goes_on('\'', "hHdDbBoO") || goes_on('.', "0123456789,]") ||
            is_exponent_sign() || (goes_on('.', " \n") && text_.starts_with('['))))
      ++size;
    if (size == 0) return;
    add(Atom::word, take(size));
    Atom& atom = atoms_.back();
    read_number(atom);
    if (atom.radix == 0) atom.radix = radix;
    if (atom.text == "PROGMEM") atoms_.pop_back();
  }

  bool add(Atom::Kind kind, string_view text) {
    if (atoms_.size() > max_atoms)
      throw Rejection("it is " + past_limit(max_atoms, " numbers, words and marks"));
    if (text == "{" && atoms_.back().kind == Atom::equals)
      is_untyped_list_ = atoms_.size() > 2 && atoms_.end()[-3].kind == Atom::line_end;
    if (text == "{" && (atoms_.back().is_cell() || atoms_.back().kind == Atom::close))
      is_untyped_list_ = false;
    // Under a comment of MATLAB's kind, the end of a line ends a row of a matrix, even after a
    // comma.
    if (after_percent_ && kind == Atom::line_end && atoms_.back().kind == Atom::comma)
      atoms_.back() = {Atom::border, 0, line_, ";", {}};
    after_percent_ &= kind != Atom::close && text != ";";
    atoms_.push_back({kind, 0, line_, text, {}});
    atoms_.back().is_conditional = conditions_.hold_here();
    atoms_.back().indent = indent_;
    return true;
  }

  string_view take(std::size_t count) {
    const string_view taken = rest_.substr(0, count);
    for (std::size_t i = 0, at = text_.size() - rest_.size(); i < taken.size(); ++i, ++at) {
      if (taken[i] == '"' && (at == 0 || text_[at - 1] != '\\'))
        open_quote_ = open_quote_ == npos ? at : npos;
      if (taken[i] != '\n') continue;
      open_quote_ = npos;
      ++line_;
      indent_ = text_.substr(at + 1).find_first_not_of(" \t");
    }
    rest_.remove_prefix(taken.size());
    return taken;
  }

  bool take_through(string_view end) {
    const unsigned line = line_;
    take(rest_.find(end));
    if (!skip({end})) refuse_open_comment(line);
    return true;
  }

  bool skip(Texts prefixes) {
    for (const string_view prefix : prefixes)
      if (rest_.starts_with(prefix[0]) && rest_.starts_with(prefix))
        return !take(prefix.size()).empty();
    return false;
  }

  string_view text_;
  string_view rest_;
  Conditions conditions_;
  std::size_t last_wiki_row_ = text_.rfind("\n|-");
  bool is_untyped_list_ = false;   // The last line with = and a brace has only a name before them.
  bool after_percent_ = false;     // This statement stands under a % comment.
  bool in_wikitext_ = false;       // between {| and |}
  bool in_html_ = false;           // within a table, where a line end means nothing
  unsigned line_of_tags_ = 0;      // the last line that starts with a tag of HTML
  unsigned line_of_data_ = 0;      // the last line that has an assembler's db
  bool in_string_ = false;         // of three quotes
  std::size_t open_quote_ = npos;  // on this line
  unsigned line_ = 1;
  unsigned indent_ = text_.find_first_not_of(" \t");
  std::vector<Atom> atoms_{{Atom::line_end, 0, 1, {}, {}}};
};

bool is_type(const Atom& atom) {
  const string_view stem = atom.text.substr(0, atom.text.find_first_of("0123456789"));
  return atom.kind == Atom::word &&
         is_one_of(stem, "byte sbyte ubyte char short int uint long unsigned signed u i word");
}

/// Drops what leaves the value of an entry or of a list as it is: (byte) 99, np.int64(99), and
/// arguments such as Sage's big_endian=False.
void drop_casts(std::vector<Atom>& atoms) {
  std::size_t size = 0;
  for (const Atom& atom : atoms) {
    atoms[size++] = Atom(atom);
    const auto back = [&](std::size_t k) { return k < size ? atoms[size - 1 - k] : Atom(); };
    if (back(0).text != ")") continue;
    std::size_t types = 0;
    while (is_type(back(types + 1))) ++types;
    if (types > 0 && back(types + 1).text == "(") {
      size -= types + 2;
    } else if (back(1).is_literal() && back(2).text == "(" && is_type(back(3))) {
      const Atom entry = back(1);
      size -= back(4).text == "." && size >= 6 ? 6 : 4;
      atoms[size++] = entry;
    } else if (back(2).kind == Atom::equals && back(3).text == "big_endian") {
      atoms[size - 4] = back(0);
      size -= 3;
    }
  }
  atoms.resize(size);
}

/// Drops the [0] = that makes a list of Lua count from 0, if the next entry has no such index.
void drop_zero_index(std::vector<Atom>& atoms) {
  static const std::regex form(R"( \{ \[ 0 \] = \w+ , \w+ ,.*)");
  for (std::size_t i = 0; i + 14 < atoms.size(); ++i) {
    if (atoms[i].text != "{") continue;
    const auto index = atoms.begin() + long(i) + (atoms[i + 1].kind == Atom::line_end ? 2 : 1);
    if (index->text == "[" &&
        std::regex_match(spelled(Atoms(atoms).subspan(i, 14)).substr(0, 99), form))
      std::fill_n(index, 4, Atom{Atom::line_end, 0, index->line, {}, {}});
  }
}

void pair_brackets(std::vector<Atom>& atoms) {
  std::vector<unsigned> open{0};
  for (unsigned i = 0; i < atoms.size(); ++i) {
    if (atoms[i].kind == Atom::close && open.size() > 1) {
      atoms[atoms[i].mate = open.back()].mate = i;
      open.pop_back();
    }
    atoms[i].parent = open.back();
    if (atoms[i].kind == Atom::open) open.push_back(i);
    if (open.size() > max_depth + 1)
      throw Rejection("it is " + past_limit(max_depth, " levels of brackets"));
  }
}

}  // namespace

std::string spelled(Atoms atoms) {
  std::string text;
  for (const Atom& atom : atoms)
    if (atom.kind != Atom::line_end && atom.text != "\t") text.append(" ").append(atom.text);
  return lower_case(text);
}

std::optional<std::pair<std::string, unsigned>> stem_and_index(std::string name) {
  std::erase_if(name, [](char c) { return !is_letter(c) && !is_digit(c); });
  const std::size_t size = name.find_last_not_of("0123456789") + 1;
  if (size == 0 || size == name.size() || name.size() - size > 2) return std::nullopt;
  return std::pair(name.substr(0, size), unsigned(std::stoul(name.substr(size))));
}

std::optional<Word> Atom::value(unsigned assumed_radix) const {
  if (kind != number || exact) return exact;
  const unsigned base = radix != 0 ? radix : assumed_radix;
  std::uint64_t sum = 0;
  for (const char c : digits) {
    if (c == '_') continue;
    const unsigned digit = is_digit(c) ? c - '0' : (c | 0x20) - 'a' + 10;
    if (digit >= base) return std::nullopt;
    sum = std::min<std::uint64_t>(sum * base + digit, Word{1} << 31);
  }
  return Word(sum);
}

std::vector<Atom> to_atoms(string_view text) {
  std::vector<Atom> atoms = Scanner(text).run();
  drop_casts(atoms);
  drop_zero_index(atoms);
  pair_brackets(atoms);
  return atoms;
}

}  // namespace quadinv::imports::table
