// A vector for millions of elements. New elements are not zeroed, and it asks for huge pages where
// the system has them, because page faults would otherwise take a third of a k-tree's time.
#pragma once

#include <sys/mman.h>

#include <new>
#include <vector>

#include "base/memory.hpp"

namespace quadinv {

template <class T>
struct PageAllocator {
  using value_type = T;

  PageAllocator() = default;
  template <class Other>
  explicit PageAllocator(const PageAllocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) {
    void* pages =
        mmap(nullptr, bytes(count), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
    if (pages == MAP_FAILED) exit_for_lack_of_memory();
#ifdef MADV_HUGEPAGE
    madvise(pages, bytes(count), MADV_HUGEPAGE);
#endif
    return static_cast<T*>(pages);
  }

  void deallocate(T* pages, std::size_t count) { munmap(pages, bytes(count)); }
  void construct(T* /*place*/) {}
  static std::size_t bytes(std::size_t count) { return count * sizeof(T) + 1; }
  bool operator==(const PageAllocator&) const = default;
};

/// T must need no constructor.
template <class T>
using BigVector = std::vector<T, PageAllocator<T>>;

/// Gives the vector that size, in the memory that it has if that is enough. Its content is lost.
template <class T>
void make_room(BigVector<T>& vector, std::size_t size) {
  if (size > vector.capacity()) {
    vector = BigVector<T>();
    vector.reserve(size + size / 64);  // Lists of the next try differ a little in size.
  }
  vector.resize(size);
}

}  // namespace quadinv
