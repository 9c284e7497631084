// A table in a program counts only if its whole statement follows the grammar under "Tables in
// programs" in docs/reference/sboxes.md. The functions here are named for the rules there.
#include <algorithm>
#include <regex>

#include "import/table/blocks.hpp"

namespace quadinv::imports::table {
namespace {

constexpr std::size_t max_context = 60;  // atoms

/// What may stand before a value: a constructor that keeps the order, or a type.
bool is_prefix(const std::string& head) {
  static const std::regex form(
      R"(( &| new| return| \.| #)?(( \w+( \.| : :))* (sbox|(as|to_|byte|\w+\d|u?int)?array|(as)?list|tuple|dict|)"
      R"(bytes|fromhex|unhexlify|\w*seq|vec|vecinit|vector|c|(\w*array|\w*list)?of|from|freeze|u?int\d+|_mm_setr_epi8))"
      R"(( !| < [\w :]*)?( \[[^\]]*\])?|)"
      R"(( \[[^\]]*\])*( \()?( const| unsigned)*( (s?byte|char|u?short|long|u?int\d*(_t)?|u\d+))?( \[[^\]]*\])*( \))?|)"
      R"( (match \w+|\w+ match|\w+ switch|when \( \w+ \))))");
  return std::regex_match(head, form);
}

/// What may follow it: a change of type or of shape, or a full stop.
bool is_conversion(const std::string& tail) {
  static const std::regex form(
      R"(( \. (freeze|(flatten|ravel|tolist) \( \)|astype \([\w .]*\)|reshape( \()+[-\d ,]*\)( \))?|)"
      R"(map \( (_|(\w+) : \7) \)))*( as const| \.)?)");
  return std::regex_match(tail, form);
}

/// The other arguments of a constructor, with @ for the table.
bool are_options(const std::string& arguments) {
  static const std::regex form(R"(( \w ,)? @( ,( dtype =( \w+ \.)? \w+|( \w+ \.)? \w*int\w*)?)*)");
  return std::regex_match(arguments, form);
}

std::string near(Atoms atoms, std::size_t first, std::size_t last) {
  return spelled(atoms.subspan(first, std::min(last - first, max_context + 1)));
}

bool is_operator(const Atom& atom) { return is_one_of(atom.text, "+ - * / % ^ ~ ! ? < in"); }

/// Whether atom `i` starts a call such as JavaScript's ["reverse"](). The quotes, or the empty
/// parentheses, tell it from a link in Markdown.
bool is_call_by_subscript(Atoms atoms, std::size_t i) {
  const std::size_t close = atoms[i].mate;
  if (atoms[i].text != "[" || close <= i || atoms[close + 1].text != "(") return false;
  const char after_bracket = atoms[i].text.end()[0];  // Quotes are not atoms.
  return after_bracket == '"' || after_bracket == '\'' || atoms[close + 2].text == ")";
}

/// Whether the statement that starts at `first` may go on after the line end at `end`.
bool goes_on_below(Atoms atoms, std::size_t first, std::size_t end) {
  const Atom& start = atoms[start_of_line(atoms, first)];
  std::size_t i = end;
  while (i + 1 < atoms.size() && atoms[i].kind == Atom::line_end) ++i;
  const Atoms line(atoms.begin() + long(i),
                   std::find_if(atoms.begin() + long(i), atoms.end(),
                                [](const Atom& atom) { return atom.kind == Atom::line_end; }));
  if (line.empty() || (line[0].text == start.text && !start.is_cell())) return false;
  const bool is_indented = line[0].indent > start.indent;
  if (line[0].text[0] >= 'a' && line[0].text[0] <= 'z')
    return (is_indented || atoms[end - 1].text == ".") && line[0].text != "where" &&
           std::ranges::count(line, Atom::equals, &Atom::kind) == 0;
  const bool is_chained = line[0].text == "." || is_call_by_subscript(atoms, i) ||
                          (line[0].text == "|" && line[0].text.end()[0] == '>');
  const bool is_rule = !is_in_name(line.back().text.back()) && line.back().kind != Atom::close &&
                       line.back().text != ";";
  return is_chained ||
         ((is_indented || i == end + 1) && !is_rule && !spelled(line).starts_with(" < /") &&
          (is_operator(line[0]) || is_one_of(line[0].text, "| & = :")));
}

/// Whether the atoms from `first` to `begin`, which span lines, are the start of one expression.
bool comes_from_above(Atoms atoms, std::size_t first, std::size_t begin) {
  const std::size_t line = start_of_line(atoms, begin);
  std::size_t above = line - 1;
  while (above > 0 && atoms[above].kind == Atom::line_end) --above;
  const Atom& sign = atoms[first - 1];
  if (sign.kind != Atom::equals || atoms[above].kind == Atom::number) return false;
  const auto is_indented = [&](const Atom& atom) {
    return atom.kind == Atom::line_end || atom.line == sign.line || atom.indent > sign.indent;
  };
  const bool may_be_function =
      atoms[above].is_cell() || (atoms[above].text == ")" && atoms[above].line == sign.line);
  return above < first || is_operator(atoms[above]) || (line == begin && may_be_function) ||
         std::ranges::all_of(atoms.subspan(first, begin + 1 - first), is_indented);
}

/// The widest run of atoms around [begin, end) that is one argument, or one side of an assignment.
std::pair<std::size_t, std::size_t> operand(Atoms atoms, std::size_t begin, std::size_t end,
                                            bool is_enclosed) {
  const auto stops = [&](std::size_t i) {
    const Atom::Kind kind = atoms[i].kind;
    if (i == 0 || i + 1 >= atoms.size()) return true;
    if (kind == Atom::colon)
      return i < begin && atoms[i - 1].kind != kind && atoms[i + 1].kind != kind;
    return kind == Atom::comma || atoms[i].text == ";" || (kind == Atom::equals && i < begin) ||
           kind == (i < begin ? Atom::open : Atom::close);
  };
  std::size_t first = begin;
  std::size_t last = end;
  while (begin - first <= max_context && !stops(first - 1))
    first = atoms[first - 1].mate != 0 ? atoms[first - 1].mate : first - 1;
  if (const std::size_t line = start_of_line(atoms, begin);
      !is_enclosed && first < line && !comes_from_above(atoms, first, begin))
    first = line;
  while (last - end <= max_context && !stops(last) &&
         (atoms[last].kind != Atom::line_end || is_enclosed ||
          goes_on_below(atoms, first - 1 + std::size_t{atoms[first - 1].kind == Atom::line_end},
                        last)))
    last = std::max<std::size_t>(last, atoms[last].mate) + 1;
  return {first, last};
}

/// In a sentence, or a declaration without =, only a call or an operator says anything of the list.
std::size_t start_of_call(Atoms atoms, std::size_t first, std::size_t begin) {
  if (begin > first && atoms[begin].text != "{" &&
      atoms[begin - 1].text.end() == atoms[begin].text.begin())
    for (--begin; begin > first + 1 && atoms[begin - 1].text == ".";) begin -= 2;
  return begin > first && is_operator(atoms[begin - 1]) ? begin - 1 : begin;
}

/// Not a half of C++'s ::.
bool is_lone_colon(Atoms atoms, std::size_t i) {
  const auto is_colon = [&](std::size_t k) {
    return k < atoms.size() && atoms[k].kind == Atom::colon;
  };
  return is_colon(i) && !is_colon(i - 1) && !is_colon(i + 1);
}

/// Such as __attribute__((aligned(16))) or CACHE_ALIGNED, after the size of an array.
bool is_attribute(Atoms atoms, std::size_t i) {
  const std::string_view word = atoms[i].text;
  const bool is_like_one = word.starts_with("__") || atoms[i + 1].text == "(" ||
                           has_one_of(word, "align attr section unused flash");
  return is_like_one && i > 2 && atoms[i - 1].kind == Atom::close && !is_named_like_sbox(word) &&
         (atoms[i - 1].text == "]" || atoms[i + 1].text == "(");
}

}  // namespace

std::string declared_name(Atoms before) {
  before = before.last(std::min<std::size_t>(before.size(), 40));
  std::size_t end = before.size();
  for (int lines = 0;
       end > 0 && before[end - 1].kind != Atom::equals && !is_lone_colon(before, end - 1); --end)
    if (before[end - 1].kind == Atom::comma || before[end - 1].text == ";" ||
        (before[end - 1].kind == Atom::line_end && ++lines > 1))
      return "";
  std::string name;
  int depth = 0;
  for (std::size_t i = std::max<std::size_t>(end, 1) - 1;
       i-- > 0 && before[i].kind != Atom::line_end;) {
    const Atom& atom = before[i];
    depth += atom.kind == Atom::close ? 1 : atom.kind == Atom::open ? -1 : 0;
    if (depth < 0 ||
        (depth == 0 && (atom.kind == Atom::comma || atom.kind == Atom::equals || atom.text == ";")))
      break;
    if (depth == 0 && is_lone_colon(before, i)) name.clear();  // that was a type
    if (depth == 0 && atom.is_cell() && name.empty() && !is_attribute(before, i)) name = atom.text;
  }
  return name;
}

std::string name_of_list(Atoms before) {
  std::size_t end = before.size() - 1;
  std::string name = declared_name(before.first(end));
  if (!name.empty() || before.back().text != "{") return name;
  while (end > 3 && before[end - 1].text == "]" && before[end - 3].text == "[") end -= 3;
  const bool has_type = end > 1 && before[end - 2].kind != Atom::line_end;
  return has_type && before[end - 1].kind == Atom::word && is_in_name(before[end - 1].text[0])
             ? std::string(before[end - 1].text)
             : "";
}

std::string advice_to_print(const std::string& name) {
  const std::string list = name.empty() ? "S" : name;
  return "paste the plain numbers, which in Python this line prints: print([int(" + list +
         "[x]) for x in range(len(" + list + "))])";
}

std::string fault_of_form(const std::string& name, std::size_t begin, std::size_t end,
                          Atoms atoms) {
  const std::string advice = "; " + advice_to_print(name);
  const std::size_t parent = atoms[begin].parent;
  const bool is_in_definition =
      atoms[parent].text == "(" &&
      is_one_of(atoms[parent + 1].text, "def define defvar defparameter defconstant setq");
  const std::size_t call = is_in_definition ? parent : begin;
  if (atoms[call].text == "(" &&
      (is_in_definition || (atoms[call + 1].kind == Atom::word &&
                            is_in_name(atoms[call + 1].text[0]) && atoms[call + 2].is_literal())))
    return "it is in a call of " + quote(atoms[call + 1].text, 40) +
           " in Lisp, which is not evaluated; paste the plain numbers";
  for (std::string arguments = " @";;) {
    const std::size_t open = atoms[begin].parent;
    const std::size_t close = atoms[open].mate;
    // Go's var ( ... ) and the parameters of a module only group declarations.
    const bool is_group = open > 0 && is_one_of(atoms[open - 1].text, "# generic var const");
    const bool is_enclosed =
        close >= end && atoms[open].text != "{" &&
        !(is_group && !name.empty() && is_one_of(atoms[open - 1].text, "var const"));
    const auto [first, last] = operand(atoms, begin, end, is_enclosed);
    const bool is_assigned = atoms[first - 1].kind == Atom::equals;
    const bool is_branch =
        atoms[first - 1].kind == Atom::colon && first > 3 && atoms[first - 3].text == "?";
    const bool is_prose = !is_assigned && !is_enclosed;
    const std::string head =
        near(atoms, is_prose ? start_of_call(atoms, first, begin) : first, begin);
    std::string tail = near(atoms, end, last);
    if (atoms[start_of_line(atoms, begin)].text == "|" && tail.ends_with(" |"))
      tail.resize(tail.size() - 2);  // It ends a row of a printed table.
    // Haskell and ML call a function without parentheses, so a lone word before it is no sentence.
    const bool is_applied =
        is_prose && atoms[begin].text == "[" && head.empty() && begin > first &&
        atoms[first - 1].kind == Atom::line_end && atoms[begin - 1].kind == Atom::word &&
        atoms[begin - 1].text[0] >= 'a' && (begin == first + 1 || atoms[begin - 2].text == ".") &&
        !is_named_like_sbox(atoms[begin - 1].text) &&
        !is_one_of(atoms[begin - 1].text, "return table values lut list");
    const bool goes_on = is_prose && tail.size() > 1 && is_letter(tail[1]) &&
                         !is_one_of(atoms[end].text, "if for or and");
    if (atoms[begin].text == "(" && !head.empty() && !is_operator(atoms[begin - 1]) &&
        !(is_prefix(head) && are_options(arguments)))
      return "it is in the arguments of " + quote(atoms[begin - 1].text, 40) +
             ", which may change it" + advice;
    if (is_branch || is_applied || !is_prefix(head) || !(goes_on || is_conversion(tail)) ||
        (is_assigned && is_operator(atoms[first - 2])))
      return "it is only part of an expression, which may change it, as one that reverses it does" +
             advice;
    if (!is_enclosed || (is_assigned && (is_group || is_named_like_sbox(name)))) return "";
    arguments = near(atoms, open + 1, first) + " @" + near(atoms, last, close);
    begin = open;
    end = close + 1;
  }
}

std::string fault_of_bare_row(std::size_t begin, Atoms atoms) {
  static const std::regex form(
      R"([^=:]*|.*=( [:|&({[\\]| (hex|dec|bin)\w*| \w*(byte|int)\w*)*|)"
      R"([^=]*:( (?!rev|rot)[!-~]+)*)");  // A sentence may follow a colon, but no call in q.
  if (std::regex_match(near(atoms, start_of_line(atoms, begin), begin), form)) return "";
  return "it is only part of an expression, which may change it; paste the plain numbers";
}

}  // namespace quadinv::imports::table
