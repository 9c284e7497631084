// From the bytes of one certificate to the statement that they prove. See docs/format.md.
#pragma once

#include <cstddef>
#include <string>

namespace verifier {

constexpr std::size_t max_bytes = 32 << 20;
constexpr std::size_t max_n = 1 << 20;

struct Proof {
  std::string statement;
  std::size_t n = 0;
  bool settles_n = false;  // The inverse is decomposed, in degree 2 (or 3, where 4 divides n).
};

// Returns only if the claim is true. Otherwise throws an exception that says why it is not proved.
Proof check(const std::string& bytes, bool limit_work = true);

// Untrusted text in double quotes, with everything but printable ASCII escaped.
std::string quote(const std::string& text);

}  // namespace verifier
