// Bytes to text. A certificate is ASCII, so in UTF-8, UTF-16 or UTF-32 its zero bytes and its
// byte-order mark (BOM) carry nothing. They are dropped, and the hash shows any other damage.
#include <algorithm>

#include "verdict.hpp"

namespace verifier {

string line_at(string_view text, size_t end) {
  const char ending = text.find('\n') == string::npos ? '\r' : '\n';
  return "line " + to_string(1 + std::ranges::count(text.substr(0, end), ending));
}

string decode(string text) {
  require(text.size() <= max_bytes, "the file", "is past the limit of 32 MiB");
  std::erase(text, '\0');
  text.erase(0, text.find_first_not_of("\xEF\xBB\xBF\xFE\xFF"));
  const auto other = std::ranges::find_if_not(
      text, [](char c) { return (c >= ' ' && c <= '~') || c == '\t' || c == '\n' || c == '\r'; });
  if (other != text.end()) {
    refuse(
        line_at(text, other - text.begin()),
        "has a control or non-ASCII character, as a typographic quote or a non-breaking space is");
  }
  return text;
}

}  // namespace verifier
