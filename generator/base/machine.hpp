// The cores and the memory that all the searches of one run share. How many cores there are never
// shows in a result. The cap on memory may, since a search sizes its lists by it.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <functional>
#include <mutex>

namespace quadinv {

/// As many as are asked for, or for 0 one on each core that this process may use.
unsigned thread_count(unsigned asked = 0);

class Machine {
 public:
  static constexpr unsigned default_megabytes = 4000;
  static constexpr unsigned least_megabytes = 200;

  explicit Machine(unsigned threads = 1, unsigned megabytes = default_megabytes);

  /// The bytes that tables may take: the cap, less what the program needs anyway.
  [[nodiscard]] double memory() const { return memory_; }
  [[nodiscard]] unsigned threads() const { return threads_; }

  /// Calls work(i) for each i below count: on this thread, and on each core that has no Seat.
  void for_each(std::size_t count, const std::function<void(std::size_t)>& work);

  /// The same for ranges [begin, end) of up to `size` items.
  void for_ranges(std::size_t count, std::size_t size,
                  const std::function<void(std::size_t, std::size_t)>& work);

  /// While it lives, one core is taken.
  class Seat {
   public:
    explicit Seat(Machine& machine) : machine_(machine) { ++machine_.busy_; }
    ~Seat() { --machine_.busy_; }
    Seat(const Seat&) = delete;
    Seat& operator=(const Seat&) = delete;

   private:
    Machine& machine_;
  };

  /// Waits until that many bytes are free, and holds them. Others use its core meanwhile.
  class Room {
   public:
    Room(Machine& machine, double bytes);
    ~Room();
    Room(const Room&) = delete;
    Room& operator=(const Room&) = delete;

   private:
    Machine& machine_;
    double bytes_;
  };

 private:
  unsigned threads_;
  double memory_;
  double free_;
  std::atomic<int> busy_ = 0;
  std::mutex mutex_;
  std::condition_variable freed_;
};

}  // namespace quadinv
