#include "base/machine.hpp"

#include <sched.h>

#include <algorithm>
#include <cmath>
#include <system_error>
#include <thread>
#include <vector>

#include "base/flint.hpp"

namespace quadinv {

// The affinity mask, unlike the number of cores, respects what a batch system has allotted.
unsigned thread_count(unsigned asked) {
  if (asked != 0) return asked;
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

Machine::Machine(unsigned threads, unsigned megabytes)
    : threads_(threads), memory_(std::floor(0.9e6 * megabytes - 100e6)), free_(memory_) {}

void Machine::for_each(std::size_t count, const std::function<void(std::size_t)>& work) {
  std::atomic<std::size_t> next = 0;
  std::exception_ptr failure;
  const auto work_on_next = [&] {
    const std::size_t i = next++;
    try {
      if (i < count) work(i);
    } catch (...) {
      const std::scoped_lock lock(mutex_);
      failure = std::current_exception();
      next = count;
    }
    return i < count;
  };
  std::vector<std::thread> helpers;
  do {
    while (next + 1 < count && helpers.size() + 1 < threads_ && busy_ < int(threads_)) try {
        ++busy_;
        helpers.emplace_back([&] {
          while (work_on_next()) continue;
          release_thread_caches();
          --busy_;
        });
      } catch (const std::system_error&) {  // Fewer threads give the same result.
        --busy_;
        break;
      }
  } while (work_on_next());
  for (std::thread& helper : helpers) helper.join();
  if (failure) std::rethrow_exception(failure);
}

void Machine::for_ranges(std::size_t count, std::size_t size,
                         const std::function<void(std::size_t, std::size_t)>& work) {
  for_each((count + size - 1) / size,
           [&](std::size_t i) { work(i * size, std::min(count, (i + 1) * size)); });
}

Machine::Room::Room(Machine& machine, double bytes)
    : machine_(machine), bytes_(std::floor(std::min(bytes, machine.memory_))) {
  std::unique_lock lock(machine_.mutex_);
  --machine_.busy_;
  machine_.freed_.wait(lock, [&] { return machine_.free_ >= bytes_; });
  ++machine_.busy_;
  machine_.free_ -= bytes_;
}

Machine::Room::~Room() {
  const std::scoped_lock lock(machine_.mutex_);
  machine_.free_ += bytes_;
  machine_.freed_.notify_all();
}

}  // namespace quadinv
