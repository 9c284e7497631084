#include "formula/product.hpp"

#include <algorithm>
#include <set>

#include "io/text.hpp"
#include "model/error.hpp"
#include "model/limits.hpp"

namespace quadinv {
namespace {

constexpr int max_nesting = 8;
constexpr std::size_t max_factors = 600'000;
constexpr std::size_t max_exponent_bits = std::size_t{1} << 26;  // in one row, all told

Token::Kind kind_at(Tokens tokens, std::size_t i) {
  return i < tokens.size() ? tokens[i].kind : Token::boundary;
}

/// "(2^5+1", "(1+2" and the like.
bool starts_base(Tokens tokens, std::size_t i) {
  if (kind_at(tokens, i) != Token::open || kind_at(tokens, i + 1) != Token::number) return false;
  const std::size_t sign = kind_at(tokens, i + 2) == Token::exponent ? i + 3 : i + 2;
  return kind_at(tokens, sign) == Token::plus && kind_at(tokens, sign + 1) == Token::number;
}

class Parser {
 public:
  Parser(Tokens tokens, Row& row) : tokens_(tokens), row_(row) {}

  void run() {
    while (peek() != Token::open && peek() != Token::boundary && !at_bare_two()) preamble();
    row_.terms = product(0);
    if (row_.terms.empty()) fail("expected a product of bases such as (2^5+1)");
    if (skip(Token::equals)) row_.target = value();
    while (skip(Token::punctuation)) {
    }
    const bool same_line = at_ < tokens_.size() && tokens_[at_].line == tokens_[at_ - 1].line;
    const bool is_remark =
        peek() == Token::word || (peek() == Token::open && peek(1) == Token::word);
    if ((same_line && !is_remark) || at_ + find_formula(tokens_.subspan(at_)) < tokens_.size())
      fail("expected a base such as (2^5+1), or the end of the row");
  }

 private:
  /// What may stand between the n and the product: "target = 5", "-1 =", punctuation and words.
  void preamble() {
    if (peek() == Token::word && peek(1) == Token::equals) {
      const std::string_view name = tokens_[at_].text;
      if (name != "target" && name != "D" && name != "d") fail("expected target = or a product");
      at_ += 2;
      row_.target = value();
    } else if (peek() == Token::minus || peek() == Token::number) {
      row_.target = value();
      if (!skip(Token::equals)) fail("expected = after the target");
    } else if (!skip(Token::colon) && !skip(Token::punctuation) && !skip(Token::word)) {
      fail("expected a product of bases such as (2^5+1)");
    }
  }

  /// An integer, or 2^k plus or minus one. 2^n - 2 is read as -1.
  Integer value() {
    const bool negative = skip(Token::minus);
    const bool is_power = !negative && peek(1) == Token::exponent;
    Integer result = is_power ? two_to(power_of_two()) : number();
    if (is_power && skip(Token::minus)) result -= number();
    if (is_power && skip(Token::plus)) result += number();
    return negative ? Integer(-result) : result;
  }

  Decomposition product(int depth) {
    if (depth > max_nesting) fail("brackets are nested past the limit of 8");
    Decomposition terms;
    while (at_bare_two() || (peek() == Token::open && peek(1) != Token::word)) {
      std::ranges::move(factor(depth), std::back_inserter(terms));
      if (terms.size() > max_factors) fail("the product is past the limit of 600000 factors");
      while (skip(Token::times)) {  // A sign may end one line and begin the next.
      }
      if (peek() == Token::punctuation && tokens_[at_].text == "." && starts_base(tokens_, at_ + 1))
        ++at_;
    }
    return terms;
  }

  Decomposition factor(int depth) {
    Decomposition terms;
    if (skip(Token::number)) {
      terms = {{{Base{}}, 1}};
    } else if (starts_base(tokens_, at_++)) {
      terms = {{{base()}, 1}};
    } else {
      terms = group(product(depth + 1));
    }
    const Integer e = exponent();
    bits_ += terms.size() * bit_length(e);
    if (bits_ > max_exponent_bits) fail("the exponents are past the limit of 2^26 bits in all");
    for (Term& term : terms) term.exponent *= e;
    return terms;
  }

  /// Bases in one bracket share a term, unless they have exponents of their own.
  Decomposition group(Decomposition terms) {
    if (terms.empty() || !skip(Token::close))
      fail("expected a base such as (2^5+1), or a closing bracket");
    if (std::ranges::any_of(terms, [](const Term& term) { return term.exponent != 1; }))
      return terms;
    Term shared{{}, 1};
    for (const Term& term : terms)
      shared.bases.insert(shared.bases.end(), term.bases.begin(), term.bases.end());
    return {shared};
  }

  /// Two or three powers of 2, one of them 1, in any order, and the closing bracket.
  Base base() {
    std::multiset<unsigned> bits;
    do {
      bits.insert(power_of_two() % row_.n);
    } while (bits.size() < 3 && skip(Token::plus));
    const Base read{*bits.rbegin(), bits.size() == 3 ? *std::next(bits.begin()) : 0};
    if (*bits.begin() != 0 || (bits.size() == 3 && (read.b == 0 || read.a == read.b)) ||
        !skip(Token::close))
      fail("expected a base (2^a+1) or (2^a+2^b+1)");
    return read;
  }

  unsigned power_of_two() {
    const std::string_view text = peek() == Token::number ? tokens_[at_].text : "";
    if (text != "1" && text != "2") fail("expected 1 or a power of 2");
    ++at_;
    if (text == "1") return 0;
    if (peek() != Token::exponent) return 1;
    const std::string_view digits = tokens_[at_].text;
    const Integer a = digits == "n" ? row_.n : checked(std::string(digits));
    if (a > max_n) fail("the power of 2 is past the limit of 2^20");
    ++at_;
    return static_cast<unsigned>(a.get_ui());
  }

  Integer exponent() {
    if (peek() != Token::exponent) return 1;
    std::string digits(tokens_[at_++].text);
    while (peek() == Token::more_exponent) digits += tokens_[at_++].text;
    Integer e = checked(digits);
    if (e == 0) fail("an exponent is 0");
    return e;
  }

  /// A long number may go on in the next line of a table.
  Integer number() {
    if (peek() != Token::number) fail("expected a number");
    std::string digits(tokens_[at_++].text);
    while (peek() == Token::number && tokens_[at_].starts_line && tokens_[at_].starts_cell)
      digits += tokens_[at_++].text;
    return checked(digits);
  }

  Integer checked(const std::string& digits) {
    if (!is_number(digits) || digits.size() > max_digits)
      fail("expected a number of at most 400000 digits");
    return from_decimal(digits);
  }

  /// A factor 2 or 2^j with no brackets. In "2^n-2 =" it belongs to the target.
  [[nodiscard]] bool at_bare_two() const {
    if (peek() != Token::number || tokens_[at_].text != "2") return false;
    const Token::Kind after = peek(peek(1) == Token::exponent ? 2 : 1);
    return after != Token::minus && after != Token::plus && (after != Token::equals || bits_ > 0);
  }

  [[nodiscard]] Token::Kind peek(std::size_t ahead = 0) const {
    return kind_at(tokens_, at_ + ahead);
  }

  bool skip(Token::Kind kind) {
    if (peek() != kind) return false;
    ++at_;
    return true;
  }

  [[noreturn]] void fail(const std::string& what) {
    if (!tokens_.empty()) row_.line = tokens_[std::min(at_, tokens_.size() - 1)].line;
    throw Rejection(what + (at_ < tokens_.size() ? ", at " + quote(tokens_[at_].text, 20)
                                                 : ", at the end of the row"));
  }

  Tokens tokens_;
  Row& row_;
  std::size_t at_ = 0;
  std::size_t bits_ = 0;
};

}  // namespace

std::size_t find_formula(Tokens tokens) {
  std::size_t start = tokens.size();
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (start == tokens.size() && starts_base(tokens, i)) start = i;
    if (tokens[i].kind > Token::times) start = tokens.size();
    const bool is_raised =
        tokens[i].kind == Token::close && kind_at(tokens, i + 1) == Token::exponent;
    if (start == tokens.size() || (tokens[i].place == Token::prose && !is_raised)) continue;
    while (start > 0 && tokens[start - 1].kind == Token::open) --start;
    return start;
  }
  return tokens.size();
}

Row read_row(const Token& n, Tokens tokens) {
  Row row;
  row.line = n.line;
  try {
    const Integer value = n.text.size() > 20 ? 0 : from_decimal(std::string(n.text));
    if (value < 2 || value > max_n)
      throw Rejection("n = " + quote(n.text, 20) + " is outside 2.." + std::to_string(max_n));
    row.n = static_cast<unsigned>(value.get_ui());
    Parser(tokens, row).run();
    if (row.target == mersenne_number(row.n) - 1) row.target = -1;
  } catch (const Rejection& error) {
    row.error = error.what();
    row.terms.clear();
  }
  return row;
}

}  // namespace quadinv
