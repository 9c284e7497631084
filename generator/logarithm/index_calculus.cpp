#include "logarithm/index_calculus.hpp"

#include <bit>
#include <climits>

namespace quadinv {
namespace {

/// The bound on small primes, which doubles for each 16 bits of q: 2^17 at 187 bits.
unsigned smoothness_bound(const Integer& q) {
  const unsigned sixteenths = std::max(bit_length(q), 80U) + 85;
  return (16 + sixteenths % 16) << (sixteenths / 16 - 4);
}

/// Drops the relations that hold the only occurrence of a column, until there are none.
std::vector<SparseRow> without_singletons(std::vector<SparseRow> rows, std::size_t columns) {
  while (true) {
    std::vector<unsigned> weight(columns);
    for (const SparseRow& row : rows)
      for (const SparseEntry& entry : row) ++weight[entry.column];
    const auto is_single = [&](const SparseEntry& entry) { return weight[entry.column] == 1; };
    const auto has_single = [&](const SparseRow& row) {
      return std::ranges::any_of(row, is_single);
    };
    if (std::erase_if(rows, has_single) == 0) return rows;
  }
}

}  // namespace

IndexCalculus::IndexCalculus(const Integer& q, const Integer& size, const Progress& progress)
    : q_(q),
      size_(size),
      sieve_(q, smoothness_bound(q)),
      generator_(power_mod(sieve_.V(), (q - 1) / size, q)) {
  const std::string stage = "index calculus at " + std::to_string(bit_length(q)) + " bits: ";
  const Progress report = [&](const std::string& text) { progress(stage + text); };
  const long width = 2 * long(std::bit_ceil(smoothness_bound(q)));
  const std::size_t batch = sieve_.columns() / 4;
  std::size_t wanted = sieve_.columns() + batch / 2;
  std::vector<SparseRow> relations;
  sieve_.run(1, width, LONG_MAX, [&](SparseRow row) {
    relations.push_back(std::move(row));
    if (relations.size() % 128 == 0)
      report(std::to_string(relations.size()) + " of " + std::to_string(wanted) + " relations");
    if (relations.size() < wanted) return true;
    if (wanted > 3 * sieve_.columns())
      throw std::runtime_error(stage + "the relations have no solution");
    wanted += batch;
    return !solve(relations, report);
  });
}

bool IndexCalculus::solve(const std::vector<SparseRow>& relations, const Progress& progress) {
  std::vector<SparseRow> A = without_singletons(relations, sieve_.columns());
  std::map<std::uint32_t, std::uint32_t> renumbered;
  for (SparseRow& row : A)
    for (SparseEntry& entry : row)
      entry.column = renumbered.try_emplace(entry.column, renumbered.size()).first->second;
  const std::optional<Vector> x = solve_sparse(A, renumbered.size(), size_, progress);
  if (!x) return false;

  // A column that the relations leave open gets a wrong value. Those of the primes can be told.
  const std::vector<unsigned>& primes = sieve_.primes();
  logs_.assign(sieve_.columns(), std::nullopt);
  std::size_t right = 0;
  for (const auto& [column, place] : renumbered) {
    if (column < primes.size() && !is_log((*x)[place], primes[column])) continue;
    logs_[column] = (*x)[place];
    right += column < primes.size() ? 1 : 0;
  }
  deduce_from(relations);
  return 2 * right > primes.size();
}

/// Fills in each column that is the only unknown of a relation.
void IndexCalculus::deduce_from(const std::vector<SparseRow>& relations) {
  const auto is_unknown = [&](const SparseEntry& entry) { return !logs_[entry.column]; };
  for (bool changed = true; changed;) {
    changed = false;
    for (const SparseRow& row : relations) {
      if (std::ranges::count_if(row, is_unknown) != 1) continue;
      const SparseEntry open = *std::ranges::find_if(row, is_unknown);
      logs_[open.column] = 0;
      logs_[open.column] =
          mod((1 - log_of_row(row).value()) * inverse_mod(open.value, size_), size_);
      changed = true;
    }
  }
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
