#include "sbox/blocks.hpp"

#include <algorithm>

#include "io/text.hpp"
#include "model/error.hpp"

namespace quadinv::sbox {
namespace {
using Atoms = std::span<const Atom>;

constexpr std::size_t max_depth = 100;

bool is_cell(const Atom& atom) { return atom.kind == Atom::number || atom.kind == Atom::word; }
bool is_string(const Atom& atom) { return atom.kind == Atom::number && atom.digits.size() >= 8; }

/// The name that is declared or assigned just before these atoms end: `uint8_t sbox1[256] =`,
/// `S7 = SBox(`, `box: list[int] =` or `"AES":`.
std::string declared_name(Atoms before) {
  before = before.last(std::min<std::size_t>(before.size(), 40));
  std::size_t end = before.size();
  for (int lines = 0;
       end > 0 && before[end - 1].kind != Atom::equals && before[end - 1].kind != Atom::colon;
       --end)
    if (before[end - 1].kind == Atom::comma ||
        (before[end - 1].kind == Atom::line_end && ++lines > 1))
      return "";
  std::string name;
  int depth = 0;
  for (std::size_t i = std::max<std::size_t>(end, 1) - 1;
       i-- > 0 && before[i].kind != Atom::line_end;) {
    const Atom& atom = before[i];
    depth += atom.kind == Atom::close ? 1 : atom.kind == Atom::open ? -1 : 0;
    if (depth < 0 || (depth == 0 && (atom.kind == Atom::comma || atom.kind == Atom::equals))) break;
    const bool ends_path =
        atom.kind == Atom::colon &&
        ((i > 0 && before[i - 1].kind == Atom::colon) || before[i + 1].kind == Atom::colon);
    if (depth == 0 && atom.kind == Atom::colon && !ends_path) name.clear();  // that was a type
    if (depth == 0 && is_cell(atom) && name.empty()) name = atom.text;
  }
  return name;
}

/// An inner list, a pair `x: y` and a long string of digits each make a row.
std::vector<Row> rows_of_list(Atoms list) {
  const bool has_pairs = std::ranges::count(list, Atom::colon, &Atom::kind) != 0;
  std::vector<Row> rows(1);
  for (const Atom& atom : list) {
    if (is_cell(atom)) rows.back().cells.push_back(atom);
    if (atom.kind == Atom::close || (has_pairs && atom.kind == Atom::comma) ||
        (is_string(atom) && atom.digits.size() > 15))
      rows.emplace_back();
  }
  std::erase_if(rows, [](const Row& row) { return row.cells.empty(); });
  return rows;
}

/// The first and the last place of each outermost list: brackets that hold only lists, or mostly
/// numbers, at least four in all.
std::vector<std::pair<std::size_t, std::size_t>> find_lists(Atoms atoms) {
  struct Group {
    std::size_t begin;
    std::size_t own = 0;  // numbers
    std::size_t inner = 0;
    std::size_t words = 0;
    bool is_mixed = false;
  };
  std::vector<Group> open;
  std::vector<std::pair<std::size_t, std::size_t>> lists;
  for (std::size_t i = 0; i < atoms.size(); ++i) {
    const Atom::Kind kind = atoms[i].kind;
    if (kind == Atom::open && open.size() == max_depth)
      throw Rejection("it is past the limit of 100 levels of brackets");
    if (kind == Atom::open) open.push_back({i});
    if (open.empty()) continue;
    open.back().own += kind == Atom::number ? 1 : 0;
    open.back().words += kind == Atom::word || kind == Atom::equals ? 1 : 0;
    if (kind != Atom::close) continue;
    const Group group = open.back();
    open.pop_back();
    const bool is_pure =
        !group.is_mixed && 4 * group.words <= group.own && (group.own == 0 || group.inner == 0);
    if (!open.empty()) open.back().inner += group.own + group.inner;
    if (!open.empty()) open.back().is_mixed |= !is_pure;
    if (!is_pure || group.own + group.inner < 4) continue;
    while (!lists.empty() && lists.back().first > group.begin) lists.pop_back();
    lists.emplace_back(group.begin, i);
  }
  return lists;
}

/// The cells of a line, apart from the words before its first number.
struct Line {
  Row row;
  std::string words;  // all of them, in order
  std::size_t numbers = 0;
  bool has_marks = false;

  explicit Line(Atoms atoms) {
    for (std::size_t i = 0; i < atoms.size(); ++i) {
      Atom atom = atoms[i];
      has_marks = true;
      if (atom.kind == Atom::equals && numbers == 0) row.label = declared_name(atoms.first(i + 1));
      if (!is_cell(atom)) continue;
      // In `a = 5` and `f(x)` the letter is a name.
      const bool is_named = i + 1 < atoms.size() && !is_digit(atom.text[0]) && numbers == 0 &&
                            (atoms[i + 1].kind == Atom::equals ||
                             (atoms[i + 1].text == "(" && atom.text.size() == 1));
      if (is_named) atom.kind = Atom::word;
      if (atom.kind == Atom::word) words += atom.text;
      numbers += atom.kind == Atom::number ? 1 : 0;
      if (numbers > 0) row.cells.push_back(atom);
      if (numbers == 0 && row.label.empty()) row.label = atom.text;
    }
  }

  [[nodiscard]] bool is_row() const {
    if (numbers == 0) return false;
    const bool all_numbers = row.cells.size() == numbers;
    return words.empty() || (numbers >= 4 && 4 * numbers >= 3 * row.cells.size()) ||
           (all_numbers && is_string(row.cells[0]));
  }

  /// Such as `S[3] = 11;` or `4'h3: y = 4'hB;`, among its like.
  [[nodiscard]] bool is_pair_like(const Line& other) const {
    return numbers == 2 && other.numbers == 2 && words == other.words;
  }
};

void add_runs_of_lines(Atoms atoms, std::vector<Block>& blocks) {
  std::vector<Line> lines;
  for (auto begin = atoms.begin(); begin != atoms.end();) {
    const auto end = std::ranges::find(begin, atoms.end(), Atom::line_end, &Atom::kind);
    lines.emplace_back(Atoms(begin, end));
    begin = end == atoms.end() ? end : end + 1;
  }
  bool is_open = false;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    Line& line = lines[i];
    const bool is_pair =
        !line.is_row() && ((i > 0 && line.is_pair_like(lines[i - 1])) ||
                           (i + 1 < lines.size() && line.is_pair_like(lines[i + 1])));
    if (!is_pair && !line.is_row()) {
      is_open &= line.numbers == 0 && line.words.size() <= 1;  // a rule, or the name of an axis
      continue;
    }
    Row row = line.row;
    if (is_pair) std::erase_if(row.cells, [](const Atom& atom) { return atom.kind == Atom::word; });
    row.after_gap = i > 0 && !lines[i - 1].has_marks;
    if (!is_open) blocks.emplace_back();
    if (!is_open && i > 0 && lines[i - 1].words == lines[i - 1].row.label)
      blocks.back().name = lines[i - 1].words;
    blocks.back().rows.push_back(std::move(row));
    is_open = true;
  }
}

}  // namespace

std::vector<Block> find_blocks(Atoms atoms) {
  std::vector<Block> blocks;
  std::size_t done = 0;
  for (const auto& [first, last] : find_lists(atoms)) {
    const Atoms before = atoms.subspan(done, first - done);
    add_runs_of_lines(before, blocks);
    blocks.push_back({declared_name(before), rows_of_list(atoms.subspan(first, last - first))});
    done = last + 1;
  }
  add_runs_of_lines(atoms.subspan(done), blocks);
  return blocks;
}

}  // namespace quadinv::sbox
