// A chain of power maps, by products in the field. x^(2^a + 1) is x times x^(2^a), and a cubic step
// multiplies by one more such factor. x times y is the sum of x_i (t^i y), and each t^i y is a few
// XOR gates away from the one before.
#include "layers/sources.hpp"

namespace quadinv::layers {
namespace {
using sbox::Field;
using sbox::Word;

/// Appends the outputs x^frobenius times z, where x is the first n wires, and z the n from `first`.
void append_product(Layer& layer, const Field& field, unsigned n, std::uint64_t frobenius,
                    unsigned first) {
  const std::size_t place = layer.linear.size();
  layer.linear.resize(place + n);
  for (unsigned i = 0; i < n; ++i) {
    Masks forms(n);
    for (unsigned j = 0; j < n; ++j)
      for (Word rest = field.times(Word{1} << i, field.power(Word{1} << j, frobenius)); rest != 0;
           rest &= rest - 1)
        forms[std::countr_zero(rest)] |= bit(j);
    for (unsigned c = 0; c < n; ++c)
      layer.products.push_back({{forms[c]}, {bit(first + i)}, bit(place + c)});
  }
}

Layer frobenius_layer(const Field& field, unsigned n, std::uint64_t frobenius) {
  Layer layer{n, {}, std::vector<Affine>(n)};
  for (unsigned j = 0; j < n; ++j) layer.add_linear({bit(j)}, field.power(Word{1} << j, frobenius));
  return layer;
}

}  // namespace

Draw by_field(const Task& task) {
  if (task.steps.empty() || !task.steps[0].power) return {};
  const unsigned n = task.n;
  Circuit circuit;
  for (const sharing::Step& step : task.steps) {
    const Field& field = step.power->field;
    const std::uint64_t lowest = step.power->exponent & -step.power->exponent;
    unsigned first = 0;
    for (std::uint64_t rest = step.power->exponent / lowest - 1; rest != 0;
         rest &= rest - 1, first = n) {
      const bool is_last = (rest & (rest - 1)) == 0;
      Layer layer = Layer::identity(is_last ? 0 : n);
      layer.inputs = first + n;
      append_product(layer, field, n, rest & -rest, first);
      circuit.push_back(layer);
    }
    circuit.push_back(frobenius_layer(field, n, lowest));
  }
  return [circuit](Random& /*random*/) { return circuit; };
}

}  // namespace quadinv::layers
