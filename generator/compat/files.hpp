// What the header io/atomic_file.hpp also had.
#pragma once

#include "base/atomic_file.hpp"

namespace quadinv {

/// save() without a backup.
void write_atomically(const std::filesystem::path& path, const std::string& content);

}  // namespace quadinv
