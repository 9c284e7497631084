// The verifier tests the factors with BPSW. Here FLINT proves them prime.
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <set>

#include "base/integer.hpp"
#include "catch.hpp"

// FLINT defines macros that upset the headers above.
#include <flint/fmpz.h>

using namespace quadinv;

namespace {

std::set<Integer> committed_primes() {
  std::set<Integer> primes;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(QUADINV_ROOT "/certificates")) {
    if (entry.path().extension() != ".json") continue;
    const auto doc = nlohmann::json::parse(std::ifstream(entry.path()));
    for (const auto& factor : doc.value("factors", nlohmann::json::array())) {
      const Integer q = from_decimal(factor.at("q"));
      REQUIRE(divides(power(q, factor.at("power")), mersenne_number(doc.at("n"))));
      primes.insert(q);
    }
  }
  return primes;
}

/// Every second prime, so that two cores share the work.
void prove_half(std::size_t parity) {
  const std::set<Integer> primes = committed_primes();
  REQUIRE(primes.size() > 3000);
  std::size_t index = 0;
  for (const Integer& q : primes) {
    if (index++ % 2 != parity) continue;
    fmpz_t prime;
    fmpz_init_set_readonly(prime, q.get_mpz_t());
    const int verdict = fmpz_is_prime(prime);
    fmpz_clear_readonly(prime);
    CAPTURE(q);
    CHECK(verdict == 1);
  }
}

}  // namespace

TEST_CASE("the committed primes are prime, first half", "[primes][long]") { prove_half(0); }
TEST_CASE("the committed primes are prime, second half", "[primes][long]") { prove_half(1); }
