#include "import/table/reader.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "import/table/evidence.hpp"
#include "import/table/hardware.hpp"
#include "sbox/certificate.hpp"

namespace quadinv::imports::table {
namespace {

constexpr std::size_t max_listed = 20;

bool is_readable(const Candidate& one) { return !one.readings.permutations.empty(); }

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

/// `Third = First`, alone on its line, gives a table a second name.
std::string resolve_alias(const std::string& name, Atoms atoms) {
  for (std::size_t i = 0; i + 3 < atoms.size(); ++i)
    if (atoms[i].text == name && atoms[i + 1].kind == Atom::equals &&
        atoms[i + 2].kind == Atom::word && atoms[i + 3].kind == Atom::line_end)
      return std::string(atoms[i + 2].text);
  return name;
}

std::vector<Candidate> plain_candidates(Atoms atoms) {
  std::vector<Candidate> all;
  for (const Block& block : find_blocks(atoms)) {
    const std::size_t first = all.size();
    add_candidates(block, all);
    for (Candidate& one : std::span(all).subspan(first)) one.place = block.place;
  }
  return all;
}

/// Constants and test vectors are no rivals of an S-box. Whatever may be the S-box is one, even if
/// it cannot be read, so that no other table is taken in its place.
std::vector<Candidate> rivals_among(const std::vector<Candidate>& all) {
  const auto is_good = [](const Candidate& one) {
    return is_readable(one) && !one.is_bare_heading;
  };
  std::size_t largest = 0;
  std::size_t largest_good = 0;
  bool has_named_sbox = false;
  for (const Candidate& one : all) {
    largest = std::max(largest, one.readings.entries);
    if (is_good(one)) largest_good = std::max(largest_good, one.readings.entries);
    has_named_sbox |= is_good(one) && is_named_like_sbox(one.name);
  }
  std::vector<Candidate> rivals;
  for (const Candidate& one : all) {
    const std::size_t size = one.readings.entries;
    const bool looks_like_it =
        (one.readings.resembles_one && !one.is_bare_heading && size > 5) ||
        (!has_named_sbox && is_named_like_sbox(one.name) && (size > 5 || one.name.size() > 3));
    const bool outweighs =
        size == largest && (largest_good == 0 || (!has_named_sbox && size >= 16 * largest_good));
    if (is_good(one) || one.is_piece || !one.kind.empty() || looks_like_it || outweighs)
      rivals.push_back(one);
  }
  return rivals;
}

/// The one table that is named like an S-box, if all its rivals are far smaller.
const Candidate* evident_choice(const std::vector<Candidate>& rivals) {
  const Candidate* best = &*std::ranges::max_element(
      rivals, {}, [](const Candidate& one) { return one.readings.entries; });
  const auto yields = [&](const Candidate& one) {
    return &one == best || (16 * one.readings.entries <= best->readings.entries &&
                            !is_named_like_sbox(one.name) && one.kind.empty());
  };
  const bool is_evident =
      is_readable(*best) && is_named_like_sbox(best->name) && std::ranges::all_of(rivals, yields);
  return rivals.size() == 1 || is_evident ? best : nullptr;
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

[[noreturn]] void ask_for_name(const std::vector<Candidate>& rivals) {
  const std::string advice =
      "the file has several tables; choose one with --name, by name or number: " + list_of(rivals);
  const auto is_row_of_16 = [](const Candidate& one) {
    return one.is_piece && one.readings.entries == 16;
  };
  if (rivals.size() % 4 != 0 || !std::ranges::all_of(rivals, is_row_of_16))
    throw UsageError(advice);
  const std::string des =
      "four rows of 16 may be one table that maps 6 bits to 4, as in DES, which is no permutation; "
      "if not, ";
  if (rivals.size() == 4) throw Rejection(des + advice);
  throw UsageError(des + advice);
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

/// All that a file offers.
struct Offer {
  std::string text;
  std::vector<Atom> atoms;
  std::string words;  // those, spelled
  std::vector<Candidate> all;
  std::vector<Candidate> rivals;
  std::string obstacle;    // why hardware was not evaluated
  std::string context;     // that, or what else may explain a refusal
  bool is_unread = false;  // hardware that may be the S-box, and that no tool has evaluated

  Offer(const std::string& bytes, const std::optional<std::string>& name, const ToolLimits& limits)
      : text(code_of(narrow(decode_text(bytes)))) {
    if (contains(text, "\"quadinv/") && contains(text, "\"sha256\"")) {
      const auto claim = read_any_certificate(bytes);
      const auto* certificate = std::get_if<SboxCertificate>(&claim);
      if (certificate == nullptr)
        throw Rejection(
            "it is the certificate of a power map, which generate export takes as it is");
      rivals = all = {{"table",
                       "the certificate's",
                       0,
                       {{{certificate->table, "decimal"}}, "", true, certificate->table.size()}}};
      return;
    }
    for (std::size_t at = 0; (at = text.find("\u00A0", at)) != text.npos;)
      text.replace(at, 2, "  ");
    atoms = to_atoms(text);
    words = spelled(atoms);
    const Hardware hardware = evaluate_hardware(text, words, name, limits);
    is_unread = hardware.has_narrow_unit && hardware.candidates.empty();
    if (!hardware.obstacle.empty() && (hardware.candidates.empty() || hardware.has_narrow_unit))
      obstacle = "; " + hardware.obstacle;
    context = obstacle;
    all = hardware.candidates;
    const bool names_table = name && !is_number(*name) && find_choice(all, all, *name) == nullptr &&
                             name->find('[') == name->npos;
    if (all.empty() || names_table)
      for (const Candidate& one : plain_candidates(atoms))
        if (hardware.candidates.empty() || lower_case(one.name) == lower_case(*name))
          all.push_back(one);
    if (std::ranges::none_of(all,
                             [](const Candidate& one) {
                               return one.readings.resembles_one && one.readings.entries > 5;
                             }) &&
        context.empty())
      context = formula_advice(atoms);
    if (all.empty()) throw Rejection("it has no table of numbers" + context);
    rivals = rivals_among(all);
    if (rivals.empty()) rivals = all;
  }

  /// Why a table may not be what the code around it computes. Empty if it is.
  [[nodiscard]] std::string doubt(const Candidate& one, const std::string& unit = "") const {
    if (!one.kind.empty() || !is_readable(one)) return "";
    const std::string name = one.name.substr(0, one.name.find('['));
    const bool is_fragment =
        obstacle.empty() && !one.place.shape.empty() && has_hardware_words(words);
    if (!is_unread && !is_fragment)
      return one.place.shape == " @" ? change_elsewhere(name, one.place, atoms) : "";
    return is_plain_lookup(name, one.place, bits_of(one.readings.permutations[0].table), atoms,
                           unit)
               ? ""
               : "the hardware around it is more than one plain lookup";
  }

  [[noreturn]] void refuse(const Candidate& one, const std::string& why) const {
    throw Rejection(one.text() + " may not be the S-box: " + why + obstacle +
                    "; to read a constant as it stands, give --name one of: " + list_of(rivals));
  }
};

}  // namespace

ReadTable read_table(const std::string& bytes, const std::optional<std::string>& name,
                     const ToolLimits& limits) {
  const Offer offer(bytes, name, limits);
  const Candidate* chosen =
      name ? find_choice(offer.rivals, offer.all, *name) : evident_choice(offer.rivals);
  if (name && chosen == nullptr)
    chosen = find_choice(offer.rivals, offer.all, resolve_alias(*name, offer.atoms));
  const bool names_unit = name && chosen == nullptr && offer.is_unread &&
                          offer.rivals.size() == 1 &&
                          offer.words.find(" " + lower_case(*name) + " ") != std::string::npos;
  if (name && chosen == nullptr && !names_unit)
    throw UsageError("--name " + quote(*name, 60) +
                     " is not the name or the number of just one of: " + list_of(offer.rivals));
  if (chosen == nullptr && (names_unit || std::ranges::none_of(offer.rivals, is_readable)))
    chosen = offer.rivals.data();
  if (chosen == nullptr && offer.is_unread)
    offer.refuse(offer.rivals[0], "the hardware has several tables");
  if (chosen == nullptr) ask_for_name(offer.rivals);
  const Reading& reading = reading_of(*chosen, offer.context);
  const std::string doubt = offer.doubt(*chosen, names_unit ? *name : "");
  if (!doubt.empty() && (!name || names_unit)) offer.refuse(*chosen, doubt);
  if (const std::string lack = name ? "" : lack_of_evidence(*chosen, offer.all, offer.text);
      !lack.empty())
    throw Rejection(
        chosen->text() + " may not be the S-box: " + lack +
        "; if it is, choose it with --name, by name or number: " + list_of(offer.rivals));
  const bool is_constant = name && !names_unit && chosen->kind.empty() &&
                           (!doubt.empty() || has_hardware_words(offer.words));
  std::string values;
  for (std::size_t x = 0; x < 4; ++x)
    values += "S(" + std::to_string(x) + ") = " + std::to_string(reading.table[x]) + ", ";
  std::string others;
  for (const Candidate& one : offer.all)
    if (!name && one.text() != chosen->text() && one.readings.entries >= 4 && others.size() < 200)
      others += (others.empty() ? ". Not taken: " : ", ") + one.text();
  const bool has_choice = name && (offer.rivals.size() > 1 || !chosen->kind.empty());
  return {reading.table,
          "Read " + chosen->text() + " in " + reading.manner + ": " + values + "and so on" +
              (is_constant ? "; this is the constant as it stands, whatever logic is around it"
                           : offer.obstacle) +
              others,
          !has_choice            ? ""
          : chosen->name.empty() ? *name
                                 : chosen->name};
}

std::vector<Table> read_tables(const std::string& bytes, const ToolLimits& limits) {
  const Offer offer(bytes, std::nullopt, limits);
  std::vector<Table> tables;
  for (const Candidate& one : offer.rivals) {
    tables.push_back(reading_of(one, offer.context).table);
    if (const std::string doubt = offer.doubt(one); !doubt.empty())
      throw Rejection(one.text() + " may not be a round: " + doubt + offer.obstacle);
  }
  return tables;
}

}  // namespace quadinv::imports::table
