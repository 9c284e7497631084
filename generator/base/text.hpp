// Text as people save it, and text as it is safe to print.
#pragma once

#include <string>
#include <string_view>

namespace quadinv {

/// The bytes of a file, or of standard input for "-". Throws UsageError.
std::string read_bytes(const std::string& path);

/// UTF-8 with \n line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a BOM. In
/// another code page only the ASCII is right. Throws Rejection if the bytes are not text.
std::string decode_text(const std::string& bytes);

/// What to append to an error in these bytes: advice if their code page is a guess, else nothing.
std::string encoding_advice(const std::string& bytes);

/// Replaces the full-width forms of East Asian keyboards by the ASCII that they stand for.
std::string narrow(std::string text);

/// Whether a file that starts with these bytes cannot be text.
bool looks_binary(std::string_view head);

/// In double quotes, with controls, invisible characters and invalid UTF-8 escaped, and cut at
/// `most` bytes.
std::string quote(std::string_view text, std::size_t most = 400);

/// The same escapes, with no quotes.
std::string printable(std::string_view text);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_in_name(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

/// Changes only the letters of ASCII.
std::string lower_case(std::string_view text);

/// Whether the text, in lower case, is one of the words between spaces; or has one of them in it.
bool is_one_of(std::string_view text, std::string_view words);
bool has_one_of(std::string_view text, std::string_view words);

inline bool is_number(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

}  // namespace quadinv
