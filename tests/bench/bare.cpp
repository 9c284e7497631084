// Usage: bare FILE...
// Prints the seconds that the verifier's primality tests and powers take for these certificates,
// with the numbers already in memory. No verifier with this algorithm can take less.
#include <chrono>
#include <fstream>
#include <iostream>

#include "powers.cpp"  // NOLINT(bugprone-suspicious-include): to time the very same functions

namespace {
using namespace verifier;

struct Numbers {
  mpz_class N;
  mpz_class target;
  mpz_class shared = 0;
  std::vector<mpz_class> primes{};
  std::vector<std::pair<mpz_class, mpz_class>> powers{};
};

Numbers load(const json& doc) {
  Numbers numbers{(mpz_class(1) << doc.at("n").get<size_t>()) - 1, number(doc.at("target"))};
  for (const json& factor : doc.at("factors")) numbers.primes.push_back(number(factor.at("q")));
  for (const json& term : doc.at("terms"))
    numbers.shared = gcd(numbers.shared, number(term.at("exponent")));
  for (const json& term : doc.at("terms")) {
    numbers.powers.emplace_back(product_of_bases(term.at("a"), numbers.N),
                                number(term.at("exponent")) / numbers.shared);
  }
  return numbers;
}

bool holds(const Numbers& numbers) {
  const mpz_class& N = numbers.N;
  mpz_class product = 1;
  for (const auto& [x, e] : numbers.powers) fold(product *= power(x, e, N), N);
  return std::ranges::all_of(numbers.primes, is_prime) &&
         (power(product, numbers.shared, N) - numbers.target) % N == 0;
}

}  // namespace

int main(int argc, char** argv) try {
  std::vector<Numbers> all;
  for (int i = 1; i < argc; ++i) all.push_back(load(json::parse(std::ifstream(argv[i]))));
  const auto start = std::chrono::steady_clock::now();
  const bool proved = std::ranges::all_of(all, holds);
  std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return proved ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << "bare: " << error.what() << '\n';
  return 2;
}
