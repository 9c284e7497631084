// Which n a command works on, and with how many threads.
#include <unistd.h>

#include "base/error.hpp"
#include "base/flint.hpp"
#include "cli/commands.hpp"
#include "power/request/lists.hpp"

namespace quadinv {

std::vector<unsigned> RangeOptions::dimensions() const {
  if (lists.empty()) throw UsageError("no n given; see generate --help");
  std::string joined;
  for (const std::string& list : lists)
    joined += (joined.empty() || joined.ends_with(',') ? "" : ",") + list;
  std::vector<unsigned> values = parse_dimensions(joined);
  std::erase_if(values,
                [&](unsigned n) { return (odd && n % 2 == 0) || (primes && !is_small_prime(n)); });
  if (values.empty()) throw UsageError("--odd or --primes leaves no n of " + joined);
  return take_shard(values, shard);
}

unsigned RangeOptions::threads() const { return thread_count(jobs); }

bool shows_progress(bool asked) { return asked || isatty(STDERR_FILENO) != 0; }

bool RangeOptions::shows_progress() const { return quadinv::shows_progress(progress); }

}  // namespace quadinv
