#include "compat/files.hpp"

namespace quadinv {

void write_atomically(const std::filesystem::path& path, const std::string& content) {
  save(path, content, false);
}

}  // namespace quadinv
