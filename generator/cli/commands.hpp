// The commands of `generate`, and the options that several of them take.
#pragma once

#include "cli/command.hpp"
#include "power/factor/factoriser.hpp"
#include "power/model/problem.hpp"

namespace quadinv {

// Each of these is in the file of its name.
void define_generate(Command command);
void define_import(Command command);
void define_export(Command command);
void define_survey(Command command);
void define_all_powers(Command command);
void define_sbox(Command command);
void define_proof(Command command);
void define_save(Command command);

/// Where a command takes the factors of 2^n - 1 from.
struct FactorOptions {
  std::vector<std::string> paths;
  bool no_table = false;
  std::optional<unsigned> budget;

  void add_to(Command command);
  void add_budget_to(Command command);

  /// Reads the user's files of factors.
  [[nodiscard]] FactorSources sources() const;
};

/// Which n a command works on, and with how many threads.
struct RangeOptions {
  std::vector<std::string> lists;
  bool odd = false;
  bool primes = false;
  std::string shard = "1/1";
  unsigned jobs = 0;  // 0 for one on each core
  bool progress = false;

  void add_to(Command command);

  /// The chosen n, in rising order. Throws UsageError if there is none.
  [[nodiscard]] std::vector<unsigned> dimensions() const;
};

void add_jobs(Command command, unsigned& jobs);
void add_progress(Command command, bool& progress);
void add_no_backup(Command command, bool& no_backup);
void add_effort(Command command, unsigned& effort, const std::string& help);

}  // namespace quadinv
