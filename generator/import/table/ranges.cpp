// What the ranges in a declaration say of a list: its size, and in Verilog and VHDL which end of it
// is S(0).
#include <algorithm>
#include <regex>

#include "import/table/blocks.hpp"

namespace quadinv::imports::table {
namespace {

constexpr std::size_t longest_declaration = 60;  // atoms

enum class Direction { rising, falling, unknown };

std::string statement_before(Atoms atoms, std::size_t end) {
  std::size_t first = end;
  while (first > 0 && end - first < longest_declaration && atoms[first - 1].text != ";") --first;
  return spelled(atoms.subspan(first, end - first)) + " ";
}

bool is_verilog_declaration(const std::string& statement) {
  return std::ranges::any_of(split_at(statement, ' '), [](const std::string& word) {
    return is_one_of(word, "localparam parameter typedef wire reg logic bit");
  });
}

/// The nearest statement that declares this name, up to its value, among the atoms before a list.
std::string declaration_of(const std::string& name, Atoms before) {
  const auto ends = [](const Atom& atom) { return atom.text == ";" || atom.kind == Atom::equals; };
  for (std::size_t i = before.size(); !name.empty() && i-- > 0;) {
    if (before[i].text.size() != name.size() || lower_case(before[i].text) != name) continue;
    const std::string head = statement_before(before, i);
    std::string whole = statement_before(
        before, std::find_if(before.begin() + long(i), before.end(), ends) - before.begin());
    const bool is_vhdl_type = head.ends_with("type ");
    const bool is_last_name =
        whole.ends_with(" " + name + " ") ||
        (before.size() > i + 1 && before[i + 1].text == "[" && whole.ends_with("] "));
    if (is_vhdl_type || (is_last_name && is_verilog_declaration(head))) return whole;
  }
  return "";
}

/// What stands between the first `open` and the next `close`.
std::string between(const std::string& text, std::string_view open, std::string_view close) {
  const std::size_t at = std::min(text.find(open), text.size());
  const std::string rest = text.substr(std::min(at + open.size(), text.size()));
  return rest.substr(0, rest.find(close));
}

/// Of `15 : 0`, `0 : n - 1`, `15 downto 0`, `natural range 0 to 15`, or a mere size.
Direction direction_of(const std::string& range) {
  if (range.starts_with("0 ") || contains(range, "range 0 to ")) return Direction::rising;
  if (range.ends_with(": 0") || range.ends_with("downto 0")) return Direction::falling;
  return !contains(range, ':') && !contains(range, "to ") ? Direction::rising : Direction::unknown;
}

/// A list of lists is read only if all of its ranges rise.
Direction vhdl_direction(const std::string& declaration, Atoms atoms, bool is_nested) {
  const std::string typed = declaration.substr(declaration.rfind(" : ") + 2);
  if (contains(typed, " ( "))
    return has_one_of(typed, "vector signed") ? Direction::unknown
                                              : direction_of(between(typed, " ( ", " )"));
  const std::string type = declaration_of(between(typed, " ", " "), atoms);
  const std::string range = between(type, " array ( ", " )");
  const std::string inner =
      between(declaration_of(between(type, " of ", " "), atoms), " array ( ", " )");
  return is_nested && has_one_of(range + inner, "downto") ? Direction::unknown
                                                          : direction_of(range);
}

/// The first entry of a concatenation has the leftmost index. One long vector has no index for its
/// entries, except where it is used as NAME[4*x +: 4].
Direction verilog_direction(const Block& list, std::size_t count, Atoms atoms) {
  std::string ranges;  // the outermost first
  bool is_array = false;
  std::string name = lower_case(list.name);
  for (int types = 0; types < 2 && !contains(ranges, '['); ++types) {
    const std::string declaration = declaration_of(name, atoms.first(list.place.begin));
    const std::size_t at = declaration.rfind(" " + name + " ");
    if (at == declaration.npos) return Direction::unknown;
    ranges = declaration.substr(at) + declaration.substr(0, at + 1);
    is_array = declaration.find('[', at) != declaration.npos || contains(ranges, "] [");
    name = declaration.substr(0, at).substr(declaration.substr(0, at).rfind(' ') + 1);
  }
  const std::string range = between(ranges, " [ ", " ]");
  const std::string top = std::to_string(count - 1);
  if (is_array || range == top + " : 0" || range == "0 : " + top) return direction_of(range);
  const std::string bits = std::to_string(std::countr_zero(count));
  for (std::size_t i = list.place.end; !range.empty() && i + 9 <= atoms.size(); ++i) {
    if (atoms[i].text != list.name) continue;
    const bool scales =
        atoms[i + 3].text == "*" && (atoms[i + 2].text == bits) != (atoms[i + 4].text == bits);
    if (scales && spelled(atoms.subspan(i + 5, 4)) == " + : " + bits + " ]")
      return direction_of(range);
  }
  return Direction::unknown;
}

/// The product of the sizes in `name[16][16] =`, or 1.
std::size_t declared_size(Atoms before) {
  std::size_t i = before.size();
  while (i > 0 && (before[i - 1].kind == Atom::line_end || before[i - 1].kind == Atom::equals)) --i;
  std::size_t size = 1;
  for (; i > 2 && before[i - 1].text == "]" && before[i - 3].text == "[" &&
         before[i - 2].is_literal() && size < 1U << 20;
       i -= 3)
    size *= before[i - 2].value(10).value_or(0);
  return size;
}

}  // namespace

void apply_ranges(Block& list, Atoms atoms) {
  std::size_t count = 0;
  for (const Row& row : list.rows) count += row.cells.size();
  const Atom& entry = list.rows[0].cells[0];
  const bool is_nested = list.rows.size() > 1;
  if (const std::size_t size = declared_size(atoms.first(list.place.begin));
      size >= 2 * count && !is_nested && entry.digits.size() < 8)
    list.fault = "it is declared with " + std::to_string(size) + " entries, but has " +
                 std::to_string(count);

  const std::string before = statement_before(atoms, list.place.begin);
  const std::string_view bracket = atoms[list.place.begin].text;
  // The declaration itself must be of a form that only these two languages have.
  static const std::regex vhdl(R"((^| )(constant|signal|variable) \w+ : [^=;]* = $)");
  static const std::regex verilog(
      R"((^| )(assign \w+|(localparam|parameter)( \w+| :| \[[^\]]*\])+|(wire|reg|logic|bit)( signed| unsigned)? \[ [^=]*:[^=]*) = $)");
  const bool in_vhdl = bracket == "(" && std::regex_search(before, vhdl);
  const bool in_verilog =
      bracket == "{" && (contains(entry.text, '\'') || std::regex_search(before, verilog));
  if ((!in_vhdl && !in_verilog) || count < 8) return;
  const Direction direction = in_vhdl
                                  ? vhdl_direction(before, atoms.first(list.place.begin), is_nested)
                                  : verilog_direction(list, count, atoms);
  if (direction == Direction::unknown || (is_nested && direction == Direction::falling)) {
    list.fault =
        std::string(list.name.empty() ? "it is a bare concatenation, with no index range to say"
                                      : "its index range does not plainly say") +
        " which entry is S(0); bring a whole module or entity, or the table as a list";
  } else if (direction == Direction::falling) {
    std::ranges::reverse(list.rows[0].cells);
    list.manner = ", from right to left as its index range says";
  }
}

}  // namespace quadinv::imports::table
