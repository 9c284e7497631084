// A masked design as parts of gates and registers between them. Each part becomes a module that
// synthesis must keep apart from the others.
#pragma once

#include <optional>
#include <string>

#include "masking/any_order/layers.hpp"
#include "masking/gates.hpp"

namespace quadinv::layers {

/// Some neighbouring bits of a named vector.
struct Bus {
  std::string name;
  std::size_t size = 0;
  std::size_t first = 0;

  [[nodiscard]] Bus slice(std::size_t from, std::size_t count) const {
    return {name, count, first + from};
  }
};

struct Part {
  std::string role;
  Bus output;
  std::vector<Bus> inputs;
  std::optional<sharing::Circuit> gates;  // Without any, it is a register.
  bool is_cut = false;                    // Its output is a share between two layers.
};

struct Design {
  std::vector<Bus> inputs;  // the shares
  std::vector<Bus> outputs;
  std::size_t fresh_bits = 0;
  std::vector<Part> parts;  // each after those that it reads

  Design(unsigned n, unsigned shares);

  Bus take_fresh(std::size_t count);
  Bus add_register(const std::string& name, const Bus& data);
  Bus add_part(const std::string& role, const std::string& name, const sharing::Circuit& gates,
               const std::vector<Bus>& from, bool is_cut = false);
};

using Values = std::vector<std::pair<std::uint64_t, std::uint64_t>>;

/// Simulates the gates on random sharings of each input. Throws Rejection unless the outputs sum to
/// its value, which would be a bug.
void check_values(const Design& design, const Values& values);

}  // namespace quadinv::layers
