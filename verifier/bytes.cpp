// Bytes to text. A certificate is ASCII, stored as UTF-8, UTF-16 or UTF-32, with or without a BOM.
#include "check.hpp"

namespace verifier {
// For messages only: what a person sees where the forbidden character c starts `rest`.
static string seen(size_t c, string_view rest) {
  if (c == 0xFEFF || rest == "\uFEFF") return ": a second byte-order mark (BOM)";
  if (c == 0xA0 || rest.starts_with("\u00A0")) return ": a non-breaking space";
  if (c == 0x93 || (c >= 0x2018 && c <= 0x201F) || (rest >= "\u2018" && rest <= "\u201F"))
    return ": a typographic quote, where JSON needs a straight one";
  return "";
}

string line_at(string_view text, size_t end) {
  const char ending = text.find('\n') == string::npos ? '\r' : '\n';
  return "line " + to_string(1 + std::ranges::count(text.substr(0, end), ending));
}

string decode(const string& bytes) {
  require(bytes.size() <= max_bytes, "the file", "is past the limit of 32 MiB");
  const auto zero = [&](size_t i) { return i < bytes.size() && bytes[i] == '\0'; };
  const bool big_endian = zero(0) || bytes.starts_with("\xFE\xFF");
  size_t width = big_endian || zero(1) || bytes.starts_with("\xFF\xFE") ? 2 : 1;
  if (width == 2 && (big_endian ? zero(0) && zero(1) : zero(2) && zero(3))) width = 4;
  require(bytes.size() % width == 0, "the file", "ends inside a UTF-16 or UTF-32 character");
  string text;
  for (size_t at = bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0; at < bytes.size(); at += width) {
    size_t c = 0;
    for (size_t i = 0; i < width; ++i)
      c = c << 8 | static_cast<unsigned char>(bytes[at + (big_endian ? i : width - 1 - i)]);
    if (at == 0 && c == 0xFEFF) continue;
    if ((c < ' ' || c > '~') && c != '\t' && c != '\n' && c != '\r')
      require(false, line_at(text, at) + ": byte " + to_string(at),
              "is a NUL, control or non-ASCII character" + seen(c, bytes.substr(at, 3)));
    text += static_cast<char>(c);
  }
  return text;
}
}  // namespace verifier
