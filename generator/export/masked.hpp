// What a threshold implementation and its test bench have in common.
#pragma once

#include "export/sharewise.hpp"

namespace quadinv {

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

}  // namespace quadinv
