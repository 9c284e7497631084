#include "export/notation.hpp"

namespace quadinv {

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

std::string impossibility_sentence(const Certificate& certificate) {
  return "In dimension " + std::to_string(certificate.n) +
         " no product of quadratics is the target, as the residues modulo " +
         std::to_string(certificate.modulus) + " show.";
}

std::string call_of(const Certificate& certificate, const std::string& line_break) {
  std::string terms;
  for (const Term& term : certificate.terms) {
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
  return fill_in(certificate.is_impossibility()
                     ? R"call(impossible({{n}}, "{{target}}", {{modulus}}))call"
                     : R"call(decomposition({{n}}, "{{target}}", [{{terms}}]))call",
                 {{"n", std::to_string(certificate.n)},
                  {"target", certificate.target.get_str()},
                  {"modulus", std::to_string(certificate.modulus)},
                  {"terms", terms}});
}

}  // namespace quadinv
