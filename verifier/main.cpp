// The command line: reads each file, has check() judge it, and prints the verdicts.
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <iostream>
#include <regex>
#include <sstream>

#include "check.hpp"

using namespace verifier;

constexpr const char* help = R"(Usage: verify [OPTION]... FILE|FOLDER...
Check quadinv certificates. A FOLDER stands for the *.json in it, and - for standard input.
  --quiet          print only failures and the summary
  --require LIST   also demand the inverse for each n of LIST, in degree 2 (3 where 4 divides n)
  --odd            demand only the odd n of LIST
  --unlimited      lift the limit on arithmetic work
  --help, --version
Examples: verify certificates/*.json;  verify --quiet --odd --require 33..249 certificates
Exit status: 0 all proved, 1 not proved or --require not met, 2 wrong usage or unreadable file.
)";

struct Run {
  bool quiet = false, limit_work = true;
  std::set<size_t> wanted;  // the n that --require still lacks
  size_t proved = 0, failed = 0, unreadable = 0;

  // Takes a list such as 5,7,33..41.
  void want(const string& list) {
    const std::regex range(R"( ?(\d{1,7})(?:\.\.(\d{1,7}))? ?)");
    std::istringstream items(list + ",");
    for (string item; std::getline(items, item, ',');) {
      std::smatch match;
      item.resize(std::min<size_t>(item.size(), 40));  // std::regex recurses on each character
      const bool matched = std::regex_match(item, match, range);
      const size_t first = matched ? std::stoul(match[1]) : 0;
      const size_t last = matched && match[2].matched ? std::stoul(match[2]) : first;
      if (first < 2 || last < first || last > max_n)
        throw std::runtime_error("--require: " + quote(item) + " is no range within 2..1048576");
      for (size_t n = first; n <= last; ++n) wanted.insert(wanted.end(), n);
    }
  }

  void cannot_read(const string& name, const string& cause) {
    std::cerr << "verify: cannot read " << quote(name) << ": " << cause << '\n';
    ++unreadable;
  }

  void check_file(const string& name) try {
    std::FILE* file = name == "-" ? stdin : std::fopen(name.c_str(), "rb");
    if (file == nullptr) return cannot_read(name, std::strerror(errno));
    string bytes;  // Reading stops just past the size limit, which check() then reports.
    for (string block(1 << 14, '\0'); !feof(file) && !ferror(file) && bytes.size() <= max_bytes;)
      bytes.append(block, 0, std::fread(block.data(), 1, block.size(), file));
    const string error = std::ferror(file) != 0 ? std::strerror(errno) : "";
    if (file != stdin) std::fclose(file);
    if (!error.empty()) return cannot_read(name, error);
    const Proof proof = check(bytes, limit_work);
    if (!quiet) std::cout << "OK   " << quote(name) << ": " << proof.statement << '\n';
    if (proof.settles_n) wanted.erase(proof.n);
    ++proved;
  } catch (const std::exception& error) {
    std::cout << "FAIL " << quote(name) << ": " << error.what() << '\n';
    ++failed;
  }

  // A folder is read as a shell reads FOLDER/*.json: sorted, and without hidden files.
  void check_path(const string& name) {
    std::error_code error;
    if (name == "-" || !std::filesystem::is_directory(name, error)) return check_file(name);
    std::set<string> files;
    for (const auto& entry : std::filesystem::directory_iterator(name, error))
      if (entry.path().extension() == ".json" && !entry.path().filename().string().starts_with('.'))
        files.insert(entry.path().string());
    if (files.empty()) cannot_read(name, error ? error.message() : "Is a directory with no *.json");
    for (const string& file : files) check_file(file);
  }

  [[nodiscard]] int conclude() const {
    string missing;
    for (const size_t n : wanted) {
      if (!wanted.contains(n - 1)) missing += (missing.empty() ? "" : ",") + to_string(n);
      if (wanted.contains(n - 1) && !wanted.contains(n + 1)) missing += ".." + to_string(n);
    }
    if (!missing.empty()) std::cout << "FAIL --require: not met for n = " << missing << '\n';
    std::cout << proved << " proved, " << failed << " not proved, " << unreadable
              << " unreadable\n";
    if (!std::cout.flush()) throw std::runtime_error("cannot write to standard output");
    if (unreadable > 0) return 2;
    return failed == 0 && missing.empty() ? 0 : 1;
  }
};

int main(int argc, char** argv) try {
  Run run;
  std::vector<string> paths;
  bool odd = false, options = true;
  for (int i = 1; i < argc; ++i) {
    const string word = argv[i];
    // clang-format off
    if (!options || word == "-" || !word.starts_with('-')) paths.push_back(word);
    else if (word == "--") options = false;
    else if (word == "--quiet") run.quiet = true;
    else if (word == "--odd") odd = true;
    else if (word == "--unlimited") run.limit_work = false;
    else if (word == "--require") run.want(++i < argc ? argv[i] : "");
    else if (word.starts_with("--require=")) run.want(word.substr(word.find('=') + 1));
    else if (word == "--help" || word == "-h") return (std::cout << help).flush() ? 0 : 2;
    else if (word == "--version") return (std::cout << "verify " QUADINV_VERSION "\n").flush() ? 0 : 2;
    else throw std::runtime_error("unknown option " + quote(word) + "; see verify --help");
    // clang-format on
  }
  if (paths.empty()) throw std::runtime_error("no files given; see verify --help");
  if (odd) std::erase_if(run.wanted, [](size_t n) { return n % 2 == 0; });
  if (odd && run.wanted.empty()) throw std::runtime_error("--odd needs --require with an odd n");
  for (const string& path : paths) run.check_path(path);
  return run.conclude();
} catch (const std::exception& error) {
  std::cerr << "verify: " << error.what() << '\n';
  return 2;
}
