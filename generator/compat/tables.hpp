// Functions of the reader that spelled the file for themselves.
#pragma once

#include "import/table/hardware.hpp"

namespace quadinv::sbox {

inline bool has_hardware_words(Atoms atoms) { return has_hardware_words(spelled(atoms)); }

inline Hardware evaluate_hardware(const std::string& text, Atoms atoms,
                                  const std::optional<std::string>& name,
                                  const ToolLimits& limits) {
  return evaluate_hardware(text, spelled(atoms), name, limits);
}

}  // namespace quadinv::sbox
