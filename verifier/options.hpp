// What the command line asks for.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "verdict.hpp"

namespace verifier {

struct Options {
  string reply;  // the text for --help or --version; if there is one, nothing is checked
  std::vector<string> paths;
  std::set<size_t> required;
  std::optional<mpz_class> target, max_steps;  // They narrow what meets `required`.
  bool quiet = false;
  bool limit_work = true;
  Arithmetic arithmetic = Arithmetic::fast;
};

// Throws an exception that says what is wrong with the usage.
Options read_options(const std::vector<string>& words);

}  // namespace verifier
