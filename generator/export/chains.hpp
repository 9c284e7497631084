// What the formats share, and those that take S-boxes too. Each format has a file of its name. Each
// function takes certificates that have been checked, and throws Rejection for what it cannot say.
#pragma once

#include <ostream>

#include "base/template.hpp"
#include "export/formats.hpp"
#include "export/names.hpp"
#include "sbox/certificate.hpp"

namespace quadinv {

using Sboxes = std::vector<SboxCertificate>;

/// What `generate export` was given.
struct Claims {
  Certificates powers;
  Sboxes sboxes;
  std::optional<std::string> polynomial{};
  std::optional<std::string> name{};
  std::vector<std::string> sources{};  // the file of each power map, then of each S-box
  unsigned shares = 0;                 // 0 for the fewest that work
  unsigned order = 0;                  // 0 for a threshold implementation
  long fresh_bit_cost = 3900;          // in hundredths of a gate equivalent
  std::optional<unsigned> latency{};   // at most
  std::ostream* explain = nullptr;     // receives the candidates
  unsigned jobs = 0;                   // 0 for one on each core
};

/// "An S-box of 8 bits in 2 nonlinear steps of degree at most 3".
std::string describe(const SboxCertificate& certificate);

/// How a language writes the normal form of one output bit.
struct Notation {
  std::string (*variable)(unsigned);
  std::string times;
  std::string plus;
  std::string one = "1";
};

inline std::string plain_variable(unsigned i) { return "x" + std::to_string(i); }

std::string product_of(sbox::Word mask, const Notation& notation);

/// The monomials of that bit, with `line_break` after about `width` characters.
std::string bit_formula(const sbox::NormalForm& step, unsigned bit, const Notation& notation,
                        const std::string& line_break, std::size_t width);

std::string impossibility_sentence(const Certificate& certificate);

/// A call of decomposition(n, target, terms) or impossible(n, target, modulus), in the syntax that
/// both languages share. A term is [bases, exponent], and a base lists its powers of 2 beside 1.
std::string call_of(const Certificate& certificate, const std::string& line_break);

inline void write_call(std::ostream& out, const Certificate& certificate,
                       const std::string& line_break) {
  out << call_of(certificate, line_break);
}

// The forms of formats.hpp, for both kinds of claim.
std::string claims_to_steps(const Claims& claims);
std::string claims_to_c(const Claims& claims);
std::string claims_to_latex(const Claims& claims);
std::string claims_to_python(const Claims& claims);

/// One pipeline, for one claim (verilog.cpp).
std::string to_verilog(const Claims& claims);

/// One claim, masked, and its test bench (masked.cpp, testbench.cpp). With an order, to_masked() is
/// to_ordered() (ordered.cpp).
std::string to_masked(const Claims& claims);
std::string to_ordered(const Claims& claims);
std::string to_testbench(const Claims& claims);

/// One self-contained file of theorems (coq.cpp).
std::string to_coq(const Claims& claims);

/// One self-contained page (html.cpp).
std::string to_html(const Claims& claims);

}  // namespace quadinv
