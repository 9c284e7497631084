// Peeling: a beam search that takes layers of low degree off both ends of a permutation.
//
// An S-box that was built from small parts has functions of low degree in its output that also have
// an unusually low degree in its input. n of them that form a permutation undo its last layer.
// docs/reference/sboxes.md has the method.
#pragma once

#include "sbox/methods.hpp"

namespace quadinv::sbox {

constexpr unsigned max_peel_bits = 10;

/// The shortest chains that were found, all of one length below `to_beat`. The search also starts
/// from what is left after each of `first_steps`.
std::vector<Chain> peel_layers(const Task& task, std::size_t to_beat,
                               const std::vector<Table>& first_steps = {});

}  // namespace quadinv::sbox
