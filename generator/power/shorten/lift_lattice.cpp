#include "power/shorten/lift_lattice.hpp"

#include <numeric>

#include "power/shorten/beam.hpp"
#include "power/shorten/estimate.hpp"
#include "power/shorten/permute.hpp"

namespace quadinv {
namespace {

// These constants were tuned at n = 160, 192, 220 and 256. The surplus of a shape is the number of
// ways to choose its lifts, divided by the number of elements in the high half. A shape is safe if
// that is large enough for its rank, and worth a try if it falls short by at most `daring`.
constexpr double least_surplus = 8;
constexpr double most_surplus = 0x1p50;
constexpr double daring = 1 << 7;
constexpr std::size_t easy_rank =
    52;  // Each two dimensions more double the surplus that is needed.
// Where four lifts share three steps, most near points have a negative entry.
constexpr double cost_of_few_ways = 1 << 8;
constexpr unsigned max_rank = 96;
constexpr int lift_block_size = 42;
constexpr std::size_t lift_beam_width = 1 << 15;
constexpr double seconds_per_lattice = 1;
constexpr double chain_share = 4;  // The first chain for a root may take this many times the work.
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
  std::mt19937_64 random(1);
  permute(pool.begin(), pool.end(), random);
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
    double surplus = power(lifts_.count(), root.singles.size()).get_d();
    for (const Integer& order : lifts_.orders()) surplus /= order.get_d();
    for (unsigned steps = 1;; ++steps) {
      surplus *= products(lifts_.count(), root.e);
      const std::size_t rank = (lifts_.count() - 1) * (steps + root.singles.size());
      if (rank > max_rank || surplus > most_surplus) break;
      double needed = two_to((std::max(rank, easy_rank) - easy_rank) / 2).get_d();
      if (rank > easy_rank + 12 && lifts_.count() == 4 && root.e == 3) needed *= cost_of_few_ways;
      const bool is_negated = root.e % 2 == 0 && !half_.allows(root.value, steps);
      const Integer value = is_negated ? lifts_.half().N() - root.value : root.value;
      if (surplus >= std::max(least_surplus, needed / daring) && half_.allows(value, steps) &&
          half_.seconds(steps, 1) <= chain_share * seconds)
        all.push_back({&root, value, steps, surplus >= needed});
    }
  }
  std::ranges::stable_sort(all, {}, &Shape::length);
  return all;
}

unsigned LiftLattice::likely_length(double seconds) {
  const std::vector<Shape> all = shapes(seconds);
  const auto safe = std::ranges::find(all, true, &Shape::is_safe);
  return safe != all.end() ? safe->length() : all.empty() ? 0 : all.back().length();
}

// It starts from the shortest safe shape. After a success it goes on to shorter ones, and after a
// failure with no result yet, to longer ones.
std::optional<Steps> LiftLattice::search(unsigned to_beat, double seconds) {
  const unsigned likely = likely_length(seconds);
  std::vector<Shape> all = shapes(seconds);
  std::erase_if(all, [&](const Shape& shape) { return shape.length() >= to_beat; });
  const long start = std::min(
      std::ranges::lower_bound(all, likely, {}, &Shape::length) - all.begin(), std::ssize(all) - 1);
  std::optional<Steps> best;
  for (long i = std::max(start, 0L);
       !best && i < std::min(std::ssize(all), start + long{max_failed_shapes}); ++i)
    best = try_shape(all[i], seconds);
  if (!best || best->size() > all[start].length()) return best;
  for (long i = start; i-- > 0;) {
    if (!all[i].is_safe && all[i].root != all[start].root) continue;
    std::optional<Steps> shorter = try_shape(all[i], seconds);
    if (!shorter) break;
    best = std::move(shorter);
  }
  return best;
}

// Each chain for the root gives another lattice.
std::optional<Steps> LiftLattice::try_shape(const Shape& shape, double seconds) {
  std::optional<Steps> found;
  unsigned tried = 0;
  for (unsigned count = 1; !found; count *= 2) {
    seconds -= half_.seconds(shape.steps, count) + count * seconds_per_lattice;
    if (seconds < 0 && count > 1) break;
    const std::vector<Steps> chains = half_.find(shape.value, shape.steps, count);
    for (std::size_t i = 0; !found && i < chains.size(); ++i) {
      problem_.progress("lattice of lifts for " + steps_text(shape.length()) + ", try " +
                        std::to_string(++tried));
      found = lift(*shape.root, chains[i]);
    }
  }
  if (problem_.explain != nullptr)
    *problem_.explain << "A lattice of lifts, for " << shape.steps << " steps taken "
                      << shape.root->e << " times and " << shape.root->singles.size()
                      << " taken once, finds " << (found ? "a chain" : "none") << " by try "
                      << tried << ".\n";
  return found;
}

// The unknowns are the counts of all lifts of a step but the last, whose count follows from them.
std::optional<Steps> LiftLattice::lift(const Root& root, const Steps& chain) {
  std::vector<std::pair<Base, unsigned>> counts;
  for (const Base& base : chain) counts.emplace_back(base, root.e);
  for (const Base& base : root.singles) counts.emplace_back(base, 1);
  const unsigned free = lifts_.count() - 1;
  const std::size_t rank = free * counts.size();
  std::vector<unsigned> indices(rank + counts.size());
  std::vector<double> centre(indices.size());
  Steps low;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    low.insert(low.end(), counts[i].second, counts[i].first);
    for (unsigned k = 0; k <= free; ++k) {
      const std::size_t place = k < free ? free * i + k : rank + i;
      indices[place] = lifts_.first_of(counts[i].first) + k;
      centre[place] = double(counts[i].second) / lifts_.count();
    }
  }
  Matrix rows = lifts_.logs(indices);
  Vector goal = lifts_.goal(low, target_);
  for (std::size_t j = 0; j < goal.size(); ++j) {
    const Integer& order = lifts_.orders()[j];
    for (std::size_t i = 0; i < rank; ++i)
      rows[i][j] = mod(rows[i][j] - rows[rank + i / free][j], order);
    for (std::size_t i = 0; i < counts.size(); ++i)
      goal[j] = mod(goal[j] - counts[i].second * rows[rank + i][j], order);
  }
  rows.resize(rank);
  std::optional<Solutions> solutions = solve_congruences(rows, goal, lifts_.orders());
  if (!solutions) return std::nullopt;
  const auto add_last_lifts = [&](Vector& row, unsigned is_point) {
    for (const auto& [base, count] : counts) row.emplace_back(is_point * count);
    for (std::size_t i = 0; i < rank; ++i) row[rank + i / free] -= row[i];
  };
  add_last_lifts(solutions->point, 1);
  for (Vector& row : solutions->kernel) add_last_lifts(row, 0);

  const std::optional<Coset> coset = reduce_coset(*solutions, lift_block_size);
  if (!coset) return std::nullopt;
  const Beam beam(*coset);
  for (std::size_t width = lift_beam_width / 16; width <= lift_beam_width; width *= 16) {
    const std::optional<std::vector<long>> point = beam.search(centre, width, *problem_.machine);
    Steps steps;
    for (std::size_t i = 0; point && i < indices.size(); ++i)
      steps.insert(steps.end(), (*point)[i], lifts_.all()[indices[i]]);
    if (point && chain_of(steps, problem_.n, target_)) return steps;
  }
  return std::nullopt;
}

}  // namespace quadinv
