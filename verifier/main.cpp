// Reads each file, has check() judge it, prints the verdicts, and gives the exit status.
#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <iostream>
#include <memory>
#include <system_error>

#include "congruence.hpp"
#include "memory.hpp"
#include "options.hpp"

namespace {
using namespace verifier;
namespace fs = std::filesystem;

// Reading stops just past the size limit, which check() then reports.
string read_stream(std::FILE* stream) {
  string bytes;
  std::array<char, 1 << 14> block{};
  while (std::feof(stream) == 0 && bytes.size() <= max_bytes) {
    const size_t count = std::fread(block.data(), 1, block.size(), stream);
    if (std::ferror(stream) != 0) throw std::system_error(errno, std::generic_category());
    bytes.append(block.data(), count);
  }
  return bytes;
}

string read_file(const string& name) {
  if (name == "-") return read_stream(stdin);
  using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;
  const File file(std::fopen(name.c_str(), "rb"), std::fclose);
  if (!file) throw std::system_error(errno, std::generic_category());
  return read_stream(file.get());
}

// Writes 5, 35, 36, 37 as "5,35..37".
string as_ranges(const std::set<size_t>& numbers) {
  string text;
  for (const size_t n : numbers) {
    const bool starts_range = !numbers.contains(n - 1);
    const bool ends_range = !numbers.contains(n + 1);
    if (starts_range) text += (text.empty() ? "" : ",") + to_string(n);
    if (ends_range && !starts_range) text += ".." + to_string(n);
  }
  return text;
}

class Run {
 public:
  explicit Run(const Options& options) : options_(options), missing_(options.required) {}

  void check_path(const string& name) {
    std::error_code ignored;
    if (name != "-" && fs::is_directory(name, ignored)) {
      check_folder(name);
    } else {
      check_file(name);
    }
  }

  // Prints the summary, and returns the exit status.
  [[nodiscard]] int conclude() const {
    const bool all_met = missing_.empty();
    if (!all_met) std::cout << "FAIL --require: not met for n = " << as_ranges(missing_) << '\n';
    std::cout << proved_ << " proved, " << failed_ << " not proved, " << unreadable_
              << " unreadable\n";
    if (unreadable_ > 0) return 2;
    return failed_ == 0 && all_met ? 0 : 1;
  }

 private:
  void check_file(const string& name) {
    try {
      const Proof proof = check(read_file(name), options_.limit_work, options_.arithmetic);
      if (!options_.quiet) std::cout << "OK   " << quote(name) << ": " << proof.statement << '\n';
      const mpz_class gap = proof.target - options_.target.value_or(-1);
      const bool is_short = proof.steps <= options_.max_steps.value_or(proof.steps);
      if (proof.n > 0 && gap % (two_to(proof.n) - 1) == 0 && is_short) missing_.erase(proof.n);
      ++proved_;
    } catch (const std::system_error& error) {
      cannot_read(name, error.code().message());
    } catch (const std::bad_alloc&) {
      cannot_read(name, "out of memory, which is no verdict on the file");
    } catch (const std::exception& error) {
      std::cout << "FAIL " << quote(name) << ": " << error.what() << '\n';
      ++failed_;
    }
  }

  // A folder is read as a shell reads FOLDER/*.json: sorted, and without hidden files.
  void check_folder(const string& name) {
    std::error_code error;
    std::set<string> files;
    for (const fs::directory_entry& entry : fs::directory_iterator(name, error)) {
      const fs::path& path = entry.path();
      const bool is_hidden = path.filename().string().starts_with('.');
      if (path.extension() == ".json" && !is_hidden) files.insert(path.string());
    }
    if (files.empty()) cannot_read(name, error ? error.message() : "Is a directory with no *.json");
    for (const string& file : files) check_file(file);
  }

  void cannot_read(const string& name, const string& cause) {
    std::cerr << "verify: cannot read " << quote(name) << ": " << cause << '\n';
    ++unreadable_;
  }

  const Options& options_;
  std::set<size_t> missing_;  // the n that --require still lacks
  size_t proved_ = 0;
  size_t failed_ = 0;
  size_t unreadable_ = 0;
};

int respond(const Options& options) {
  if (!options.reply.empty()) {
    std::cout << options.reply;
    return 0;
  }
  Run run(options);
  for (const string& path : options.paths) run.check_path(path);
  return run.conclude();
}

}  // namespace

int main(int argc, char** argv) {
  guard_allocations();
  try {
    const int status = respond(read_options({argv + 1, argv + argc}));
    require(std::cout.flush().good(), "cannot write", "to standard output");
    return status;
  } catch (const std::exception& error) {
    std::cerr << "verify: " << error.what() << '\n';
    return 2;
  }
}
