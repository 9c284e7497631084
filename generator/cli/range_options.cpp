// Which n a command works on, and with how many threads.
#include <sched.h>
#include <unistd.h>

#include <thread>

#include "arithmetic/flint.hpp"
#include "cli/commands.hpp"
#include "model/error.hpp"
#include "request/lists.hpp"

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

// The affinity mask, unlike the number of cores, respects what a batch system has allotted.
unsigned RangeOptions::threads() const {
  if (jobs != 0) return jobs;
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

bool shows_progress(bool asked) { return asked || isatty(STDERR_FILENO) != 0; }

bool RangeOptions::shows_progress() const { return quadinv::shows_progress(progress); }

}  // namespace quadinv
