// The theorem on closed forms, against direct multiplication.
#include "power/methods/telescope.hpp"
#include "requests.hpp"

using namespace quadinv;

TEST_CASE("a cycle gives the inverse exactly if the condition holds", "[closed][slow]") {
  unsigned held = 0;
  unsigned failed = 0;
  for (unsigned n = 3; n <= 3000; ++n) {
    for (unsigned a = 1; a <= 12 && 3 * a <= n; ++a) {
      const unsigned m = n / a;
      unsigned cycles = 0;
      for (unsigned s = 0, threes = 1; n % a == 0 && s < 40 && cycles < 4;
           ++s, threes = 3 * threes % m) {
        for (unsigned k = 0, M = threes; k < 200 && cycles < 4; ++k, M = 2 * M % m) {
          if (M != m - 1) continue;
          ++cycles;
          const Integer x = mersenne_number(n) - evaluate(closed_form_terms(n, {k, s, a}), n);
          const bool holds = divides(m * mersenne_number(a), two_to(k) * power(3, s) + 1);
          CAPTURE(n, a, k, s);
          REQUIRE((x == 1) == holds);
          REQUIRE((mpz_popcount(x.get_mpz_t()) == 1) == holds);  // No other Frobenius steps help.
          ++(holds ? held : failed);
        }
      }
    }
  }
  CHECK(held > 1000);
  CHECK(failed > 1000);
}

TEST_CASE("the shortest closed form is the least that meets the condition", "[closed]") {
  for (unsigned n = 3; n <= 130; ++n) {
    for (const unsigned degree : {2U, 3U}) {
      unsigned least = n + 1;
      for (unsigned a = 1; a <= max_telescope_start && 3 * a <= n; ++a) {
        const std::uint64_t L = n / a * ((std::uint64_t{1} << a) - 1);
        for (std::uint64_t s = 0, y = 1; n % a == 0 && s <= (degree == 3 ? n : 0);
             ++s, y = 3 * y % L)
          for (std::uint64_t k = 0, x = y; k + s < least; ++k, x = 2 * x % L)
            if (x == L - 1) least = k + s;
      }
      const auto form = shortest_closed_form(n, degree);
      CAPTURE(n, degree);
      CHECK((form ? form->k + form->s : n + 1) == least);
      if (form) expect_verified(certify(n, -1, "test", closed_form_terms(n, *form)));
    }
  }
}
