// No program is interpreted. So a declared table is taken unasked only if nothing else in its file
// could do anything to it.
#include <algorithm>

#include "import/table/blocks.hpp"

namespace quadinv::imports::table {
namespace {

constexpr std::size_t least_entries = 4;  // Fewer numbers are no table.

bool ends_statement(const Atom& atom) { return atom.kind == Atom::line_end || atom.text == ";"; }

std::size_t cell_before(Atoms atoms, std::size_t i) {
  while (i > 0 && atoms[--i].kind == Atom::line_end) continue;
  return i;
}

/// A printed table has no name by which a program could reach it, and is part of no expression.
bool is_printed(const Block& block, Atoms atoms) {
  const std::size_t begin = block.place.begin;
  const Atom& before = atoms[cell_before(atoms, begin)];
  const Atom& bracket = atoms[atoms[begin].parent];
  const bool is_enclosed =
      bracket.mate != 0 && (block.kind != Block::lines || bracket.text != "{" ||
                            !declared_name(atoms.first(atoms[begin].parent)).empty());
  const Atoms head = atoms.first(begin).subspan(start_of_line(atoms, begin));
  const bool is_assigned =
      std::ranges::count(head, Atom::equals, &Atom::kind) != 0 || before.kind == Atom::equals;
  if (is_enclosed || is_assigned || block.is_code || is_one_of(before.text, "return of with"))
    return false;
  return block.kind == Block::lines || block.name.empty();
}

/// The declaration around a table: from its name, through any constructors, to its end.
Place statement_of(const Block& block, Atoms atoms) {
  auto [begin, end] = block.place;
  if (block.kind == Block::mapping && atoms[begin - 1].mate == begin + 1)
    --begin;  // as in [0] = 12
  for (bool is_own = block.kind != Block::list;
       atoms[atoms[begin].parent].mate >= end - 1 && atoms[begin].parent != 0; is_own = false) {
    const std::size_t open = atoms[begin].parent;
    const auto is_other = [](const Atom& atom) {
      return atom.kind == Atom::equals || atom.text == ";";
    };
    if (std::ranges::any_of(atoms.first(begin).subspan(open), is_other) ||
        (atoms[open].text == "{" && !is_own))
      break;
    begin = open;
    end = std::max<std::size_t>(end, atoms[open].mate + 1);
  }
  for (bool has_name = false; begin > 1; --begin) {
    const Atom& atom = atoms[begin - 1];
    if (atom.kind == Atom::close && atom.text != "}" && atom.mate != 0) begin = atom.mate + 1;
    const bool goes_on_above = !has_name && !block.name.empty();
    if (atom.text == ";" || atom.text == "{" || atom.text == "}" ||
        (atom.kind == Atom::line_end && !goes_on_above))
      break;
    has_name |= atom.text == block.name;
  }
  while (end < atoms.size() && !ends_statement(atoms[end]) && atoms[end].kind != Atom::comma)
    end = std::max<std::size_t>(end, atoms[end].mate) + 1;
  return {begin, end};
}

bool is_import(Atoms statement) {
  const bool assigns = std::ranges::count(statement, Atom::equals, &Atom::kind) != 0;
  return !assigns &&
         is_one_of(statement[0].text, "import from include use using require package library open");
}

/// Prose starts with no small letter, unless it goes on from the line above. It ends as a sentence
/// does, or else has no sign of code and does not mention a table.
bool is_prose(Atoms line, bool continues, const std::vector<Block>& blocks) {
  const std::string_view first = line[0].text;
  if (first == "\\" || first == "|" || std::ranges::none_of(line, &Atom::is_cell)) return true;
  if (first == "." || (first[0] >= 'a' && first[0] <= 'z' && !continues)) return false;
  const bool is_sentence = line.size() > 3 && is_in_name(line[1].text[0]) && first.back() >= 'a' &&
                           is_one_of(line.back().text, ". :");
  for (std::size_t i = 0; i < line.size() && !is_sentence; ++i) {
    const bool is_call = i > 0 && line[i].kind == Atom::open &&
                         line[i - 1].text.end() == line[i].text.begin() && line[i - 1].is_cell();
    const bool is_hyphened =
        i + 2 < line.size() && line[i + 1].text == "-" && is_one_of(line[i + 2].text, "box boxes");
    const bool is_table =
        !is_hyphened && std::ranges::count(blocks, line[i].text, &Block::name) != 0;
    if (is_call || is_table || line[i].kind == Atom::equals || line[i].text == "{") return false;
  }
  return true;
}

}  // namespace

Content content_of(const std::vector<Block>& blocks, Atoms atoms) {
  std::vector<bool> is_table(atoms.size());
  std::size_t declarations = 0;
  for (const Block& block : blocks) {
    std::size_t entries = 0;
    for (const Row& row : block.rows) entries += row.cells.size();
    if (entries < least_entries && block.rows[0].cells[0].digits.size() < least_entries) continue;
    const bool is_declared = !is_printed(block, atoms);
    if (block.is_code) return Content::program;
    const auto [begin, end] = is_declared ? statement_of(block, atoms) : block.place;
    declarations += is_declared && !is_table[block.place.begin] ? 1 : 0;
    std::fill(is_table.begin() + long(begin), is_table.begin() + long(end), true);
  }
  if (declarations == 0) return Content::data;
  bool continues = false;
  for (std::size_t begin = 0, end = 0; begin < atoms.size(); begin = end + 1) {
    for (end = begin; end < atoms.size() && !is_table[end] && !ends_statement(atoms[end]);) ++end;
    const Atoms statement = atoms.subspan(begin, end - begin);
    if (!statement.empty() && is_import(statement)) {
      for (std::size_t i = begin; i < end; ++i) end = std::max<std::size_t>(end, atoms[i].mate + 1);
    } else if (!statement.empty() && !is_prose(statement, continues, blocks)) {
      return Content::program;
    }
    continues = !statement.empty() && !is_import(statement) && statement.size() > 2;
  }
  return declarations == 1 ? Content::one_declaration : Content::declarations;
}

}  // namespace quadinv::imports::table
