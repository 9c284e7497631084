#include "power/shorten/logs.hpp"

#include "base/congruences.hpp"
#include "power/shorten/estimate.hpp"

namespace quadinv {
namespace {

/// A cyclic factor of the group.
struct Component {
  Integer order;
  Vector logs;  // of each element
};

/// Appends the components whose orders are powers of the prime p. They come from the Smith normal
/// form, over the integers mod a power of p, of the relations that the moduli and the logarithm of
/// the generator give. The last row must be that logarithm, and every change of coordinates is
/// applied to all rows.
void add_components_at(const Integer& p, const Vector& moduli, Matrix rows,
                       std::vector<Component>& components) {
  const std::size_t elements = rows.size() - 1;
  Integer M = 1;
  for (std::size_t j = 0; j < moduli.size(); ++j) {
    const Integer order = part_at(p, moduli[j]);
    M = std::max(M, order);
    rows.emplace_back(moduli.size())[j] = order;
  }
  std::vector<bool> done(moduli.size());
  for (std::size_t round = 0; round < moduli.size(); ++round) {
    std::tuple<Integer, std::size_t, std::size_t> least{M + 1, 0, 0};
    for (std::size_t i = elements; i < rows.size(); ++i)
      for (std::size_t j = 0; j < moduli.size(); ++j)
        if (!done[j]) least = std::min(least, {gcd(rows[i][j], M), i, j});
    const auto& [order, i, j] = least;
    const Vector pivot = rows[i];
    const Integer unit = order == M ? 0 : inverse_mod(pivot[j] / order, M);
    done[j] = true;
    for (std::size_t k = 0; k < moduli.size(); ++k) {
      const Integer times = mod(pivot[k], M) / order * unit % M;
      for (Vector& row : rows)
        if (!done[k] && times != 0) row[k] = mod(row[k] - times * row[j], M);
    }
    if (order == 1) continue;
    components.push_back({order, {}});
    for (std::size_t e = 0; e < elements; ++e)
      components.back().logs.push_back(mod(rows[e][j], order));
  }
}

}  // namespace

std::optional<Decomposition> BaseLogs::finish(const std::vector<unsigned>& indices,
                                              const Problem& problem) const {
  Exponents word;
  for (const unsigned i : indices) ++word[bases[i]];
  return with_frobenius(word, problem.n, problem.target);
}

QuotientLogs::QuotientLogs(Problem problem, Integer generator)
    : problem_(std::move(problem)), generator_(std::move(generator)), group_(problem_) {}

std::optional<Refusal> QuotientLogs::prepare(unsigned count) {
  if (group_.multiplier() != 1)
    return Refusal{Refusal::not_applicable, "some logarithms are out of reach"};
  if (std::optional<Refusal> refusal = group_.prepare(count)) return refusal;
  of({});
  return std::nullopt;
}

Matrix QuotientLogs::of(Vector values) {
  values.push_back(generator_);
  const Matrix rows = group_.logs_of_all(values);
  std::vector<Component> components;
  Vector rest = group_.moduli();
  for (const Integer& p : group_.small_primes()) {
    add_components_at(p, group_.moduli(), rows, components);
    for (Integer& order : rest) remove_factor(order, p);
  }
  // The generator has a small order, so it is 0 in these components.
  for (std::size_t j = 0; j < rest.size(); ++j) {
    if (rest[j] == 1) continue;
    components.push_back({rest[j], {}});
    for (std::size_t e = 0; e + 1 < rows.size(); ++e)
      components.back().logs.emplace_back(rows[e][j] % rest[j]);
  }
  std::ranges::stable_sort(components, std::greater(), &Component::order);
  Matrix logs(values.size() - 1);
  orders_.clear();
  for (const Component& component : components) {
    orders_.push_back(component.order);
    for (std::size_t e = 0; e < logs.size(); ++e) logs[e].push_back(component.logs[e]);
  }
  return logs;
}

std::variant<BaseLogs, Refusal> take_logs(const Problem& problem) {
  if (!problem.factors.complete()) return factors_needed(problem);
  BaseLogs logs{all_bases(problem), {}, {}, {}};
  QuotientLogs group(problem, 2);
  if (std::optional<Refusal> refusal = group.prepare(logs.bases.size())) return *refusal;
  logs.orders = group.orders();
  logs.rows = group.of(values_of(logs.bases));
  logs.target = group.of({mod(problem.target, problem.N())})[0];
  Span span(logs.orders);
  for (std::size_t i = 0; i < logs.bases.size() && !span.contains(logs.target); ++i)
    span.add(logs.rows[i]);
  if (!span.contains(logs.target)) return no_product_exists(problem);
  return logs;
}

Lanes::Lanes(const BaseLogs& logs, const std::vector<std::size_t>& first) {
  pack(logs, first);
  first_mask_ = used_ == 0 ? 0 : ~Key{0} >> (64 - used_);
  std::vector<std::size_t> others;
  for (std::size_t j = 0; j < logs.orders.size(); ++j)
    if (std::ranges::count(first, j) == 0) others.push_back(j);
  pack(logs, others);
}

/// Adds lanes for as many of these components as still fit into the key.
void Lanes::pack(const BaseLogs& logs, const std::vector<std::size_t>& components) {
  const auto width_of = [](const Integer& order) {
    return order == 1 ? 0 : bit_length(order - 1) + 1;
  };
  std::vector<bool> taken(logs.orders.size());
  while (true) {
    Lane lane{{}, 1, used_};
    Integer order = 1;
    for (const std::size_t j : components) {
      if (taken[j] || gcd(order, logs.orders[j]) != 1 ||
          used_ + width_of(order * logs.orders[j]) > 64)
        continue;
      taken[j] = true;
      order *= logs.orders[j];
      lane.components.emplace_back(j, logs.orders[j].get_ui());
    }
    if (order == 1) return;
    lane.order = order.get_ui();
    const unsigned width = width_of(order);
    orders_ |= lane.order << used_;
    guards_ |= Key{1} << (used_ + width - 1);
    bias_ |= ((Key{1} << (width - 1)) - lane.order) << used_;
    for (unsigned i = 0; i < within_.size() && 1U << i < width; ++i)
      within_[i] |= ((Key{1} << (width - (1U << i))) - 1) << used_;
    used_ += width;
    lanes_.push_back(lane);
  }
}

Lanes::Key Lanes::key(const Vector& row) const {
  Key key = 0;
  for (const Lane& lane : lanes_) {
    Key sum = 0;
    for (const auto& [j, order] : lane.components)
      sum = (sum + row[j].get_ui() * (lane.order / order)) % lane.order;
    key |= sum << lane.shift;
  }
  return key;
}

}  // namespace quadinv
