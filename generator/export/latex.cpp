// Certificates as a LaTeX document. `generate import` reads its table back.
#include "export/format_table.hpp"
#include "export/notation.hpp"

namespace quadinv::exports {
namespace {

constexpr std::string_view latex_frame = R"(\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{longtable}
\begin{document}
\footnotesize
{{table}}{{sentences}}{{more}}\end{document}
)";

constexpr std::string_view latex_table = R"(\renewcommand{\arraystretch}{1.4}
\begin{longtable}{|c|l|}
\caption{Products congruent modulo $2^n-1$ to $-1$, or to the target shown.} \\
\hline
{{rows}}\end{longtable}
)";

constexpr std::string_view latex_sbox = R"(
\section*{{{description}}}
Bit 0 is the least significant. SHA-256 of the table: \texttt{{{digest}}}.
{{steps}})";

constexpr std::string_view latex_bit =
    R"({\raggedright\hangindent=3em $y_{{{i}}} = {{formula}}$\par}
)";

/// Breaks a formula into the lines of a table. A cell cannot break across pages, nor TeX a
/// superscript, so the breaks are made here. Widths are in points, a little above the true ones.
class Lines {
 public:
  explicit Lines(double width) : line_width_(width) {}

  /// Starts a new line unless that much fits on this one.
  void reserve(double width) {
    if (used_ > 0 && used_ + width > line_width_) {
      lines_.emplace_back();
      used_ = 0;
    }
  }

  void append(const std::string& text, double width) {
    lines_.back() += text;
    used_ += width;
  }

  void append_exponent(std::string digits) {
    for (std::string opening = "^{"; !digits.empty(); opening = "{}^{") {
      const auto room = std::size_t(std::max(1.0, (line_width_ - used_) / digit_width));
      const std::string piece = digits.substr(0, room);
      append(opening + piece + "}", width_of(piece));
      digits.erase(0, room);
      if (!digits.empty()) reserve(line_width_);
    }
  }

  static double width_of(const std::string& digits) { return digit_width * double(digits.size()); }
  [[nodiscard]] bool fits(double width) const { return width <= line_width_; }
  [[nodiscard]] const std::vector<std::string>& all() const { return lines_; }

 private:
  static constexpr double digit_width = 3.7;

  double line_width_;
  std::vector<std::string> lines_{""};
  double used_ = 0;
};

void set_term(Lines& lines, const Term& term) {
  const std::string digits = term.exponent == 1 ? "" : term.exponent.get_str();
  const bool grouped = term.bases.size() > 1;
  for (std::size_t i = 0; i < term.bases.size(); ++i) {
    const Base& base = term.bases[i];
    const std::string a = std::to_string(base.a);
    const std::string b = base.is_cubic() ? std::to_string(base.b) : "";
    const double width = (base.is_cubic() ? 43 : 27) + Lines::width_of(a + b);
    const bool last = i + 1 == term.bases.size();
    const double with_exponent = width + Lines::width_of(digits);
    lines.reserve(last && lines.fits(with_exponent) ? with_exponent : width + 12);
    if (grouped && i == 0) lines.append("\\bigl(", 4);
    lines.append("(2^{" + a + "}+" + (b.empty() ? "" : "2^{" + b + "}+") + "1)", width);
  }
  if (grouped) lines.append("\\bigr)", 4);
  lines.append_exponent(digits);
}

Lines lines_of(const Decomposition& terms, double width) {
  Lines lines(width);
  for (const Term& term : terms) {
    if (&term != terms.data()) lines.append("\\cdot", 7);
    set_term(lines, term);
  }
  return lines;
}

std::string row_of(const Certificate& certificate) {
  Lines lines = lines_of(certificate.terms, 390);
  if (certificate.target != -1) {
    // TeX would not break a long target either; `import` takes the pieces as one number.
    const std::string target = certificate.target.get_str();
    for (std::size_t at = 0; at < target.size(); at += 80) {
      const std::string piece = target.substr(at, 80);
      const double width = 15 + 4.3 * double(piece.size());
      lines.reserve(width);
      lines.append((at == 0 ? "\\equiv " : "") + piece, width);
    }
  }
  std::string cells;
  for (const std::string& line : lines.all())
    cells += fill_in(" & ${{line}}$ \\\\\n", {{"line", line}});
  return fill_in("$n={{n}}${{cells}}\\hline\n",
                 {{"n", std::to_string(certificate.n)}, {"cells", cells}});
}

std::string latex_variable(unsigned i) { return "x_{" + std::to_string(i) + "}"; }

std::string section_of(const SboxCertificate& certificate) {
  const Notation notation{latex_variable, "", " \\oplus "};
  std::string steps;
  for (std::size_t k = 0; k < certificate.steps.size(); ++k) {
    steps += fill_in("\\subsection*{Step {{k}}}\n", {{"k", std::to_string(k + 1)}});
    for (unsigned i = 0; i < certificate.n; ++i)
      steps += fill_in(latex_bit,
                       {{"i", std::to_string(i)},
                        {"formula", bit_formula(certificate.steps[k], i, notation, "\n", 100)}});
  }
  return fill_in(latex_sbox, {{"description", describe(certificate)},
                              {"digest", certificate.table_digest()},
                              {"steps", steps}});
}

}  // namespace

std::vector<std::string> latex_lines(const Decomposition& terms, double width) {
  return lines_of(terms, width).all();
}

std::string write_latex(const Job& job) {
  const Certificates& certificates = job.powers;
  std::string more;
  for (const SboxCertificate& certificate : job.sboxes) more += section_of(certificate);
  std::string rows;
  std::string sentences;
  for (const Certificate& certificate : certificates) {
    if (certificate.impossibility) {
      sentences += fill_in("\n{{sentence}} The target is ${{target}}$.\n",
                           {{"sentence", impossibility_sentence(certificate)},
                            {"target", certificate.target.get_str()}});
    } else {
      rows += row_of(certificate);
    }
  }
  const bool has_table = !certificates.empty() || more.empty();
  return fill_in(latex_frame, {{"table", has_table ? fill_in(latex_table, {{"rows", rows}}) : ""},
                               {"sentences", sentences},
                               {"more", more}});
}

}  // namespace quadinv::exports
