#include "power/optimality/tree.hpp"

#include <numeric>
#include <random>

#include "base/flint.hpp"
#include "power/optimality/encoding.hpp"
#include "power/shorten/branch.hpp"

namespace quadinv::optimality {
namespace {
using Node = Simplex::Node;
using Point = std::vector<long>;

constexpr std::size_t sample_size = 200;  // nodes of each level
// Subtrees of about this many nodes go to the threads, a batch at a time, and are written in order.
constexpr double subtree_nodes = 500;
constexpr std::size_t batch_size = 256;

/// The exponents that give the target. Those of 2 are free, and are dropped.
Solutions relations(const Characters& characters) {
  const std::size_t m = characters.bases().size();
  Matrix rows(m + 1);
  Vector target;
  Vector orders;
  for (const Character& character : characters.all()) {
    for (std::size_t a = 0; a <= m; ++a) rows[a].push_back(character.logarithms[a < m ? a : m + 1]);
    target.push_back(character.logarithms[m]);
    orders.push_back(character.order);
  }
  Solutions solutions = solve_congruences(rows, target, orders).value();
  solutions.point.pop_back();
  solutions.kernel.pop_back();
  for (Vector& row : solutions.kernel) row.pop_back();
  return solutions;
}

/// The multipliers whose sum is y at the bases, and 0 at 2.
Vector multipliers_for(Vector y, const Characters& characters) {
  const Integer& D = characters.modulus();
  Matrix rows;
  for (const Character& character : characters.all()) {
    Vector& row = rows.emplace_back(character.logarithms);
    row.erase(row.end() - 2);
    for (Integer& x : row) x *= D / character.order;
  }
  y.emplace_back(0);
  for (Integer& x : y) x = mod(x, D);
  return solve_congruences(rows, y, Vector(y.size(), D)).value().point;
}

}  // namespace

/// Writes the nodes below one node, depth first.
class Tree::Walk {
 public:
  std::string out;
  std::optional<Point> found;
  /// If it is set, each node at that depth is handed over instead.
  std::size_t cut = SIZE_MAX;
  std::function<void(const Node&)> hand_over;

  Walk(const Tree& tree, Node top)
      : tree_(tree),
        path_(tree.offsets_.size() + 1),
        weights_(path_.size()),
        top_(path_.size() - 1 - top.nonbasic.size()) {
    path_[top_] = std::move(top);
  }

  void run() { visit(top_); }

 private:
  void visit(std::size_t depth) {
    if (found) return;
    if (depth == cut) return hand_over(path_[depth]);
    if (depth + 1 == path_.size()) return refute(path_[depth].point);
    const auto take = [this, depth] {
      put(out, 1);
      visit(depth + 1);
    };
    const auto least = [this, depth](int sign) {
      const long bound = tree_.simplex_.weighted_least(path_[depth], sign, weights_[depth]);
      if (sign > 0) {
        put(out, bound + tree_.offsets_[depth]);
        put(out, weights_[depth]);
      }
      return bound;
    };
    tree_.simplex_.branch(path_[depth], path_[depth + 1], take, least);
    put(out, 0);
    put(out, weights_[depth]);
  }

  /// With all forms fixed, one e is left. If an entry of it is negative, the weights make that
  /// entry.
  void refute(const Point& point) {
    const auto a = std::size_t(std::ranges::min_element(point) - point.begin());
    if (point[a] >= 0) found.emplace(point.begin(), point.end() - 1);
    for (std::size_t i = tree_.coset_.basis.size(); i-- > 0;) {
      const Point& row = tree_.coset_.basis[i];
      put(out, a < row.size() ? row[a] : -std::accumulate(row.begin(), row.end(), 0L));
    }
  }

  const Tree& tree_;
  std::vector<Node> path_;
  std::vector<std::vector<long>> weights_;  // by depth
  std::size_t top_;
};

std::optional<Tree> Tree::make(const Problem& problem, const Characters& characters, long most) {
  if (characters.all().empty()) return std::nullopt;
  problem.progress("reducing the lattice");
  const std::optional<Coset> coset = reduce_for_simplex(relations(characters), branch_block_size);
  const std::optional<Simplex> simplex = coset ? Simplex::make(*coset, most) : std::nullopt;
  if (!simplex) return std::nullopt;
  Tree tree(*coset, *simplex);
  Matrix basis;
  for (const Point& row : coset->basis) basis.emplace_back(row.begin(), row.end());
  const auto [inverse, denominator] = invert(basis);
  const std::size_t m = basis.size();
  const Integer& D = characters.modulus();
  put(tree.forms_, long(m));
  for (std::size_t i = m; i-- > 0;) {
    Vector y;
    for (std::size_t a = 0; a < m; ++a) y.emplace_back(inverse[a][i] * D / denominator);
    const Vector multipliers = multipliers_for(y, characters);
    const Vector sums = characters.combine(multipliers);
    for (const Integer& u : multipliers) put_big(tree.forms_, u);
    Integer at_point = -sums[m];
    for (std::size_t a = 0; a < m; ++a) {
      put_big(tree.forms_, (y[a] - sums[a]) / D);
      at_point += y[a] * coset->point[a];
    }
    tree.offsets_.push_back(Integer(at_point / D).get_si());
  }
  return tree;
}

double Tree::estimate_nodes(double enough) {
  std::mt19937_64 random(1);
  std::vector<Node> sample{simplex_.root()};
  widths_ = {1};
  double total = 1;
  while (!sample.empty() && !sample[0].nonbasic.empty() && total <= enough) {
    std::vector<Node> next;
    std::size_t children = 0;
    Node child;
    for (Node& node : sample) {
      simplex_.branch(node, child, [&] {
        if (++children <= sample_size) return next.push_back(child);
        if (const std::size_t place = random() % children; place < sample_size) next[place] = child;
      });
    }
    widths_.push_back(widths_.back() * double(children) / double(sample.size()));
    total += widths_.back();
    sample = std::move(next);
  }
  return total;
}

std::optional<Point> Tree::write(const Problem& problem, const Sink& sink) const {
  const double total = std::accumulate(widths_.begin(), widths_.end(), 0.0);
  const auto is_wide = [&](double width) { return width * subtree_nodes >= total; };
  Walk top(*this, simplex_.root());
  top.out = forms_;
  top.cut = std::ranges::find_if(widths_, is_wide) - widths_.begin();
  std::vector<Walk> batch;  // Each starts with what the top wrote before it.
  std::size_t done = 0;
  const auto flush = [&] {
    problem.machine->for_each(batch.size(), [&](std::size_t i) { batch[i].run(); });
    for (const Walk& walk : batch) {
      if (!top.found) top.found = walk.found;
      if (!top.found) sink(walk.out);
    }
    done += batch.size();
    batch.clear();
    const auto percent = std::min(99L, long(100 * double(done) / widths_[top.cut]));
    problem.progress("writing the tree, about " + std::to_string(percent) + "%");
  };
  top.hand_over = [&](const Node& node) {
    batch.emplace_back(*this, node).out = std::exchange(top.out, "");
    if (batch.size() == batch_size) flush();
  };
  top.run();
  flush();
  if (!top.found) sink(top.out);
  return top.found;
}

}  // namespace quadinv::optimality
