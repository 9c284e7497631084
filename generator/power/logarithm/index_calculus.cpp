#include "power/logarithm/index_calculus.hpp"

#include <bit>
#include <iterator>

#include "power/logarithm/merge.hpp"

namespace quadinv {
namespace {

/// The bound on small primes, which doubles for each 16 bits of q: 2^17 at 187 bits.
unsigned smoothness_bound(const Integer& q) {
  const unsigned sixteenths = std::max(bit_length(q), 80U) + 85;
  return (16 + sixteenths % 16) << (sixteenths / 16 - 4);
}

// A round of the sieve adds about an eighth to the lines done, in bands of up to 20 milliseconds.
// None of that depends on the threads, so the relations do not either.
constexpr long cells_per_band = 1 << 25;
constexpr long most_bands = 32;

}  // namespace

IndexCalculus::IndexCalculus(const Integer& q, const Integer& size, const Progress& progress,
                             const std::shared_ptr<Machine>& machine)
    : q_(q),
      size_(size),
      sieve_(q, smoothness_bound(q)),
      generator_(power_mod(sieve_.V(), (q - 1) / size, q)) {
  const std::string stage = "index calculus at " + std::to_string(bit_length(q)) + " bits: ";
  const Progress report = [&](const std::string& text) { progress(stage + text); };
  const long width = 2 * long(std::bit_ceil(smoothness_bound(q)));
  const std::size_t batch = sieve_.columns() / 4;
  std::vector<SparseRow> relations;
  long done = 0;
  for (std::size_t wanted = sieve_.columns() + batch / 2;; wanted = relations.size() + batch) {
    while (relations.size() < wanted) {
      report(std::to_string(relations.size()) + " of " + std::to_string(wanted) + " relations");
      const long lines = std::clamp(done / 8 / most_bands, 4L, cells_per_band / width);
      std::vector<std::vector<SparseRow>> bands(std::clamp(done / 8 / lines, 1L, most_bands));
      machine->for_each(bands.size(), [&](std::size_t i) {
        bands[i] = sieve_.band(width, done + 1 + long(i) * lines, lines);
      });
      done += std::ssize(bands) * lines;
      for (std::vector<SparseRow>& band : bands)
        std::ranges::move(band, std::back_inserter(relations));
    }
    if (solve(relations, report, *machine)) return;
    if (wanted > 3 * sieve_.columns())
      throw std::runtime_error(stage + "the relations have no solution");
  }
}

bool IndexCalculus::solve(const std::vector<SparseRow>& relations, const Progress& progress,
                          Machine& machine) {
  Merged system = merge(relations, sieve_.columns());
  std::map<std::uint32_t, std::uint32_t> renumbered;
  for (Equation& equation : system.core)
    for (SparseEntry& entry : equation.row)
      entry.column = renumbered.try_emplace(entry.column, renumbered.size()).first->second;
  const std::optional<Vector> x =
      solve_sparse(system.core, renumbered.size(), size_, progress, machine);
  if (!x) return false;
  logs_.assign(sieve_.columns(), std::nullopt);
  for (const auto& [column, place] : renumbered) logs_[column] = (*x)[place];
  for (std::size_t i = system.pivots.size(); i-- > 0;)
    deduce_from(system.pivots[i].row, system.pivots[i].sum);

  // A column that the relations leave open gets a wrong value. Those of the primes can be told.
  const std::vector<unsigned>& primes = sieve_.primes();
  std::size_t right = 0;
  for (std::size_t column = 0; column < primes.size(); ++column) {
    std::optional<Integer>& log = logs_[column];
    if (log && !is_log(*log, primes[column])) log.reset();
    right += log ? 1 : 0;
  }
  for (bool changed = true; std::exchange(changed, false);)
    for (const SparseRow& row : relations) changed = deduce_from(row, 1) || changed;
  return 2 * right > primes.size();
}

/// Fills in a column, if it is the only unknown of the row.
bool IndexCalculus::deduce_from(const SparseRow& row, std::int32_t sum) {
  const auto is_unknown = [&](const SparseEntry& entry) { return !logs_[entry.column]; };
  if (std::ranges::count_if(row, is_unknown) != 1) return false;
  const SparseEntry open = *std::ranges::find_if(row, is_unknown);
  logs_[open.column] = 0;
  logs_[open.column] = mod((sum - log_of_row(row).value()) * inverse_mod(open.value, size_), size_);
  return true;
}

bool IndexCalculus::is_log(const Integer& log, const Integer& x) const {
  return power_mod(generator_, log, q_) == power_mod(x, (q_ - 1) / size_, q_);
}

std::optional<Integer> IndexCalculus::log_of_row(const SparseRow& row) const {
  Integer sum = 0;
  for (const auto [column, value] : row) {
    if (!logs_[column]) return std::nullopt;
    sum += value * *logs_[column];
  }
  return sum;
}

std::optional<Integer> IndexCalculus::descend(Integer x) const {
  std::optional<Integer> small_part = log_of_row(sieve_.divide_out_primes(x));
  if (!small_part || x == 1) return small_part;
  if (gcd(x, sieve_.V()) != 1) return std::nullopt;
  std::optional<Integer> rest;
  const long width = std::clamp<long>(std::bit_ceil(smoothness_bound(q_)) / 4, 256, 8192);
  sieve_.run(x, width, width, [&](const SparseRow& row) {
    rest = log_of_row(row);
    return !rest;
  });
  if (!rest) return std::nullopt;
  return *small_part + 1 - *rest;
}

Integer IndexCalculus::log(const Integer& x) const {
  const unsigned tries = 1 + smoothness_bound(q_) / 1024;
  Integer shifted = mod(x, q_);  // x V^k
  for (unsigned long k = 0; k < 1000UL * tries;) {
    // Of several fractions, take the one with the least left after division by small primes.
    std::tuple<Integer, unsigned long, Integer, Integer> best{q_, 0, 1, 1};
    for (unsigned i = 0; i < tries; ++i, ++k, shifted = mod(shifted * sieve_.V(), q_)) {
      const auto [u, v] = reduced_basis(shifted, q_)[0];
      Integer u_left = abs(u);
      Integer v_left = abs(v);
      sieve_.divide_out_primes(u_left);
      sieve_.divide_out_primes(v_left);
      best = std::min(best, {std::max(u_left, v_left), k, abs(u), abs(v)});
    }
    const auto& [left, shift, u, v] = best;
    const std::optional<Integer> log_u = descend(u);
    const std::optional<Integer> log_v = log_u ? descend(v) : std::nullopt;
    if (!log_u || !log_v) continue;
    Integer log = mod(*log_u - *log_v - shift, size_);
    if (is_log(log, x)) return log;
  }
  throw std::runtime_error("index calculus found no logarithm mod " + q_.get_str());
}

}  // namespace quadinv
