// To save memory, a list holds only the positions of each product's two halves in the lists below
// it. The keys of a level are summed from the leaves when they are needed.
#include "power/shorten/tree.hpp"

#include <random>

#include "power/shorten/estimate.hpp"
#include "power/shorten/join.hpp"

namespace quadinv {
namespace {

// The most pairs from the last join. Its keys may omit components, so some pairs are false.
constexpr std::size_t max_hits = 1 << 18;

class Tree {
 public:
  explicit Tree(const TreeSearch& search)
      : search_(search),
        problem_(search.problem),
        logs_(search.logs),
        plan_(search.plan),
        root_(plan_.root()),
        random_(search.seed) {}

  /// Builds the lists from the leaves up, and then tries the last two levels again and again.
  void search(const std::function<bool(const std::vector<unsigned>&)>& take) {
    for (const ListName& leaf : plan_.lists(0)) {
      if (search_.make_leaf) leaves_[leaf] = search_.make_leaf(leaf);
      if (!search_.make_leaf) fill_leaf(leaf);
    }
    const unsigned split = root_.level - 1;
    for (unsigned level = 1; level < split; ++level) {
      report("level " + std::to_string(level));
      const Lanes lanes(logs_, plan_.components(level));
      const KeysByName below = keys_of_level(level - 1, lanes);
      for (const ListName& list : plan_.lists(level))
        make(list, below, lanes, list.has_target ? lanes.key(logs_.target) : 0);
    }
    const Lanes lanes(logs_, plan_.components(split));
    const Lanes last_lanes(logs_, plan_.components(root_.level));
    const KeysByName below = keys_of_level(split - 1, lanes);
    const KeysByName last_below = keys_of_level(split - 1, last_lanes);
    const auto [left, right] = plan_.children(root_);
    std::array<Keys, 2> ends;
    Lanes::Key share = 0;
    for (unsigned attempt = 1; attempt <= search_.tries; ++attempt) {
      report("try " + std::to_string(attempt) + " of " + std::to_string(search_.tries));
      share = lanes.add(share, lanes.key(logs_.rows[random_() % logs_.rows.size()]));
      make(left, below, lanes, share);
      make(right, below, lanes, lanes.subtract(lanes.key(logs_.target), share));
      const Join wanted{last_lanes, last_lanes.key(logs_.target), plan_.order(root_.level),
                        max_hits};
      find_keys(left, last_below, last_lanes, ends[0]);
      find_keys(right, last_below, last_lanes, ends[1]);
      join(ends[0], ends[1], wanted, pairs_[root_], room_, *problem_.machine);
      for (std::size_t hit = 0; hit < pairs_[root_].size(); ++hit) {
        std::vector<unsigned> indices;
        collect(root_, hit, indices);
        if (!take(indices)) return;
      }
    }
  }

 private:
  using KeysByName = std::map<ListName, Keys>;

  /// Shows this stage in the status line.
  void report(const std::string& stage) const { problem_.progress(search_.name + ", " + stage); }

  /// Fills a list of level 0 with all products of its weight, or with random ones if not all fit.
  void fill_leaf(const ListName& leaf) {
    const std::size_t m = logs_.bases.size();
    BigVector<std::uint16_t>& indices = leaves_[leaf].indices;
    if (products(m, leaf.weight) > double(plan_.capacity())) {
      indices.resize(plan_.capacity() * leaf.weight);
      for (std::uint16_t& index : indices) index = (random_() >> 32) * m >> 32;
      return;
    }
    indices.reserve(std::size_t(products(m, leaf.weight) + 1) * leaf.weight);
    for (std::vector<std::uint16_t> product(leaf.weight); product[0] < m;) {
      indices.insert(indices.end(), product.begin(), product.end());
      auto last = product.end() - 1;
      while (last != product.begin() && *last == m - 1) --last;
      std::fill(last, product.end(), *last + 1);
    }
    // Shuffle the list. A join stops once its result is full, and in a sorted list the first
    // products would have bases in common, and so give few different results.
    for (std::size_t left = indices.size() / leaf.weight; left > 1; --left) {
      const auto last = indices.begin() + long((left - 1) * leaf.weight);
      const auto other = indices.begin() + long(random_() % left * leaf.weight);
      if (other != last) std::swap_ranges(last, last + leaf.weight, other);
    }
  }

  /// Fills a list by joining its two children, in the pairs whose keys add up to `sum`.
  void make(const ListName& list, const KeysByName& below, const Lanes& lanes, Lanes::Key sum) {
    const auto [left, right] = plan_.children(list);
    join(below.at(left), below.at(right),
         {lanes, sum, plan_.order(list.level), plan_.capacity(list)}, pairs_[list], room_,
         *problem_.machine);
  }

  [[nodiscard]] Keys keys_of_leaf(const ListName& leaf, const Lanes& lanes) const {
    std::vector<Lanes::Key> singles;
    for (const Vector& row : logs_.rows) singles.push_back(lanes.key(row));
    const BigVector<std::uint16_t>& indices = leaves_.at(leaf).indices;
    Keys keys(indices.size() / leaf.weight);
    std::vector<Lanes::Key> offsets;
    for (const Vector& row : leaves_.at(leaf).offsets) offsets.push_back(lanes.key(row));
    if (offsets.empty()) offsets.push_back(0);
    const std::size_t run = keys.size() / offsets.size();
    problem_.machine->for_ranges(keys.size(), 1 << 18, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) keys[i] = offsets[i / run];
      for (std::size_t k = 0; k < leaf.weight; ++k)
        for (std::size_t i = begin; i < end; ++i)
          keys[i] = lanes.add(keys[i], singles[indices[i * leaf.weight + k]]);
    });
    return keys;
  }

  /// Finds the key of each product of a list, from the keys of the level below.
  void find_keys(const ListName& list, const KeysByName& below, const Lanes& lanes,
                 Keys& keys) const {
    const Pairs& pairs = pairs_.at(list);
    const Keys& left = below.at(plan_.children(list)[0]);
    const Keys& right = below.at(plan_.children(list)[1]);
    make_room(keys, pairs.size());
    // Loops that do nothing but load let the processor overlap their cache misses.
    problem_.machine->for_ranges(keys.size(), 1 << 15, [&](std::size_t begin, std::size_t end) {
      std::vector<Lanes::Key> others(end - begin);
      for (std::size_t i = begin; i < end; ++i) keys[i] = left[pairs[i][0]];
      for (std::size_t i = begin; i < end; ++i) others[i - begin] = right[pairs[i][1]];
      for (std::size_t i = begin; i < end; ++i) keys[i] = lanes.add(keys[i], others[i - begin]);
    });
  }

  [[nodiscard]] KeysByName keys_of_level(unsigned level, const Lanes& lanes) const {
    const KeysByName below = level == 0 ? KeysByName() : keys_of_level(level - 1, lanes);
    KeysByName keys;
    for (const ListName& list : plan_.lists(level)) {
      if (level == 0) keys[list] = keys_of_leaf(list, lanes);
      if (level > 0) find_keys(list, below, lanes, keys[list]);
    }
    return keys;
  }

  /// Appends the indices of the bases in the product at this position of the list.
  void collect(const ListName& list, std::size_t place, std::vector<unsigned>& indices) const {
    for (std::size_t k = 0; k < (list.level == 0 ? list.weight : 2); ++k) {
      if (list.level == 0) indices.push_back(leaves_.at(list).indices[place * list.weight + k]);
      if (list.level > 0) collect(plan_.children(list)[k], pairs_.at(list)[place][k], indices);
    }
  }

  const TreeSearch& search_;
  const Problem& problem_;
  const BaseLogs& logs_;
  const TreePlan& plan_;
  ListName root_;
  std::map<ListName, Leaf> leaves_;
  std::map<ListName, Pairs> pairs_;
  JoinRoom room_;
  std::mt19937_64 random_;
};

}  // namespace

void TreeSearch::run(const std::function<bool(const std::vector<unsigned>&)>& take) const {
  Tree(*this).search(take);
}

}  // namespace quadinv
