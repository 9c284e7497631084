// A line for each base.
#include "base/template.hpp"
#include "export/format_table.hpp"
#include "export/notation.hpp"

namespace quadinv::exports {

std::string write_csv(const Job& job) {
  std::string text = "n,target,degree,claim,term,a,b,exponent,modulus\n";
  for (const Certificate& certificate : job.powers) {
    Blanks row{{"n", std::to_string(certificate.n)},
               {"target", certificate.target.get_str()},
               {"degree", std::to_string(certificate.degree)},
               {"modulus", modulus_of(certificate)}};
    if (certificate.impossibility)
      text += fill_in("{{n}},{{target}},{{degree}},impossible,,,,,{{modulus}}\n", row);
    for (std::size_t i = 0; i < certificate.terms.size(); ++i) {
      row["term"] = std::to_string(i + 1);
      row["exponent"] = certificate.terms[i].exponent.get_str();
      for (const Base& base : certificate.terms[i].bases) {
        row["a"] = std::to_string(base.a);
        row["b"] = base.is_cubic() ? std::to_string(base.b) : "";
        text += fill_in(
            "{{n}},{{target}},{{degree}},decomposition,{{term}},{{a}},{{b}},{{exponent}},\n", row);
      }
    }
  }
  return text;
}

}  // namespace quadinv::exports
