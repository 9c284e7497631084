#include "power/shorten/beam.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <tuple>

namespace quadinv {
namespace {

// A sum is kept as this many partial sums. That is fast, and rounds alike on every processor.
constexpr std::size_t lanes = 8;

// An entry is penalised once it is within `margin` standard deviations of rounding to -1.
// `drift_weight` is the penalty for a sum of entries that drifts from that of the centre. Both were
// tuned on n from 175 to 248.
constexpr double margin = 1.2;
constexpr double drift_weight = 6;
constexpr std::size_t most_choices = 9;  // children of a node, while the beam is not full
// Nodes for one thread. They take about ten times as long as starting the thread.
constexpr std::size_t nodes_at_once = 2048;

struct Child {
  float score;
  std::uint32_t parent;
  float shift;  // the multiple of the basis vector

  bool operator<(const Child& other) const {
    return std::tie(score, parent, shift) < std::tie(other.score, other.parent, other.shift);
  }
};

/// The sum of squares by which the entries of offset + step * direction fall short of `floor`.
float shortfall(const float* offset, float step, const std::vector<float>& direction,
                const std::vector<float>& floor) {
  std::array<float, lanes> sums{};
  for (std::size_t j = 0; j < direction.size(); j += lanes) {
    for (std::size_t i = 0; i < lanes; ++i) {
      const float gap = floor[j + i] - offset[j + i] - step * direction[j + i];
      sums[i] += gap * (gap + std::abs(gap));
    }
  }
  return std::accumulate(sums.begin(), sums.end(), 0.0F) / 2;
}

template <class X, class Y>
double dot(const std::vector<X>& x, const std::vector<Y>& y) {
  return std::inner_product(x.begin(), x.end(), y.begin(), 0.0);
}

}  // namespace

Beam::Beam(const Coset& coset)
    : size_(coset.point.size()),
      rank_(coset.basis.size()),
      padded_((size_ + lanes - 1) / lanes * lanes),
      point_(coset.point) {
  for (const std::vector<long>& row : coset.basis) {
    std::vector<double> rest(row.begin(), row.end());
    std::vector<float>& mu = mu_.emplace_back();
    for (std::size_t i = 0; i < orthogonal_.size(); ++i) {
      const double along = dot(rest, orthogonal_[i]) / norms_[i];
      for (std::size_t j = 0; j < size_; ++j) rest[j] -= along * orthogonal_[i][j];
      mu.push_back(float(along));
    }
    norms_.push_back(dot(rest, rest));
    orthogonal_.push_back(std::move(rest));
  }
}

double Beam::spread_below(std::size_t level) const {
  return std::sqrt(std::accumulate(norms_.begin(), norms_.begin() + long(level), 0.0) / 12 /
                   double(size_));
}

// A node is a run of floats: its offset from the centre, the sum of that offset's entries, and the
// Gram-Schmidt coordinates that are still to be rounded.
std::optional<std::vector<long>> Beam::search(const std::vector<double>& centre, std::size_t width,
                                              Machine& machine) const {
  const std::size_t sum_at = padded_;
  const std::size_t open_at = padded_ + 1;
  std::vector<double> start(point_.begin(), point_.end());
  for (std::size_t j = 0; j < size_; ++j) start[j] -= centre[j];
  std::vector<float> nodes(open_at + rank_);
  for (std::size_t i = 0; i < rank_; ++i)
    nodes[open_at + i] = float(dot(start, orthogonal_[i]) / norms_[i]);
  std::size_t count = 1;
  std::vector<float> next;
  std::vector<Child> children;
  const auto sum_weight = float(drift_weight / double(size_));

  for (std::size_t level = rank_; level-- > 0;) {
    const std::size_t stride = open_at + level + 1;
    std::vector<float> direction(orthogonal_[level].begin(), orthogonal_[level].end());
    direction.resize(padded_);
    const float direction_sum = std::accumulate(direction.begin(), direction.end(), 0.0F);
    std::vector<float> floor(padded_);
    const double room = margin * spread_below(level);
    for (std::size_t j = 0; j < size_; ++j) floor[j] = float(room - centre[j] - 0.5);

    const int choices = int(std::clamp<std::size_t>(width / count, 2, most_choices));
    children.resize(count * choices);
    machine.for_ranges(count, nodes_at_once, [&](std::size_t begin, std::size_t end) {
      for (auto parent = std::uint32_t(begin); parent < end; ++parent) {
        const float* node = &nodes[parent * stride];
        const float lowest = std::ceil(-node[open_at + level] - float(choices) / 2);
        for (int choice = 0; choice < choices; ++choice) {
          const float shift = lowest + float(choice);
          const float step = node[open_at + level] + shift;
          const float sum = node[sum_at] + step * direction_sum;
          children[parent * choices + choice] = {
              shortfall(node, step, direction, floor) + sum_weight * sum * sum, parent, shift};
        }
      }
    });
    if (children.size() > width && level > 0) {
      std::vector<Child> ranked = children;
      std::nth_element(ranked.begin(), ranked.begin() + long(width), ranked.end());
      std::erase_if(children, [&](const Child& child) { return !(child < ranked[width]); });
    }

    count = children.size();
    next.resize(count * (stride - 1));
    machine.for_ranges(count, nodes_at_once, [&](std::size_t begin, std::size_t end) {
      for (std::size_t k = begin; k < end; ++k) {
        const Child& child = children[k];
        float* out = &next[k * (stride - 1)];
        const float* node = &nodes[child.parent * stride];
        const float step = node[open_at + level] + child.shift;
        const float shift = child.shift;
        for (std::size_t j = 0; j < padded_; ++j) out[j] = node[j] + step * direction[j];
        out[sum_at] = node[sum_at] + step * direction_sum;
        for (std::size_t i = 0; i < level; ++i)
          out[open_at + i] = node[open_at + i] + shift * mu_[level][i];
      }
    });
    nodes.swap(next);
  }

  const float* best = nullptr;
  for (const float* node = nodes.data(); count > 0; --count, node += open_at)
    if ((best == nullptr || node[sum_at] < best[sum_at]) &&
        std::equal(centre.begin(), centre.end(), node,
                   [](double c, float offset) { return offset + c > -0.5; }))
      best = node;
  if (best == nullptr) return std::nullopt;
  std::vector<long> point(size_);
  for (std::size_t j = 0; j < size_; ++j) point[j] = std::lround(best[j] + centre[j]);
  return point;
}

}  // namespace quadinv
