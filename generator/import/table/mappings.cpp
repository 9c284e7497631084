// A mapping is known by its rhythm, in any language: the same text between each x and its value,
// and the same text between each value and the next x. Neither text may compute anything.
#include <algorithm>

#include "import/table/blocks.hpp"

namespace quadinv::imports::table {
namespace {

struct Constant {
  std::size_t at;
  std::string gap;  // the atoms since the constant before, with a space before each
};

bool is_constant(Atoms atoms, std::size_t i) {
  if (atoms[i].kind != Atom::number) return false;
  // In `b = 5`, `b[3]` and `f(x)` the letter is a name.
  const bool is_used = i + 1 < atoms.size() && is_one_of(atoms[i + 1].text, "= [ (");
  return atoms[i].is_literal() || !is_used;
}

std::vector<Constant> constants_of(Atoms atoms) {
  std::vector<Constant> constants;
  for (std::size_t i = 0, done = 0; i <= atoms.size(); ++i) {
    if (i < atoms.size() && !is_constant(atoms, i)) continue;
    constants.push_back({i, spelled(atoms.subspan(done, i - done))});
    done = i + 1;
  }
  return constants;
}

bool computes(const std::string& gap) {
  return has_one_of(gap, "^ ~ + * - / % < ! & | xor") || (gap + " ").find(" not ") != gap.npos;
}

/// Whether the text can stand between x and its value.
bool connects(const std::string& gap) {
  const bool ends_right = gap.ends_with(" =") || gap.ends_with(" :") || gap.ends_with(" ?") ||
                          gap.ends_with(" return") || gap == " when";
  return ends_right && !computes(gap) && !has_one_of(gap, "; , else") && !gap.ends_with("= =");
}

/// Whether the text can follow a value.
bool ends_value(const std::string& gap) {
  const std::string first = gap.substr(0, gap.find(' ', 1));
  return first.empty() || !(computes(first) || has_one_of(first, ". ? ="));
}

/// Takes the constant after the last pair, if it is the value for all other x.
bool is_default(const std::vector<Constant>& constants, std::size_t i, bool value_first,
                const std::string& link) {
  if (i + 1 >= constants.size() || computes(constants[i].gap)) return false;
  const std::string& gap = constants[i].gap;
  const std::string& after = constants[i + 1].gap;
  if (value_first)
    return after.starts_with(" when others") || (gap == " else" && after.starts_with(" ;"));
  const bool is_marked = has_one_of(gap, "default others else") || gap.ends_with(" _ :");
  const bool has_same_target = gap.ends_with(link.substr(std::min(link.find(' ', 1), link.size())));
  return ends_value(after) &&
         ((is_marked && has_same_target) || (gap == " :" && link.ends_with('?')));
}

}  // namespace

std::vector<Block> find_mappings(Atoms atoms) {
  const std::vector<Constant> constants = constants_of(atoms);
  std::vector<Block> blocks;
  for (std::size_t first = 0; first + 6 < constants.size(); ++first) {
    const std::string& link = constants[first + 1].gap;
    const std::string& between = constants[first + 2].gap;
    if (!connects(link) || !ends_value(between) || between == link) continue;
    std::size_t end = first + 2;
    while (end + 2 < constants.size() && constants[end].gap == between &&
           constants[end + 1].gap == link)
      end += 2;
    if (end - first < 6) continue;
    const bool value_first = link.starts_with(" when");
    const bool is_code = contains(between, ';');
    Block block{"", {Row(), Row()}, Block::mapping};
    const auto take = [&](std::size_t i, bool is_value) {
      Atom atom = atoms[constants[i].at];
      if (is_code && !atom.is_literal()) atom.kind = Atom::word;
      block.rows[is_value ? 1 : 0].cells.push_back(atom);
    };
    for (std::size_t i = first; i < end; ++i) take(i, ((i - first) % 2 == 0) == value_first);
    if (!ends_value(constants[end].gap)) block.fault = "its last value is part of an expression";
    if (is_default(constants, end, value_first, link)) take(end++, true);
    block.place = {constants[first].at, constants[end - 1].at + 1};
    block.is_code = contains(link, '?') || std::ranges::any_of(link, is_letter);
    const Atoms before = atoms.first(block.place.begin);
    const bool is_indexed = before.size() > 1 && before.back().kind == Atom::open &&
                            before[before.size() - 2].is_cell() && contains(link, '=') &&
                            !contains(link, '?');
    if (is_indexed) block.name = before[before.size() - 2].text;
    // Otherwise it is the name before the brackets around it, if any.
    for (std::size_t i = before.size();
         !is_indexed && !is_code && i > 0 && !before[i - 1].is_cell(); --i)
      if (before[i - 1].kind == Atom::equals || before[i - 1].kind == Atom::colon)
        block.name = declared_name(before.first(i));
    if (const unsigned open = atoms[block.place.begin].parent;
        link == " :" && atoms[open].mate != 0 && block.fault.empty())
      block.fault = fault_of_form(block.name, open, atoms[open].mate + 1, atoms);
    blocks.push_back(std::move(block));
    first = end - 1;
  }
  return blocks;
}

}  // namespace quadinv::imports::table
