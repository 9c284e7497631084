// Uniform sharings with t + 1 shares, by enumeration and a search for correction terms.
#pragma once

#include "masking/threshold/sharing.hpp"

namespace quadinv::masking::threshold {

/// Of all the shares together. 2^28 sharings take about a second.
constexpr unsigned max_enumerated_bits = 28;

/// Whether no two sharings of the input meet. The sharing must be correct.
bool is_uniform(const Step& step, const Sharing& sharing);

/// `screen` looks briefly, and only at some inputs, so it may be wrong either way. `prove` tries
/// all that `screen` does and more, and enumerates all sharings of what it returns.
enum class Thoroughness { screen, prove };

std::optional<Sharing> find_direct_sharing(const Step& step, Thoroughness thoroughness);

}  // namespace quadinv::masking::threshold
