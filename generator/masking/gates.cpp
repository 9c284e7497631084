#include "masking/gates.hpp"

#include <algorithm>

#include "masking/prices.hpp"

namespace quadinv::masking {

Signal Gates::find_or_add(const Gate& gate) {
  const std::uint64_t key = std::uint64_t{gate.kind} << 62 | std::uint64_t{gate.a} << 31 | gate.b;
  const auto [place, is_new] = known_.try_emplace(key, Signal(2 * gates_.size()));
  if (is_new) gates_.push_back(gate);
  return place->second;
}

Signal Gates::input(unsigned port, unsigned bit) {
  return find_or_add({Gate::input, 1, port, bit});
}

Signal Gates::times(Signal a, Signal b) {
  if (a > b) std::swap(a, b);
  if (a == 0 || (a ^ b) == 1) return 0;
  if (a == 1 || a == b) return b;
  const auto degree = static_cast<unsigned char>(gates_[a / 2].degree + gates_[b / 2].degree);
  return find_or_add({Gate::conjunction, degree, a, b});
}

Signal Gates::plus(Signal a, Signal b) {
  if (a > b) std::swap(a, b);
  if (a < 2 || a / 2 == b / 2) return a ^ b;
  const unsigned char degree = std::max(gates_[a / 2].degree, gates_[b / 2].degree);
  return find_or_add({Gate::sum, degree, a & ~1U, b & ~1U}) ^ ((a ^ b) & 1);
}

Signals Gates::plus(Signals x, const Signals& y) {
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = plus(x[i], y[i]);
  return x;
}

Signals Gates::apply(const Gates& other, const std::vector<Signals>& ports) {
  const std::vector<bool> used = other.used();
  Signals copies(used.size());
  const auto copy_of = [&](Signal signal) { return copies[signal / 2] ^ signal % 2; };
  for (std::size_t i = 1; i < copies.size(); ++i) {
    if (!used[i]) continue;
    const Gate& gate = other.gates()[i];
    copies[i] = gate.kind == Gate::input ? ports[gate.a][gate.b] : copy(gate, copy_of);
  }
  Signals results;
  for (const Signal output : other.outputs) results.push_back(copy_of(output));
  return results;
}

std::vector<bool> Gates::used() const {
  std::vector<bool> used(gates_.size());
  for (const Signal output : outputs) used[output / 2] = true;
  for (std::size_t i = gates_.size(); i-- > 0;)
    if (used[i] && gates_[i].kind >= Gate::conjunction)
      used[gates_[i].a / 2] = used[gates_[i].b / 2] = true;
  return used;
}

Word Gates::shares_read() const {
  const std::vector<bool> is_used = used();
  Word shares = 0;
  for (std::size_t i = 0; i < gates_.size(); ++i)
    if (is_used[i] && gates_[i].kind == Gate::input) shares |= 1U << gates_[i].a;
  return shares;
}

std::size_t Gates::area() const {
  const std::vector<bool> is_used = used();
  std::size_t area = 0;
  for (std::size_t i = 0; i < gates_.size(); ++i)
    if (is_used[i] && gates_[i].kind != Gate::input && gates_[i].kind != Gate::zero)
      area += gates_[i].kind == Gate::sum ? cells::exclusive_or : cells::nand;
  return area / cells::nand;
}

}  // namespace quadinv::masking
