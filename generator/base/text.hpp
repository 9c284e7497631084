// Reads text in the encodings in which people save it, and escapes text so that it is safe to
// print.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace quadinv {

/// The bytes of a file, or of standard input for "-". Throws UsageError.
std::string read_bytes(const std::string& path);

/// What decode_text() puts in the place of a byte that is not of the file's encoding.
constexpr std::string_view stray_byte = "\uFFFD";

/// Converts UTF-8, or the encoding that a byte-order mark states, to UTF-8 with \n line ends.
/// Throws Rejection if the bytes are not text.
std::string decode_text(const std::string& bytes);

/// Names a stray byte on that line as the cause of an error.
std::string encoding_advice(unsigned line);

/// Replaces the full-width forms of East Asian keyboards by the characters that they stand for.
std::string narrow(const std::string& text);

/// Whether a file that starts with these bytes cannot be text.
bool looks_binary(std::string_view head);

/// Puts the text in double quotes, cuts it at `most` bytes, and escapes control characters,
/// invisible characters and invalid UTF-8.
std::string quote(std::string_view text, std::size_t most = 400);

/// Escapes the text as quote() does, but adds no quotes.
std::string printable(std::string_view text);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_in_name(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

inline bool contains(std::string_view text, auto piece) { return text.find(piece) != text.npos; }

/// Changes only the letters of ASCII.
std::string lower_case(std::string_view text);

/// Splits the text at each separator. There is one piece more than there are separators.
std::vector<std::string> split_at(std::string_view text, char separator);

/// Whether the text, in lower case, equals one of the words, which are separated by spaces.
bool is_one_of(std::string_view text, std::string_view words);
/// Whether the text, in lower case, contains one of those words.
bool has_one_of(std::string_view text, std::string_view words);

inline bool is_number(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

}  // namespace quadinv
