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

/// The bits of the mask at the places that are kept, side by side.
Mask packed(Mask mask, Mask kept) {
  Mask bits = 0;
  for (; mask != 0; mask &= mask - 1) bits |= bit(weight(kept & ((mask & -mask) - 1)));
  return bits;
}

}  // namespace

Forms::Forms(const Layer& layer) : has_u(layer.product_outputs()) {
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
  const Basis held_basis = basis_among(from_held);
  const Basis b_basis = basis_among(from_b);
  held = held_basis.masks();
  b = b_basis.masks();
  for (Mask& mask : from_held) mask = held_basis.coordinates(mask);
  for (Mask& mask : from_b) mask = b_basis.coordinates(mask);
}

Masks Forms::of_wires() const {
  Masks all;
  all.reserve(a.size() + held.size() + b.size() + linear.size());
  for (const Masks* masks : {&a, &held, &b, &linear})
    all.insert(all.end(), masks->begin(), masks->end());
  return all;
}

Masks masks_of(const std::vector<Affine>& forms) {
  Masks masks;
  masks.reserve(forms.size());
  for (const Affine& form : forms) masks.push_back(form.mask);
  return masks;
}

}  // namespace quadinv::masking::any_order
