#include "sbox/readings.hpp"

#include <algorithm>
#include <array>

#include "io/text.hpp"

namespace quadinv::sbox {
namespace {
using Cells = std::vector<Atom>;
using Rows = std::vector<Row>;

constexpr std::array<std::pair<unsigned, const char*>, 4> radixes{
    {{10, "decimal"}, {16, "hexadecimal"}, {2, "binary"}, {8, "octal"}}};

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

void add_headed(std::span<const Row> rows, std::vector<Layout>& layouts) {
  const Cells& top = rows[0].cells;
  const bool has_top =
      rows.size() > 1 && (is_heading(top) || is_heading({top.begin() + 1, top.end()}));
  if (has_top) rows = rows.subspan(1);
  if (has_top) layouts.push_back({flatten(rows), ", without its heading"});
  Cells side;
  for (const Row& row : rows) side.push_back(row.cells[0]);
  const auto width = Word(rows[0].cells.size() - 1);
  if (rows.size() > 1 && width > 1 && (counts_up(side, 1) || counts_up(side, width)))
    layouts.push_back({flatten(rows, 1), ", without its headings"});
}

/// The x may come in any order, unless the other column is in order: then either may be x.
void add_pairs(const Cells& xs, const Cells& ys, const std::string& manner,
               std::vector<Layout>& layouts) {
  if (xs.size() != ys.size()) return;
  if (counts_up(xs, 1)) return layouts.push_back({ys, manner});
  for (const auto& radix : radixes) {
    const std::optional<Table> places = values(xs, radix.first);
    if (!places || !is_permutation(*places)) continue;
    Cells sorted(ys.size());
    for (std::size_t i = 0; i < ys.size(); ++i) sorted[(*places)[i]] = ys[i];
    layouts.push_back({sorted, manner});
    if (counts_up(ys, 1)) layouts.push_back({xs, ", with x second"});
    return;
  }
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
  if (counts_up(above[0], 1) || rows[0].label == "x")
    add_pairs(above[0], above[1], ", as x above S(x)", layouts);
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
    if (std::ranges::all_of(cells, divides))
      layouts.push_back({entries, ", as a string from left to right"});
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

std::string fault_of(const Cells& entries, unsigned radix) {
  const auto place = [&](std::size_t x) {
    return "x = " + std::to_string(x) + " (line " + std::to_string(entries[x].line) + ")";
  };
  const std::vector<bool> seen = present(entries, radix);
  const auto gap = std::size_t(std::find(seen.begin(), seen.end(), false) - seen.begin());
  const std::string missing =
      gap == seen.size() ? "" : "; the value " + std::to_string(gap) + " is missing";
  for (const Atom& entry : entries)
    if (!entry.value(radix))
      return quote(entry.text, 40) + " on line " + std::to_string(entry.line) + " is no entry";
  const std::string count = "it has " + std::to_string(entries.size()) + " entries";
  if (seen.size() > 1U << max_bits) return count + ", past the limit of 16 bits";
  if (entries.size() != seen.size())
    return count + ", not a power of 2 such as " + std::to_string(seen.size()) + missing;
  std::vector<std::size_t> first(seen.size(), seen.size());
  for (std::size_t x = 0; x < entries.size(); ++x) {
    const Word y = entries[x].value(radix).value();
    const auto fault = [&](const std::string& what) {
      return ("the value " + printable(entries[x].text.substr(0, 40))).append(what).append(missing);
    };
    if (y >= seen.size())
      return fault(" at " + place(x) + " is too large for " + std::to_string(seen.size()) +
                   " entries");
    if (first[y] < x) return fault(" is repeated, at " + place(first[y]) + " and " + place(x));
    first[y] = x;
  }
  return "it is no permutation";
}

}  // namespace

bool is_heading(const Cells& cells) { return cells.size() > 1 && counts_up(cells, 1); }

Readings read_block(const Rows& rows) {
  std::vector<Layout> layouts{{flatten(rows), ""}};
  add_strings(flatten(rows), layouts);
  add_x_and_value(rows, layouts);
  add_headed(rows, layouts);
  Readings readings;
  double best = -1;
  for (const auto& [entries, manner] : layouts) {
    for (const auto& [radix, name] : radixes) {
      const std::vector<bool> seen = present(entries, radix);
      const double share = double(std::count(seen.begin(), seen.end(), true)) /
                           double(std::max(seen.size(), entries.size()));
      const std::optional<Table> table = values(entries, radix);
      const bool is_whole = table && is_permutation(*table) && bits_of(*table) <= max_bits;
      if (is_whole && std::ranges::count(readings.permutations, *table, &Reading::table) == 0)
        readings.permutations.push_back({*table, (entries[0].radix == 16  ? "hexadecimal"
                                                  : entries[0].radix == 2 ? "binary"
                                                                          : name) +
                                                     manner});
      if (share <= best) continue;
      best = share;
      readings.fault = is_whole ? "" : fault_of(entries, radix);
      readings.entries = entries.size();
    }
  }
  readings.resembles_one = best >= 0.75;
  return readings;
}

}  // namespace quadinv::sbox
