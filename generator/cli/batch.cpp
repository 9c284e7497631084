#include "cli/batch.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <iostream>
#include <map>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

#include "base/atomic_file.hpp"
#include "base/error.hpp"
#include "base/flint.hpp"
#include "base/text.hpp"

namespace quadinv {
namespace {
using namespace std::chrono_literals;

/// One line, rewritten in place on a terminal. In a log, a new line now and then.
class StatusLine {
 public:
  explicit StatusLine(bool enabled) : enabled_(enabled) {}

  void show(std::string text) {
    const auto now = std::chrono::steady_clock::now();
    if (!enabled_ || now - last_ < (terminal_ ? 100ms : 2000ms)) return;
    last_ = now;
    if (now - start_ > 2s) text += " (" + std::to_string((now - start_) / 1s) + " s)";
    if (!terminal_) {
      std::cerr << text << '\n';
      return;
    }
    winsize size{};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
    text.resize(std::min<std::size_t>(text.size(), size.ws_col > 0 ? size.ws_col - 1 : 79));
    std::cerr << "\r" + text + "\x1b[K";
    visible_ = true;
  }

  void clear() {
    if (std::exchange(visible_, false)) std::cerr << "\r\x1b[K";
  }

 private:
  bool enabled_;
  bool terminal_ = isatty(STDERR_FILENO) != 0;
  bool visible_ = false;
  std::chrono::steady_clock::time_point last_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

struct Shared {
  std::atomic<std::size_t> next = 0;
  std::mutex mutex;
  std::condition_variable changed;
  std::vector<Finish> finished;
  std::size_t done = 0;  // jobs
  std::map<unsigned, std::string> activity;
};

constexpr std::size_t max_pending = 256;

void work(Shared& shared, const std::vector<unsigned>& dimensions, const BatchJob& job) {
  const Deliver deliver = [&](Finish finish) {
    std::unique_lock lock(shared.mutex);
    shared.changed.wait(lock, [&] { return shared.finished.size() < max_pending; });
    shared.finished.push_back(std::move(finish));
    shared.changed.notify_all();
  };
  for (std::size_t i = shared.next++; i < dimensions.size(); i = shared.next++) {
    const unsigned n = dimensions[i];
    const Progress progress = [&](const std::string& text) {
      const std::scoped_lock lock(shared.mutex);
      shared.activity[n] = text;
    };
    try {
      job(n, progress, deliver);
    } catch (...) {
      deliver([error = std::current_exception()] { std::rethrow_exception(error); });
    }
    const std::scoped_lock lock(shared.mutex);
    shared.activity.erase(n);
    ++shared.done;
    shared.changed.notify_all();
  }
  release_thread_caches();
}

}  // namespace

void run_batch(const std::vector<unsigned>& dimensions, unsigned jobs, bool show_progress,
               const BatchJob& job) {
  Shared shared;
  std::vector<std::thread> threads;
  try {
    const DeferSignals inherited;
    while (threads.size() < std::min<std::size_t>(thread_count(jobs), dimensions.size()))
      threads.emplace_back([&] { work(shared, dimensions, job); });
  } catch (const std::system_error&) {
    // Fewer threads give the same result.
    if (threads.empty()) throw UsageError("cannot start a thread: out of memory or of processes");
  }
  StatusLine status(show_progress || isatty(STDERR_FILENO) != 0);
  for (std::size_t done = 0; done < dimensions.size();) {
    std::unique_lock lock(shared.mutex);
    shared.changed.wait_for(lock, 100ms,
                            [&] { return !shared.finished.empty() || shared.done > done; });
    const std::vector<Finish> finished = std::exchange(shared.finished, {});
    done = shared.done;
    shared.changed.notify_all();
    std::string text = std::to_string(done) + "/" + std::to_string(dimensions.size()) + " done";
    for (const auto& [n, activity] : shared.activity)
      text += "; n = " + std::to_string(n) + ": " + activity;
    lock.unlock();
    if (!finished.empty()) status.clear();
    try {
      for (const Finish& finish : finished) finish();
    } catch (const std::exception& error) {
      std::cout.flush();
      std::cerr << "generate: " << printable(error.what()) << '\n';
      std::_Exit(2);
    }
    if (done < dimensions.size()) status.show(text);
  }
  for (std::thread& thread : threads) thread.join();
}

void run_with_progress(unsigned n, bool show_progress,
                       const std::function<void(const Progress&)>& work) {
  std::exception_ptr failure;
  run_batch({n}, 1, show_progress, [&](unsigned /*n*/, const Progress& progress, const Deliver&) {
    try {
      work(progress);
    } catch (...) {
      failure = std::current_exception();
    }
  });
  if (failure) std::rethrow_exception(failure);
}

}  // namespace quadinv
