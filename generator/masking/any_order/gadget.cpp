#include "masking/any_order/gadget.hpp"

#include <algorithm>
#include <map>

#include "masking/xors.hpp"

namespace quadinv::layers {
namespace {
using sharing::Signal;
using sharing::Signals;
using Gates = sharing::Circuit;

// The cells of tests/bench/area/gates.lib. An inverter often vanishes into an XOR.
constexpr long xor_area = 200;
constexpr long product_area = 100;
constexpr long register_area = 567;
constexpr long inverter_area = 50;

/// The lightest that span them all.
Basis basis_among(Masks masks) {
  std::ranges::sort(masks, {}, [](Mask mask) { return std::pair(weight(mask), mask); });
  Basis basis;
  for (const Mask mask : masks) basis.add(mask);
  return basis;
}

/// The linear maps of a layer's gadget, each as the sums that it makes.
struct Plan {
  Mask has_products;  // the outputs that get a u
  std::size_t products;
  std::size_t u_size;
  std::size_t held_size;
  std::size_t b_size;
  Masks from_wires;  // the a of each product; what [a] holds; a basis of the b; the linear part of
                     // each u
  Masks from_held;   // the a of each product; each carried output
  Masks from_b;      // the b of each product
  Masks to_u;        // where each product goes

  explicit Plan(const Layer& layer)
      : has_products(layer.product_outputs()),
        products(layer.products.size()),
        u_size(weight(has_products)) {
    from_wires.reserve(products + 2 * max_wires);
    from_held.reserve(products + layer.linear.size());
    from_b.reserve(products);
    to_u.reserve(products);
    for (const auto& [a, b, to] : layer.products) {
      from_held.push_back(a.mask);
      from_b.push_back(b.mask);
      Mask packed = 0;
      for (Mask rest = to; rest != 0; rest &= rest - 1)
        packed |= bit(weight(has_products & ((rest & -rest) - 1)));
      to_u.push_back(packed);
    }
    from_wires.assign(from_held.begin(), from_held.end());
    for (std::size_t k = 0; k < layer.linear.size(); ++k)
      if ((has_products & bit(k)) == 0) from_held.push_back(layer.linear[k].mask);
    const Basis held = basis_among(from_held);
    const Basis b = basis_among(from_b);
    held_size = held.size();
    b_size = b.size();
    for (Mask& mask : from_held) mask = held.coordinates(mask);
    for (Mask& mask : from_b) mask = b.coordinates(mask);
    for (const Basis* basis : {&held, &b})
      from_wires.insert(from_wires.end(), basis->masks().begin(), basis->masks().end());
    for (std::size_t k = 0; k < layer.linear.size(); ++k)
      if ((has_products & bit(k)) != 0) from_wires.push_back(layer.linear[k].mask);
  }
};

Masks masks_of(const std::vector<Affine>& forms) {
  Masks masks;
  masks.reserve(forms.size());
  for (const Affine& form : forms) masks.push_back(form.mask);
  return masks;
}

Signals input(Gates& gates, unsigned port, std::size_t size) {
  Signals signals;
  for (unsigned i = 0; i < size; ++i) signals.push_back(gates.input(port, i));
  return signals;
}

Signals plus(Gates& gates, Signals x, const Signals& y) {
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = gates.plus(x[i], y[i]);
  return x;
}

Signals sums_of(Gates& gates, const Signals& wires, const Masks& sums) {
  std::map<Mask, Signal> made;
  for (std::size_t i = 0; i < wires.size(); ++i) made[bit(i)] = wires[i];
  for (const auto& [x, y] : xors_for(sums)) made[x ^ y] = gates.plus(made[x], made[y]);
  Signals signals;
  for (const Mask sum : sums) signals.push_back(made[sum]);
  return signals;
}

/// Share i of a layer with no products.
Signals affine_share(Gates& gates, const Signals& wires, const Layer& layer, unsigned i) {
  Signals outputs = sums_of(gates, wires, masks_of(layer.linear));
  for (std::size_t k = 0; k < outputs.size(); ++k)
    outputs[k] ^= Signal(i == 0 && layer.linear[k].one);
  return outputs;
}

/// Builds the gadget of one layer into a design.
class Gadget {
 public:
  Gadget(Design& design, const Layer& layer, std::size_t number)
      : design_(design), layer_(layer), plan_(layer), number_(number) {}

  /// From the shares of its wires to those of its outputs, which `last` follows if it is given.
  std::vector<Bus> build(const std::vector<Bus>& wires, const Layer* last) {
    const unsigned shares = wires.size();
    for (unsigned i = 0; i < shares; ++i) {
      for (unsigned j = i + 1; j < shares; ++j) {
        Fresh& fresh = fresh_[{i, j}] = {
            design_.take_fresh(plan_.b_size), design_.take_fresh(plan_.u_size), {}};
        Gates gates;
        gates.outputs = sums_of(gates, input(gates, 0, plan_.b_size), plan_.from_b);
        if (shares > 2)
          fresh.factors = design_.add_part("fresh", name("e", i, j), gates, {fresh.r});
        fresh_[{j, i}] = fresh;
      }
    }
    std::vector<std::vector<Bus>> registers(
        shares);  // for each output share: [a], then u and v for each j
    for (unsigned i = 0; i < shares; ++i) registers[i].resize(2 * shares - 1);
    for (unsigned i = 0; i < shares; ++i) {
      Gates gates;
      gates.outputs = sums_of(gates, input(gates, 0, layer_.inputs), plan_.from_wires);
      const Bus forms = design_.add_part("forms", name("f", i), gates, {wires[i]});
      registers[i][0] =
          design_.add_register(name("a", i), forms.slice(plan_.products, plan_.held_size));
      for (unsigned step = 1; step < shares; ++step) {
        const unsigned j = (i + step) % shares;
        const Bus both = cross(i, j, forms, step == 1);
        registers[i][2 * step - 1] =
            design_.add_register(name("u", i, j), both.slice(0, plan_.u_size));
        registers[j][2 * (shares - step)] =
            design_.add_register(name("v", j, i), both.slice(plan_.u_size, plan_.b_size));
      }
    }
    std::vector<Bus> outputs;
    for (unsigned i = 0; i < shares; ++i) outputs.push_back(output(i, registers[i], last));
    return outputs;
  }

 private:
  struct Fresh {
    Bus r;
    Bus r_prime;
    Bus factors;  // the b of each product, at r
  };

  [[nodiscard]] std::string name(const std::string& stem, unsigned i) const {
    return stem + std::to_string(number_) + "_" + std::to_string(i);
  }
  [[nodiscard]] std::string name(const std::string& stem, unsigned i, unsigned j) const {
    return name(stem, i) + "_" + std::to_string(j);
  }

  /// B(a_i, b), from the two factors of each product. The constants of the a are in share 0. The
  /// gates that would make each `to` from the outputs, run backwards, add the products up.
  Signals bilinear(Gates& gates, unsigned i, const Signals& a, const Signals& b) const {
    std::map<Mask, Signal> sums;
    for (std::size_t k = 0; k < plan_.products; ++k) {
      const Signal product = gates.times(a[k] ^ Signal(i == 0 && layer_.products[k].a.one), b[k]);
      sums[plan_.to_u[k]] = gates.plus(sums[plan_.to_u[k]], product);
    }
    Xors backwards = xors_for(plan_.to_u);
    std::ranges::reverse(backwards);
    for (const auto& [x, y] : backwards)
      for (const Mask operand : {x, y}) sums[operand] = gates.plus(sums[operand], sums[x ^ y]);
    Signals u;
    for (std::size_t k = 0; k < plan_.u_size; ++k) u.push_back(sums[bit(k)]);
    return u;
  }

  /// All that share i computes with the fresh bits of one pair: u_ij, and then v_ji.
  Bus cross(unsigned i, unsigned j, const Bus& forms, bool is_first) {
    const Fresh& fresh = fresh_.at({i, j});
    const std::size_t b_place = plan_.products + plan_.held_size;
    Gates gates;
    const Signals v = plus(gates, input(gates, 1, plan_.b_size), input(gates, 2, plan_.b_size));
    Signals b = is_first ? sums_of(gates, v, plan_.from_b)
                         : input(gates, 4, plan_.products);  // b_i + r_ij, or r_ij
    for (std::size_t k = 0; k < b.size(); ++k) b[k] ^= Signal(is_first && layer_.products[k].b.one);
    Signals added = input(gates, 3, plan_.u_size);
    if (is_first) {
      for (unsigned k = 0; k < added.size(); ++k)
        if (plan_.from_wires[b_place + plan_.b_size + k] != 0)
          added[k] = gates.plus(added[k], gates.input(4, k));
    }
    gates.outputs = plus(gates, bilinear(gates, i, input(gates, 0, plan_.products), b), added);
    gates.outputs.insert(gates.outputs.end(), v.begin(), v.end());
    return design_.add_part(
        "cross", name("c", i, j), gates,
        {forms.slice(0, plan_.products), forms.slice(b_place, plan_.b_size), fresh.r, fresh.r_prime,
         is_first ? forms.slice(b_place + plan_.b_size, plan_.u_size) : fresh.factors});
  }

  Bus output(unsigned i, const std::vector<Bus>& registers, const Layer* last) {
    Gates gates;
    Signals u(plan_.u_size);
    Signals v(plan_.b_size);
    for (unsigned port = 1; port < registers.size(); port += 2) {
      u = plus(gates, u, input(gates, port, u.size()));
      v = plus(gates, v, input(gates, port + 1, v.size()));
    }
    const Signals held = sums_of(gates, input(gates, 0, plan_.held_size), plan_.from_held);
    u = plus(gates, u, bilinear(gates, i, held, sums_of(gates, v, plan_.from_b)));
    for (std::size_t k = 0, next_u = 0, next_held = plan_.products; k < layer_.linear.size(); ++k) {
      const Signal wire = (plan_.has_products & bit(k)) != 0 ? u[next_u++] : held[next_held++];
      gates.outputs.push_back(wire ^ Signal(i == 0 && layer_.linear[k].one));
    }
    if (last != nullptr) gates.outputs = affine_share(gates, gates.outputs, *last, i);
    return design_.add_part("output", name("w", i), gates, registers, true);
  }

  Design& design_;
  const Layer& layer_;
  Plan plan_;
  std::size_t number_;
  std::map<std::pair<unsigned, unsigned>, Fresh> fresh_;
};

}  // namespace

Cost cost_of(const Layer& layer, unsigned shares) {
  const long s = shares;
  if (layer.products.empty())
    return {s * xor_area * std::ssize(xors_for(masks_of(layer.linear))), 0};
  const Plan plan(layer);
  const auto b = long(plan.b_size);
  const auto u = long(plan.u_size);
  const long pairs = s * (s - 1) / 2;
  const long b_xors = std::ssize(xors_for(plan.from_b));
  const long bilinear_xors = std::ssize(xors_for(plan.to_u)) + long(plan.products) - u;
  const long linear_terms = u - std::count(plan.from_wires.end() - u, plan.from_wires.end(), 0);
  const long xors = std::ssize(xors_for(plan.from_wires)) + std::ssize(xors_for(plan.from_held)) +
                    linear_terms + 2 * b_xors + s * bilinear_xors + (s - 1) * (b + 2 * u) +
                    (s - 2) * b;
  long inverters = 0;
  for (const Product& product : layer.products)
    inverters += long{product.a.one} + long{product.b.one};
  const long for_each_share = xors * xor_area + s * long(plan.products) * product_area +
                              inverters * inverter_area +
                              (long(plan.held_size) + (s - 1) * (b + u)) * register_area;
  return {s * for_each_share + (s > 2 ? pairs * b_xors * xor_area : 0), pairs * (b + u)};
}

Cost cost_of(const Circuit& circuit, unsigned shares) {
  Cost sum;
  for (const Layer& layer : circuit) {
    const Cost cost = cost_of(layer, shares);
    sum = {sum.area + cost.area, sum.fresh_bits + cost.fresh_bits};
  }
  return sum;
}

Design masked_design(const Circuit& circuit, unsigned shares) {
  Design design(circuit[0].inputs, shares);
  std::vector<Bus> wires = design.inputs;
  for (std::size_t k = 0; k + 1 < circuit.size(); ++k)
    wires = Gadget(design, circuit[k], k + 1)
                .build(wires, k + 2 == circuit.size() ? &circuit.back() : nullptr);
  for (unsigned i = 0; circuit.size() == 1 && i < shares; ++i) {
    Gates gates;
    gates.outputs = affine_share(gates, input(gates, 0, circuit[0].inputs), circuit[0], i);
    wires[i] = design.add_part("affine", "d" + std::to_string(i), gates, {wires[i]});
  }
  design.outputs = wires;
  return design;
}

}  // namespace quadinv::layers
