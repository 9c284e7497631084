// The integers of the format quadinv-proof/1: 0, -1, 1, -2, ... are counted as 0, 1, 2, 3, ..., and
// written in groups of 7 bits, the lowest first.
#pragma once

#include "base/integer.hpp"

namespace quadinv::optimality {

inline void put(std::string& out, long value) {
  auto code = static_cast<unsigned long>(value < 0 ? -2 * value - 1 : 2 * value);
  for (; code >= 128; code /= 128) out += char(code % 128 + 128);
  out += char(code);
}

inline void put_big(std::string& out, const Integer& value) {
  Integer code = value < 0 ? Integer(-2 * value - 1) : Integer(2 * value);
  for (; code >= 128; code /= 128) out += char(mod_word(code, 128) + 128);
  out += char(code.get_ui());
}

}  // namespace quadinv::optimality
