// A table for a paper, with a row for each certificate, in LaTeX, CSV or Markdown.
#include <array>
#include <regex>
#include <span>

#include "export/format_table.hpp"
#include "export/notation.hpp"
#include "power/model/families.hpp"

namespace quadinv::exports {
namespace {

constexpr std::string_view paper_table =
    R"(% It needs \usepackage{longtable}, and a text that is 12.2 cm wide, as in LNCS.
{\footnotesize\setlength{\tabcolsep}{3pt}
\begin{longtable}{@{}rp{2.1cm}p{2.2cm}cp{1.4cm}p{2.9cm}@{}}
$n$ & Exponent & Family & Degree & Steps & Least \\ \hline \endhead
{{rows}}\end{longtable}}
)";

using PaperRow = std::array<std::string, 7>;  // n, exponent, family, degree, steps, least, chain

/// The product with one base to a term, which needs no brackets around brackets.
Decomposition base_by_base(const Decomposition& terms) {
  Exponents word;
  for (const Term& term : terms)
    for (const Base& base : term.bases) word[base] += term.exponent;
  Decomposition flat;
  for (const auto& [base, exponent] : word) flat.push_back({{base}, exponent});
  return flat;
}

/// Writes the base of the squarings as 2.
std::string with_plain_two(const std::string& formula) {
  static const std::regex two(R"(\(2\^\{?0\}?\+1\))");
  return std::regex_replace(formula, two, "2");
}

/// Whether no chain of the certificate's degree is shorter, and who says so.
std::string standing_of(const Certificate& certificate, LeastLengths& known) {
  if (certificate.impossibility) return "no chain exists, by the certificate";
  const Integer steps = length(certificate.terms);
  if (steps == 0) return "yes, the map is linear";
  const std::optional<Integer> proved = known.proved(certificate);
  const std::optional<Integer> least = proved ? proved : known.searched(certificate);
  if (!least) return "not known";
  return (*least == steps ? "yes" : "no, " + least->get_str() + " is") +
         (proved ? ", by verify-shortest" : ", by the search alone");
}

/// Writes each row with `write`, in the order of n and then of the exponent mod N.
template <class Write>
std::string paper_rows(const Job& job, Write write) {
  Certificates certificates = job.powers;
  std::ranges::stable_sort(certificates, {}, [](const Certificate& one) {
    return std::pair(one.n, mod(one.target, mersenne_number(one.n)));
  });
  LeastLengths known = job.least_lengths;
  std::string text;
  for (const Certificate& one : certificates)
    text += write(
        one,
        PaperRow{std::to_string(one.n), one.target.get_str(), families_of(one.target, one.n),
                 std::to_string(one.degree), one.impossibility ? "" : length(one.terms).get_str(),
                 standing_of(one, known), with_plain_two(product_text(base_by_base(one.terms)))});
  return text;
}

std::string joined_cells(std::span<const std::string> row, const std::string& separator) {
  std::string line = row[0];
  for (std::size_t i = 1; i < row.size(); ++i) line += separator + row[i];
  return line;
}

/// TeX does not break a long number by itself.
std::string breakable(std::string digits) {
  for (std::size_t at = digits.size() / 8 * 8; at > 0; at -= 8) digits.insert(at, "\\allowbreak ");
  return digits.empty() ? "" : "\\raggedright $" + digits + "$";
}

}  // namespace

std::string write_table_csv(const Job& job) {
  return "n,exponent,family,degree,steps,least,chain\n" +
         paper_rows(job, [](const Certificate&, PaperRow row) {
           for (std::string& cell : row)
             if (cell.find(',') != cell.npos) cell.insert(0, "\"").append("\"");
           return joined_cells(row, ",") + "\n";
         });
}

std::string write_table_markdown(const Job& job) {
  return "| n | Exponent | Family | Degree | Steps | Least | Chain "
         "|\n|--:|--:|---|--:|--:|---|---|\n" +
         paper_rows(job, [](const Certificate&, PaperRow row) {
           if (!row[6].empty()) row[6] = "`" + row[6] + "`";
           return "| " + joined_cells(row, " | ") + " |\n";
         });
}

std::string write_table_latex(const Job& job) {
  const auto write = [](const Certificate& certificate, PaperRow row) {
    row[1] = breakable(row[1]);
    row[4] = breakable(row[4]);
    for (const std::size_t words : {2, 5}) row[words].insert(0, "\\raggedright ");
    // The chain goes below the other cells, where it has the width of five of them.
    std::string text = joined_cells(std::span(row).first(6), " & ") + " \\tabularnewline*\n";
    if (certificate.impossibility) return text + "\\hline\n";
    for (const std::string& line : latex_lines(base_by_base(certificate.terms), 290))
      text +=
          fill_in(" & \\multicolumn{5}{l@{}}{${{line}}$} \\\\\n", {{"line", with_plain_two(line)}});
    return text + "\\hline\n";
  };
  return fill_in(paper_table, {{"rows", paper_rows(job, write)}});
}

}  // namespace quadinv::exports
