#include "formula/tokens.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "io/text.hpp"
#include "model/error.hpp"

namespace quadinv {
namespace {
using std::string_view;

constexpr std::size_t max_tokens = 4'000'000;

bool is_among(string_view word, std::initializer_list<string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

class Lexer {
 public:
  explicit Lexer(string_view text)
      : rest_(text),
        outside_(text.find("\\begin{document}") == string_view::npos ? Token::plain : Token::prose),
        place_(outside_),
        brackets_redefined_(text.find("\\def\\({") != string_view::npos) {}

  Lexed run() {
    while (!rest_.empty()) step();
    return std::move(lexed_);
  }

 private:
  void step() {
    static const std::map<char, Token::Kind> signs{
        {'(', Token::open},        {')', Token::close},       {'[', Token::open},
        {']', Token::close},       {'+', Token::plus},        {'-', Token::minus},
        {'*', Token::times},       {'=', Token::equals},      {':', Token::colon},
        {',', Token::punctuation}, {'.', Token::punctuation}, {';', Token::punctuation}};
    const char c = rest_[0];
    if (is_digit(c)) return emit(Token::number, take_while(is_digit));
    if (is_letter(c)) return emit(Token::word, take_while(is_letter));
    if (c == '%' || (c == '#' && starts_line_)) return comment();
    if (skip("{}^")) return exponent(Token::more_exponent);
    if (skip("^") || skip("**")) return exponent(Token::exponent);
    if (skip("\\")) return command();
    const string_view sign = take(1);
    if (c == '\n') {
      if (starts_line_ && place_ == Token::prose) emit(Token::boundary, sign);
      starts_line_ = true;
    } else if (c == '&' || c == '|' || c == '\t') {
      starts_cell_ = true;
    } else if (string_view(" ${}~`\"\f").find(c) == string_view::npos) {
      emit(signs.contains(c) ? signs.at(c) : Token::other, sign);
    }
  }

  void comment() {
    const string_view text = take_while([](char c) { return c != '\n'; });
    if (text.find(")^") != string_view::npos && text.find_first_of("12") != string_view::npos)
      lexed_.commented_rows.push_back(line_);
    take(1);
    starts_line_ = true;
  }

  void exponent(Token::Kind kind) {
    skip_spaces();
    const string_view closing = skip("{") ? "}" : skip("(") ? ")" : "";
    skip_spaces();
    const string_view digits = rest_.starts_with('n') ? take(1) : take_while(is_digit);
    if (!closing.empty()) skip_spaces();
    if (digits.empty() || !skip(closing)) return emit(Token::other, "^");
    emit(kind, digits);
  }

  void command() {
    const string_view name =
        !rest_.empty() && is_letter(rest_[0]) ? take_while(is_letter) : take(1);
    if (is_among(name, {"cdot", "times", "ast"})) return emit(Token::times, name);
    if (name == "equiv") return emit(Token::equals, name);
    if (is_among(name, {"hline", "toprule", "midrule", "bottomrule"}))
      return emit(Token::boundary, name);
    if (name == "begin" || name == "end") return environment(name == "begin");
    if (brackets_redefined_ && is_among(name, {"(", ")"}))
      return emit(name == "(" ? Token::open : Token::close, name);
    if (is_among(name, {"multirow", "multicolumn"})) {
      argument();
      argument();
    } else if (is_among(name, {"cline", "hspace", "vspace", "label"})) {
      argument();
    } else if (name == "\\" || name == "tabularnewline") {
      skip("*");
      if (skip("[")) take_while([](char c) { return c != ']' && c != '\n'; });
      skip("]");
      starts_line_ = true;
    } else if (name.size() > 1 && !is_layout(name)) {
      emit(Token::word, name);
    }
  }

  static bool is_layout(string_view name) {
    return name.starts_with("big") || name.starts_with("Big") ||
           is_among(name, {"left",       "right",        "quad",    "qquad",        "allowbreak",
                           "newpage",    "pagebreak",    "newline", "displaystyle", "tiny",
                           "scriptsize", "footnotesize", "small",   "text",         "mbox",
                           "mathrm",     "mathbf",       "textbf",  "nonumber",     "notag"});
  }

  void environment(bool begins) {
    const string_view name = argument();
    if (name.find("tabular") == string_view::npos && name != "longtable" && name != "array") return;
    emit(Token::boundary, name);
    place_ = begins ? Token::table : outside_;
  }

  /// A group in braces, or one character.
  string_view argument() {
    skip_spaces();
    if (!skip("{")) return take(1);
    const string_view inside = take_while([](char c) { return c != '}' && c != '\n'; });
    skip("}");
    return inside;
  }

  void emit(Token::Kind kind, string_view text) {
    if (lexed_.tokens.size() == max_tokens) throw Rejection("is past the limit of 4000000 tokens");
    lexed_.tokens.push_back({text, line_, kind, place_, starts_line_, starts_cell_});
    starts_line_ = kind == Token::boundary;
    starts_cell_ = false;
  }

  string_view take(std::size_t count) {
    const string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    line_ += static_cast<unsigned>(std::ranges::count(taken, '\n'));
    return taken;
  }

  string_view take_while(bool (*wanted)(char)) {
    return take(std::ranges::find_if_not(rest_, wanted) - rest_.begin());
  }

  void skip_spaces() {
    take_while([](char c) { return c == ' ' || c == '\t' || c == '\n'; });
  }

  bool skip(string_view prefix) {
    if (!rest_.starts_with(prefix)) return false;
    take(prefix.size());
    return true;
  }

  string_view rest_;
  Token::Place outside_;
  Token::Place place_;
  bool brackets_redefined_;  // \( and \) stand for brackets, not for the edges of a formula
  unsigned line_ = 1;
  bool starts_line_ = true;
  bool starts_cell_ = false;
  Lexed lexed_;
};

}  // namespace

std::string to_ascii_mathematics(string_view text) {
  static const std::map<string_view, string_view> forms{
      {"\u00B7", "*"}, {"\u22C5", "*"}, {"\u2219", "*"}, {"\u2022", "*"},  {"\u00D7", "*"},
      {"\u2217", "*"}, {"\u2212", "-"}, {"\u2013", "-"}, {"\u2261", "="},  {"\u00A0", " "},
      {"\u2009", " "}, {"\u202F", " "}, {"\u3000", " "}, {"\u200B", ""},   {"\uFEFF", ""},
      {"\u201C", ""},  {"\u201D", ""},  {"\u02C6", "^"}, {"\u2028", "\n"}, {"\U0001D45B", "n"}};
  constexpr std::array<string_view, 10> superscripts{"\u2070", "\u00B9", "\u00B2", "\u00B3",
                                                     "\u2074", "\u2075", "\u2076", "\u2077",
                                                     "\u2078", "\u2079"};
  std::string ascii;
  bool raised = false;
  while (!text.empty()) {
    std::size_t size = 1;  // of a run of ASCII, or of one other character
    while (size < text.size() && ((text[0] | text[size]) & 0x80) == 0) ++size;
    while (size < text.size() && (text[size] & 0xC0) == 0x80) ++size;
    const string_view character = text.substr(0, size);
    text.remove_prefix(size);
    const auto digit = std::ranges::find(superscripts, character) - superscripts.begin();
    if (raised != (digit < 10)) ascii += raised ? "}" : "^{";
    raised = digit < 10;
    if (raised) {
      ascii += static_cast<char>('0' + digit);
    } else {
      ascii += forms.contains(character) ? forms.at(character) : character;
    }
  }
  return raised ? ascii + "}" : ascii;
}

Lexed tokenise(string_view text) { return Lexer(text).run(); }

}  // namespace quadinv
