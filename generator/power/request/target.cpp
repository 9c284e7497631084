#include "power/request/target.hpp"

#include <tuple>

#include "base/error.hpp"
#include "base/text.hpp"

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
  const std::string after_colon = text.substr(text.find(':') + 1);
  if (text == "welch" || text == "niho" || text == "dobbertin") {
    family_ = text;
  } else if (text.starts_with("kasami:") && is_number(after_colon)) {
    family_ = "kasami";
    kasami_k_ = from_decimal(after_colon);
  } else {
    expression_ = Expression::parse(text);
    if (!expression_) {
      throw UsageError("--target: " + quote(text, 60) +
                       " is not like 57, 0xfe, 2^(n-1)-1, 1/3, kasami:K, welch, niho or dobbertin");
    }
    try {
      if (!expression_->mentions_n()) std::ignore = expression_->at(0);
    } catch (const Rejection& error) {
      throw UsageError(std::string("--target: ") + error.what());
    }
  }
}

Integer Target::family_member(unsigned n) const {
  if (family_ == "kasami") {
    const unsigned long k = mod_word(kasami_k_, n);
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
  const auto [value, denominator] =
      family_.empty() ? expression_->at(n) : std::pair{mod(family_member(n), N), Integer(1)};
  require_permutation(value, N, "the exponent");
  if (denominator == 1) return value;
  require_permutation(denominator, N, "the denominator");
  return mod(value * inverse_mod(denominator, N), N);
}

}  // namespace quadinv
