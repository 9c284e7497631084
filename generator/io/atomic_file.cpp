#include "io/atomic_file.hpp"

#include <unistd.h>

#include <cstdio>
#include <cstring>
#include <random>

#include "io/text.hpp"
#include "model/error.hpp"

namespace quadinv {

DeferSignals::DeferSignals() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) sigaddset(&signals, signal);
  pthread_sigmask(SIG_BLOCK, &signals, &before_);
}

DeferSignals::~DeferSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

void prepare_folder(const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (!error && access(folder.c_str(), W_OK | X_OK) != 0) error = {errno, std::generic_category()};
  if (error) throw UsageError("cannot write to " + quote(folder.string()) + ": " + error.message());
}

void write_atomically(const std::filesystem::path& path, const std::string& content) {
  // Shards on several machines may share the folder, so a process id would not be unique.
  const std::filesystem::path hidden =
      path.parent_path() /
      ("." + path.filename().string() + "." + std::to_string(std::random_device()()));
  const auto failure = [&](int error) {
    return UsageError("cannot write " + quote(path.string()) + ": " + std::strerror(error));
  };
  const DeferSignals deferred;
  std::FILE* file = std::fopen(hidden.c_str(), "wbx");
  if (file == nullptr) throw failure(errno);
  const bool written = std::fwrite(content.data(), 1, content.size(), file) == content.size();
  if (std::fclose(file) != 0 || !written || std::rename(hidden.c_str(), path.c_str()) != 0) {
    const int error = errno;
    unlink(hidden.c_str());
    throw failure(error);
  }
}

}  // namespace quadinv
