#include "factor/bag.hpp"

#include <algorithm>
#include <filesystem>

#include "factor/cyclotomic.hpp"
#include "io/text.hpp"
#include "model/error.hpp"
#include "model/limits.hpp"

namespace quadinv {
namespace {
namespace fs = std::filesystem;

constexpr std::size_t max_integers = 2'000'000;

/// Takes the digits at the front of the text, across line ends that follow a backslash.
std::string take_digits(std::string_view& text) {
  std::string digits;
  while (true) {
    for (; !text.empty() && is_digit(text[0]); text.remove_prefix(1)) digits += text[0];
    if (digits.size() > max_digits) throw Rejection("has a number past the limit of 400000 digits");
    if (!text.starts_with('\\')) return digits;
    const std::size_t next = std::min(text.find_first_not_of(" \t\n", 1), text.size());
    if (text.substr(0, next).find('\n') == std::string_view::npos) return digits;
    text.remove_prefix(next);
  }
}

bool separates_thousands(std::string_view gap) {
  for (const std::string_view mark :
       {",", ".", " ", "'", "_", "\\,", "\u00A0", "\u2009", "\u202F", "\u2019"})
    if (gap == mark) return true;
  return false;
}

/// Hidden files and folders, such as .git, are passed over.
std::vector<fs::path> files_below(const fs::path& folder) {
  std::vector<fs::path> files;
  for (fs::recursive_directory_iterator entry(folder); entry != fs::end(entry); ++entry) {
    if (entry->path().filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (entry->is_regular_file()) {
      files.push_back(entry->path());
    }
  }
  std::ranges::sort(files);
  return files;
}

}  // namespace

Vector integers_in(std::string_view text) {
  std::vector<std::string> numbers;
  std::string grouped;  // the groups of digits read so far
  std::string_view mark;
  const auto close_groups = [&] {
    if (grouped.size() > 3 && grouped.size() <= max_digits) numbers.push_back(grouped);
    mark = {};
  };
  while (true) {
    const std::string_view gap(text.begin(), std::ranges::find_if(text, is_digit));
    text.remove_prefix(gap.size());
    if (text.empty()) break;
    std::string digits = take_digits(text);
    const bool same_mark = mark.empty() ? separates_thousands(gap) : gap == mark;
    if (!grouped.empty() && digits.size() == 3 && same_mark) {
      grouped += digits;
      mark = gap;
    } else {
      close_groups();
      grouped = digits.size() <= 3 ? digits : "";
    }
    numbers.push_back(std::move(digits));
    if (numbers.size() > max_integers) throw Rejection("is past the limit of 2000000 integers");
  }
  close_groups();
  Vector integers(numbers.size());
  std::ranges::transform(numbers, integers.begin(), from_decimal);
  return integers;
}

Vector read_factor_files(const std::vector<std::string>& paths) {
  Vector all;
  std::size_t total_bytes = 0;
  for (const std::string& path : paths) {
    const std::size_t before = all.size();
    std::error_code unreadable;  // read_bytes reports it
    for (const fs::path& file :
         fs::is_directory(path, unreadable) ? files_below(path) : std::vector<fs::path>{path}) {
      const std::string bytes = read_bytes(file);
      total_bytes += bytes.size();
      if (total_bytes > max_file_bytes)
        throw UsageError("the factor files together are past the limit of 32 MiB");
      try {
        std::ranges::move(integers_in(decode_text(bytes)), std::back_inserter(all));
      } catch (const Rejection& error) {
        throw UsageError(quote(file.string()) + " " + error.what());
      }
      if (all.size() > max_integers)
        throw UsageError("the factor files together are past the limit of 2000000 integers");
    }
    if (all.size() == before) throw UsageError(quote(path) + " holds no integers");
  }
  return all;
}

Bag::Bag(Vector integers) {
  std::ranges::sort(integers);
  integers.erase(std::unique(integers.begin(), integers.end()), integers.end());
  for (Integer& x : integers) {
    if (x < 2) continue;
    if (blocks_.empty() || bit_length(blocks_.back().product) > 20'000) blocks_.emplace_back();
    blocks_.back().product *= x;
    blocks_.back().integers.push_back(std::move(x));
  }
}

void Bag::split(Vector& pieces) const {
  Integer whole = 1;
  for (const Integer& piece : pieces) whole *= piece;
  for (const Block& block : blocks_) {
    const Integer common = gcd(block.product, whole);
    if (common == 1) continue;
    for (const Integer& x : block.integers)
      if (gcd(x, common) != 1) split_by(pieces, x);
  }
}

}  // namespace quadinv
