// The formats of `generate export`. To add a format, define its writer in a new file of this folder
// and add a row to the table below. The help text and the checks of the options follow from the
// row.
#pragma once

#include "export/job.hpp"

namespace quadinv::exports {

/// What a format takes besides the certificates of power maps. The values are added with |.
enum Takes : unsigned {
  nothing_more = 0,
  sboxes = 1,      // certificates of S-boxes
  all_powers = 2,  // certificates with the claim all-powers
  naming = 4,      // --polynomial and --name
  sharing = 8,     // --shares and --order
  controls = 16,   // --enable, --inverse, --depth and --matchi
  verdicts = 32,   // --shortest
};

// A row has the name for --to, the function that writes the format, and what the format takes.
#define QUADINV_FORMATS(ROW)                                                \
  ROW("latex", write_latex, sboxes)                                         \
  ROW("text", write_text, nothing_more)                                     \
  ROW("csv", write_csv, nothing_more)                                       \
  ROW("table-latex", write_table_latex, verdicts)                           \
  ROW("table-csv", write_table_csv, verdicts)                               \
  ROW("table-markdown", write_table_markdown, verdicts)                     \
  ROW("gp", write_gp, all_powers)                                           \
  ROW("python", write_python, sboxes | all_powers)                          \
  ROW("steps", write_steps, sboxes)                                         \
  ROW("c", write_c, sboxes | naming)                                        \
  ROW("verilog", write_verilog, sboxes | naming)                            \
  ROW("masked", write_masked_verilog, sboxes | naming | sharing | controls) \
  ROW("testbench", write_testbench, sboxes | naming | sharing | controls)   \
  ROW("masked-c", write_masked_c, sboxes | naming | sharing)                \
  ROW("masked-h", write_masked_header, sboxes | naming | sharing)           \
  ROW("coq", write_coq, sboxes | all_powers)                                \
  ROW("html", write_html, sboxes | all_powers | verdicts)

// A writer returns the whole output, or throws Rejection for a claim that it cannot express.
#define QUADINV_DECLARE_WRITER(name, writer, takes) std::string writer(const Job& job);
QUADINV_FORMATS(QUADINV_DECLARE_WRITER)

struct Format {
  std::string_view name;
  std::string (*write)(const Job&);
  unsigned takes;
};

#define QUADINV_LIST_FORMAT(name, writer, takes) {name, writer, takes},
constexpr Format formats[]{QUADINV_FORMATS(QUADINV_LIST_FORMAT)};

/// For the formats that another program runs: a script that fails. It stands in for a refused
/// export, since those programs accept an empty one.
constexpr std::pair<std::string_view, std::string_view> failing_scripts[]{
    {"python", "raise SystemExit(\"FAIL: generate refused the export, so nothing is proved\")\n"},
    {"gp", "print(\"FAIL: generate refused the export, so nothing is proved\"); quit(1);\n"},
    {"coq", "Theorem generate_refused_the_export : False.\nProof. Qed.\n"}};

}  // namespace quadinv::exports
