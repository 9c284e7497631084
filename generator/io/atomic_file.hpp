// Files that appear whole or not at all.
#pragma once

#include <csignal>
#include <filesystem>
#include <string>

namespace quadinv {

/// While it lives, this thread and the threads that it starts defer the signals that end a process.
class DeferSignals {
 public:
  DeferSignals();
  ~DeferSignals();
  DeferSignals(const DeferSignals&) = delete;
  DeferSignals& operator=(const DeferSignals&) = delete;

 private:
  sigset_t before_{};
};

/// Creates the folder if it is missing, and makes sure that it can be written. Throws UsageError.
void prepare_folder(const std::filesystem::path& folder);

/// Writes a hidden file beside `path` and renames it. Throws UsageError, and then leaves an earlier
/// file as it was. An interrupt waits for the rename, provided that other threads defer signals.
void write_atomically(const std::filesystem::path& path, const std::string& content);

}  // namespace quadinv
