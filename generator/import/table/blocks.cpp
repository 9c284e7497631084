#include "import/table/blocks.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/limits.hpp"

namespace quadinv::imports::table {
namespace {

constexpr std::size_t max_blocks = 5000;
constexpr std::size_t least_unreadable = 15;  // commas, for expressions to count as a table

bool is_string(const Atom& atom) { return atom.kind == Atom::number && atom.digits.size() >= 8; }

/// In a table of bytes, -14 is 242.
void join_minus_signs(Block& block) {
  std::size_t numbers = 0;
  for (const Row& row : block.rows)
    numbers += std::ranges::count(row.cells, Atom::number, &Atom::kind);
  if (numbers < 200) return;
  for (Row& row : block.rows) {
    for (std::size_t i = 0; i + 1 < row.cells.size(); ++i) {
      Atom& next = row.cells[i + 1];
      const Word size = next.is_literal() ? next.value(10).value_or(0) : 0;
      if (row.cells[i].text != "-" || size < 1 || size > 128) continue;
      next.exact = 256 - size;
      row.cells[i].kind = Atom::sign;
    }
    std::erase_if(row.cells, [](const Atom& atom) { return atom.kind == Atom::sign; });
  }
}

/// An inner list, a pair `x: y` and a long string of digits each make a row.
std::vector<Row> rows_of_list(Atoms list) {
  const bool has_pairs = std::ranges::count(list, Atom::colon, &Atom::kind) != 0;
  std::vector<Row> rows(1);
  for (const Atom& atom : list) {
    const bool joins_strings = atom.text == "+" && rows.back().cells.empty();
    if (atom.is_cell() || (atom.kind == Atom::sign && !joins_strings))
      rows.back().cells.push_back(atom);
    if (atom.kind == Atom::close || (has_pairs && atom.kind == Atom::comma) ||
        (is_string(atom) && atom.digits.size() > 15))
      rows.emplace_back();
  }
  std::erase_if(rows, [](const Row& row) { return row.cells.empty(); });
  return rows;
}

/// The first and the last place of each outermost list: brackets that hold only lists, or mostly
/// numbers, at least four in all. A long initialiser counts whatever it holds.
std::vector<std::pair<std::size_t, std::size_t>> find_lists(Atoms atoms) {
  struct Group {
    std::size_t begin;
    std::size_t own = 0;  // numbers
    std::size_t inner = 0;
    std::size_t words = 0;
    std::size_t commas = 0;
    bool is_mixed = false;
  };
  std::vector<Group> open;
  std::vector<std::pair<std::size_t, std::size_t>> lists;
  for (std::size_t i = 0; i < atoms.size(); ++i) {
    const Atom::Kind kind = atoms[i].kind;
    if (kind == Atom::open) open.push_back({i});
    if (open.empty()) continue;
    open.back().own += kind == Atom::number ? 1 : 0;
    open.back().words +=
        (kind == Atom::word && atoms[i].text != "-") || kind == Atom::equals ? 1 : 0;
    open.back().commas += kind == Atom::comma ? 1 : 0;
    if (kind != Atom::close) continue;
    const Group group = open.back();
    open.pop_back();
    const bool is_pure =
        !group.is_mixed && 4 * group.words <= group.own && (group.own == 0 || group.inner == 0);
    if (!open.empty()) open.back().inner += group.own + group.inner;
    if (!open.empty()) open.back().is_mixed |= !is_pure;
    const bool has_list = !lists.empty() && lists.back().first > group.begin;
    const bool is_initialiser = group.commas >= least_unreadable && !has_list &&
                                group.own + group.inner + group.words > 0 &&
                                !declared_name(atoms.first(group.begin)).empty();
    if ((!is_pure || group.own + group.inner < 4) && !is_initialiser) continue;
    while (!lists.empty() && lists.back().first > group.begin) lists.pop_back();
    lists.emplace_back(group.begin, i);
  }
  return lists;
}

/// The headings of a line: what stands between its separators, or else between its spaces.
std::vector<std::string> fields_of(Atoms line) {
  const auto separates = [](const Atom& atom) {
    return atom.kind == Atom::comma || atom.kind == Atom::border;
  };
  const bool has_separators = std::ranges::any_of(line, separates);
  std::vector<std::string> fields(1);
  const char* end = nullptr;
  for (const Atom& atom : line) {
    if (has_separators ? separates(atom) : atom.is_cell() && atom.text.data() != end)
      fields.emplace_back();
    if (!separates(atom) && atom.kind != Atom::sign && atom.kind != Atom::colon)
      fields.back() += atom.text;
    end = atom.text.data() + atom.text.size();
  }
  std::erase(fields, "");
  return fields;
}

/// The cells of a line, apart from the words before its first number.
struct Line {
  Atoms atoms;
  Row row;
  std::string words;  // all of them, in order
  std::size_t numbers = 0;
  bool is_code = false;  // It indexes an array, or adds.
  bool has_notes = false;

  explicit Line(Atoms all) : atoms(all) {
    for (std::size_t i = 0; i < atoms.size(); ++i) {
      Atom atom = atoms[i];
      if (atom.kind == Atom::equals && numbers == 0) row.label = declared_name(atoms.first(i + 1));
      const Atom next = i + 1 < atoms.size() ? atoms[i + 1] : Atom();
      if (!atom.is_cell()) continue;
      is_code |= (numbers > 0 && next.text == "[") || (next.text == "+" && !is_string(atom));
      // In `a = 5` and `f(x)` the letter is a name.
      const bool is_named =
          !atom.is_literal() && numbers == 0 &&
          (next.kind == Atom::equals || (next.kind == Atom::open && atom.text.size() == 1));
      if (is_named) atom.kind = Atom::word;
      const bool is_minus = atom.text == "-" && next.is_literal();
      if (atom.kind == Atom::word && !is_minus) words += atom.text;
      numbers += atom.kind == Atom::number ? 1 : 0;
      if (numbers > 0 || is_minus) row.cells.push_back(atom);
      if (row.cells.empty() && row.label.empty()) row.label = atom.text;
    }
  }

  [[nodiscard]] bool is_row() const {
    if (has_notes) return true;
    if (numbers == 0 || is_code) return false;
    const bool all_numbers = row.cells.size() == numbers;
    return words.empty() || (numbers >= 4 && 4 * numbers >= 3 * row.cells.size()) ||
           (all_numbers && is_string(row.cells[0]));
  }

  /// Below headings, a column may hold notes, or a cell something like N/A. Each becomes one word.
  void admit_notes(const std::vector<std::string>& headings) {
    const bool has_x = headings.size() > 1 && role_of(headings[0]) == Role::input;
    const long least = has_x && atoms.size() > 2 && atoms[0].is_literal() ? 1 : 2;
    if (long(headings.size()) <= least || long(numbers) < least || is_row()) return;
    std::vector<Atom> cells;
    bool starts_field = true;
    for (const Atom& atom : atoms) {
      if (atom.is_cell() && !std::exchange(starts_field, false)) {
        cells.back() = {Atom::word, 0, atom.line, {cells.back().text.begin(), atom.text.end()}, {}};
      } else if (atom.is_cell()) {
        cells.push_back(atom);
      }
      starts_field |= atom.kind == Atom::comma || atom.kind == Atom::border;
    }
    has_notes = cells.size() == headings.size() &&
                std::ranges::count(cells, Atom::number, &Atom::kind) >= least;
    if (has_notes) row = {"", cells};
  }
};

void add_runs_of_lines(Atoms all, std::size_t first, std::size_t last, std::vector<Block>& blocks) {
  const Atoms atoms = all.subspan(first, last - first);
  bool is_open = false;
  bool after_gap = false;
  std::optional<Line> above;  // the last line with a cell, unless that was a row
  for (auto begin = atoms.begin(); begin != atoms.end();) {
    const auto end = std::ranges::find(begin, atoms.end(), Atom::line_end, &Atom::kind);
    Line line(Atoms(begin, end));
    if (above || is_open)
      line.admit_notes(above && !is_open ? fields_of(above->atoms) : blocks.back().headings);
    begin = end == atoms.end() ? end : end + 1;
    if (!line.is_row()) {
      is_open &= line.numbers == 0 && line.words.size() <= 1;  // a rule, or the name of an axis
      if (std::ranges::any_of(line.atoms, &Atom::is_cell)) above = line;
      after_gap = std::ranges::all_of(line.atoms,
                                      [](const Atom& atom) { return atom.kind >= Atom::border; });
      continue;
    }
    const auto place_of = [&](const Atom& cell) {
      const auto is_it = [&](const Atom& atom) { return atom.text.data() == cell.text.data(); };
      return std::size_t(&*std::ranges::find_if(line.atoms, is_it) - all.data());
    };
    if (!is_open) {
      Block& block = blocks.emplace_back();
      block.place.begin = place_of(line.row.cells[0]);
      if (above && !after_gap && above->words == above->row.label) block.name = above->words;
      if (above) block.headings = fields_of(above->atoms);
      block.first_line = fields_of(line.atoms.first(std::min<std::size_t>(line.atoms.size(), 200)));
    }
    blocks.back().rows.push_back(line.row);
    blocks.back().place.end = place_of(line.row.cells.back()) + 1;
    if (!line.atoms.back().is_cell()) blocks.back().has_open_column = true;
    blocks.back().rows.back().after_gap = std::exchange(after_gap, false);
    above.reset();
    is_open = true;
  }
}

/// A value in square brackets with several rows of several numbers, and no comma between the rows.
bool is_matrix(Atoms atoms, const Place& place) {
  if (atoms[place.begin].text != "[") return false;
  const bool is_assigned = !declared_name(atoms.first(place.begin)).empty();
  std::size_t wide_rows = 0;
  std::size_t width = 0;
  for (std::size_t i = place.begin + 1; i < place.end; ++i) {
    if (atoms[i].kind == Atom::number && ++width == 2 && ++wide_rows == 2) return true;
    const bool breaks = atoms[i].kind == Atom::line_end && is_assigned && atoms[i - 1].is_cell() &&
                        atoms[i + 1].is_cell();
    if (atoms[i].text == ";" || breaks) width = 0;
  }
  return false;
}

/// Why the entries are no numbers, if most of them are like F(12).
std::string fault_of_entries(Atoms list) {
  std::size_t calls = 0;
  std::string_view callee;
  for (std::size_t i = 0; i + 3 < list.size(); ++i) {
    if (!list[i].is_cell() || list[i + 1].text != "(" || !is_one_of(list[i + 3].text, ") ,"))
      continue;
    ++calls;
    callee = list[i].text;
  }
  return calls < 4 || 8 * calls < list.size()
             ? ""
             : "its entries are arguments of " + quote(callee, 40) +
                   ", a macro or a function that may change them; bring the plain list";
}

/// The lists, and the lines between them.
void add_lists_and_lines(Atoms atoms, std::size_t begin, std::size_t end,
                         std::vector<Block>& blocks) {
  std::size_t done = begin;
  for (const auto& [first, last] : find_lists(atoms.subspan(begin, end - begin))) {
    add_runs_of_lines(atoms, done, begin + first, blocks);
    Block list{name_of_list(atoms.subspan(done, begin + first + 1 - done)),
               rows_of_list(atoms.subspan(begin + first, last - first)), Block::list};
    done = begin + last + 1;
    list.place = {begin + first, done};
    if (list.rows.empty()) continue;
    if (blocks.size() >= max_blocks) throw Rejection("it is " + past_limit(max_blocks, " tables"));
    apply_ranges(list, atoms);
    if (list.fault.empty()) list.fault = fault_of_form(list.name, list.place.begin, done, atoms);
    if (is_matrix(atoms, list.place))
      list.fault =
          "it is a matrix, which MATLAB and Julia index column by column, so its order is in "
          "doubt; "
          "bring the entries as one row";
    blocks.push_back(std::move(list));
  }
  add_runs_of_lines(atoms, done, end, blocks);
}

/// Rows are part of a program if they are a string, or stand in its brackets.
void apply_form(Block& lines, Atoms atoms) {
  const Atom& first = atoms[lines.place.begin];
  const bool is_enclosed = atoms[first.parent].mate != 0 && atoms[first.parent].text != "{";
  if (!lines.fault.empty()) return;
  lines.fault = is_enclosed || (is_string(first) && first.digits.size() > 15)
                    ? fault_of_form(lines.rows[0].label, lines.place.begin, lines.place.end, atoms)
                    : fault_of_bare_row(lines.place.begin, atoms);
}

}  // namespace

std::vector<Block> find_blocks(Atoms atoms) {
  std::vector<Block> blocks;
  std::size_t done = 0;
  for (Block& mapping : find_mappings(atoms)) {
    add_lists_and_lines(atoms, done, mapping.place.begin, blocks);
    done = mapping.place.end;
    blocks.push_back(std::move(mapping));
  }
  add_lists_and_lines(atoms, done, atoms.size(), blocks);
  for (Block& block : blocks) {
    if (block.kind == Block::lines) apply_form(block, atoms);
    const Atoms own = atoms.first(block.place.end).subspan(block.place.begin);
    if (block.fault.empty() && block.kind != Block::mapping) block.fault = fault_of_entries(own);
    if (std::ranges::any_of(own, &Atom::is_conditional))
      block.fault =
          "it stands under #if, so it may not be in the program; copy it to a file of its own, or "
          "bring the output of the preprocessor (cc -E)";
    join_minus_signs(block);
  }
  return blocks;
}

}  // namespace quadinv::imports::table
