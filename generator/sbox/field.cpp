#include "sbox/field.hpp"

#include <map>

#include "arithmetic/flint.hpp"

namespace quadinv::sbox {

Integer least_polynomial(unsigned n) {
  Integer f = two_to(n) + 1;
  while (!is_irreducible(f)) f += 2;
  return f;
}

WideWord Field::wide_times(WideWord x, WideWord y) const {
  WideWord product = 0;
  for (unsigned i = n_; i-- > 0;) {
    product = product << 1 ^ (product >> (n_ - 1)) * f_;
    product ^= (y >> i & 1) * x;
  }
  return product;
}

WideWord Field::wide_power(WideWord x, std::uint64_t d) const {
  WideWord result = 1;
  for (; d != 0; d /= 2, x = wide_times(x, x))
    if (d % 2 == 1) result = wide_times(result, x);
  return result;
}

Table Field::power_table(std::uint64_t d) const {
  Table table = identity(n_);
  for (Word& x : table) x = power(x, d);
  return table;
}

NormalForm Field::power_form(std::uint64_t d) const {
  std::map<Word, Word> values{{0, 0}};
  for (int ones = std::popcount(d); ones > 0; --ones)
    for (const auto& [x, value] : std::map(values))
      for (unsigned i = 0; i < n_; ++i) values.try_emplace(x | Word{1} << i);
  for (auto& [x, value] : values) value = power(x, d);
  NormalForm form;
  for (const auto& [mask, value] : values) {
    Word sum = 0;
    for (Word part = mask; part != 0; part = (part - 1) & mask) sum ^= values.at(part);
    if (sum != 0) form.push_back({mask, sum});
  }
  return form;
}

std::vector<std::uint64_t> Field::exponents(const Decomposition& terms) const {
  std::vector<std::uint64_t> steps;
  Integer squarings = 0;
  for (const Term& term : terms) {
    for (const Base& base : term.bases) {
      if (base.is_frobenius()) {
        squarings += term.exponent;
      } else {
        steps.insert(steps.end(), term.exponent.get_ui(), base.value().get_ui());
      }
    }
  }
  if (steps.empty()) steps.push_back(1);
  steps.back() = mod(Integer(static_cast<unsigned long>(steps.back())) << mod_word(squarings, n_),
                     mersenne_number(n_))
                     .get_ui();
  return steps;
}

}  // namespace quadinv::sbox
