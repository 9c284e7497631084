// What both kinds of masked Verilog, and their test bench, have in common.
#pragma once

#include "export/pipeline.hpp"
#include "masking/design.hpp"

namespace quadinv {

constexpr unsigned max_masked_steps = 64;

/// The body of a module with the inputs x0, x1, ... and the output y.
std::string verilog_gates(const sharing::Circuit& circuit);

std::string certificate_hash(const Claims& claims);

/// A certificate may hold affine steps, which get no register.
std::vector<sharing::Step> without_affine(const std::vector<sharing::Step>& steps);

/// name, top (the highest bit), shares, latency, description, the ports as inputs and outputs, and
/// all the options that make the same design.
Blanks module_blanks(const Pipeline& pipeline, unsigned shares, std::size_t latency,
                     const std::string& options);

/// Inputs with their values, from the certificate's table or target: every one, or for a field of
/// more than `most` a sample.
layers::Values test_vectors(const Claims& claims, const Pipeline& pipeline, std::size_t most);

}  // namespace quadinv
