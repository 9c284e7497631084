// What the exporters of masked Verilog had in common.
#pragma once

#include "compat/claims.hpp"
#include "compat/layers.hpp"
#include "masking/mask.hpp"
#include "masking/threshold/sharing.hpp"

namespace quadinv {
using masking::max_order, masking::without_affine;

constexpr unsigned max_masked_steps = masking::max_steps;

std::string verilog_gates(const sharing::Circuit& circuit);
std::string certificate_hash(const Claims& claims);
Blanks module_blanks(const Pipeline& pipeline, unsigned shares, std::size_t latency,
                     const std::string& options);
layers::Values test_vectors(const Claims& claims, const Pipeline& pipeline, std::size_t most);

struct MaskedPlan {
  Pipeline pipeline;
  std::vector<sharing::Step> steps;  // An affine one stands only alone.
  std::vector<sharing::Sharing> sharings;

  /// Throws Rejection for a chain that is too long to build, or a number of shares that fails.
  explicit MaskedPlan(const Claims& claims);

  [[nodiscard]] unsigned shares() const { return sharings[0].shares(); }
  [[nodiscard]] std::size_t latency() const {
    return sharings[0].kind == sharing::Sharing::affine ? 0 : steps.size();
  }

  /// As module_blanks() gives them.
  [[nodiscard]] Blanks blanks() const;
};

struct OrderedPlan {
  Pipeline pipeline;
  layers::Values values;  // of every input, or for a large field of a sample
  layers::Design design;
  Blanks blanks;  // those of module_blanks(), and the source
};

/// The design has been simulated on those values. Throws Rejection if there is none within the
/// limits.
OrderedPlan plan_ordered(const Claims& claims);

}  // namespace quadinv
