#include "sbox/reader.hpp"

#include <algorithm>

#include "io/text.hpp"
#include "model/error.hpp"
#include "sbox/readings.hpp"

namespace quadinv::sbox {
namespace {

constexpr std::size_t max_listed = 20;

struct Candidate {
  std::string name;
  unsigned line = 0;
  Readings readings;
  bool is_bare_heading = false;

  explicit Candidate(const Block& block)
      : name(block.name), line(block.line()), readings(read_block(block.rows)) {
    const Row& last = block.rows.back();
    if (name.empty() && block.rows.size() <= 2) name = last.label;
    is_bare_heading = block.name.empty() && block.rows.size() == 1 && is_heading(last.cells);
  }

  [[nodiscard]] std::string text() const {
    return (name.empty() ? "the table" : quote(name, 40)) + " at line " + std::to_string(line);
  }
};

/// Cuts a block at its blank lines, or else into its rows, below a heading if it has one.
std::vector<Block> cut(const Block& block, bool into_rows) {
  std::vector<Block> parts;
  for (const Row& row : block.rows) {
    if (into_rows && &row == block.rows.data() && block.name.empty() && is_heading(row.cells))
      continue;
    if (parts.empty() || into_rows || row.after_gap) {
      const std::string indexed = block.name + "[" + std::to_string(parts.size()) + "]";
      parts.push_back({into_rows && !row.label.empty() ? row.label
                       : block.name.empty()            ? ""
                                                       : indexed,
                       {}});
    }
    parts.back().rows.push_back(row);
  }
  return parts;
}

/// The columns beside a column of x, such as those of S(x) and of its inverse.
std::vector<Block> columns(const Block& block) {
  std::vector<Block> parts(block.rows[0].cells.size(), {"", {Row()}});
  for (const Row& row : block.rows) {
    if (row.cells.size() != parts.size()) return {};
    for (std::size_t j = 0; j < parts.size(); ++j) parts[j].rows[0].cells.push_back(row.cells[j]);
  }
  if (!is_heading(parts[0].rows[0].cells)) return {};
  return {parts.begin() + 1, parts.end()};
}

/// A block that is no S-box may be several. One part alone is never taken for the whole.
void add_candidates(const Block& block, std::vector<Candidate>& all) {
  const Candidate whole(block);
  for (int way = 0; way < 3 && whole.readings.permutations.empty(); ++way) {
    std::vector<Candidate> parts;
    for (const Block& part : way < 2 ? cut(block, way == 1) : columns(block))
      parts.emplace_back(part);
    const auto resembles = [](const Candidate& part) {
      return part.readings.resembles_one && !part.is_bare_heading;
    };
    if (parts.size() > 1 && std::ranges::all_of(parts, resembles)) {
      all.insert(all.end(), parts.begin(), parts.end());
      return;
    }
  }
  all.push_back(whole);
}

std::string list_of(const std::vector<Candidate>& all) {
  std::string list;
  for (std::size_t i = 0; i < std::min(all.size(), max_listed); ++i) {
    const Readings& readings = all[i].readings;
    list += (i == 0 ? "" : "; ") + std::to_string(i + 1) + ": " + all[i].text() + " (" +
            std::to_string(readings.entries) + " entries" +
            (readings.permutations.empty() ? ", no permutation)" : ")");
  }
  return all.size() > max_listed ? list + "; and more" : list;
}

const Candidate& choose(const std::vector<Candidate>& all, const std::string& name) {
  const auto same_letter = [](char x, char y) {
    return x == y || (is_letter(x) && (x ^ y) == 0x20);
  };
  for (const bool exactly : {true, false}) {
    std::vector<const Candidate*> found;
    for (const Candidate& one : all)
      if (exactly ? one.name == name : std::ranges::equal(one.name, name, same_letter))
        found.push_back(&one);
    if (found.size() == 1) return *found[0];
  }
  for (std::size_t i = 0; i < all.size(); ++i)
    if (name == std::to_string(i + 1)) return all[i];
  throw UsageError("--name " + quote(name, 60) +
                   " is not the name or the number of just one of: " + list_of(all));
}

}  // namespace

ReadTable read_table(const std::string& bytes, const std::optional<std::string>& name) {
  const std::string text = narrow(decode_text(bytes));
  std::vector<Candidate> all;
  for (const Block& block : find_blocks(to_atoms(text))) add_candidates(block, all);
  if (all.empty()) throw Rejection("it has no table of numbers");

  // Constants and test vectors are no rivals. A damaged S-box is one, so that it is not overlooked.
  const auto size = [](const Candidate& one) { return one.readings.entries; };
  const Candidate largest = std::ranges::max(all, {}, size);
  std::string others;
  std::erase_if(all, [&](const Candidate& one) {
    const bool is_rival = size(one) == size(largest) || one.name == name ||
                          (one.readings.resembles_one && !one.is_bare_heading && size(one) > 5) ||
                          (!one.readings.permutations.empty() && !one.is_bare_heading);
    if (!is_rival && size(one) >= 4 && others.size() < 200)
      others += (others.empty() ? "" : ", ") + one.text();
    return !is_rival;
  });
  if (!name && all.size() > 1)
    throw UsageError("the file has several tables; choose one with --name, by name or number: " +
                     list_of(all));

  const Candidate& chosen = name ? choose(all, *name) : all[0];
  const std::vector<Reading>& readings = chosen.readings.permutations;
  if (readings.empty())
    throw Rejection(chosen.text() + " is no permutation: " + chosen.readings.fault);
  if (readings.size() > 1)
    throw Rejection(chosen.text() + " has two readings that differ: in " + readings[0].manner +
                    "; or in " + readings[1].manner);
  return {readings[0].table,
          "Read " + chosen.text() + " in " + readings[0].manner +
              (others.empty() ? "" : ". No S-box: " + others),
          all.size() == 1       ? ""
          : chosen.name.empty() ? *name
                                : chosen.name};
}

}  // namespace quadinv::sbox
