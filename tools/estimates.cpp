// Prints "n,estimate" for the inverse at n = 3 to 256: the length that a count of products
// predicts.
#include <iostream>

#include "power/request/solve.hpp"
#include "power/shorten/estimate.hpp"

int main() try {
  using namespace quadinv;
  Factoriser factoriser;
  for (unsigned n = 3; n <= 256; ++n) {
    Problem problem = pose(n, {});
    problem.factors = factoriser.known(n);
    if (const unsigned estimate = estimated_length(problem); estimate != 0)
      std::cout << n << ',' << estimate << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << "estimates: " << error.what() << '\n';
  return 2;
}
