// The subcommands of `generate`, with their options as the user typed them. Each returns the exit
// code, 0 or 1, or throws UsageError for 2.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "factor/factoriser.hpp"
#include "model/problem.hpp"

namespace quadinv {

struct FactorOptions {
  std::vector<std::string> paths;
  bool no_table = false;
  std::optional<unsigned> budget;

  [[nodiscard]] FactorSources sources() const;
};

struct RangeOptions {
  std::vector<std::string> lists;
  bool odd = false;
  bool primes = false;
  std::string shard = "1/1";
  unsigned jobs = 0;  // 0 for one on each core
  bool progress = false;

  [[nodiscard]] std::vector<unsigned> dimensions() const;
  [[nodiscard]] unsigned threads() const;
  [[nodiscard]] bool shows_progress() const;
};

struct GenerateOptions {
  RangeOptions range;
  FactorOptions factors;
  std::optional<std::string> folder;
  std::string target = "-1";
  std::optional<std::string> bases;
  std::string method;
  unsigned degree = 0;
  unsigned effort = 1;
  unsigned log_bits = max_log_bits;
  bool shortest = false;
  bool explain = false;
  bool resume = false;
  bool no_backup = false;
};

struct ImportOptions {
  std::string file;
  std::optional<std::string> folder;
  FactorOptions factors;
  bool no_backup = false;
  bool explain = false;
};

struct ExportOptions {
  std::string format;
  std::vector<std::string> files;
  std::optional<std::string> polynomial;
};

struct SurveyOptions {
  RangeOptions range;
  FactorOptions factors;
  bool csv = false;
  std::optional<std::string> file;
  bool no_backup = false;
};

int run_generate(const GenerateOptions& options);
int run_import(const ImportOptions& options);
int run_export(const ExportOptions& options);
int run_survey(const SurveyOptions& options);

}  // namespace quadinv
