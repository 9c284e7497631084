// Where layers come from. A source looks at the map, and if it applies, offers a way to draw
// circuits for it, each with other free choices. Each source is one file, and one row of sources().
#pragma once

#include <functional>
#include <random>
#include <span>
#include <string_view>

#include "masking/any_order/layers.hpp"
#include "masking/threshold/sharing.hpp"

namespace quadinv::layers {

struct Task {
  unsigned n = 0;
  sbox::Table table;                           // empty above 16 bits
  std::vector<sharing::Step> steps;            // of the chain; empty too if that is too long
  std::vector<sharing::Step::Power> powers{};  // the chain of a power map
};

using Random = std::mt19937_64;

/// The circuit is not yet simplified.
using Draw = std::function<Circuit(Random&)>;

struct Source {
  std::string_view name;
  Draw (*offer)(const Task&);  // returns nothing if it does not apply
};

std::span<const Source> sources();

Draw by_chain(const Task& task);       // chain.cpp
Draw by_one_step(const Task& task);    // the same, for a table of degree up to 3
Draw by_field(const Task& task);       // field.cpp
Draw by_tower_in_4(const Task& task);  // tower.cpp
Draw by_tower_in_3(const Task& task);
Draw by_halves(const Task& task);  // halves.cpp

/// Writes a layer again with other products, whose b span a small space (quadratic.cpp).
Layer with_small_b(const Layer& layer, Random& random);

}  // namespace quadinv::layers
