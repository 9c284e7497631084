#include "power/shorten/join.hpp"

#include <bit>
#include <span>

#include "power/shorten/classes.hpp"

namespace quadinv {
namespace {
using Key = Lanes::Key;

// A pile of each list, with its tables, then fits a cache of 1 MiB.
constexpr double pile_items = 16384;
// A pile needs this many values of the components, or piles would differ much in size.
constexpr double pile_values = 256;
constexpr std::size_t dealt_at_once = 1 << 20;

using Item = IndexedKey;

/// A list of keys, each mapped by `change` and then dealt into one of `count` piles by a hash of
/// the bits in `mask`.
class Piles {
 public:
  template <class Change>
  Piles(const Keys& keys, Change change, Key mask, std::size_t count, BigVector<Item>& room,
        Machine& machine)
      : items_(room), starts_(count + 1) {
    make_room(items_, keys.size());
    const auto pile_of = [&](Key key) { return scramble(key & mask) >> 40 & (count - 1); };
    std::vector<std::vector<std::size_t>> places(keys.size() / dealt_at_once + 1,
                                                 std::vector<std::size_t>(count));
    machine.for_ranges(keys.size(), dealt_at_once, [&](std::size_t begin, std::size_t end) {
      std::vector<std::size_t>& sizes = places[begin / dealt_at_once];
      for (std::size_t i = begin; i < end; ++i) ++sizes[pile_of(change(keys[i]))];
    });
    for (std::size_t pile = 0, total = 0; pile < count; starts_[++pile] = total)
      for (std::vector<std::size_t>& place : places) total += std::exchange(place[pile], total);
    machine.for_ranges(keys.size(), dealt_at_once, [&](std::size_t begin, std::size_t end) {
      std::vector<std::size_t>& place = places[begin / dealt_at_once];
      for (std::size_t i = begin; i < end; ++i) {
        const Key key = change(keys[i]);
        items_[place[pile_of(key)]++] = {std::uint32_t(key), std::uint32_t(key >> 32),
                                         std::uint32_t(i)};
      }
    });
  }

  /// Returns the items of a pile, with only the first item for each key.
  std::span<const Item> without_repeats(std::size_t pile) {
    const std::span<Item> items(items_.data() + starts_[pile], items_.data() + starts_[pile + 1]);
    std::vector<std::uint32_t> slots(std::bit_ceil(4 * items.size()));
    std::uint32_t kept = 0;
    for (const Item item : items) {
      std::size_t slot = scramble(item.key()) & (slots.size() - 1);
      while (slots[slot] != 0 && items[slots[slot] - 1].key() != item.key())
        slot = (slot + 1) & (slots.size() - 1);
      if (slots[slot] != 0) continue;
      items[kept] = item;
      slots[slot] = ++kept;
    }
    return items.first(kept);
  }

 private:
  BigVector<Item>& items_;
  std::vector<std::size_t> starts_;
};

/// Writes the pairs whose keys agree in the bits of `mask` to `out`, as far as they fit, and
/// returns their number.
std::size_t join_pile(std::span<const Item> left, std::span<const Item> right, Key mask,
                      bool is_same_list, std::span<Pairs::value_type> out) {
  std::vector<std::uint32_t> heads(std::bit_ceil(2 * left.size()));
  std::vector<std::uint32_t> before(left.size());
  const auto head_of = [&](const Item& item) {
    return &heads[scramble(item.key() & mask) & (heads.size() - 1)];
  };
  std::uint32_t entered = 0;
  std::size_t count = 0;
  for (const Item& item : right) {
    // Within one list, an item meets only those up to itself. The indices of a pile rise.
    for (; entered < left.size() && (!is_same_list || left[entered].index <= item.index); ++entered)
      before[entered] = std::exchange(*head_of(left[entered]), entered + 1);
    for (std::uint32_t i = *head_of(item); i != 0 && count < out.size(); i = before[i - 1]) {
      const Item& other = left[i - 1];
      out[count] = {other.index, item.index};
      count += int(((other.key() ^ item.key()) & mask) == 0);
    }
  }
  return count;
}

}  // namespace

void join(const Keys& left, const Keys& right, const Join& wanted, Pairs& pairs, JoinRoom& room,
          Machine& machine) {
  const Lanes& lanes = wanted.lanes;
  const Key mask = lanes.first_mask();
  const std::size_t count = std::bit_floor(std::size_t(
      std::max(1.0, std::min(double(left.size()) / pile_items, wanted.order / pile_values))));
  const auto unchanged = [](Key key) { return key; };
  const auto lacking = [&](Key key) { return lanes.subtract(wanted.sum, key); };
  Piles left_piles(left, unchanged, mask, count, room[0], machine);
  Piles right_piles(right, lacking, mask, count, room[1], machine);
  const std::size_t quota = std::max<std::size_t>(wanted.capacity / count, 1);
  make_room(pairs, quota * count);
  std::vector<std::size_t> sizes(count);
  machine.for_each(count, [&](std::size_t pile) {
    sizes[pile] = join_pile(left_piles.without_repeats(pile), right_piles.without_repeats(pile),
                            mask, &left == &right, std::span(pairs).subspan(pile * quota, quota));
  });
  std::size_t total = 0;
  for (std::size_t pile = 0; pile < count; ++pile)
    for (std::size_t i = 0; i < sizes[pile]; ++i) pairs[total++] = pairs[pile * quota + i];
  pairs.resize(total);
}

}  // namespace quadinv
