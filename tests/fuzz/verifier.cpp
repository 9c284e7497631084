// Compares the verifier, and the generator's own reader, with the oracle.
#include <algorithm>
#include <cstdint>
#include <iostream>

#include "base/error.hpp"
#include "oracle.hpp"
#include "power/certificate/reader.hpp"
#include "sbox/certificate.hpp"
#include "verdict.hpp"

namespace {

[[noreturn]] void report(const std::string& what, const std::string& bytes) {
  std::cerr << what << ": " << verifier::quote(bytes) << '\n';
  std::abort();
}

bool verifier_accepts(const std::string& bytes, verifier::Arithmetic arithmetic) try {
  return !verifier::check(bytes, true, arithmetic).statement.empty();
} catch (const std::runtime_error& error) {  // Any other exception is a finding.
  const std::string message = error.what();
  if (std::ranges::any_of(message, [](char c) { return c < ' ' || c > '~'; }))
    report("unsafe message", bytes);
  return false;
}

bool generator_accepts(const std::string& bytes) try {
  return quadinv::read_all_powers(bytes) ||
         !quadinv::read_any_certificate(bytes).valueless_by_exception();
} catch (const quadinv::Rejection&) {
  return false;
}

void compare(const std::string& bytes) {
  const std::optional<oracle::Json> doc = oracle::parse(bytes);
  const bool valid = doc && oracle::is_valid(*doc);
  for (const auto arithmetic : {verifier::Arithmetic::fast, verifier::Arithmetic::plain})
    if (verifier_accepts(bytes, arithmetic) != valid)
      report(valid ? "wrongly refused" : "wrongly accepted", bytes);
  if (generator_accepts(bytes) != valid && doc) report("the generator's reader differs", bytes);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  std::optional<oracle::Json> doc = oracle::parse(bytes);
  if (doc && !oracle::is_small(*doc)) return 0;
  compare(bytes);
  if (!doc || std::ranges::count(doc->names, "sha256") == 0) return 0;

  // A fresh hash lets the mutation reach the arithmetic. A fresh target or table too lets it be
  // accepted.
  (*doc)["sha256"] = {oracle::Json::string, oracle::hash_of(*doc), {}, {}};
  compare(doc->canonical());
  const std::optional<std::string> product = oracle::product_of(*doc);
  const std::optional<oracle::Json> table = oracle::table_of(*doc);
  if (product && std::ranges::count(doc->names, "target") != 0)
    (*doc)["target"] = {oracle::Json::string, *product, {}, {}};
  if (table && std::ranges::count(doc->names, "table") != 0) (*doc)["table"] = *table;
  (*doc)["sha256"] = {oracle::Json::string, oracle::hash_of(*doc), {}, {}};
  compare(doc->canonical());
  return 0;
}
