#include "base/text.hpp"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/ucnv.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "base/error.hpp"
#include "base/limits.hpp"

namespace quadinv {
namespace {

/// The encoding that the byte-order mark states, or else UTF-8.
icu::UnicodeString to_unicode(std::string_view bytes) {
  UErrorCode status = U_ZERO_ERROR;
  const auto size = std::int32_t(bytes.size());
  const char* marked = ucnv_detectUnicodeSignature(bytes.data(), size, nullptr, &status);
  return {bytes.data(), size, marked != nullptr ? marked : "UTF-8"};
}

bool is_visible(UChar32 c) {
  return c >= 0 && u_isprint(c) != 0 && (U_GET_GC_MASK(c) & (U_GC_ZL_MASK | U_GC_ZP_MASK)) == 0 &&
         u_hasBinaryProperty(c, UCHAR_DEFAULT_IGNORABLE_CODE_POINT) == 0;
}

}  // namespace

std::string read_bytes(const std::string& path) {
  const auto close = [](std::FILE* stream) { std::fclose(stream); };
  const std::unique_ptr<std::FILE, decltype(close)> file(
      path == "-" ? nullptr : std::fopen(path.c_str(), "rb"), close);
  std::FILE* in = path == "-" ? stdin : file.get();
  std::string bytes;
  std::string block(1 << 16, '\0');
  while (in != nullptr && std::feof(in) == 0 && std::ferror(in) == 0) {
    bytes.append(block, 0, std::fread(block.data(), 1, block.size(), in));
    if (bytes.size() > max_file_bytes)
      throw UsageError(quote(path) + " is " + past_limit(max_file_bytes >> 20, " MiB"));
  }
  if (in == nullptr || std::ferror(in) != 0)
    throw UsageError("cannot read " + quote(path) + ": " + std::strerror(errno));
  return bytes;
}

bool looks_binary(std::string_view head) { return to_unicode(head).indexOf(u'\0') >= 0; }

std::string decode_text(const std::string& bytes) {
  std::string decoded;
  to_unicode(bytes).toUTF8String(decoded);
  if (contains(decoded, '\0'))
    throw Rejection(
        "is not text, or is UTF-16 without a byte-order mark; unpack it, or save it as UTF-8");
  std::string_view rest = decoded;
  while (rest.starts_with("\uFEFF")) rest.remove_prefix(3);
  std::string text;
  text.reserve(rest.size());
  for (std::size_t i = 0; i < rest.size(); ++i) {
    if (rest[i] != '\r') text += rest[i];
    if (rest[i] == '\r' && !rest.substr(i).starts_with("\r\n") &&
        !rest.substr(i).starts_with("\r\r\n"))
      text += '\n';
  }
  return text;
}

std::string encoding_advice(unsigned line) {
  return "line " + std::to_string(line) + " has a byte that is not UTF-8; save the file as UTF-8";
}

std::string narrow(const std::string& text) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* forms = icu::Normalizer2::getNFKCInstance(status);
  icu::UnicodeString all = icu::UnicodeString::fromUTF8(text);
  icu::UnicodeString plain;
  for (std::int32_t i = 0; i < all.length(); ++i)
    if (all[i] > '~' && u_getIntPropertyValue(all[i], UCHAR_DECOMPOSITION_TYPE) == U_DT_WIDE &&
        forms->getRawDecomposition(all[i], plain) != 0)
      all.setCharAt(i, plain[0]);
  std::string result;
  return all.toUTF8String(result);
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = is_letter(c) ? char(c | 0x20) : c;
  return lower;
}

std::vector<std::string> split_at(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  for (std::size_t at = 0; at <= text.size(); at += pieces.back().size() + 1)
    pieces.emplace_back(text.substr(at, text.find(separator, at) - at));
  return pieces;
}

bool is_one_of(std::string_view text, std::string_view words) {
  const auto is_same = [](char c, char lower) { return (is_letter(c) ? c | 0x20 : c) == lower; };
  for (std::size_t at = 0, end = 0; !text.empty() && at < words.size(); at = end + 1) {
    end = std::min(words.find(' ', at), words.size());
    if (std::ranges::equal(text, words.substr(at, end - at), is_same)) return true;
  }
  return false;
}

bool has_one_of(std::string_view text, std::string_view words) {
  const std::string lower = lower_case(text);
  for (std::size_t at = 0, end = 0; at < words.size(); at = end + 1) {
    end = std::min(words.find(' ', at), words.size());
    if (lower.find(words.substr(at, end - at)) != std::string::npos) return true;
  }
  return false;
}

std::string printable(std::string_view text) {
  std::string safe;
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
    UChar32 c = 0;
    U8_NEXT(bytes, end, text.size(), c);
    if (is_visible(c)) safe += text.substr(at, end - at);
    for (; !is_visible(c) && at < end; ++at)
      safe += {'\\', 'x', "0123456789abcdef"[bytes[at] / 16], "0123456789abcdef"[bytes[at] % 16]};
  }
  return safe;
}

std::string quote(std::string_view text, std::size_t most) {
  while (most > 0 && most < text.size() && (text[most] & 0xC0) == 0x80) --most;
  return '"' + printable(text.substr(0, most)) + (text.size() > most ? "...\"" : "\"");
}

}  // namespace quadinv
