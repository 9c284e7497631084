// Limits on input. They are those of docs/reference/format.md, so that what is written can be
// verified.
#pragma once

#include <cstddef>

namespace quadinv {

constexpr unsigned max_n = 1U << 20;
constexpr std::size_t max_file_bytes = std::size_t{32} << 20;
constexpr std::size_t max_digits = 400'000;
constexpr unsigned max_modulus = 1U << 24;
constexpr double max_work = 3e10;

}  // namespace quadinv
