// The line that a checked part leaves, and whether some lines cover a whole tree.
#include <map>
#include <sstream>

#include "limits.hpp"
#include "shortest.hpp"
#include "verdict.hpp"

namespace verifier::shortest {
namespace {

constexpr long max_parts = 100000;
constexpr size_t hash_digits = 64;

bool is_made_of(const string& text, const char* digits, size_t least, size_t most) {
  return text.size() >= least && text.size() <= most &&
         text.find_first_not_of(digits) == string::npos;
}

struct Line {
  Part part;
  string claim;
  string plan;
};

Line read_line(const std::vector<string>& words, const string& place) {
  const auto is_hash = [](const string& word) {
    return is_made_of(word, "0123456789abcdef", hash_digits, hash_digits);
  };
  require(words[0] != "FAIL", place, "says that its part failed");
  require(words.size() == 6 && words[0] == "PART" && words[2] == "claim" && is_hash(words[3]) &&
              words[4] == "plan" && is_hash(words[5]),
          place, "is cut short, or is not what verify-shortest --shard prints");
  return {read_shard(words[1], place), words[3], words[5]};
}

// With a line feed at the end of each line.
string text_of(const string& name, const string& bytes) try {
  string text = decode(bytes);
  for (size_t i = 0; i < text.size(); ++i)
    if (text[i] == '\r' && text[i + 1] != '\n') text[i] = '\n';
  return text;
} catch (const std::runtime_error& error) {
  throw std::runtime_error(quote(name) + ", " + error.what());
}

// Each line that is not blank, with its place.
std::vector<std::pair<Line, string>> read_lines(const Files& files) {
  std::vector<std::pair<Line, string>> lines;
  for (const auto& [name, bytes] : files) {
    require(bytes.size() <= max_bytes, quote(name), "is too large for lines of parts");
    const size_t before = lines.size();
    std::istringstream text(text_of(name, bytes));
    size_t number = 0;
    for (string line; std::getline(text, line);) {
      const string place = "line " + to_string(++number) + " of " + quote(name);
      std::istringstream stream(line);
      std::vector<string> words;
      for (string word; stream >> word;) words.push_back(word);
      if (!words.empty()) lines.emplace_back(read_line(words, place), place);
    }
    require(lines.size() > before, quote(name), "is empty, so its part did not end");
  }
  return lines;
}

}  // namespace

Part read_shard(const string& text, const string& place) {
  const size_t slash = text.find('/');
  const string index = text.substr(0, slash);
  const string count = slash == string::npos ? "" : text.substr(slash + 1);
  const auto is_number = [](const string& word) { return is_made_of(word, "0123456789", 1, 6); };
  require(is_number(index) && is_number(count) && std::stol(index) >= 1 &&
              std::stol(index) <= std::stol(count) && std::stol(count) <= max_parts,
          place, "needs I/K with 1 <= I <= K <= 100000");
  return {std::stol(index), std::stol(count)};
}

string part_line(const Part& part, const string& claim, const string& plan) {
  return "PART " + to_string(part.index) + "/" + to_string(part.count) + " claim " + claim +
         " plan " + plan;
}

std::int64_t expect_all_parts(const Files& files, const string& claim) {
  const auto lines = read_lines(files);
  const auto& [first, first_place] = lines.at(0);
  std::map<std::int64_t, string> places;
  for (const auto& [line, place] : lines) {
    const string part = "part " + to_string(line.part.index) + ", in " + place + ",";
    require(line.claim == claim, part, "is for another claim");
    require(line.part.count == first.part.count, part, "has another K than " + first_place);
    require(line.plan == first.plan, part, "is of another plan than " + first_place);
    const auto [earlier, is_new] = places.emplace(line.part.index, place);
    require(is_new, part, "is there twice; it is also in " + earlier->second);
  }
  const std::int64_t count = first.part.count;
  for (std::int64_t index = 1; index <= count; ++index)
    require(places.contains(index), "part " + to_string(index) + " of " + to_string(count),
            "is missing; " + to_string(places.size()) + " are there");
  return count;
}

}  // namespace verifier::shortest
