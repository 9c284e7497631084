#include "power/shorten/lift_lattice.hpp"

#include <cmath>
#include <numeric>

#include "power/shorten/beam.hpp"
#include "power/shorten/estimate.hpp"
#include "power/shorten/permute.hpp"

namespace quadinv {
namespace {

// The surplus of a shape is the number of ways to choose its lifts, divided by the number of
// elements in the high half. Its merit is the surplus, halved for each dimension beyond
// `easy_rank`, and for every fourth one beyond `hard_rank` again. A shape needs about merit^(-2/3)
// tries. This was fitted on n from 192 to 256.
constexpr double ample_surplus = 32;  // With less, a lattice may have no good point at all.
constexpr int easy_rank = 55;
constexpr int hard_rank = 88;
constexpr int max_rank = 126;
constexpr int lift_block_size = 42;
constexpr std::size_t lift_beam_width = 1 << 15;
constexpr double seconds_per_dimension = 1.0 / 70;  // in one try
constexpr double chain_share = 2;    // The chain for a root may take this many times the work.
constexpr double spare_tries = 1.5;  // A shape gets this many times the tries that the work allows.
constexpr double retreat = 16;  // After a failure, the next shape has this many times the merit.
constexpr unsigned max_failed_shapes = 3;
constexpr std::size_t root_pool = 200;  // bases, of which roots and single steps are made

}  // namespace

LiftLattice::LiftLattice(const Problem& problem, ChainSource& source)
    : problem_(problem),
      lifts_(*source.lifts()),
      half_(*source.half()),
      target_(mod(problem.target, problem.N())) {
  for (const unsigned e : {3, 4, 5, 7})
    if (std::optional<Root> root = find_root(e)) roots_.push_back(std::move(*root));
}

// An element is an e-th power if its logarithm is 0 mod gcd(e, order) in each component. Up to four
// single steps that make the target so are found by meeting in the middle.
std::optional<LiftLattice::Root> LiftLattice::find_root(unsigned e) {
  QuotientLogs& group = *half_.group();
  const Vector& orders = group.orders();
  const Integer low = lifts_.half().N();
  if (problem_.is_inverse() && e % 2 == 1) return Root{e, low - 1, {}};
  Steps pool = lifts_.half().bases;
  permute(pool.begin(), pool.end(), random_);
  pool.resize(std::min(pool.size(), root_pool));
  Matrix rows = group.of(values_of(pool));
  Vector goal = group.of({target_ % low})[0];

  using Residues = std::vector<unsigned long>;
  const auto sum = [&](Residues x, const Vector& row, unsigned times) {
    x.resize(orders.size());
    for (std::size_t j = 0; j < x.size(); ++j)
      x[j] =
          (x[j] + times * mod_word(row[j], e)) % std::gcd<unsigned long>(e, mod_word(orders[j], e));
    return x;
  };
  std::map<Residues, std::vector<std::size_t>> products{{Residues(orders.size()), {}}};
  for (int round = 0; round < 2; ++round)
    for (const auto& [x, indices] : std::map(products))
      for (std::size_t i = 0; i < pool.size(); ++i)
        if (const auto [place, is_new] = products.try_emplace(sum(x, rows[i], 1), indices); is_new)
          place->second.push_back(i);
  std::optional<std::vector<std::size_t>> singles;
  for (auto [x, indices] : products) {
    const auto rest = products.find(sum(sum({}, goal, 1), {x.begin(), x.end()}, e - 1));
    if (rest == products.end()) continue;
    indices.insert(indices.end(), rest->second.begin(), rest->second.end());
    if (!singles || indices.size() < singles->size()) singles = indices;
  }
  if (!singles) return std::nullopt;

  Root root{e, 1, {}};
  for (const std::size_t i : *singles) {
    root.singles.push_back(pool[i]);
    for (std::size_t j = 0; j < goal.size(); ++j) goal[j] = mod(goal[j] - rows[i][j], orders[j]);
  }
  rows.resize(std::min<std::size_t>(rows.size(), 60));
  for (Vector& row : rows)
    for (std::size_t j = 0; j < row.size(); ++j) row[j] = row[j] * e % orders[j];
  const std::optional<Solutions> exponents = solve_congruences(rows, goal, orders);
  if (!exponents) return std::nullopt;
  for (std::size_t i = 0; i < rows.size(); ++i)
    root.value = root.value * power_mod(pool[i].value(), exponents->point[i], low) % low;
  return root;
}

std::vector<LiftLattice::Shape> LiftLattice::shapes(double seconds) {
  std::vector<Shape> all;
  for (const Root& root : roots_) {
    double surplus = 1;
    for (const Integer& order : lifts_.orders()) surplus /= order.get_d();
    for (unsigned steps = 1;; ++steps) {
      surplus *= products(lifts_.count(), root.e);
      const int rank = int((lifts_.count() - 1) * steps);
      if (rank > max_rank) break;
      const double tries = seconds / (seconds_per_dimension * rank);
      const double merit =
          std::ldexp(surplus, std::min(easy_rank - rank, -2) - std::max(rank - hard_rank, 0) / 4);
      const auto chains = unsigned(std::clamp(ample_surplus / surplus, 1.0, spare_tries * tries));
      const bool is_negated = root.e % 2 == 0 && !half_.allows(root.value, steps);
      const Integer value = is_negated ? lifts_.half().N() - root.value : root.value;
      if (surplus * tries >= 8 && tries * tries * tries * merit * merit >= 1 &&
          half_.allows(value, steps) && half_.seconds(steps, chains) <= chain_share * seconds)
        all.push_back({&root, value, steps, merit, chains, unsigned(spare_tries * tries)});
    }
  }
  std::ranges::stable_sort(all, {}, &Shape::length);
  return all;
}

std::optional<Steps> LiftLattice::search(unsigned to_beat, double seconds) {
  double least_merit = 0;
  unsigned failures = 0;
  for (const Shape& shape : shapes(seconds)) {
    if (shape.length() >= to_beat || failures == max_failed_shapes) break;
    if (shape.merit < least_merit) continue;
    if (std::optional<Steps> found = try_shape(shape)) return found;
    least_merit = retreat * shape.merit;
    ++failures;
  }
  return std::nullopt;
}

// A chain for the root costs more than a try, and its lattice has many good points if the surplus
// is ample. So the tries differ in the order of the steps too, which leads to another reduced
// basis.
std::optional<Steps> LiftLattice::try_shape(const Shape& shape) {
  std::vector<Steps> chains = half_.find(shape.value, shape.steps, shape.chains);
  std::optional<Steps> found;
  unsigned tried = 0;
  while (!found && !chains.empty() && tried < shape.tries) {
    Steps& chain = chains[tried % chains.size()];
    problem_.progress("lattice of lifts for " + steps_text(shape.length()) + ", try " +
                      std::to_string(++tried) + " of " + std::to_string(shape.tries));
    permute(chain.begin(), chain.end(), random_);
    found = lift(*shape.root, chain);
  }
  if (problem_.explain != nullptr)
    *problem_.explain << "A lattice of lifts, for " << shape.steps << " steps taken "
                      << shape.root->e << " times and " << shape.root->singles.size()
                      << " taken once, finds " << (found ? "a chain" : "none") << " by try "
                      << tried << ".\n";
  return found;
}

// The unknowns are the counts of all lifts of a step but the last, whose count follows from them.
// A single step offers fewer bits than it would add dimensions, so it gets any of its lifts.
std::optional<Steps> LiftLattice::lift(const Root& root, const Steps& chain) {
  const unsigned free = lifts_.count() - 1;
  const std::size_t rank = free * chain.size();
  const std::size_t counts = rank + chain.size();
  std::vector<unsigned> indices(counts);
  Steps low = root.singles;
  for (std::size_t i = 0; i < chain.size(); ++i) {
    low.insert(low.end(), root.e, chain[i]);
    for (unsigned k = 0; k <= free; ++k)
      indices[k < free ? free * i + k : rank + i] = lifts_.first_of(chain[i]) + k;
  }
  for (const Base& base : root.singles)
    indices.push_back(lifts_.first_of(base) + random_() % lifts_.count());
  Matrix rows = lifts_.logs(indices);
  Vector goal = lifts_.goal(low, target_);
  for (std::size_t j = 0; j < goal.size(); ++j) {
    const Integer& order = lifts_.orders()[j];
    for (std::size_t i = 0; i < rank; ++i)
      rows[i][j] = mod(rows[i][j] - rows[rank + i / free][j], order);
    for (std::size_t i = rank; i < rows.size(); ++i)
      goal[j] = mod(goal[j] - (i < counts ? root.e : 1) * rows[i][j], order);
  }
  rows.resize(rank);
  std::optional<Solutions> solutions = solve_congruences(rows, goal, lifts_.orders());
  if (!solutions) return std::nullopt;
  const auto add_last_lifts = [&](Vector& row, unsigned is_point) {
    row.resize(counts, is_point * root.e);
    for (std::size_t i = 0; i < rank; ++i) row[rank + i / free] -= row[i];
  };
  add_last_lifts(solutions->point, 1);
  for (Vector& row : solutions->kernel) add_last_lifts(row, 0);

  const std::optional<Coset> coset = reduce_coset(*solutions, lift_block_size);
  if (!coset) return std::nullopt;
  const Beam beam(*coset);
  const std::vector<double> centre(counts, double(root.e) / lifts_.count());
  for (std::size_t width = lift_beam_width / 16; width <= lift_beam_width; width *= 16) {
    const std::optional<std::vector<long>> point = beam.search(centre, width, *problem_.machine);
    Steps steps;
    for (std::size_t i = 0; point && i < indices.size(); ++i)
      steps.insert(steps.end(), i < counts ? (*point)[i] : 1, lifts_.all()[indices[i]]);
    if (point && chain_of(steps, problem_.n, target_)) return steps;
  }
  return std::nullopt;
}

}  // namespace quadinv
