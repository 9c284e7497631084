#include "options.hpp"

#include <sstream>

namespace verifier {

constexpr const char* help = R"(Usage: verify [OPTION]... FILE|FOLDER...
Check quadinv certificates. A FOLDER stands for the *.json in it, and - for standard input.
  --quiet          print only failures and the summary
  --require LIST   also demand the inverse for each n of LIST, in degree 2 (3 where 4 divides n)
  --odd            demand only the odd n of LIST
  --target T       demand the exponent T, a decimal that may be negative, and not the inverse
  --max-steps K    demand at most K steps
  --unlimited      lift the limit on arithmetic work
  --plain          use plain GMP alone: slower, with less code to trust
  --help, --version
Examples: verify certificates/*.json;  verify --quiet --odd --require 33..249 certificates
Exit status: 0 all proved, 1 not proved or --require not met, 2 wrong usage or unreadable file.
)";

static bool is_digits(const string& text) {
  return !text.empty() && text.find_first_not_of("0123456789") == string::npos;
}

// The value of one to seven digits, and 0 for any other text.
static size_t small_number(const string& text) {
  return is_digits(text) && text.size() <= 7 ? std::stoul(text) : 0;
}

// Takes "37" or "33..41", with or without a space on either side.
static void add_range(const string& item, std::set<size_t>& required) {
  string range = item;
  if (range.starts_with(' ')) range.erase(0, 1);
  if (range.ends_with(' ')) range.pop_back();
  const size_t dots = range.find("..");
  const size_t first = small_number(range.substr(0, dots));
  const size_t last = dots == string::npos ? first : small_number(range.substr(dots + 2));
  require(first >= 2 && first <= last && last <= max_n, "--require: " + quote(item.substr(0, 40)),
          "is no range within 2..1048576");
  for (size_t n = first; n <= last; ++n) required.insert(required.end(), n);
}

// Takes a list such as 5,7,33..41.
static void add_list(const string& list, std::set<size_t>& required) {
  std::istringstream items(list + ",");
  for (string item; std::getline(items, item, ',');) add_range(item, required);
}

// GMP alone would skip spaces.
static void set_once(std::optional<mpz_class>& number, const string& name, const string& text) {
  const string digits = text.substr(name == "--target" && text.starts_with('-') ? 1 : 0);
  require(is_digits(digits) && !number, name, "takes one decimal integer, once; see verify --help");
  number = mpz_class(text, 10);
}

Options read_options(const std::vector<string>& words) {
  Options options;
  bool only_odd = false;
  bool only_paths = false;
  for (size_t i = 0; i < words.size(); ++i) {
    const string& word = words[i];
    const string name = word.substr(0, word.find('='));
    if (only_paths || word == "-" || !word.starts_with('-')) {
      options.paths.push_back(word);
    } else if (word == "--") {
      only_paths = true;
    } else if (word == "--quiet") {
      options.quiet = true;
    } else if (word == "--odd") {
      only_odd = true;
    } else if (word == "--unlimited") {
      options.limit_work = false;
    } else if (word == "--plain") {
      options.arithmetic = Arithmetic::plain;
    } else if (name == "--require" || name == "--target" || name == "--max-steps") {
      const string next = name == word && ++i < words.size() ? words[i] : "";
      const string value = name == word ? next : word.substr(name.size() + 1);
      if (name == "--require") add_list(value, options.required);
      if (name == "--target") set_once(options.target, name, value);
      if (name == "--max-steps") set_once(options.max_steps, name, value);
    } else if (word == "--help" || word == "-h" || word == "--version") {
      options.reply = word == "--version" ? "verify " QUADINV_VERSION "\n" : help;
      return options;
    } else {
      refuse("unknown option", quote(word) + "; see verify --help");
    }
  }
  require(!options.paths.empty(), "no files", "given; see verify --help");
  std::erase_if(options.required, [&](size_t n) { return only_odd && n % 2 == 0; });
  if (options.required.empty()) {
    require(!only_odd, "--odd", "needs --require with an odd n");
    require(!options.target && !options.max_steps, "--target and --max-steps", "need --require");
  }
  return options;
}

}  // namespace verifier
