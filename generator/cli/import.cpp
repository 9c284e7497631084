// generate import FILE: checks printed formulas, and writes the true ones as certificates.
#include <iostream>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "import/formula/diagnosis.hpp"
#include "import/formula/rows.hpp"
#include "power/certificate/writer.hpp"
#include "power/request/lists.hpp"

namespace quadinv {
namespace {
using namespace imports::formula;

struct ImportOptions {
  std::string file;
  std::optional<std::string> folder;
  FactorOptions factors;
  bool no_backup = false;
  bool explain = false;
};

std::string shown(const Row& row) {
  return "read as " + reading_of(row) + (row.doubt.empty() ? "" : "; " + row.doubt);
}

/// Throws Rejection, with all that is known of the fault, unless the row is true.
Certificate certify_row(const Row& row, Factoriser& factoriser) {
  if (!row.error.empty()) throw Rejection("unreadable: " + row.error);
  Certificate certificate = certify(row.n, row.target, "import", row.terms);
  const auto is_long = [](const Term& term) { return term.exponent.get_str().size() > max_digits; };
  if (work(certificate) > max_work || std::ranges::any_of(row.terms, is_long))
    throw Rejection("not checked: it is past the limit on arithmetic work");
  const std::string head = "false: " + shown(row) + "; ";
  if (!row.contradiction.empty()) throw Rejection(head + row.contradiction);
  try {
    check_claim(certificate);
  } catch (const Rejection& error) {
    std::string text = head + error.what();
    if (gcd(row.target, mersenne_number(row.n)) == 1)
      for (const std::string& finding : diagnose(row, factoriser.known(row.n)))
        text += "; " + finding;
    throw Rejection(text);
  }
  return certificate;
}

Rows read_file(const std::string& file) try {
  Rows found = read_rows(read_bytes(file));
  if (found.rows.empty())
    throw Rejection(
        "has no row such as n=37: (2^5+1)^77039772 * (2^13+1)^19259943" +
        (found.stray_lines.empty() ? "" : "; " + encoding_advice(found.stray_lines[0])));
  return found;
} catch (const Rejection& error) {
  throw UsageError(quote(file) + " " + error.what());
}

int run_import(const ImportOptions& options) {
  const Rows found = read_file(options.file);
  Factoriser factoriser(options.factors.sources());
  std::optional<Destination> destination;
  if (options.folder) destination.emplace(*options.folder, found.rows.size());
  const auto place = [&](unsigned line) {
    return printable(options.file) + ":" + std::to_string(line) + ": ";
  };

  std::vector<unsigned> dimensions;
  std::map<unsigned, unsigned> true_rows;  // by n
  std::size_t failed = 0;
  for (const Row& row : found.rows) {
    const std::string head =
        place(row.line) + (row.n == 0 ? "" : "n = " + std::to_string(row.n) + ": ");
    if (row.n != 0) dimensions.push_back(row.n);
    try {
      const Certificate certificate = certify_row(row, factoriser);
      const unsigned count = ++true_rows[row.n];
      std::string wrote;
      if (destination) {
        const std::filesystem::path path = destination->file_for(
            file_stem(row.n) + (count > 1 ? "-" + std::to_string(count) : ""));
        expect_other_file(path, options.file);
        save_and_tell(path, to_json(certificate), options.no_backup);
        wrote = "; wrote " + printable(path.filename().string());
      }
      std::cout << head << "holds, for the target " << row.target
                << (options.explain || !row.doubt.empty() ? "; " + shown(row) : "") << wrote
                << '\n';
    } catch (const Rejection& error) {
      std::cerr << head << error.what()
                << (row.stray_line == 0 ? "" : "; " + encoding_advice(row.stray_line)) << '\n';
      ++failed;
    }
  }
  for (const unsigned line : found.equations)
    std::cout << place(line)
              << "note: this is no row, but an equation of integers, and it is true\n";
  for (const unsigned line : found.commented_rows)
    std::cerr << place(line) << "note: a formula in a comment is not read\n";
  if (const std::vector<unsigned> gaps = find_gaps(dimensions); !gaps.empty())
    std::cerr << printable(options.file) << ": note: no row for n = " << format_dimensions(gaps)
              << '\n';
  std::cout << found.rows.size() << " rows: " << found.rows.size() - failed << " hold, " << failed
            << " false or unreadable\n";
  return failed == 0 ? 0 : 1;
}

}  // namespace

void define_import(Command command) {
  ImportOptions& options =
      command.define("Check printed formulas, and turn them into certificates", run_import,
                     R"(Examples:
  generate import paper.tex -o table
  echo 'n=37: (2^5+1)^77039772 * (2^13+1)^19259943' | generate import -)");
  command.text("FILE", &options.file, "",
               "LaTeX, Markdown, CSV, a script or plain text; - is standard input");
  command.require("FILE");
  command.text("-o,--output", &options.folder, "DIR",
               "Write the certificates here; without it, only check");
  add_no_backup(command, options.no_backup);
  command.flag("--explain", options.explain, "Show how each row was read");
  options.factors.add_to(command);
}

}  // namespace quadinv
