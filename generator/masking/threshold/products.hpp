// A step as a sum of products of affine forms. Each product is costly to share, so a quadratic step
// is written with as few as its rank allows: x0 x1 + x0 x2 + x1 x2 takes one.
#pragma once

#include "sbox/chain.hpp"

namespace quadinv::masking::threshold {

struct AffineForm {
  sbox::Word mask = 0;
  bool plus_one = false;
};

/// With no factor it is a constant, and with one a linear term.
struct Product {
  std::vector<AffineForm> factors;
  sbox::Word outputs = 0;
};

using Products = std::vector<Product>;

Products as_monomials(const sbox::NormalForm& step, unsigned n);

/// The same as as_monomials(), unless the step is quadratic with few independent quadratic parts.
Products as_few_products(const sbox::NormalForm& step, unsigned n);

/// A quick guess at the gate equivalents of one share function, to steer a search.
unsigned estimated_area(const sbox::NormalForm& step, unsigned n);

}  // namespace quadinv::masking::threshold
