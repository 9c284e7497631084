#include "sbox/peel.hpp"

#include <climits>
#include <set>

#include "sbox/filtration.hpp"

namespace quadinv::sbox {
namespace {

// These were tuned on published S-boxes of 5 to 8 bits, plain and between random affine maps.
constexpr std::size_t layers_per_side = 16;  // random layers, at each end of a state
constexpr std::size_t kept_per_job = 4;      // the most children of each length that are kept
constexpr std::size_t first_width = 2;       // of the beam; each round doubles it
constexpr std::size_t max_width = 256;       // This bounds the memory.
constexpr std::size_t max_depth = 12;
constexpr std::size_t max_chains = 8;
constexpr long layers_per_effort = 60'000;  // at up to 8 bits; a layer then takes about 0.1 ms
// Once it has a chain, the search ends after this many rounds without a shorter one, for each unit
// of effort. For cubic steps it waits twice as long.
constexpr unsigned idle_rounds = 4;

// At 5 bits a layer is cheap, so the budget is this many times larger, and the search goes on until
// its chain has the length that is usual for 5 bits.
constexpr long small_share = 10;
constexpr std::size_t usual_length = 6;

/// A partly peeled S-box. It equals the steps `first`, then `rest`, then the steps `last` in
/// reverse order.
struct State {
  Table rest;
  Chain first{};
  Chain last{};
  long score = 0;               // The lower the score, the simpler the rest looks.
  std::uint64_t invariant = 0;  // a hash that affine equivalent rests share
  unsigned degree = 0;

  [[nodiscard]] std::size_t length() const { return first.size() + last.size(); }

  [[nodiscard]] Chain chain() const {
    Chain steps = first;
    steps.push_back(rest);
    steps.insert(steps.end(), last.rbegin(), last.rend());
    return steps;
  }
};

/// Approximates 1024 log2(x) by a straight line between powers of 2. Unlike std::log2, it gives the
/// same result on every processor.
long scaled_log(std::uint64_t x) {
  const int whole = std::bit_width(x) - 1;
  return 1024L * whole + long((x << 10 >> whole) - 1024);
}

template <std::size_t W>
class BeamSearch {
 public:
  BeamSearch(const Task& task, std::size_t to_beat)
      : task_(task), filtration_(bits_of(task.table)), to_beat_(std::min(to_beat, max_depth + 1)) {}

  /// Searches with ever wider beams, until the budget ends or the chains stop getting shorter.
  std::vector<Chain> run(const std::vector<Table>& first_steps) {
    State root{task_.table};
    evaluate_rest(root);
    std::vector<State> seeds;
    for (const Table& step : first_steps)
      evaluate_rest(seeds.emplace_back(State{then(inverse(step), task_.table), {step}}));
    const unsigned n = bits_of(task_.table);
    budget_ = layers_per_effort * task_.effort >> (n > 8 ? 2 * (n - 8) : 0);
    if (task_.is_subtask) budget_ /= 4;
    if (n <= 5) budget_ *= small_share;
    // Without a function of low degree at either end, a search of 7 bits or more hardly ever
    // succeeds.
    if (n > 6 && seeds.empty() && !has_low_degree_rows(task_.table) &&
        !has_low_degree_rows(inverse(task_.table)))
      budget_ /= 16;
    const std::size_t least = least_length(root.degree, task_.degree);
    unsigned idle = 0;
    for (std::size_t width = first_width;
         budget_ > 0 && to_beat_ > least &&
         idle < (n > 5 && task_.degree == 3 ? 2 : 1) * idle_rounds * task_.effort;
         width = std::min(2 * width, max_width)) {
      const std::size_t before = to_beat_;
      search(root, seeds, width);
      const bool is_content = !best_.empty() && (n > 5 || to_beat_ <= usual_length);
      idle = is_content && to_beat_ == before && width > 8 ? idle + 1 : 0;
    }
    return best_;
  }

 private:
  using Rows = std::vector<typename Filtration<W>::Row>;

  /// Whether more than two functions of the output have a lower degree in the input than they would
  /// for a random permutation. There, the basis uses up the monomials from the highest degree down.
  [[nodiscard]] bool has_low_degree_rows(const Table& table) const {
    const Rows rows = filtration_.basis(table, task_.degree);
    std::size_t above = 0;
    unsigned level = bits_of(table);
    while (above < rows.size() && level > 1) {
      --level;
      for (Word x = 0; x < table.size(); ++x) above += unsigned(std::popcount(x)) == level ? 1 : 0;
    }
    const auto is_low = [&](const auto& row) { return row.input_degree < level; };
    return std::ranges::count_if(rows, is_low) > 2;
  }

  /// Computes the state's score, invariant and degree. Low degrees and likely differentials give a
  /// low score.
  void evaluate_rest(State& state) const {
    const auto [squares, cubes] = difference_moments(state.rest);
    state.score = -3 * scaled_log(squares);
    state.invariant = squares * 0x9E3779B97F4A7C15 + cubes;
    for (const bool forward : {true, false}) {
      std::uint64_t profile = 0;
      for (const auto& row : filtration_.basis(forward ? state.rest : inverse(state.rest), 2)) {
        state.score += (row.output_degree == 1 ? 1024 : 256) * row.input_degree;
        profile += std::uint64_t{row.output_degree == 1 ? 47U : 1U} << 6 * row.input_degree % 60;
        if (forward && row.output_degree == 1)
          state.degree = std::max(state.degree, row.input_degree);
      }
      state.invariant = state.invariant * 0xD1342543DE82EF95 + profile;
    }
  }

  /// Takes random layers off one end of the state, and returns the best results. At the output, the
  /// step is the inverse of the layer, so it is that inverse which must have a low degree.
  [[nodiscard]] std::vector<State> children(const State& state, bool at_output,
                                            std::uint64_t seed) const {
    std::mt19937_64 random(seed);
    const Rows rows = filtration_.basis(at_output ? state.rest : inverse(state.rest), task_.degree);
    std::vector<State> found;
    for (std::size_t i = 0; i < layers_per_side; ++i) {
      const std::optional<Table> layer = filtration_.random_layer(rows, random);
      if (!layer) continue;
      const Table undone = inverse(*layer);
      const unsigned step_degree = degree(at_output ? undone : *layer);
      if (step_degree < 2 || step_degree > task_.degree) continue;
      State child{at_output ? then(state.rest, *layer) : then(undone, state.rest), state.first,
                  state.last};
      add_step(at_output ? child.last : child.first, at_output ? undone : *layer, at_output);
      if (child.length() + 1 > to_beat_) continue;
      evaluate_rest(child);
      if (child.invariant != state.invariant) found.push_back(std::move(child));
    }
    // Keep only the best few of each length. The others would not enter the beam, and take memory.
    std::ranges::stable_sort(found, {}, [&](const State& one) {
      return std::tuple(one.degree > task_.degree, one.length(), one.score);
    });
    std::vector<State> best;
    for (State& child : found)
      if (best.size() < kept_per_job || best[best.size() - kept_per_job].length() != child.length())
        best.push_back(std::move(child));
    return best;
  }

  /// Appends the step, or merges it into the previous step if their composition is within the
  /// degree.
  void add_step(Chain& steps, const Table& step, bool at_output) const {
    if (!steps.empty()) {
      Table both = at_output ? then(step, steps.back()) : then(steps.back(), step);
      if (degree(both) <= task_.degree) {
        steps.back() = std::move(both);
        return;
      }
    }
    steps.push_back(step);
  }

  /// Records a complete chain, if it is as short as the best so far.
  void keep(const Chain& found) {
    const Chain chain = merge_steps(found, task_.degree);
    if (chain.size() < to_beat_) best_.clear();
    if (chain.size() < to_beat_ ||
        (chain.size() == to_beat_ && !best_.empty() && best_.size() < max_chains))
      best_.push_back(chain);
    to_beat_ = std::min(to_beat_, chain.size());
  }

  /// Puts new states into the beams for their lengths, or records their chains if they are
  /// complete. A beam keeps its `width` best states, and only one of each affine equivalence class.
  void admit(std::vector<State> arrivals, std::vector<std::vector<State>>& beams,
             std::size_t width) {
    for (State& state : arrivals) {
      if (state.degree <= task_.degree) {
        keep(state.chain());
      } else if (state.length() < beams.size() &&
                 seen_.insert({state.invariant, state.length()}).second) {
        std::vector<State>& beam = beams[state.length()];
        beam.insert(std::ranges::upper_bound(beam, state.score, {}, &State::score),
                    std::move(state));
        if (beam.size() > width) beam.pop_back();
      }
    }
  }

  /// One round, with a beam for each number of steps that have been taken off. A child whose layer
  /// merges into the previous step stays in its parent's beam, so each beam is expanded for as long
  /// as its best score improves.
  void search(const State& root, const std::vector<State>& seeds, std::size_t width) {
    std::vector<std::vector<State>> beams(to_beat_);
    seen_.clear();
    admit({root}, beams, width);
    admit(seeds, beams, width);
    for (std::size_t length = 0; length + 1 < to_beat_; ++length) {
      std::vector<State>& beam = beams[length];
      for (long best = LONG_MAX;
           !beam.empty() && beam[0].score < best && budget_ > 0 && length + 1 < to_beat_;) {
        best = beam[0].score;
        task_.progress("peeling at degree " + std::to_string(task_.degree) + ", beam of " +
                       std::to_string(width) + ", layer " + std::to_string(length + 1));
        // If the beam is not full, its states are expanded several times, with different seeds.
        const std::size_t jobs = std::min<std::size_t>(2 * std::max(beam.size(), width / 2),
                                                       budget_ / layers_per_side + 1);
        budget_ -= long(jobs * layers_per_side);
        std::vector<std::vector<State>> offspring(jobs);
        task_.machine->for_each(jobs, [&](std::size_t i) {
          offspring[i] = children(beam[i / 2 % beam.size()], i % 2 == 0, next_seed_ + i);
        });
        next_seed_ += jobs;
        for (std::vector<State>& states : offspring) admit(std::move(states), beams, width);
      }
      beam = {};
    }
  }

  const Task& task_;
  Filtration<W> filtration_;
  std::size_t to_beat_;
  long budget_ = 0;
  std::uint64_t next_seed_ = 1;
  std::set<std::pair<std::uint64_t, std::size_t>> seen_;
  std::vector<Chain> best_;
};

}  // namespace

std::vector<Chain> peel_layers(const Task& task, std::size_t to_beat,
                               const std::vector<Table>& first_steps) {
  const unsigned n = bits_of(task.table);
  if (n <= 6) return BeamSearch<1>(task, to_beat).run(first_steps);
  if (n <= 8) return BeamSearch<4>(task, to_beat).run(first_steps);
  return BeamSearch<16>(task, to_beat).run(first_steps);
}

}  // namespace quadinv::sbox
