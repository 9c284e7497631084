// Certificates as theorems for Coq. The checkers and their proofs are in checkers/coq/, and the
// wording of each theorem in checkers/coq/statements.in: this file only fills in the numbers.
#include <set>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "export/embedded.hpp"
#include "export/format_table.hpp"
#include "export/notation.hpp"
#include "power/factor/factoriser.hpp"

namespace quadinv::exports {
namespace {

// Past these, Coq's parser or its virtual machine can run out of stack.
constexpr unsigned max_coq_bits = 12'000;  // of n, an exponent or a target
constexpr std::size_t max_coq_bases = 2000;
constexpr unsigned max_coq_modulus = 1U << 16;
constexpr unsigned max_coq_sbox_bits = 12;

/// A file of checkers/coq/, without its import of another: the export holds them all.
std::string proof_file(const std::string& name) {
  std::string text(embedded("checkers/coq/" + name + ".v"));
  if (const std::size_t at = text.find("From Quadinv"); at != std::string::npos)
    text.erase(at, text.find('\n', at) + 1 - at);
  return text + '\n';
}

/// The paragraph of statements.in that follows the line "## kind".
std::string statement(const std::string& kind, const Blanks& blanks) {
  std::string_view text = embedded("checkers/coq/statements.in");
  text.remove_prefix(text.find('\n', text.find("## " + kind + "\n")) + 1);
  return fill_in(text.substr(0, text.find("## ")), blanks);
}

/// Coq reads a long literal much faster in hexadecimal.
std::string literal(const Integer& x) {
  if (bit_length(x) > max_coq_bits)
    throw Rejection("a number is " + past_limit(max_coq_bits, " bits for Coq"));
  return bit_length(x) <= 256 ? x.get_str() : (x < 0 ? "-0x" : "0x") + Integer(abs(x)).get_str(16);
}

std::string formula(const Decomposition& terms) {
  std::string text;
  std::size_t count = 0;
  for (const Term& term : terms) {
    text += text.empty() ? "" : "\n   * ";
    text += term.bases.size() > 1 ? "(" : "";
    for (std::size_t i = 0; i < term.bases.size(); ++i)
      text += (i == 0 ? "(" : i % 8 == 0 ? "\n      * (" : " * (") + term.bases[i].text() + ")";
    text += (term.bases.size() > 1 ? ") ^ " : " ^ ") + literal(term.exponent);
    count += term.bases.size();
  }
  if (count > max_coq_bases)
    throw Rejection("the product is " + past_limit(max_coq_bases, " bases for Coq"));
  return text;
}

template <class Items, class Write>
std::string list_of(const Items& items, std::size_t per_line, Write write) {
  std::string text = "[";
  for (std::size_t i = 0; i < items.size(); ++i)
    text += (i == 0 ? "" : i % per_line == 0 ? ";\n     " : "; ") + write(items[i]);
  return text + "]";
}

Blanks blanks_of(const SboxCertificate& certificate) {
  if (certificate.n > max_coq_sbox_bits)
    throw Rejection("an S-box is " + past_limit(max_coq_sbox_bits, " bits for Coq"));
  const auto pair = [](const sbox::Monomial& monomial) {
    return "(" + std::to_string(monomial.mask) + ", " + std::to_string(monomial.coefficient) + ")";
  };
  return {{"n", std::to_string(certificate.n)},
          {"degree", std::to_string(certificate.degree)},
          {"digest", certificate.table_digest()},
          {"table", list_of(certificate.table, 16, [](sbox::Word y) { return std::to_string(y); })},
          {"steps", list_of(certificate.steps, 1,
                            [&](const auto& step) { return list_of(step, 8, pair); })}};
}

/// The product as a value of the type `product` of Product.v.
std::string tree_of(const Decomposition& terms) {
  std::string tree;
  const auto times = [](const std::string& left, const std::string& right) {
    return left.empty() ? right : "(Times " + left + " " + right + ")";
  };
  for (const Term& term : terms) {
    std::string bases;
    for (const Base& base : term.bases) bases = times(bases, "(Base (" + base.text() + "))");
    tree = times(tree, fill_in("\n       (Power {{bases}} {{exponent}})",
                               {{"bases", bases}, {"exponent", literal(term.exponent)}}));
  }
  return tree;
}

Blanks blanks_of(const AllPowers& claim) {
  std::size_t bases = 0;
  for (const UnitGenerator& generator : claim.generators)
    for (const Term& term : generator.terms) bases += term.bases.size();
  if (claim.n > max_coq_bits || bases > 10 * max_coq_bases || claim.primes.size() > max_coq_bases)
    throw Rejection("n = " + std::to_string(claim.n) +
                    ": the certificate is past the limits for Coq");
  const auto primes_of = [&](const Integer& k) {
    return list_of(claim.factors_of(k), 16, literal);
  };
  const auto prime = [&](const PrimeWithRoot& one) {
    return "(" + literal(one.p) + ", " + literal(one.root) + ", " + primes_of(one.p - 1) + ")";
  };
  const auto generator = [&](const UnitGenerator& one) {
    return "(" + literal(one.prime.q) + ", " + literal(power(one.prime.q, one.prime.power - 1)) +
           ", " + tree_of(one.terms) + ",\n      " + literal(evaluate(one.terms, claim.n)) + ", " +
           primes_of(count_of_units(one.prime)) + ")";
  };
  return {{"n", std::to_string(claim.n)},
          {"degree", std::to_string(claim.degree)},
          {"primes", list_of(claim.primes, 1, prime)},
          {"generators", list_of(claim.generators, 1, generator)}};
}

/// Coq computes the symbol by Euler's criterion, at each prime that divides the modulus an odd
/// number of times.
std::string primes_of_modulus(const Certificate& certificate) {
  Integer rest = certificate.impossibility->modulus;
  Vector primes;
  for (const PrimePower& prime : Factoriser().known(certificate.n).primes)
    if (remove_factor(rest, prime.q) % 2 == 1) primes.push_back(prime.q);
  if (rest != 1)
    throw Rejection("n = " + std::to_string(certificate.n) +
                    ": Coq needs the primes of the modulus, and the built-in table lacks some");
  return list_of(primes, 4, literal);
}

}  // namespace

std::string write_coq(const Job& job) {
  std::map<std::string, unsigned> copies;
  const auto fresh = [&](const std::string& name) {
    const unsigned copy = ++copies[name];
    return copy == 1 ? name : name + "_" + std::to_string(copy);
  };
  std::set<std::string> needed;
  std::string theorems;
  std::string corollaries;
  for (const Certificate& certificate : job.powers) {
    const std::string n = std::to_string(certificate.n);
    if (certificate.n > max_coq_bits)
      throw Rejection("n = " + n + " is " + past_limit(max_coq_bits, " for Coq"));
    const auto& impossible = certificate.impossibility;
    const bool by_symbol = certificate.is_by_symbol();
    const Integer modulus = impossible ? impossible->modulus : Integer(0);
    if (!by_symbol && modulus > max_coq_modulus)
      throw Rejection("n = " + n + ": the modulus is " + past_limit(max_coq_modulus, " for Coq"));
    const Blanks blanks{
        {"name", fresh(file_stem(certificate.n) + (impossible ? "_impossible" : ""))},
        {"n", n},
        {"target", literal(certificate.target)},
        {"modulus", by_symbol ? primes_of_modulus(certificate) : modulus.get_str()},
        {"product", formula(certificate.terms)}};
    needed.insert(impossible ? "Impossible" : "Product");
    if (by_symbol) needed.insert({"Modular", "Jacobi"});
    theorems += statement(by_symbol    ? "jacobi"
                          : impossible ? "impossible"
                                       : "decomposition",
                          blanks);
    if (!impossible && divides(mersenne_number(certificate.n), certificate.target + 1))
      corollaries += statement("field", blanks);
  }
  for (const SboxCertificate& certificate : job.sboxes) {
    Blanks blanks = blanks_of(certificate);
    blanks["name"] = fresh("sbox" + std::to_string(certificate.n));
    needed.insert("Sbox");
    theorems += statement("sbox", blanks);
  }
  for (const AllPowers& claim : job.all_powers) {
    Blanks blanks = blanks_of(claim);
    blanks["name"] = fresh(file_stem(claim.n) + "_all_powers");
    needed.insert({"Product", "Modular", "AllPowers"});
    theorems += statement("all-powers", blanks);
  }
  std::string text = statement("head", {});
  for (const char* name : {"Impossible", "Product", "Sbox", "Modular", "Jacobi", "AllPowers"})
    if (needed.contains(name)) text += proof_file(name);
  // MathComp changes notations and tactics, so it comes after all that is about Z.
  return text + statement("claims", {}) + theorems +
         (corollaries.empty() ? "" : proof_file("Field") + corollaries);
}

}  // namespace quadinv::exports
