// Where a command takes its factors from.
#include <iostream>

#include "base/text.hpp"
#include "cli/commands.hpp"

namespace quadinv {

FactorSources FactorOptions::sources() const {
  FactorFiles files = read_factors(paths);
  for (const std::string& name : files.binary_files)
    std::cerr << "generate: note: " << quote(name) << " is binary, not text, and is passed over\n";
  const std::size_t given = files.runs > 0 ? files.runs : files.integers.size();
  return {!no_table, Bag(std::move(files.integers)), budget, given, files.damage};
}

}  // namespace quadinv
