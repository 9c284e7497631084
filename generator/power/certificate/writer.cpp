#include "power/certificate/writer.hpp"

#include <openssl/sha.h>

#include <array>
#include <nlohmann/json.hpp>

#include "base/memory.hpp"

namespace quadinv {
namespace {

std::string in_quotes(const std::string& word) { return '"' + word + '"'; }

std::string item(const PrimePower& factor) {
  return R"({"q": )" + in_quotes(factor.q.get_str()) + R"(, "power": )" +
         std::to_string(factor.power) + "}";
}

std::string item(const Term& term) {
  std::string bases;
  for (const Base& base : term.bases) {
    if (!bases.empty()) bases += ", ";
    const std::string a = std::to_string(base.a);
    bases += base.is_cubic() ? "[" + a + ", " + std::to_string(base.b) + "]" : a;
  }
  return R"({"a": [)" + bases + R"(], "exponent": )" + in_quotes(term.exponent.get_str()) + "}";
}

std::string item(const PrimeWithRoot& prime) {
  return R"({"p": )" + in_quotes(prime.p.get_str()) + R"(, "root": )" +
         in_quotes(prime.root.get_str()) + "}";
}

std::string item(const UnitGenerator& generator);

/// One item to a line. `indent` is that of the line on which the list opens.
template <class Item>
std::string list(const std::vector<Item>& items, const std::string& indent = "  ") {
  std::string lines;
  for (const Item& one : items) lines += (lines.empty() ? "\n  " : ",\n  ") + indent + item(one);
  return "[" + lines + (lines.empty() ? "]" : "\n" + indent + "]");
}

std::string item(const UnitGenerator& generator) {
  std::string text = item(generator.prime);
  return text.insert(text.size() - 1, R"(, "terms": )" + list(generator.terms, "    "));
}

std::string member(const std::string& name, const std::string& value) {
  return ",\n  " + in_quotes(name) + ": " + value;
}

}  // namespace

std::string sha256_hex(const std::string& text) {
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  if (SHA256(reinterpret_cast<const unsigned char*>(text.data()), text.size(), digest.data()) ==
      nullptr)
    exit_for_lack_of_memory();
  Integer value;
  mpz_import(value.get_mpz_t(), digest.size(), 1, 1, 0, 0, digest.data());
  const std::string hex = value.get_str(16);
  return std::string(2 * digest.size() - hex.size(), '0') + hex;
}

// The hash is taken of the text as a parser reads it back. dump() sorts the members and drops the
// spaces, which for ASCII words and small integers is all that RFC 8785 asks.
std::string sealed(const std::string& members) {
  const std::string hash = sha256_hex(nlohmann::json::parse(members + "}").dump());
  return members + ",\n  \"sha256\": " + in_quotes(hash) + "\n}\n";
}

std::string to_json(const Certificate& certificate) {
  const auto& proof = certificate.impossibility;
  return sealed(
      "{\n  \"format\": " + in_quotes(certificate.is_by_symbol() ? "quadinv/3" : "quadinv/1") +
      member("claim", in_quotes(proof ? "impossible" : "decomposition")) +
      member("n", std::to_string(certificate.n)) +
      member("target", in_quotes(certificate.target.get_str())) +
      member("degree", std::to_string(certificate.degree)) +
      member("method", in_quotes(certificate.method)) +
      (proof ? member("modulus", in_quotes(proof->modulus.get_str()))
             : member("factors", list(certificate.factors)) +
                   member("factors_complete", certificate.factors_complete ? "true" : "false") +
                   member("terms", list(certificate.terms))));
}

std::string to_json(const AllPowers& claim) {
  return sealed("{\n  \"format\": \"quadinv/3\"" + member("claim", in_quotes("all-powers")) +
                member("n", std::to_string(claim.n)) +
                member("degree", std::to_string(claim.degree)) +
                member("method", in_quotes(claim.method)) + member("primes", list(claim.primes)) +
                member("generators", list(claim.generators)));
}

}  // namespace quadinv
