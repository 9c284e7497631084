// A formula on each line. `generate import` reads it back.
#include "export/format_table.hpp"
#include "export/notation.hpp"

namespace quadinv::exports {

std::string write_text(const Job& job) {
  std::string text;
  for (const Certificate& certificate : job.powers) {
    const std::string_view line =
        certificate.impossibility  ? "# {{sentence}} The target is {{target}}.\n"
        : certificate.target == -1 ? "n={{n}}: {{product}}\n"
                                   : "n={{n}}, target={{target}}: {{product}}\n";
    text += fill_in(line, {{"n", std::to_string(certificate.n)},
                           {"target", certificate.target.get_str()},
                           {"sentence", impossibility_sentence(certificate)},
                           {"product", product_text(certificate.terms)}});
  }
  return text;
}

}  // namespace quadinv::exports
