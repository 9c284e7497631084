// The map that is to be masked, in the forms from which designs are made.
#pragma once

#include "masking/design.hpp"
#include "sbox/pipeline.hpp"

namespace quadinv::masking {

constexpr unsigned max_steps = 64;

struct Subject {
  unsigned n = 0;
  sbox::Table table;              // empty above 16 bits
  std::vector<sbox::Step> steps;  // of its chain; none if that is too long
};

/// Above 16 bits the steps have no normal forms.
Subject subject_of(const Pipeline& pipeline);

/// A certificate may hold affine steps, which get no register.
std::vector<sbox::Step> without_affine(const std::vector<sbox::Step>& steps);

/// From the certificate's table or target: every input, or for a field of more than `most` a
/// sample.
Values values_of(const Pipeline& pipeline, std::size_t most);

}  // namespace quadinv::masking
