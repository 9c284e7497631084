#include "import/table/readings.hpp"
#include "base/limits.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace quadinv::imports::table {
namespace {
using Cells = std::vector<Atom>;
using Rows = std::vector<Row>;

constexpr std::array<std::pair<unsigned, const char*>, 4> radixes{
    {{10, "decimal"}, {16, "hexadecimal"}, {2, "binary"}, {8, "octal"}}};
constexpr const char* as_string = ", as a string from left to right";

const char* radix_name(const Atom& entry, const char* assumed) {
  for (const auto& [radix, name] : radixes)
    if (radix == entry.radix) return name;
  return assumed;
}

struct Layout {
  Cells entries;
  std::string manner;
};

Cells flatten(std::span<const Row> rows, std::size_t skipped_columns = 0) {
  Cells cells;
  for (const Row& row : rows)
    cells.insert(cells.end(), row.cells.begin() + long(skipped_columns), row.cells.end());
  return cells;
}

std::optional<Table> values(const Cells& cells, unsigned radix) {
  Table table;
  for (const Atom& cell : cells) {
    const std::optional<Word> value = cell.value(radix);
    if (!value) return std::nullopt;
    table.push_back(*value);
  }
  return table;
}

bool counts_up(const Cells& cells, Word step) {
  return std::ranges::any_of(radixes, [&](const auto& radix) {
    for (std::size_t i = 0; i < cells.size(); ++i)
      if (cells[i].value(radix.first) != i * step) return false;
    return true;
  });
}

/// The mark of a missing digit that stands after this heading, as in 1x, or before it, as in _1.
char placeholder(const Atom& heading, bool is_after) {
  if (heading.text.size() == 2 && heading.digits.size() == 1) return heading.text[is_after ? 1 : 0];
  if (heading.text.size() != 1) return ' ';
  const std::string_view around(heading.text.data() - 1, 3);  // A heading is never the first.
  return around[0] == around[2] ? ' ' : around[is_after ? 2 : 0];
}

/// H and L for each word for a half of x, and R and C for each "row" and "column".
std::string letters_of(const std::vector<std::string>& fields) {
  std::string letters;
  std::string word;
  for (const std::string& field : fields) {
    for (const char c : field + " ") {
      if (is_letter(c)) word += c;
      if (is_letter(c)) continue;
      if (is_one_of(word, "high hi higher upper msb msbs msn most")) letters += 'H';
      if (is_one_of(word, "low lo lower lsb lsbs lsn least")) letters += 'L';
      if (is_one_of(word, "row rows")) letters += 'R';
      if (is_one_of(word, "col cols column columns")) letters += 'C';
      word.clear();
    }
  }
  return letters;
}

/// Whether anything about a grid suggests that the low half of x is down its side.
bool may_be_by_column(const Block& block, const std::string& corner, const Atom& second_side) {
  const std::string above = letters_of(block.headings);
  std::vector<std::string> labels;
  for (const Row& row : block.rows) labels.push_back(row.label);
  const std::size_t slash = corner.find_first_of("\\/");
  const bool is_known = slash == corner.npos || is_one_of(letters_of({corner}), "hl rc") ||
                        is_one_of(corner, "x\\y x/y i\\j i/j r\\c r/c") ||
                        (corner[0] == corner[slash + 1] && corner[1] > corner[slash + 2]);
  const char mark = placeholder(second_side, false);
  const bool has_lettered_top = !block.headings.empty() && is_letter(block.headings.back()[0]) &&
                                !block.headings.back().ends_with('y');
  return !is_known || is_one_of(above.substr(0, 2), "h hl rl ch lr hc") ||
         (slash == corner.npos && letters_of(labels).find('L') != std::string::npos) ||
         contains("_.*?", mark) || ((mark | 0x20) == 'x' && !has_lettered_top);
}

/// A grid is read row by row, unless its headings give the low half of x to the rows. Returns a
/// fault if they only hint at that.
std::string add_headed(const Block& block, std::vector<Layout>& layouts) {
  std::span<const Row> rows = block.rows;
  if (rows.size() == 1) return "";
  const Cells& top = rows[0].cells;
  const auto height = Word(rows.size() - 1);
  const bool is_pandas = top.size() == 1 && counts_up(top, 1) && rows[1].cells.size() == 2;
  const bool is_stepped = top.size() > 1 && height > 2 && counts_up(top, height);
  const bool has_top =
      is_stepped || is_pandas || is_heading(top) || is_heading({top.begin() + 1, top.end()});
  const std::vector<std::string>& heads = has_top ? block.first_line : block.headings;
  const std::string corner = heads.empty() ? "" : heads[0];
  const bool by_column =
      has_top && top.size() > 1 &&
      (is_stepped || letters_of({corner}) == "LH" ||
       std::string_view("xX_*").find(placeholder(top[1], true)) != std::string::npos);
  if (has_top) rows = rows.subspan(1);
  if (has_top && !by_column && !is_pandas)
    layouts.push_back({flatten(rows), ", without its heading"});
  const std::vector<Row> columns = columns_of(rows);
  const Cells& side = columns[0].cells;
  const auto width = Word(rows[0].cells.size() - 1);
  if (rows.size() == 1 || width < (is_pandas ? 1 : 2) ||
      !(counts_up(side, 1) || counts_up(side, width)))
    return "";
  if (by_column)
    layouts.push_back(
        {flatten(std::span(columns).subspan(1)), ", column by column as its headings say"});
  if (!by_column) layouts.push_back({flatten(rows, 1), ", without its headings"});
  return by_column || width < 4 || !counts_up(side, 1) || !may_be_by_column(block, corner, side[1])
             ? ""
             : "its headings may put the low half of x down the side; label its corner low\\high "
               "or high\\low, and drop the other labels";
}

/// Puts each value at its x. Returns the fault, if the x are not all the words of some size.
std::string arrange(const Cells& xs, const Cells& ys, const std::string& manner,
                    std::vector<Layout>& layouts) {
  std::string fault;
  for (const auto& radix : radixes) {
    std::optional<Table> places = values(xs, radix.first);
    if (!places) continue;
    const std::set<Word> given(places->begin(), places->end());
    Word missing = 0;
    while (given.contains(missing)) ++missing;
    if (ys.size() > xs.size() && !std::has_single_bit(xs.size())) places->push_back(missing);
    if (is_permutation(*places)) {
      Cells sorted(places->size());
      for (std::size_t i = 0; i < sorted.size(); ++i) sorted[(*places)[i]] = ys[i];
      layouts.push_back({sorted, manner});
    }
    if (fault.empty())
      fault = given.size() < xs.size()
                  ? "it gives one x twice"
                  : "it has no entry of its own for x = " + std::to_string(missing);
  }
  return fault.empty() ? "an x in it is no constant" : fault;
}

/// The x may come in any order, unless the other column is in order: then either may be x.
void add_pairs(const Cells& xs, const Cells& ys, const std::string& manner,
               std::vector<Layout>& layouts) {
  if (xs.size() != ys.size()) return;
  if (counts_up(xs, 1)) return layouts.push_back({ys, manner});
  const std::size_t before = layouts.size();
  arrange(xs, ys, manner, layouts);
  if (layouts.size() > before && counts_up(ys, 1)) layouts.push_back({xs, ", with x second"});
}

void add_x_and_value(const Rows& rows, std::vector<Layout>& layouts) {
  std::array<Cells, 2> beside;
  std::array<Cells, 2> above;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < rows[i].cells.size(); ++j) {
      beside[j % 2].push_back(rows[i].cells[j]);
      above[i % 2].push_back(rows[i].cells[j]);
    }
  }
  if (rows.size() > 2) add_pairs(beside[0], beside[1], ", as x beside S(x)", layouts);
  if (counts_up(above[0], 1)) add_pairs(above[0], above[1], ", as x above S(x)", layouts);
}

void add_strings(const Cells& cells, std::vector<Layout>& layouts) {
  if (std::ranges::any_of(cells, [](const Atom& cell) { return cell.digits.size() < 4; })) return;
  for (std::size_t width = 1; width <= 4; ++width) {
    Cells entries;
    for (const Atom& cell : cells) {
      for (std::size_t at = 0; at < cell.digits.size() && entries.size() <= 4 << max_bits;
           at += width)
        entries.push_back({Atom::number, 16, cell.line, cell.digits.substr(at, width),
                           cell.digits.substr(at, width)});
    }
    const auto divides = [&](const Atom& cell) { return cell.digits.size() % width == 0; };
    if (std::ranges::all_of(cells, divides)) layouts.push_back({entries, as_string});
  }
}

/// The power of 2 that a table of this many entries was meant to have.
std::size_t meant_size(std::size_t count) {
  return std::bit_ceil(std::max<std::size_t>(count * 3 / 4, 4));
}

std::vector<bool> present(const Cells& entries, unsigned radix) {
  std::vector<bool> seen(meant_size(entries.size()));
  for (const Atom& entry : entries)
    if (const std::optional<Word> y = entry.value(radix); y && *y < seen.size()) seen[*y] = true;
  return seen;
}

std::string fault_of_cells(const Cells& entries, unsigned radix) {
  std::vector<unsigned> lines;
  for (const Atom& entry : entries) {
    if (!entry.value(radix))
      return quote(entry.text, 40) + " on line " + std::to_string(entry.line) + " is no entry";
    lines.push_back(entry.line);
  }
  return fault_of(values(entries, radix).value(), lines);
}

/// A long literal with a radix is one number, whose digits a program may take in either order.
bool is_packed(const Cells& cells) {
  return std::ranges::all_of(
      cells, [](const Atom& cell) { return cell.radix != 0 && cell.digits.size() >= 4; });
}

bool are_wide_words(const Cells& cells) { return cells.size() >= 16 && is_packed(cells); }

bool lacks_outputs(const Block& block, const Readings& readings) {
  const auto is_single = [](const Row& row) { return row.cells.size() == 1; };
  if (block.kind != Block::lines || readings.permutations.empty() ||
      !std::ranges::all_of(block.rows, is_single))
    return false;
  const Table& table = readings.permutations[0].table;
  return block.rows.size() > 3 && table == identity(bits_of(table)) &&
         (block.has_open_column || !block.headings.empty());
}

std::vector<Layout> layouts_of(const Block& block, std::string& fault) {
  const Rows& rows = block.rows;
  std::vector<Layout> layouts;
  if (block.kind == Block::mapping) {
    fault = arrange(rows[0].cells, rows[1].cells, ", as x and S(x)", layouts);
    if (!layouts.empty()) fault.clear();
    if (layouts.empty()) layouts.push_back({rows[1].cells, ""});
    return layouts;
  }
  layouts.push_back({flatten(rows), ""});
  add_strings(flatten(rows), layouts);
  add_x_and_value(rows, layouts);
  fault = add_headed(block, layouts);
  return layouts;
}

}  // namespace

std::string Candidate::text() const {
  if (!kind.empty()) return kind + " " + quote(name, 60);
  return (name.empty() ? "the table" : quote(name, 40)) + " at line " + std::to_string(line);
}

std::string fault_of(const Table& table, const std::vector<unsigned>& lines) {
  const auto place = [&](std::size_t x) {
    return "x = " + std::to_string(x) +
           (lines.empty() ? "" : " (line " + std::to_string(lines[x]) + ")");
  };
  const std::size_t size = meant_size(table.size());
  const std::set<Word> seen(table.begin(), table.end());
  Word gap = 0;
  while (seen.contains(gap)) ++gap;
  const std::string missing =
      gap >= size ? "" : "; the value " + std::to_string(gap) + " is missing";
  const std::string count = "it has " + std::to_string(table.size()) + " entries";
  if (size > 1U << max_bits) return count + ", " + past_limit(max_bits, " bits");
  if (table.size() != size)
    return count + ", not a power of 2 such as " + std::to_string(size) + missing;
  if (gap == seen.size() && gap < size && gap > 1 && std::has_single_bit(gap))
    return "it maps " + std::to_string(bits_of(table)) + " bits to " +
           std::to_string(std::countr_zero(gap)) +
           ", as the S-boxes of DES do, or is several S-boxes in a row; bring one permutation";
  if (const Word top = *seen.rbegin(); seen.size() == size && top >= 2 * (size - 1))
    return "its values have more bits than its " + std::to_string(size) +
           " entries need, as if shifted or spread; bring the plain S-box";
  std::vector<std::size_t> first(size, size);
  for (std::size_t x = 0; x < size; ++x) {
    const Word y = table[x];
    const auto fault = [&](const std::string& what) {
      return ("the value " + std::to_string(y)).append(what).append(missing);
    };
    if (y >= size)
      return fault(" at " + place(x) + " is too large for " + std::to_string(size) + " entries") +
             (gap == 0 && *seen.rbegin() == size && seen.size() == size
                  ? ": the values count from 1, as in MATLAB, so subtract 1 from each"
                  : "");
    if (first[y] < x) return fault(" is repeated, at " + place(first[y]) + " and " + place(x));
    first[y] = x;
  }
  return "it is no permutation";
}

bool is_heading(const Cells& cells) { return cells.size() > 1 && counts_up(cells, 1); }

Readings read_block(const Block& block) {
  std::string fault;
  const std::vector<Layout> layouts = layouts_of(block, fault);
  Readings readings;
  double best = -1;
  for (const auto& [entries, manner] : layouts) {
    for (const auto& [radix, name] : radixes) {
      const std::vector<bool> seen = present(entries, radix);
      const std::optional<Table> table = values(entries, radix);
      const double share =
          (table ? 0.001 : 0) + double(std::count(seen.begin(), seen.end(), true)) /
                                    double(std::max(seen.size(), entries.size()));
      const bool is_whole = table && is_permutation(*table) && bits_of(*table) <= max_bits;
      if (is_whole && std::ranges::count(readings.permutations, *table, &Reading::table) == 0)
        readings.permutations.push_back(
            {*table, radix_name(entries[0], name) + manner + block.manner});
      if (manner == as_string && share >= 0.75 && (is_whole || layouts[0].entries.size() == 1) &&
          is_packed(layouts[0].entries))
        fault =
            "it is packed into words, whose digits may run either way; list the entries one by one";
      // Wide words, cut into digits, resemble anything.
      if (share <= best ||
          (manner == as_string && share < 0.999 && are_wide_words(layouts[0].entries)))
        continue;
      best = share;
      readings.fault = is_whole ? "" : fault_of_cells(entries, radix);
      readings.entries = entries.size();
    }
  }
  readings.resembles_one = best >= 0.75;
  if (lacks_outputs(block, readings))
    fault = "its one column only counts 0, 1, 2 and so on, so the outputs are missing";
  if (!block.fault.empty()) fault = block.fault;
  if (!fault.empty()) readings = {{}, fault, readings.resembles_one, readings.entries};
  return readings;
}

}  // namespace quadinv::imports::table
