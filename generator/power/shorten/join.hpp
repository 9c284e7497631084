// Joins two lists of keys (logs.hpp): it finds the pairs whose sum equals a given key in the first
// components of the lanes. Both lists are dealt into piles by a hash of those components, so that
// each pair of piles can be joined within the processor's cache.
#pragma once

#include "power/shorten/big_vector.hpp"
#include "power/shorten/logs.hpp"

namespace quadinv {

using Keys = BigVector<Lanes::Key>;
using Pairs = BigVector<std::array<std::uint32_t, 2>>;

struct Join {
  const Lanes& lanes;
  Lanes::Key sum;
  double order;          // the product of the orders of the first components
  std::size_t capacity;  // the most pairs that are returned
};

/// A key and its index, in 12 bytes.
struct IndexedKey {
  std::uint32_t low, high, index;

  [[nodiscard]] Lanes::Key key() const { return Lanes::Key{high} << 32 | low; }
};

/// The room in which a join deals its two lists. Joins in a row share it, since fresh memory takes
/// as long to get as to use.
using JoinRoom = std::array<BigVector<IndexedKey>, 2>;

/// Writes the indices of the matching pairs to `pairs`. A key that a list has several times is used
/// only once. If `left` and `right` are the same list, each pair comes only once.
void join(const Keys& left, const Keys& right, const Join& wanted, Pairs& pairs, JoinRoom& room,
          Machine& machine);

}  // namespace quadinv
