// The command line: reads each file, has check() judge it, and prints the verdicts.
#include <cstring>
#include <fstream>
#include <iostream>
#include <regex>
#include <vector>

#include "check.hpp"

namespace {
using std::size_t, std::string, verifier::max_n, verifier::quote;

constexpr const char* version = "verify " QUADINV_VERSION "\n";
constexpr const char* help = R"(Usage: verify [OPTION]... FILE...
Check quadinv certificates, and say what each one proves. The FILE - is standard input.

  --quiet          print only failures and the summary
  --require LIST   also fail unless the inverse is decomposed for each n of LIST,
                   in degree 2 (3 where 4 divides n)
  --unlimited      lift the limit on arithmetic work
  --help, --version

Examples:
  verify certificates/*.json
  verify --quiet --require 2..990,992..1080 certificates/*.json

Exit status: 0 all proved, 1 not proved or --require not met, 2 wrong usage or unreadable file.
)";

// Marks the n of a list such as 5,7,33..41.
void mark(const string& list, std::vector<bool>& wanted) {
  const std::regex range(R"( ?(\d{1,7})(?:\.\.(\d{1,7}))? ?)");
  std::istringstream items(list + ",");
  for (string item; std::getline(items, item, ',');) {
    std::smatch match;
    item.resize(std::min<size_t>(item.size(), 40));  // std::regex recurses on each character
    const size_t first = std::regex_match(item, match, range) ? std::stoul(match[1]) : 0;
    const size_t last = match[2].matched ? std::stoul(match[2]) : first;
    if (first < 2 || last < first || last > max_n)
      throw std::runtime_error("--require: " + quote(item) + " is no range within 2..1048576");
    for (size_t n = first; n <= last; ++n) wanted[n] = true;
  }
}

// Stops just past the size limit, which check() then reports.
bool read_file(const string& name, string& bytes) {
  std::ifstream file(name == "-" ? "" : name, std::ios::binary);
  std::istream& in = name == "-" ? std::cin : file;
  for (string block(1 << 14, '\0'); in && bytes.size() <= verifier::max_bytes;)
    bytes.append(block, 0, in.read(block.data(), std::ssize(block)).gcount());
  return in.good() || (in.eof() && !in.bad());
}

int verify(const std::vector<string>& files, std::vector<bool>& wanted, bool quiet, bool limit) {
  size_t proved = 0;
  size_t unreadable = 0;
  for (const string& name : files) {
    string bytes;
    if (!read_file(name, bytes)) {
      std::cerr << "verify: cannot read " << quote(name) << ": " << std::strerror(errno) << '\n';
      ++unreadable;
      continue;
    }
    try {
      const verifier::Proof proof = verifier::check(bytes, limit);
      if (!quiet) std::cout << "OK   " << quote(name) << ": " << proof.statement << '\n';
      if (proof.settles_n) wanted[proof.n] = false;
      ++proved;
    } catch (const std::exception& error) {
      std::cout << "FAIL " << quote(name) << ": " << error.what() << '\n';
    }
  }
  string missing;
  for (size_t n = 2; n <= max_n; ++n) {
    if (wanted[n] && !wanted[n - 1]) missing += (missing.empty() ? "" : ",") + std::to_string(n);
    if (wanted[n] && wanted[n - 1] && !wanted[n + 1]) missing += ".." + std::to_string(n);
  }
  if (!missing.empty()) std::cout << "FAIL --require: not met for n = " << missing << '\n';
  std::cout << proved << " proved, " << files.size() - proved - unreadable << " not proved, "
            << unreadable << " unreadable" << std::endl;
  if (!std::cout) throw std::runtime_error("cannot write to standard output");
  if (unreadable > 0) return 2;
  return proved == files.size() && missing.empty() ? 0 : 1;
}

}  // namespace

int main(int argc, char** argv) try {
  std::vector<string> files;
  std::vector<bool> wanted(max_n + 2);
  bool quiet = false;
  bool limit_work = true;
  bool options = true;
  for (int i = 1; i < argc; ++i) {
    const string word = argv[i];
    // clang-format off
    if (!options || word == "-" || !word.starts_with('-')) files.push_back(word);
    else if (word == "--") options = false;
    else if (word == "--quiet") quiet = true;
    else if (word == "--unlimited") limit_work = false;
    else if (word == "--require") mark(++i < argc ? argv[i] : "", wanted);
    else if (word.starts_with("--require=")) mark(word.substr(word.find('=') + 1), wanted);
    else if (word == "--help" || word == "-h") return (std::cout << help).flush() ? 0 : 2;
    else if (word == "--version") return (std::cout << version).flush() ? 0 : 2;
    else throw std::runtime_error("unknown option " + quote(word) + "; see verify --help");
    // clang-format on
  }
  if (files.empty()) throw std::runtime_error("no files given; see verify --help");
  return verify(files, wanted, quiet, limit_work);
} catch (const std::exception& error) {
  std::cerr << "verify: " << error.what() << '\n';
  return 2;
}
