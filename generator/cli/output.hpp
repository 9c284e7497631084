// Writes a result where the user asked, and says what became of an earlier file.
#pragma once

#include <iostream>

#include "io/atomic_file.hpp"
#include "io/text.hpp"

namespace quadinv {

inline void save_and_tell(const std::filesystem::path& path, const std::string& content,
                          bool no_backup) {
  if (const auto backup = save(path, content, !no_backup)) {
    std::cerr << "generate: " << quote(path.string()) << " had other content, which is kept as "
              << quote(backup->string()) << '\n';
  }
}

}  // namespace quadinv
