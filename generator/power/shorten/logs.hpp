// The discrete logarithms of all bases, for the exact searches and the k-tree. They are taken in
// the group of units modulo the powers of 2. That group is a product of cyclic groups, called its
// components, so a logarithm is a vector with an entry for each component.
#pragma once

#include <array>

#include "power/logarithm/unit_group.hpp"

namespace quadinv {

struct BaseLogs {
  std::vector<Base> bases;
  // The order of each component, the largest first. Each is a prime power, or has only large
  // primes.
  Vector orders;
  Matrix rows;  // the logarithm of each base
  Vector target;

  /// The chain of the bases with these indices, if their product is the target up to a power of 2.
  [[nodiscard]] std::optional<Decomposition> finish(const std::vector<unsigned>& indices,
                                                    const Problem& problem) const;
};

/// Logarithms in the units modulo the problem's prime powers, where the powers of one element of
/// small order, the generator, count as 1.
class QuotientLogs {
 public:
  QuotientLogs(Problem problem, Integer generator);
  QuotientLogs(const QuotientLogs&) = delete;
  QuotientLogs& operator=(const QuotientLogs&) = delete;

  /// Does the work that about `count` logarithms share, or says what is out of reach.
  std::optional<Refusal> prepare(unsigned count);

  /// The logarithm of each value, with an entry for each of orders().
  Matrix of(Vector values);
  [[nodiscard]] const Vector& orders() const { return orders_; }

 private:
  Problem problem_;
  Integer generator_;
  UnitGroup group_;
  Vector orders_;
};

/// Takes the logarithms. Refuses if factors or logarithms are out of reach, or if no product of
/// bases is the target.
std::variant<BaseLogs, Refusal> take_logs(const Problem& problem);

/// Packs the entries of a logarithm into one 64-bit key, so that adding keys adds logarithms. A
/// lane is a field of bits that holds one residue; components of coprime orders share a lane.
class Lanes {
 public:
  using Key = std::uint64_t;

  /// Packs the components in `first`, and then as many of the others as fit.
  Lanes(const BaseLogs& logs, const std::vector<std::size_t>& first);

  /// The bits of a key that hold the first components.
  [[nodiscard]] Key first_mask() const { return first_mask_; }
  /// Packs one logarithm.
  [[nodiscard]] Key key(const Vector& row) const;

  /// Adds lane by lane, modulo each lane's order.
  [[nodiscard]] Key add(Key x, Key y) const {
    Key over = (x + y + bias_) & guards_;  // the top bit of each lane that overflows
    for (unsigned i = 0; i < within_.size(); ++i) over |= over >> (1U << i) & within_[i];
    return x + y - (orders_ & over);
  }

  [[nodiscard]] Key subtract(Key x, Key y) const { return add(x, orders_ - y); }

 private:
  struct Lane {
    std::vector<std::pair<std::size_t, Key>> components;  // the index and the order of each
    Key order = 1;
    unsigned shift = 0;
  };

  void pack(const BaseLogs& logs, const std::vector<std::size_t>& components);

  std::vector<Lane> lanes_;
  unsigned used_ = 0;
  Key first_mask_ = 0;
  Key orders_ = 0;
  Key guards_ = 0;  // the top bit of each lane
  Key bias_ = 0;
  // Entry i has the bits whose lane also contains the bit 2^i places higher.
  std::array<Key, 6> within_{};
};

}  // namespace quadinv
