#include "power/shorten/simplex.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "base/flint.hpp"

namespace quadinv {
namespace {
using Node = Simplex::Node;

// With these, a sum of max_size products of a dual and an entry is below 2^58.
constexpr std::size_t max_size = 128;
constexpr long max_entry = 1 << 15;
constexpr long max_box = 1 << 30;
constexpr double dual_unit = 0x1p30;  // Rounding then costs a bound about 1e-5.
constexpr double max_dual = 0x1p36;

constexpr double max_weight = 0x1p36;
// For each step and each unit of weight. The checker's rounding takes 2^-39, and ours far less.
constexpr double proof_margin = 0x1p-30;

// These only steer the floating point: no value of them can lose a point.
constexpr double least_gain = 1e-9;
constexpr double least_pivot = 1e-7;
constexpr int max_pivots = 1000;

std::size_t width_of(const Node& node) { return node.nonbasic.size() + 1; }
const double* objective_of(const Node& node) {
  return &node.table[node.basic.size() * width_of(node)];
}

/// The edge along which sign * x rises most steeply, or the number of edges if it rises along none.
std::size_t steepest_column(const Node& node, int sign) {
  const std::size_t free = node.nonbasic.size();
  std::array<double, max_size> norms;
  std::fill_n(norms.begin(), free, 1.0);
  const double* objective = objective_of(node);
  for (const double* row = node.table.data(); row != objective; row += free + 1)
    for (std::size_t c = 0; c < free; ++c) norms[c] += row[c] * row[c];
  std::size_t best = free;
  double steepest = 0;
  for (std::size_t c = 0; c < free; ++c) {
    const double slope = objective[c] * std::abs(objective[c]) * sign / norms[c];
    best = slope > steepest ? c : best;
    steepest = std::max(steepest, slope);
  }
  return steepest > least_gain * least_gain ? best : free;
}

/// The row that ends that edge, or the number of rows, and how far along.
std::pair<std::size_t, double> blocking_row(const Node& node, std::size_t column) {
  const std::size_t width = width_of(node);
  std::size_t best = node.basic.size();
  double fastest = 0;
  for (std::size_t r = 0; r < node.basic.size(); ++r) {
    const double* row = &node.table[r * width];
    const double rate = (-row[column] - least_pivot) / (std::max(row[width - 1], 0.0) + least_gain);
    best = rate > fastest ? r : best;
    fastest = std::max(fastest, rate);
  }
  return {best, fastest > 0 ? 1 / fastest : 0};
}

void pivot(Node& node, std::size_t r, std::size_t column) {
  const std::size_t width = width_of(node);
  std::array<double, max_size + 1> solved;
  double* const own = &node.table[r * width];
  const double scale = -1 / own[column];
  for (std::size_t c = 0; c < width; ++c) solved[c] = own[c] * scale;
  for (double* row = node.table.data(); row <= objective_of(node); row += width) {
    const double factor = row[column];
    for (std::size_t c = 0; c < width; ++c) row[c] += factor * solved[c];
    row[column] = -factor * scale;
  }
  std::copy_n(solved.begin(), width, own);
  own[column] = -scale;
  std::swap(node.basic[r], node.nonbasic[column]);
}

}  // namespace

std::optional<Simplex> Simplex::make(const Coset& coset, long limit) {
  Simplex simplex;
  const std::size_t m = simplex.size_ = coset.point.size();
  if (m > max_size) return std::nullopt;
  const auto with_slack = [](std::vector<long> e, long total) {
    e.push_back(total - std::accumulate(e.begin(), e.end(), 0L));
    return e;
  };
  simplex.point_ = with_slack(coset.point, limit);
  simplex.limit_ = limit;
  simplex.columns_.resize(m + 1);
  Matrix exact;
  for (const std::vector<long>& row : coset.basis) {
    exact.emplace_back(row.begin(), row.end());
    simplex.basis_.push_back(with_slack(row, 0));
    for (std::size_t j = 0; j <= m; ++j) {
      if (std::abs(simplex.basis_.back()[j]) > max_entry) return std::nullopt;
      simplex.columns_[j].push_back(simplex.basis_.back()[j]);
    }
  }
  const auto [inverse, denominator] = invert(exact);
  for (std::size_t i = 0; i < m; ++i) {
    std::vector<double>& dual = simplex.duals_.emplace_back(m + 1);
    Integer at_zero = 0;
    for (std::size_t j = 0; j < m; ++j) at_zero -= coset.point[j] * inverse[j][i];
    Integer farthest = abs(at_zero);  // at a vertex
    for (std::size_t j = 0; j < m; ++j) {
      farthest = std::max<Integer>(farthest, abs(at_zero + limit * inverse[j][i]));
      dual[j] = inverse[j][i].get_d() / denominator.get_d();
    }
    const Integer box = farthest / abs(denominator);
    if (box > max_box) return std::nullopt;
    simplex.boxes_.push_back(box.get_si());
  }
  return simplex;
}

Node Simplex::root() const {
  Node node{std::vector<double>(2 * (size_ + 1), -1),
            {unsigned(size_)},
            std::vector<unsigned>(size_),
            point_};
  node.table[size_] = double(std::accumulate(point_.begin(), point_.end(), 0L));
  std::iota(node.nonbasic.begin(), node.nonbasic.end(), 0);
  return node;
}

void Simplex::set_objective(Node& node) const {
  const std::size_t free = node.nonbasic.size();
  const std::vector<double>& dual = duals_[free - 1];
  std::array<double, max_size + 1> sum;
  for (std::size_t c = 0; c < free; ++c) sum[c] = dual[node.nonbasic[c]];
  sum[free] = -std::inner_product(dual.begin(), dual.end(), node.point.begin(), 0.0);
  double* row = node.table.data();
  for (const unsigned j : node.basic) {
    for (std::size_t c = 0; c <= free; ++c) sum[c] += dual[j] * row[c];
    row += free + 1;
  }
  std::copy_n(sum.begin(), free + 1, row);
}

// No point of the node has sign * x below the result, whatever the table holds.
long Simplex::confirmed_least(const Node& node, int sign) const {
  const std::size_t free = node.nonbasic.size();
  const double* objective = objective_of(node);
  std::array<long, max_size> slopes;  // of the combination, in each free x
  std::fill_n(slopes.begin(), free, 0);
  __int128_t rest = 0;  // the most that the combination can be, but for this x
  for (std::size_t c = 0; c < free; ++c) {
    const double wanted = sign * objective[c] * dual_unit;
    const long dual = wanted > 0 ? long(std::min(wanted, max_dual)) : 0;
    const std::vector<long>& column = columns_[node.nonbasic[c]];
    for (std::size_t i = 0; i < free; ++i) slopes[i] += dual * column[i];
    rest += __int128_t{dual} * node.point[node.nonbasic[c]];
  }
  for (std::size_t i = 0; i + 1 < free; ++i) rest += __int128_t{std::abs(slopes[i])} * boxes_[i];
  const long slope = sign * slopes[free - 1];
  const long box = boxes_[free - 1];
  if (slope <= 0) return -box;
  const __int128_t least = rest >= 0 ? -(rest / slope) : (slope - 1 - rest) / slope;
  return long(std::clamp<__int128_t>(least, -box, box + 1));
}

// On the node, x is the sum of the nonbasic e times the objective. Along a fixed basis vector that
// sum still changes, and the weight makes up for it.
long Simplex::weighted_least(const Node& node, int sign, std::vector<long>& weights) const {
  const std::size_t free = node.nonbasic.size();
  const double* objective = objective_of(node);
  weights.clear();
  for (std::size_t i = size_; i-- > free;) {
    double change = 0;
    for (std::size_t c = 0; c < free; ++c)
      change += objective[c] * double(basis_[i][node.nonbasic[c]]);
    const double weight = change * double(sign * own_weight);
    weights.push_back(std::abs(weight) < max_weight ? long(weight + std::copysign(0.5, weight))
                                                    : 0);
  }
  const auto least = [&] {
    std::array<double, max_size> slopes{};
    double total = own_weight;
    for (std::size_t a = 0; a < size_; ++a)
      slopes[a] = duals_[free - 1][a] * double(sign * own_weight);
    for (std::size_t k = 0; k < weights.size(); ++k) {
      const double* dual = duals_[size_ - 1 - k].data();
      const auto weight = double(weights[k]);
      for (std::size_t a = 0; a < size_; ++a) slopes[a] += weight * dual[a];
      total += std::abs(weight);
    }
    const double steepest =
        std::min(0.0, *std::min_element(slopes.begin(), slopes.begin() + long(size_)));
    const double at_point =
        std::inner_product(slopes.begin(), slopes.begin() + long(size_), node.point.begin(), 0.0);
    return std::ceil(
        (steepest * double(limit_) - at_point - proof_margin * total * double(limit_ + 1)) /
        own_weight);
  };
  const auto box = double(boxes_[free - 1] + 1);
  if (const double bound = least(); bound >= -box) return long(std::min(bound, box));
  std::ranges::fill(weights, 0);  // The table was too far off to help.
  return long(least());
}

void Simplex::fix(const Node& node, std::size_t column, long value, Node& child) const {
  const std::size_t free = node.nonbasic.size();
  const double* objective = objective_of(node);
  std::array<double, max_size + 1> solved;
  for (std::size_t c = 0; c < free; ++c) solved[c] = -objective[c] / objective[column];
  solved[free] = (double(value) - objective[free]) / objective[column];
  child.table.resize((node.basic.size() + 2) * free);
  double* out = child.table.data();
  for (const double* row = node.table.data(); row != objective; row += free + 1, out += free) {
    const double factor = row[column];
    for (std::size_t c = 0; c < column; ++c) out[c] = row[c] + factor * solved[c];
    for (std::size_t c = column; c < free; ++c) out[c] = row[c + 1] + factor * solved[c + 1];
  }
  for (std::size_t c = 0; c < free; ++c) out[c] = solved[c < column ? c : c + 1];
  child.basic = node.basic;
  child.basic.push_back(node.nonbasic[column]);
  child.nonbasic = node.nonbasic;
  child.nonbasic.erase(child.nonbasic.begin() + long(column));
  child.point = node.point;
  for (std::size_t j = 0; j <= size_; ++j) child.point[j] += value * basis_[free - 1][j];
}

void Simplex::branch(Node& node, Node& child, const std::function<void()>& take) const {
  branch(node, child, take, [&](int sign) { return confirmed_least(node, sign); });
}

void Simplex::branch(Node& node, Node& child, const std::function<void()>& take,
                     const std::function<long(int)>& least) const {
  const std::size_t free = node.nonbasic.size();
  set_objective(node);
  const double* objective = objective_of(node);
  long value = 0;
  for (const int sign : {-1, 1}) {
    if (sign > 0) value = least(1);
    for (int pivots = 0; pivots < max_pivots; ++pivots) {
      const std::size_t column = steepest_column(node, sign);
      if (column == free) break;
      const auto [row, distance] = blocking_row(node, column);
      if (row == node.basic.size()) break;
      const double end = objective[free] + distance * objective[column];
      for (; sign > 0 && double(value) <= end && value <= boxes_[free - 1]; ++value) {
        fix(node, column, value, child);
        take();
      }
      pivot(node, row, column);
    }
  }
  // What the walk has missed by a rounding error, or just touches.
  for (const long most = -least(-1); value <= most; ++value) {
    const auto by_size = [](double x, double y) { return std::abs(x) < std::abs(y); };
    fix(node, std::max_element(objective, objective + free, by_size) - objective, value, child);
    take();
  }
}

}  // namespace quadinv
