#include "import/table/reader.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "import/table/hardware.hpp"
#include "power/certificate/json.hpp"
#include "sbox/certificate.hpp"

namespace quadinv::imports::table {
namespace {

bool is_readable(const Candidate& one) { return !one.readings.permutations.empty(); }

bool resembles_table(const Candidate& one) {
  return one.readings.resembles_one && one.readings.entries > 5;
}

Candidate candidate_of(const Block& block, bool is_piece) {
  Candidate one{block.name, "", block.line(), read_block(block), is_piece};
  const Row& last = block.rows.back();
  if (one.name.empty() && block.rows.size() <= 2) one.name = last.label;
  one.is_bare_heading = block.name.empty() && block.rows.size() == 1 && is_heading(last.cells);
  return one;
}

/// Cuts a block at its blank lines, or else into its rows, below a heading if it has one.
std::vector<Block> cut(const Block& block, bool into_rows) {
  std::vector<Block> pieces;
  for (const Row& row : block.rows) {
    if (into_rows && &row == block.rows.data() && block.name.empty() && is_heading(row.cells))
      continue;
    if (pieces.empty() || into_rows || row.after_gap) {
      const std::string indexed = block.name + "[" + std::to_string(pieces.size()) + "]";
      pieces.push_back({into_rows && !row.label.empty() ? row.label
                        : block.name.empty()            ? ""
                                                        : indexed,
                        {},
                        block.kind,
                        {},
                        block.fault});
    }
    pieces.back().rows.push_back(row);
  }
  return pieces;
}

/// The columns beside a column of x, such as those of S(x) and of its inverse.
std::vector<Block> columns(const Block& block) {
  const std::vector<Row> all = columns_of(block.rows);
  if (!is_heading(all[0].cells) || all.back().cells.size() < block.rows.size()) return {};
  std::vector<Block> pieces;
  for (const Row& column : std::span(all).subspan(1))
    pieces.push_back({"", {column}, block.kind, {}, block.fault});
  return pieces;
}

/// A block that is no S-box may be several. One piece alone is never taken for the whole.
void add_candidates(const Block& block, std::vector<Candidate>& all) {
  if (const std::vector<Block> headed = split_by_headings(block); !headed.empty()) {
    for (Block piece : headed) {
      if (!block.fault.empty()) piece.fault = block.fault;
      all.push_back(candidate_of(piece, headed.size() > 1));
    }
    return;
  }
  const Candidate whole = candidate_of(block, false);
  for (int way = 0; way < 3 && !is_readable(whole) && block.kind != Block::mapping; ++way) {
    std::vector<Candidate> pieces;
    for (const Block& piece : way < 2 ? cut(block, way == 1) : columns(block))
      pieces.push_back(candidate_of(piece, true));
    const auto resembles = [](const Candidate& piece) {
      return piece.readings.resembles_one && !piece.is_bare_heading;
    };
    const auto is_labelled = [](const Row& row) { return !row.label.empty(); };
    const bool is_named_list = way == 1 && std::ranges::all_of(block.rows, is_labelled) &&
                               std::ranges::any_of(pieces, is_readable);
    const bool is_struct = way == 1 && block.kind == Block::list && !whole.readings.resembles_one &&
                           std::ranges::any_of(pieces, [](const Candidate& piece) {
                             return is_readable(piece) && piece.readings.entries >= 16;
                           });
    if (pieces.size() > 1 &&
        (is_named_list || is_struct || std::ranges::all_of(pieces, resembles))) {
      all.insert(all.end(), pieces.begin(), pieces.end());
      return;
    }
  }
  all.push_back(whole);
}

/// Whatever may be a table is listed, even if it cannot be read, so that no other is taken in its
/// place. What looks like a permutation comes first, and then any other list that is as long.
std::vector<Candidate> rivals_among(const std::vector<Candidate>& all) {
  std::vector<Candidate> rivals;
  std::size_t longest = 0;
  const auto is_likely = [](const Candidate& one) {
    const bool resembles = is_readable(one) || resembles_table(one);
    return one.is_piece || !one.kind.empty() || (resembles && !one.is_bare_heading);
  };
  std::ranges::copy_if(all, std::back_inserter(rivals), is_likely);
  for (const Candidate& one : rivals.empty() ? all : rivals)
    longest = std::max(longest, one.readings.entries);
  const bool has_likely = !rivals.empty();
  for (const Candidate& one : all)
    if (!is_likely(one) && one.readings.entries >= longest && !(has_likely && one.is_bare_heading))
      rivals.push_back(one);
  return rivals;
}

std::string first_values(const Table& table) {
  std::string values;
  for (std::size_t x = 0; x < 4; ++x)
    values += "S(" + std::to_string(x) + ") = " + std::to_string(table[x]) + ", ";
  return values + "and so on";
}

/// A number is first a place in the list that the user was shown.
const Candidate* find_choice(const std::vector<Candidate>& rivals,
                             const std::vector<Candidate>& all, const std::string& name) {
  for (std::size_t i = 0; i < rivals.size(); ++i)
    if (name == std::to_string(i + 1)) return &rivals[i];
  for (const std::vector<Candidate>* among : {&rivals, &all}) {
    for (const bool exactly : {true, false}) {
      std::vector<const Candidate*> found;
      for (const Candidate& one : *among)
        if (exactly ? one.name == name : lower_case(one.name) == lower_case(name))
          found.push_back(&one);
      if (found.size() == 1) return found[0];
    }
  }
  return nullptr;
}

const Reading& reading_of(const Candidate& chosen, const std::string& context) {
  const std::vector<Reading>& readings = chosen.readings.permutations;
  if (readings.empty())
    throw Rejection(chosen.text() +
                    (chosen.readings.resembles_one ? " is not read as a permutation: "
                                                   : " is no permutation: ") +
                    chosen.readings.fault + context);
  if (readings.size() > 1)
    throw Rejection(chosen.text() + " has two readings that differ: in " + readings[0].manner +
                    "; or in " + readings[1].manner);
  return readings[0];
}

/// What to add to a refusal, if the text has sums of variables or of their powers.
std::string formula_advice(Atoms atoms) {
  const auto is_variable = [](const Atom& atom) {
    return atom.is_cell() && is_letter(atom.text[0]) && atom.text.size() <= 3;
  };
  for (std::size_t i = 1; i + 1 < atoms.size(); ++i)
    if (is_one_of(atoms[i].text, "+ ^ \u2295 oplus") &&
        (is_variable(atoms[i - 1]) || is_variable(atoms[i + 1])))
      return "; formulas, such as a polynomial or an algebraic normal form (ANF), are not "
             "evaluated: bring the table of values, or a whole Verilog module";
  return "";
}

/// The code cells of a Jupyter notebook, one after another. Any other text stays as it is.
std::string code_of(const std::string& text) try {
  if (!contains(text, "\"nbformat\"") && !contains(text, "\"cell_type\"")) return text;
  std::string code;
  const auto notebook = nlohmann::json::parse(text);
  for (const auto& cell : notebook.at("cells")) {
    if (cell.at("cell_type") != "code") continue;
    for (const std::string line : cell.at("source"))  // IPython's % would pass for a comment.
      code += line.substr(std::min(line.find_first_not_of('%'), line.size()));
    code += "\n";
  }
  return narrow(decode_text(code));
} catch (const nlohmann::json::exception&) {
  throw Rejection("it looks like a Jupyter notebook, but is no whole one of format 4");
}

/// Names the first stray byte that stands beside a number, if there is one.
std::string stray_advice(Atoms atoms) {
  for (std::size_t i = 1; i + 1 < atoms.size(); ++i)
    if (atoms[i].text == stray_byte && (atoms[i - 1].is_literal() || atoms[i + 1].is_literal()))
      return "; " + encoding_advice(atoms[i].line);
  return "";
}

Candidate table_of_certificate(const std::string& bytes) {
  const auto claim = read_any_certificate(bytes);
  const auto* certificate = std::get_if<SboxCertificate>(&claim);
  if (certificate == nullptr)
    throw Rejection("it is the certificate of a power map, which generate export takes as it is");
  const Table& table = certificate->table;
  return {"table", "the certificate's", 0, {{{table, "decimal"}}, "", true, table.size()}};
}

/// All that a file offers.
struct Offer {
  std::vector<Candidate> all;
  std::vector<Candidate> rivals;  // those that the user is shown
  Content content = Content::data;
  std::string obstacle;  // why hardware was not evaluated
  std::string context;   // that, or what else may explain a refusal

  Offer(const std::string& bytes, const std::optional<std::string>& name,
        const ToolLimits& limits) {
    if (const std::string ascii = certificate_text(bytes); contains(ascii, "\"quadinv/") &&
                                                           contains(ascii, "\"sha256\"") &&
                                                           !contains(ascii, "\"cell_type\"")) {
      rivals = all = {table_of_certificate(bytes)};
      return;
    }
    std::string text = code_of(narrow(decode_text(bytes)));
    for (std::size_t at = 0; (at = text.find("\u00A0", at)) != text.npos;)
      text.replace(at, 2, "  ");
    const std::vector<Atom> atoms = to_atoms(text);
    const Hardware hardware = evaluate_hardware(text, spelled(atoms), name, limits);
    if (!hardware.obstacle.empty() && (hardware.candidates.empty() || hardware.has_narrow_unit))
      obstacle = "; " + hardware.obstacle;
    all = hardware.candidates;
    if (all.empty() || (name && !is_number(*name) && find_choice(all, all, *name) == nullptr)) {
      const std::vector<Block> blocks = find_blocks(atoms);
      for (const Block& block : blocks) add_candidates(block, all);
      if (!hardware.candidates.empty())
        std::erase_if(all, [&](const Candidate& one) {
          return one.kind.empty() && lower_case(one.name) != lower_case(*name);
        });
      if (!nlohmann::json::accept(text)) content = content_of(blocks, atoms);
      if (!obstacle.empty() || !hardware.candidates.empty()) content = Content::program;
    }
    context = obstacle + stray_advice(atoms);
    if (context.empty() && std::ranges::none_of(all, resembles_table))
      context = formula_advice(atoms);
    if (all.empty()) throw Rejection("it has no table of numbers" + context);
    rivals = rivals_among(all);
  }

  [[noreturn]] void ask(const std::string& reason, bool is_usage) const {
    std::vector<OpenChoice::Entry> entries;
    for (const Candidate& one : rivals) {
      const std::string number = std::to_string(entries.size() + 1);
      const bool is_unique = !one.name.empty() && !one.name.starts_with('-') &&
                             find_choice(rivals, all, one.name) == &one;
      const Readings& readings = one.readings;
      entries.push_back(
          {number + ": " + one.text() + ", " + std::to_string(readings.entries) + " entries: " +
               (is_readable(one) ? first_values(readings.permutations[0].table) : readings.fault),
           !is_readable(one) ? ""
           : is_unique       ? one.name
                             : number});
    }
    throw OpenChoice(reason, entries, is_usage);
  }

  /// The table that is taken without a name.
  [[nodiscard]] const Candidate& only_table() const {
    if (std::ranges::none_of(rivals, is_readable)) return rivals[0];
    if (content == Content::program)
      ask("it is a program, and no program is interpreted" + obstacle +
              ". If it computes or changes its S-box, " + advice_to_print("") +
              ". Or choose a table with --name, to take its numbers as they are declared",
          false);
    if (rivals.size() == 1 && content != Content::declarations) return rivals[0];
    const auto is_row_of_16 = [](const Candidate& one) {
      return one.is_piece && one.readings.entries == 16;
    };
    const bool may_be_des = rivals.size() % 4 == 0 && std::ranges::all_of(rivals, is_row_of_16);
    const std::string des =
        "four rows of 16 may be one table that maps 6 bits to 4, as in DES, which is no "
        "permutation; if not, ";
    const auto is_table = [](const Candidate& one) { return one.readings.resembles_one; };
    ask((may_be_des ? des : "") +
            "the file has several tables; choose one with --name, by name or number",
        std::ranges::count_if(rivals, is_table) > 1 && !(may_be_des && rivals.size() == 4));
  }
};

}  // namespace

ReadTable read_table(const std::string& bytes, const std::optional<std::string>& name,
                     const ToolLimits& limits) {
  const Offer offer(bytes, name, limits);
  const Candidate* chosen =
      name ? find_choice(offer.rivals, offer.all, *name) : &offer.only_table();
  if (chosen == nullptr)
    offer.ask("--name " + quote(*name, 60) + " is not the name or the number of just one table" +
                  offer.obstacle,
              true);
  const Reading& reading = reading_of(*chosen, offer.context);
  std::string account =
      "Read " + chosen->text() + " in " + reading.manner + ": " + first_values(reading.table);
  account +=
      offer.content == Content::program && chosen->kind.empty()
          ? "; these are the numbers as they are declared, whatever the program does with them"
          : offer.obstacle;
  std::string others;
  for (const Candidate& one : offer.all)
    if (!name && one.text() != chosen->text() && one.readings.entries >= 4 && others.size() < 200)
      others += (others.empty() ? ". Not taken: " : ", ") + one.text();
  const bool has_choice = name && (offer.rivals.size() > 1 || !chosen->kind.empty());
  return {reading.table, account + others,
          !has_choice            ? ""
          : chosen->name.empty() ? *name
                                 : chosen->name};
}

std::vector<Table> read_tables(const std::string& bytes, const ToolLimits& limits) {
  const Offer offer(bytes, std::nullopt, limits);
  std::vector<Table> tables;
  for (const Candidate& one : offer.rivals) tables.push_back(reading_of(one, offer.context).table);
  return tables;
}

}  // namespace quadinv::imports::table
