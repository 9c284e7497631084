#include "masking/any_order/forms.hpp"

#include <algorithm>

namespace quadinv::masking::any_order {
namespace {

/// The lightest that span them all.
Basis basis_among(Masks masks) {
  std::ranges::sort(masks, {}, [](Mask mask) { return std::pair(weight(mask), mask); });
  Basis basis;
  for (const Mask mask : masks) basis.add(mask);
  return basis;
}

/// The first `count` forms, and those of the others that the b do not make up for.
Masks needing_registers(const Masks& forms, std::size_t count, const Masks& b) {
  if (count == forms.size()) return forms;
  Basis held;
  for (std::size_t i = 0; i < count; ++i) held.add(forms[i]);
  Basis available = held;
  for (const Mask mask : b) available.add(mask);
  for (std::size_t i = count; i < forms.size(); ++i)
    if (available.add(forms[i])) held.add(forms[i]);
  Masks needing = forms;
  std::erase_if(needing, [&](Mask form) { return !held.contains(form); });
  return needing;
}

/// The bits of the mask at the places that are kept, side by side.
Mask packed(Mask mask, Mask kept) {
  Mask bits = 0;
  for (; mask != 0; mask &= mask - 1) bits |= bit(weight(kept & ((mask & -mask) - 1)));
  return bits;
}

}  // namespace

Forms::Forms(const Layer& layer, unsigned shares) : has_u(layer.product_outputs()) {
  for (Masks* masks : {&a, &linear, &from_held, &from_b, &to_u})
    masks->reserve(layer.products.size() + layer.linear.size());
  for (const Product& product : layer.products) {
    a.push_back(product.a.mask);
    from_b.push_back(product.b.mask);
    to_u.push_back(packed(product.to, has_u));
  }
  from_held.assign(a.begin(), a.end());
  for (std::size_t k = 0; k < layer.linear.size(); ++k)
    ((has_u & bit(k)) != 0 ? linear : from_held).push_back(layer.linear[k].mask);
  const Basis b_basis = basis_among(from_b);
  b = b_basis.masks();
  Basis available =
      basis_among(shares % 2 == 0 ? needing_registers(from_held, a.size(), b) : from_held);
  held = available.masks();
  for (unsigned k = 0; k < b.size() && shares % 2 == 0; ++k)
    if (available.add(b[k])) carrying.push_back(k);
  for (Mask& mask : from_held) mask = available.coordinates(mask);
  for (Mask& mask : from_b) mask = b_basis.coordinates(mask);
}

Masks Forms::of_wires() const {
  Masks all;
  all.reserve(a.size() + held.size() + b.size() + linear.size());
  for (const Masks* masks : {&a, &held, &b, &linear})
    all.insert(all.end(), masks->begin(), masks->end());
  return all;
}

}  // namespace quadinv::masking::any_order
