// Certificates as one web page. The page's source is in checkers/page/, and this file only
// assembles it.
#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "export/embedded.hpp"
#include "export/format_table.hpp"
#include "export/notation.hpp"
#include "power/certificate/writer.hpp"

namespace quadinv::exports {

std::string write_html(const Job& job) {
  nlohmann::json files = nlohmann::json::array();
  const auto add = [&](const std::string& text, const std::optional<Integer>& least) {
    files.push_back({{"name", printable(job.sources.at(files.size()))},
                     {"text", text},
                     {"least", least ? least->get_str() : ""}});
  };
  for (const Certificate& one : job.powers) add(to_json(one), job.least_lengths.proved(one));
  for (const SboxCertificate& one : job.sboxes) add(to_json(one), job.least_lengths.proved(one));
  for (const AllPowers& claim : job.all_powers) add(to_json(claim), std::nullopt);
  std::string data;  // With no "<" in it, nothing can end its script element.
  for (const char c : files.dump(-1, ' ', true)) c == '<' ? data += "\\u003c" : data += c;
  Blanks blanks{{"files", data},
                {"published", std::string(embedded("certificates/published.csv"))}};
  for (const std::string name : {"style.css", "check.js", "view.js"})
    blanks[name] = embedded("checkers/page/" + name);
  return fill_in(embedded("checkers/page/index.html"), blanks);
}

}  // namespace quadinv::exports
