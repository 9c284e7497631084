// A decomposition written out step by step, as a list or as a C function.
#include <set>
#include <sstream>

#include "arithmetic/flint.hpp"
#include "export/formats.hpp"
#include "io/text.hpp"
#include "model/error.hpp"
#include "sbox/field.hpp"

namespace quadinv {
namespace {

constexpr unsigned max_steps = 100'000;

/// Power maps commute, so the Frobenius steps can all come last.
struct Program {
  std::vector<Base> steps;
  unsigned squarings = 0;
};

Program unroll(const Certificate& certificate) {
  const std::string n = std::to_string(certificate.n);
  if (certificate.is_impossibility())
    throw Rejection("n = " + n + ": the certificate proves that there is no decomposition");
  if (const Integer steps = length(certificate.terms); steps > max_steps) {
    throw Rejection("n = " + n + ": " + approximate(steps) +
                    " steps are too many to write out (the limit is " + std::to_string(max_steps) +
                    "); try generate " + n + " --short");
  }
  Program program;
  for (const Term& term : certificate.terms) {
    for (const Base& base : term.bases) {
      if (base.is_frobenius()) {
        program.squarings = unsigned(mod_word(program.squarings + term.exponent, certificate.n));
      } else {
        program.steps.insert(program.steps.end(), term.exponent.get_ui(), base);
      }
    }
  }
  return program;
}

/// From 0x11b, 283 or x^8+x^4+x^3+x+1.
Integer parse_polynomial(std::string text) {
  const std::string complaint =
      "--polynomial: " + quote(text, 60) + " is not like 0x11b or x^8+x^4+x^3+x+1";
  std::erase(text, ' ');
  for (char& c : text) c = c >= 'A' && c <= 'Z' ? char(c - 'A' + 'a') : c;
  if (is_number(text)) return from_decimal(text);
  if (text.size() > 2 && text.starts_with("0x") &&
      text.find_first_not_of("0123456789abcdef", 2) == std::string::npos)
    return Integer(text.substr(2), 16);
  Integer f = 0;
  std::istringstream monomials(text + "+");
  for (std::string monomial; std::getline(monomials, monomial, '+');) {
    const std::string degree = monomial == "1"              ? "0"
                               : monomial == "x"            ? "1"
                               : monomial.starts_with("x^") ? monomial.substr(2)
                                                            : "";
    if (!is_number(degree) || degree.size() > 4) throw UsageError(complaint);
    f ^= two_to(std::stoul(degree));
  }
  return f;
}

void write_function(std::ostream& out, const Certificate& certificate, const std::string& name,
                    const Integer& f) {
  const Program program = unroll(certificate);
  const unsigned n = certificate.n;
  out << "\n/* GF(2^" << n << ") = GF(2)[t]/(f), f = 0x" << f.get_str(16)
      << ". Bit i of an element is its coefficient of t^i. */\n"
      << "static uint64_t " << name << "_mul(uint64_t x, uint64_t y) {\n"
      << "  uint64_t product = 0;\n"
      << "  for (int i = " << n - 1 << "; i >= 0; --i) {\n"
      << "    const uint64_t carry = 0 - (product >> " << n - 1 << " & 1);\n"
      << "    product = (product << 1) ^ (carry & UINT64_C(0x" << mod(f, two_to(64)).get_str(16)
      << "));\n"
      << "    product ^= x & (0 - (y >> i & 1));\n"
      << "  }\n  return product;\n}\n\n"
      << "/* x^(2^a), which is linear. */\n"
      << "static uint64_t " << name << "_frob(uint64_t x, int a) {\n"
      << "  while (a-- > 0) x = " << name << "_mul(x, x);\n  return x;\n}\n\n"
      << "/* x^(" << certificate.target << ") for x < 2^" << n << ", and 0 for 0, in "
      << program.steps.size() << " nonlinear steps. */\n"
      << "uint64_t " << name << "(uint64_t x) {\n";
  const auto frobenius = [&](unsigned a) { return name + "_frob(x, " + std::to_string(a) + ")"; };
  const auto times = [&](const std::string& x, const std::string& y) {
    return name + "_mul(" + x + ", " + y + ")";
  };
  for (const Base& base : program.steps) {
    const std::string linear =
        base.is_cubic() ? times(frobenius(base.a), frobenius(base.b)) : frobenius(base.a);
    out << "  x = " << times(linear, "x") << "; /* " << base.text() << " */\n";
  }
  out << "  return " << frobenius(program.squarings) << ";\n}\n";
}

}  // namespace

Integer field_polynomial(unsigned n, const std::optional<std::string>& given) {
  Integer f = given ? parse_polynomial(*given) : sbox::least_polynomial(n);
  const std::string head = "n = " + std::to_string(n) + ": the polynomial 0x" + f.get_str(16);
  if (bit_length(f) != n + 1) throw Rejection(head + " is not of degree n");
  if (!is_irreducible(f)) throw Rejection(head + " is not irreducible");
  return f;
}

std::string to_steps(const Certificates& certificates) {
  std::ostringstream out;
  for (const Certificate& certificate : certificates) {
    const Program program = unroll(certificate);
    out << "# x^(" << certificate.target << ") in GF(2^" << certificate.n << "), in "
        << program.steps.size() << " nonlinear steps\n";
    for (const Base& base : program.steps) out << "x <- x^(" << base.text() << ")\n";
    if (program.squarings != 0) out << "x <- x^(2^" << program.squarings << ")\n";
  }
  return out.str();
}

std::string to_c(const Certificates& certificates, const std::optional<std::string>& polynomial) {
  std::ostringstream out;
  out << "/* Power maps as compositions of low-degree steps. C99; not masked. */\n#include "
         "<stdint.h>\n";
  std::set<std::string> names;
  for (const Certificate& certificate : certificates) {
    const std::string n = std::to_string(certificate.n);
    if (certificate.n > 64)
      throw Rejection("n = " + n + ": C is written for n up to 64; try --to steps");
    const bool inverse = divides(mersenne_number(certificate.n), certificate.target + 1);
    const std::string stem = "gf2_" + n + (inverse ? "_inverse" : "_power");
    std::string name = stem;
    for (unsigned copy = 2; !names.insert(name).second; ++copy)
      name = stem + "_" + std::to_string(copy);
    write_function(out, certificate, name, field_polynomial(certificate.n, polynomial));
  }
  return out.str();
}

}  // namespace quadinv
