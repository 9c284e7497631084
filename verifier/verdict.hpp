// From the bytes of one certificate to the statement that they prove. See docs/reference/format.md.
#pragma once

#include <gmpxx.h>

#include "limits.hpp"
#include "refusal.hpp"

namespace verifier {

struct Proof {
  string statement;
  size_t n = 0;  // These are 0 but for a decomposition in degree 2 (or 3, where 4 divides n).
  mpz_class target = 0;
  mpz_class steps = 0;
};

enum class Arithmetic { fast, plain };

// Returns only if the claim is true. Otherwise throws an exception that says why it is not proved.
Proof check(const string& bytes, bool limit_work = true, Arithmetic arithmetic = Arithmetic::fast);

// Untrusted text in double quotes, with everything but printable ASCII escaped.
string quote(const string& text);

// bytes.cpp
string decode(string text);
string line_at(string_view text, size_t end);

}  // namespace verifier
