#include "power/model/families.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "power/model/decomposition.hpp"

namespace quadinv {
namespace {

/// The number of ones gives Kasami's k, and the distance between two ones gives Gold's.
std::string direct_families_of(const Integer& d, unsigned n) {
  std::string names;
  const auto consider = [&](const std::string& family, unsigned long k, const std::string& name) {
    if (squarings_between(d, mod(family_member(family, k, n), mersenne_number(n)), n))
      names += (names.empty() ? "" : ", ") + name + (k == 0 ? "" : " " + std::to_string(k));
  };
  const unsigned long ones = mpz_popcount(d.get_mpz_t());
  const unsigned distance = bit_length(d) - 1 - two_valuation(d);
  if (ones == 1) return "";
  consider("inverse", 0, "inverse");
  if (ones == 2) consider("gold", std::min(distance, n - distance), "Gold");
  if (ones > 2 && 2 * (ones - 1) <= n) consider("kasami", ones - 1, "Kasami");
  if (n % 2 == 1) consider("welch", 0, "Welch");
  if (n % 2 == 1) consider("niho", 0, "Niho");
  if (n % 5 == 0) consider("dobbertin", 0, "Dobbertin");
  return names;
}

}  // namespace

Integer family_member(const std::string& family, const Integer& k, unsigned n) {
  const Integer N = mersenne_number(n);
  const Integer two_to_k = two_to(mod_word(k, n));
  if (family == "inverse") return -1;
  if (family == "gold") return mod(two_to_k + 1, N);
  if (family == "kasami") return mod(two_to_k * two_to_k - two_to_k + 1, N);
  if (family == "dobbertin") {
    if (n % 5 != 0) throw Rejection("Dobbertin's exponent needs n = 5t");
    const Integer x = two_to(n / 5);
    return mod(x * (x * (x * (x + 1) + 1) + 1) - 1, N);
  }
  if (n % 2 == 0) throw Rejection("the " + family + " exponent needs n = 2t + 1");
  const unsigned t = n / 2;
  if (family == "welch") return mod(two_to(t) + 3, N);
  return mod(two_to(t) + two_to(t % 2 == 0 ? t / 2 : (3 * t + 1) / 2) - 1, N);
}

std::string families_of(const Integer& exponent, unsigned n) {
  const Integer N = mersenne_number(n);
  const Integer inverse = inverse_mod(exponent, N);
  std::string names = direct_families_of(mod(exponent, N), n);
  if (squarings_between(mod(exponent, N), inverse, n)) return names;
  for (const std::string& name : split_at(direct_families_of(inverse, n), ','))
    if (!name.empty())
      names +=
          (names.empty() ? "inverse of " : ", inverse of ") + name.substr(name[0] == ' ' ? 1 : 0);
  return names;
}

}  // namespace quadinv
