// Pieces of text that several formats write in the same way.
#pragma once

#include "base/template.hpp"
#include "power/certificate/all_powers.hpp"
#include "sbox/certificate.hpp"

namespace quadinv::exports {

/// How a language writes the normal form of one output bit.
struct Notation {
  std::string (*variable)(unsigned);
  std::string times;
  std::string plus;
  std::string one = "1";
};

inline std::string plain_variable(unsigned i) { return "x" + std::to_string(i); }

/// The product of the variables whose bits are set, such as "x0*x2".
std::string product_of(sbox::Word mask, const Notation& notation);

/// The formula of one output bit of the step, with `line_break` after about every `width`
/// characters.
std::string bit_formula(const sbox::NormalForm& step, unsigned bit, const Notation& notation,
                        const std::string& line_break, std::size_t width);

std::string impossibility_sentence(const Certificate& certificate);

/// The modulus of an impossibility in decimal, or else an empty string.
std::string modulus_of(const Certificate& certificate);

/// The claim as a call of decomposition(n, target, terms, degree) or impossible(n, target,
/// modulus), in a syntax that Python and GP share. A term is [bases, exponent]. The base 2^a + 1 is
/// [a], and 2^a + 2^b + 1 is [a, b].
std::string call_of(const Certificate& certificate, const std::string& line_break);

/// A call of all_powers(n, degree, primes, generators). A prime is [p, root], and a generator is
/// [q, power, terms].
std::string call_of(const AllPowers& claim, const std::string& line_break);

/// The product in LaTeX, cut into lines of that many points.
std::vector<std::string> latex_lines(const Decomposition& terms, double width);

}  // namespace quadinv::exports
