#include "request/target.hpp"

#include "io/text.hpp"
#include "model/error.hpp"
#include "model/limits.hpp"

namespace quadinv {
namespace {

void require_permutation(const Integer& x, const Integer& N, const std::string& what) {
  const Integer common = gcd(x, N);
  if (common == 1) return;
  throw Rejection(what + " shares the factor " + quote(common.get_str(), 200) +
                  " with 2^n-1, so the target is no permutation");
}

}  // namespace

Target::Target(const std::string& text) {
  const auto number = [&](std::string digits, bool may_have_sign) {
    const bool negative = may_have_sign && digits.starts_with('-');
    if (negative || digits.starts_with('+')) digits.erase(0, 1);
    if (!is_number(digits) || digits.size() > max_digits) {
      throw UsageError(
          "--target: " + quote(text, 60) +
          " is not an integer, a fraction such as 1/3, kasami:K, welch, niho or dobbertin");
    }
    return Integer(from_decimal(digits) * (negative ? -1 : 1));
  };
  if (text == "welch" || text == "niho" || text == "dobbertin") {
    family_ = text;
  } else if (text.starts_with("kasami:")) {
    family_ = "kasami";
    numerator_ = number(text.substr(text.find(':') + 1), false);
  } else {
    const std::size_t slash = text.find('/');
    numerator_ = number(text.substr(0, slash), true);
    if (slash != std::string::npos) denominator_ = number(text.substr(slash + 1), false);
    if (denominator_ == 0) throw UsageError("--target: the denominator is 0");
  }
}

Integer Target::family_member(unsigned n) const {
  if (family_ == "kasami") {
    const unsigned long k = mod_word(numerator_, n);
    return two_to(2 * k) - two_to(k) + 1;
  }
  if (family_ == "dobbertin") {
    if (n % 5 != 0) throw Rejection("Dobbertin's exponent needs n = 5t");
    const Integer x = two_to(n / 5);
    return x * (x * (x * (x + 1) + 1) + 1) - 1;
  }
  if (n % 2 == 0) throw Rejection("the " + family_ + " exponent needs n = 2t + 1");
  const unsigned t = n / 2;
  if (family_ == "welch") return two_to(t) + 3;
  return two_to(t) + two_to(t % 2 == 0 ? t / 2 : (3 * t + 1) / 2) - 1;
}

Integer Target::at(unsigned n) const {
  const Integer N = mersenne_number(n);
  Integer value = family_.empty() ? numerator_ : mod(family_member(n), N);
  require_permutation(value, N, "the exponent");
  if (denominator_ == 1) return value;
  require_permutation(denominator_, N, "the denominator");
  return mod(value * inverse_mod(denominator_, N), N);
}

}  // namespace quadinv
