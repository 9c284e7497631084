#include "export/notation.hpp"

namespace quadinv::exports {

std::string product_of(sbox::Word mask, const Notation& notation) {
  std::string product;
  for (; mask != 0; mask &= mask - 1)
    product += (product.empty() ? "" : notation.times) + notation.variable(std::countr_zero(mask));
  return product;
}

std::string bit_formula(const sbox::NormalForm& step, unsigned bit, const Notation& notation,
                        const std::string& line_break, std::size_t width) {
  std::string text;
  std::size_t line_start = 0;
  for (const auto& [mask, coefficient] : step) {
    if ((coefficient >> bit & 1) == 0) continue;
    const std::string product = product_of(mask, notation);
    if (text.size() > line_start + width) line_start = (text += line_break).size();
    if (!text.empty()) text += notation.plus;
    const bool needs_brackets =
        std::popcount(mask) > 1 && notation.times.find('&') != std::string::npos;
    text += mask == 0 ? notation.one : needs_brackets ? "(" + product + ")" : product;
  }
  return text;
}

std::string modulus_of(const Certificate& certificate) {
  return certificate.impossibility ? certificate.impossibility->modulus.get_str() : "";
}

std::string impossibility_sentence(const Certificate& certificate) {
  return "In dimension " + std::to_string(certificate.n) +
         " no product of quadratics is the target, as the " +
         (certificate.is_by_symbol() ? "Jacobi symbols over " : "residues modulo ") +
         modulus_of(certificate) + " show.";
}

static std::string term_list(const Decomposition& product, const std::string& line_break) {
  std::string terms;
  for (const Term& term : product) {
    std::string bases;
    for (const Base& base : term.bases)
      bases += fill_in(base.is_cubic() ? ", [{{a}}, {{b}}]" : ", [{{a}}]",
                       {{"a", std::to_string(base.a)}, {"b", std::to_string(base.b)}});
    terms += fill_in(R"({{comma}}{{break}}  [[{{bases}}], "{{exponent}}"])",
                     {{"comma", terms.empty() ? "" : ","},
                      {"break", line_break},
                      {"bases", bases.erase(0, 2)},
                      {"exponent", term.exponent.get_str()}});
  }
  return terms;
}

std::string call_of(const Certificate& certificate, const std::string& line_break) {
  return fill_in(certificate.is_by_symbol()
                     ? R"call(impossible_by_symbol({{n}}, "{{target}}", "{{modulus}}"))call"
                 : certificate.impossibility
                     ? R"call(impossible({{n}}, "{{target}}", {{modulus}}))call"
                     : R"call(decomposition({{n}}, "{{target}}", [{{terms}}], {{degree}}))call",
                 {{"n", std::to_string(certificate.n)},
                  {"target", certificate.target.get_str()},
                  {"modulus", modulus_of(certificate)},
                  {"degree", std::to_string(certificate.degree)},
                  {"terms", term_list(certificate.terms, line_break)}});
}

std::string call_of(const AllPowers& claim, const std::string& line_break) {
  std::string primes;
  for (const auto& [p, root] : claim.primes)
    primes += fill_in(R"(,{{break}}  ["{{p}}", "{{root}}"])",
                      {{"break", line_break}, {"p", p.get_str()}, {"root", root.get_str()}});
  std::string generators;
  for (const auto& [prime, terms] : claim.generators)
    generators += fill_in(R"(,{{break}}  ["{{q}}", {{power}}, [{{terms}}]])",
                          {{"break", line_break},
                           {"q", prime.q.get_str()},
                           {"power", std::to_string(prime.power)},
                           {"terms", term_list(terms, line_break + "  ")}});
  return fill_in("all_powers({{n}}, {{degree}}, [{{primes}}], [{{generators}}])",
                 {{"n", std::to_string(claim.n)},
                  {"degree", std::to_string(claim.degree)},
                  {"primes", primes.substr(1)},
                  {"generators", generators.substr(1)}});
}

}  // namespace quadinv::exports
