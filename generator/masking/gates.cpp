#include "masking/gates.hpp"

#include <algorithm>

namespace quadinv::sharing {

Signal Circuit::find_or_add(const Gate& gate) {
  const std::uint64_t key = std::uint64_t{gate.kind} << 62 | std::uint64_t{gate.a} << 31 | gate.b;
  const auto [place, is_new] = known_.try_emplace(key, Signal(2 * gates_.size()));
  if (is_new) gates_.push_back(gate);
  return place->second;
}

Signal Circuit::input(unsigned share, unsigned bit) {
  return find_or_add({Gate::input, 1, share, bit});
}

Signal Circuit::times(Signal a, Signal b) {
  if (a > b) std::swap(a, b);
  if (a == 0 || (a ^ b) == 1) return 0;
  if (a == 1 || a == b) return b;
  const auto degree = static_cast<unsigned char>(gates_[a / 2].degree + gates_[b / 2].degree);
  return find_or_add({Gate::conjunction, degree, a, b});
}

Signal Circuit::plus(Signal a, Signal b) {
  if (a > b) std::swap(a, b);
  if (a < 2 || a / 2 == b / 2) return a ^ b;
  const unsigned char degree = std::max(gates_[a / 2].degree, gates_[b / 2].degree);
  return find_or_add({Gate::sum, degree, a & ~1U, b & ~1U}) ^ ((a ^ b) & 1);
}

std::vector<bool> Circuit::used() const {
  std::vector<bool> used(gates_.size());
  for (const Signal output : outputs) used[output / 2] = true;
  for (std::size_t i = gates_.size(); i-- > 0;)
    if (used[i] && gates_[i].kind >= Gate::conjunction)
      used[gates_[i].a / 2] = used[gates_[i].b / 2] = true;
  return used;
}

Word Circuit::shares_read() const {
  const std::vector<bool> is_used = used();
  Word shares = 0;
  for (std::size_t i = 0; i < gates_.size(); ++i)
    if (is_used[i] && gates_[i].kind == Gate::input) shares |= 1U << gates_[i].a;
  return shares;
}

std::size_t Circuit::area() const {
  const std::vector<bool> is_used = used();
  std::size_t area = 0;
  for (std::size_t i = 0; i < gates_.size(); ++i)
    if (is_used[i])
      area += gates_[i].kind == Gate::sum ? 2 : gates_[i].kind == Gate::conjunction ? 1 : 0;
  return area;
}

}  // namespace quadinv::sharing
