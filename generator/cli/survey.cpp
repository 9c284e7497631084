// generate survey N...: the paper's conjectures, and the method that settles each n.
#include <iostream>

#include "base/error.hpp"
#include "cli/batch.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "power/survey/report.hpp"

namespace quadinv {

int run_survey(const SurveyOptions& options) {
  const std::vector<unsigned> dimensions = options.range.dimensions();
  if (!dimensions.empty() && dimensions.back() > max_survey_n)
    throw UsageError("a survey is limited to n <= " + std::to_string(max_survey_n));
  FactorSources sources = options.factors.sources();
  sources.budget = 0;
  Factoriser factoriser(std::move(sources));
  if (options.file) prepare_file(*options.file);

  std::vector<Findings> all;
  run_batch(dimensions, options.range.threads(), options.range.shows_progress(),
            [&](unsigned n, const Progress&) -> Finish {
              return [&all, found = survey(n, factoriser)] { all.push_back(found); };
            });
  std::ranges::sort(all, {}, &Findings::n);
  const std::string csv = options.file || options.csv ? survey_csv(all) : "";
  if (options.file) save_and_tell(*options.file, csv, options.no_backup);
  std::cout << (options.csv ? csv : survey_summary(all));
  return 0;
}

}  // namespace quadinv
