#include "power/expression/syntax.hpp"

#include <utility>

#include "power/expression/signs.hpp"

namespace quadinv::expression {
namespace {

constexpr int max_nesting = 8;  // of brackets that show
constexpr int max_depth = 64;
constexpr int max_sign_changes = 256;
constexpr std::size_t max_factors = 600'000;

Node wrap(Node::Kind kind, Node first) {
  Node node{kind, first.at, std::exchange(first.juxtaposed, false), {}, {}};
  node.children.push_back(std::move(first));
  return node;
}

Node wrap(Node::Kind kind, Node first, Node second) {
  Node node = wrap(kind, std::move(first));
  node.children.push_back(std::move(second));
  return node;
}

class Parser {
 public:
  Parser(Tokens tokens, bool is_typed) : tokens_(tokens), is_typed_(is_typed) {}

  Syntax run() {
    strip_outer_brackets();
    Syntax syntax;
    syntax.sides.push_back(side());
    while (at_ < tokens_.size()) {
      if (peek() == Token::unequal) fail("a negation is no decomposition");
      if (peek() == Token::equals) {
        syntax.is_equation &= tokens_[at_++].text == "=";
        syntax.sides.push_back(side());
      } else if (skip(Token::modulo)) {
        const bool is_argument = tokens_[at_ - 1].text == "\\pmod" && peek() == Token::open;
        syntax.moduli.push_back(is_argument ? atom() : sum());
      } else if (peek() == Token::open && peek(1) == Token::modulo) {
        at_ += 2;
        syntax.moduli.push_back(sum());
        expect_close();
        // The number of an equation may close the line.
        if (at_ + 3 == tokens_.size() && peek() == Token::open && peek(1) == Token::number &&
            peek(2) == Token::close && tokens_[at_].gap > 0)
          at_ += 3;
      } else {
        fail("expected a factor, a relation, a modulus or the end");
      }
    }
    return syntax;
  }

 private:
  /// Those of print(... == ...).
  void strip_outer_brackets() {
    int depth = 0;
    bool has_relation = false;
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
      depth += peek(i) == Token::open ? 1 : peek(i) == Token::close ? -1 : 0;
      has_relation |= peek(i) == Token::equals || peek(i) == Token::unequal;
      if ((depth <= 0) != (i + 1 == tokens_.size())) return;
    }
    if (has_relation && tokens_.size() > 2) tokens_ = tokens_.subspan(1, tokens_.size() - 2);
  }

  Node side() {
    Node first = shift();
    if (peek() != Token::comma) return first;
    Node all = wrap(Node::list, std::move(first));
    while (skip(Token::comma)) all.children.push_back(sum());
    return all;
  }

  /// x << k becomes x * 2^k.
  Node shift() {
    Node left = sum();
    if (at_ + 1 >= tokens_.size() || tokens_[at_].text != "<" || tokens_[at_ + 1].text != "<")
      return left;
    Node two{Node::number, &tokens_[at_], false, "2", {}};
    at_ += 2;
    return wrap(Node::product, std::move(left), wrap(Node::raised, std::move(two), sum()));
  }

  Node sum() {
    const auto summand = [&] {
      if (skip(Token::minus)) return wrap(Node::negative, product());
      skip(Token::plus);
      return product();
    };
    if (peek() == Token::plus && (peek(1) != Token::number || peek(2) == Token::open))
      fail("this sign has nothing on its left");
    Node first = summand();
    if (peek() != Token::plus && peek() != Token::minus) return first;
    Node all = wrap(Node::sum, std::move(first));
    while (peek() == Token::plus || peek() == Token::minus) all.children.push_back(summand());
    return all;
  }

  Node product() {
    Node left = power();
    bool is_open = false;  // Further factors join `left`.
    for (int turns = 0;;) {
      const Token::Kind sign = peek();
      const bool composes = sign == Token::compose || is_letter_sign("o");
      const bool multiplies = sign == Token::times || is_letter_sign("x");
      const bool divides = sign == Token::slash || sign == Token::percent;
      const bool juxtaposed = !composes && !multiplies && starts_atom();
      if (!composes && !multiplies && !divides && !juxtaposed) return left;
      if (juxtaposed && is_typed_ && tokens_[at_ - 1].kind == Token::number && at_ > 1 &&
          tokens_[at_ - 2].kind == Token::exponent && peek() == Token::word)
        fail("an exponent such as 2n needs brackets");
      const bool rounds_down = !juxtaposed && tokens_[at_++].text == "//";
      Node right = power();
      right.juxtaposed = juxtaposed;
      const Node::Kind kind = divides    ? (sign == Token::slash ? Node::quotient : Node::remainder)
                              : composes ? Node::composition
                                         : Node::product;
      if (is_open && left.kind == kind) {
        left.children.push_back(std::move(right));
      } else {
        if (++turns + depth_ > max_sign_changes)
          fail("the signs alternate " + past_limit(max_sign_changes, " times"));
        left = wrap(kind, std::move(left), std::move(right));
        left.rounds_down = rounds_down;
      }
      is_open = !divides;
      if (++factors_ >= max_factors) fail("the product is " + past_limit(max_factors, " factors"));
    }
  }

  Node power() {
    Node base = atom();
    if (!skip(Token::exponent)) return base;
    ++raised_;
    if (raised_ > max_depth) fail("it is nested " + past_limit(max_depth, " levels"));
    const auto operand = [&] { return is_typed_ ? power() : atom(); };
    Node exponent = skip(Token::minus) ? wrap(Node::negative, operand()) : operand();
    while (skip(Token::more_exponent)) {
      const Node more = atom();
      if (exponent.kind != Node::number || more.kind != Node::number)
        fail("expected more digits of the exponent");
      add_digits(exponent, more.digits);
    }
    --raised_;
    if (peek() == Token::exponent) fail("a power of a power needs brackets");
    return wrap(Node::raised, std::move(base), std::move(exponent));
  }

  Node atom() {
    if (peek() == Token::unequal) fail("a negation is no decomposition");
    if (!starts_atom()) fail("expected a number or a base such as (2^5+1)");
    if (++depth_ > max_depth) fail("it is nested " + past_limit(max_depth, " levels"));
    const Token& token = tokens_[at_++];
    Node node{Node::name, &token, false, {}, {}};
    if (token.kind == Token::number) {
      node.kind = Node::number;
      add_digits(node, token.digits());
      // In braces, as in print, a space between digits means nothing.
      const bool in_braces = raised_ > 0 && at_ > 1 && tokens_[at_ - 2].text == "{";
      while (peek() == Token::number &&
             (tokens_[at_].wrap != Token::apart || (in_braces && peek(1) != Token::exponent)))
        add_digits(node, tokens_[at_++].digits());
    } else if (token.kind == Token::fraction) {
      if (!is_typed_) throw Unreadable{&token, "a quotient is no decomposition"};
      if (peek() != Token::open) fail("expected the numerator in braces");
      Node numerator = atom();
      node = wrap(Node::bracket, wrap(Node::quotient, std::move(numerator), atom()));
    } else if (token.kind == Token::open) {
      const bool shows = token.text != "{";
      if (shows && ++nesting_ > max_nesting + 1 && !is_typed_)
        fail("brackets are nested past the limit of 8");
      node = side();
      if (shows) node = wrap(Node::bracket, std::move(node));
      if (shows) node.at = &token;
      nesting_ -= shows ? 1 : 0;
      if (peek() == Token::close && shows == (tokens_[at_].text == "}"))
        fail("the brackets do not match");
      expect_close();
    } else if (is_among(token.text, {"pow", "powermod", "inversemod", "Mod", "lift"}) &&
               skip(Token::open)) {
      node = call(token);
    } else if (is_typed_ && peek() == Token::colon && peek(1) == Token::number) {
      add_digits(node, tokens_[(at_ += 2) - 1].digits());
    }
    --depth_;
    return node;
  }

  /// pow(x, e), pow(x, e, m), Mod(x, m), lift(x), and Sage's power_mod and inverse_mod.
  Node call(const Token& name) {
    Node node = wrap(Node::bracket, shift());
    const auto argument = [&] {
      if (!skip(Token::comma)) fail("expected another argument");
      return sum();
    };
    if (name.text.starts_with("pow")) node = wrap(Node::raised, std::move(node), argument());
    if (name.text == "inversemod") {
      Node one{Node::number, &name, false, "1", {}};
      node = wrap(Node::bracket, wrap(Node::quotient, std::move(one), std::move(node)));
    }
    if (name.text != "lift" && (name.text != "pow" || peek() == Token::comma))
      node = wrap(Node::remainder, std::move(node), argument());
    expect_close();
    return node;
  }

  void add_digits(Node& number, const std::string& digits) {
    number.digits += digits;
    if (number.digits.size() > max_digits) fail(too_many_digits());
  }

  /// The letter x or o, where it stands between two factors.
  [[nodiscard]] bool is_letter_sign(std::string_view letter) const {
    return peek() == Token::word && tokens_[at_].text == letter &&
           (peek(1) == Token::number || peek(1) == Token::open || peek(1) == Token::word);
  }

  [[nodiscard]] bool starts_atom() const {
    return peek() == Token::number || peek() == Token::word || peek() == Token::fraction ||
           (peek() == Token::open && peek(1) != Token::modulo);
  }

  void expect_close() {
    if (!skip(Token::close)) fail("expected a closing bracket");
  }

  [[nodiscard]] Token::Kind peek(std::size_t ahead = 0) const {
    return kind_at(tokens_, at_ + ahead);
  }

  bool skip(Token::Kind kind) {
    if (peek() != kind) return false;
    ++at_;
    return true;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw Unreadable{at_ < tokens_.size() ? &tokens_[at_] : nullptr, cause};
  }

  Tokens tokens_;
  bool is_typed_;  // on the command line, and not printed in a document
  std::size_t at_ = 0;
  std::size_t factors_ = 0;
  int depth_ = 0;
  int nesting_ = 0;
  int raised_ = 0;
};

}  // namespace

Syntax parse_statement(Tokens tokens) { return Parser(tokens, false).run(); }
Syntax parse_expression(Tokens tokens) { return Parser(tokens, true).run(); }

}  // namespace quadinv::expression
