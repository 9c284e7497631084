#include "import/formula/product.hpp"

#include "base/limits.hpp"
#include "base/text.hpp"
#include "import/formula/meaning.hpp"

namespace quadinv::imports::formula {
namespace {

/// Two readings of a row are only compared where that is quick.
constexpr unsigned max_compared_n = 4096;
constexpr std::size_t max_compared_tokens = 10'000;

void collect_moduli(const Node& node, std::vector<const Node*>& moduli) {
  if (node.kind == Node::remainder) moduli.push_back(&node.children[1]);
  for (const Node& child : node.children) collect_moduli(child, moduli);
}

unsigned stated_n(const Token& token) {
  const std::string digits = token.digits();
  const Integer n = digits.empty() || digits.size() > 20 ? Integer(0) : from_decimal(digits);
  if (n < 2 || n > max_n) throw Unreadable{&token, "n is outside 2.." + std::to_string(max_n)};
  return unsigned(n.get_ui());
}

/// Sets row.n. Every modulus must be 2^n - 1, and the first may supply the n.
void settle_n(const Statement& statement, const Syntax& syntax, Row& row) {
  std::vector<const Node*> moduli;
  for (const Node& side : syntax.sides) collect_moduli(side, moduli);
  for (const Node& modulus : syntax.moduli) moduli.push_back(&modulus);
  Meaning meaning(row.n);
  bool binds = statement.n && statement.n_binds;
  for (const Node* modulus : moduli) {
    const Integer m = meaning.integer(*modulus);
    const unsigned n = bit_length(m);
    if (m < 3 || m != mersenne_number(n) || n > max_n) {
      const bool lost = modulus->kind == Node::sum && modulus->children[0].digits.starts_with('2');
      throw Unreadable{modulus->at, std::string("the modulus is not 2^n-1") +
                                        (lost ? ": superscripts seem lost" : "")};
    }
    if (binds && n != row.n)
      throw Unreadable{modulus->at, "the modulus is 2^" + std::to_string(n) + "-1, but n is " +
                                        std::to_string(row.n)};
    row.n = n;
    binds = true;
  }
  if (row.n == 0) throw Unreadable{statement.tokens.data(), "this formula has no n before it"};
}

/// An integer, with its digits in groups or not, or a rounded one such as 9.6e7 or 9.6 * 10^7.
void check_length(Tokens stated, Row& row) {
  std::string text;
  for (const Token& token : stated) {
    if (token.kind == Token::number) text += token.digits();
    if (token.text == "." || token.kind == Token::exponent)
      text += token.text[0] == '.' ? '.' : '^';
    if (token.kind == Token::times || token.is("x") || token.is("e") || token.is("E")) text += 'e';
    if (token.kind == Token::minus || token.kind == Token::slash || token.kind == Token::other)
      text += '?';
  }
  if (text.find_first_of("0123456789") == std::string::npos) return;  // a dash, or a word
  if (const std::size_t at = text.find("e10^"); at != std::string::npos) text.erase(at + 1, 3);
  const std::size_t e = std::min(text.find('e'), text.size());
  const std::size_t point = std::min(text.find('.'), e);
  const std::string decimals = text.substr(point, e - point).erase(0, 1);
  const std::string digits = text.substr(0, point) + decimals;
  const std::string scale = e < text.size() ? text.substr(e + 1) : "0";
  if (!is_number(digits) || !is_number(scale) || scale.size() > 5 ||
      std::stoul(scale) < decimals.size())
    throw Unreadable{stated.data(), "expected a number of steps"};
  const Integer unit = power(10, std::stoul(scale) - decimals.size());
  const Integer steps = length(row.terms);
  if (abs(steps - from_decimal(digits) * unit) >= unit)
    row.contradiction = "the product has " + steps_text(steps) + ", not " + text.substr(0, 60);
}

void read_sides(const Statement& statement, const Syntax& syntax, Row& row) {
  const Node* product = &*std::ranges::max_element(syntax.sides, {}, product_rank);
  Meaning meaning(row.n);
  Vector targets;
  for (const Node& side : syntax.sides) {
    if (&side == product) continue;
    if (product_rank(side) > 1) throw Unreadable{side.at, "both sides are products"};
    targets.push_back(meaning.residue(side));
  }
  // "... + 1 = 0" says that the product is -1.
  const Node* inner = product;
  while (inner->kind == Node::bracket || inner->kind == Node::remainder)
    inner = inner->children.data();
  if (targets.size() == 1 && targets[0] == 0 && inner->kind == Node::sum &&
      inner->children.size() == 2 && product_rank(inner->children[0]) > 1) {
    targets[0] = -meaning.integer(inner->children[1]);
    product = inner->children.data();
  }
  row.terms = meaning.product(*product);
  for (const std::vector<Token>& tokens : statement.targets) {
    const Syntax target = parse_statement(tokens);
    if (target.sides.size() != 1 || !target.moduli.empty())
      throw Unreadable{tokens.data(), "expected a target"};
    targets.push_back(meaning.residue(target.sides[0]));
  }
  const Integer N = mersenne_number(row.n);
  if (!targets.empty()) row.target = targets[0] == N - 1 ? Integer(-1) : targets[0];
  for (const Integer& other : targets)
    if (!divides(N, other - row.target))
      row.contradiction = "it has two different targets, " +
                          approximate(abs(row.target)).insert(0, row.target < 0 ? "-" : "") +
                          " and " + approximate(abs(other)).insert(0, other < 0 ? "-" : "");
  check_length(statement.length, row);
}

bool is_true_arithmetic(const Statement& statement, unsigned n) try {
  const Syntax syntax = parse_statement(statement.tokens);
  if (!syntax.is_equation || !syntax.moduli.empty() || syntax.sides.size() < 2) return false;
  Meaning meaning(n);
  const Integer first = meaning.integer(syntax.sides[0]);
  return std::ranges::all_of(syntax.sides,
                             [&](const Node& side) { return meaning.integer(side) == first; });
} catch (const Unreadable&) {
  return false;
}

Row read_once(const Statement& statement) {
  Row row;
  row.line = statement.n && statement.n_binds && !statement.in_passing ? statement.n->line
             : statement.tokens.empty()                                ? 0
                                                                       : statement.tokens[0].line;
  try {
    if (statement.n) row.n = stated_n(*statement.n);
    if (statement.fault && statement.tokens.empty())
      throw Unreadable{&statement.fault->at, statement.fault->cause};
    const Syntax syntax = parse_statement(statement.tokens);
    if (statement.fault) throw Unreadable{&statement.fault->at, statement.fault->cause};
    settle_n(statement, syntax, row);
    read_sides(statement, syntax, row);
  } catch (const Unreadable& fault) {
    const Token at = fault.at != nullptr        ? *fault.at
                     : statement.tokens.empty() ? Token()
                                                : statement.tokens.back();
    row.line = at.line;
    row.error = fault.cause + (fault.at != nullptr ? ", at " : ", after ") + quote(at.text, 20) +
                " (line " + std::to_string(at.line) + ", column " + std::to_string(at.column) + ")";
    row.terms.clear();
    row.is_arithmetic = statement.in_passing && is_true_arithmetic(statement, row.n);
  }
  return row;
}

/// The row as it reads without one doubtful token, if it is then true.
std::optional<Row> true_without(const Statement& statement, std::size_t place,
                                const std::string& doubt) {
  if (statement.tokens.size() > max_compared_tokens) return std::nullopt;
  Statement rest = statement;
  rest.tokens.erase(rest.tokens.begin() + long(place));
  Row row = read_once(rest);
  if (!row.error.empty() || row.n > max_compared_n ||
      !divides(mersenne_number(row.n), evaluate(row.terms, row.n) - row.target))
    return std::nullopt;
  row.doubt = doubt;
  return row;
}

}  // namespace

// A short number alone on the line below an exponent is either its last digits or a page number.
// And each line of a cell may end in a dot, the last one too.
Row read_row(const Statement& statement) {
  const Tokens tokens = statement.tokens;
  Row row = read_once(statement);
  if (!tokens.empty() && tokens.back().kind == Token::times && tokens.back().place == Token::table)
    return true_without(statement, tokens.size() - 1, "a sign with no factor after it is ignored")
        .value_or(row);
  const auto stray = std::ranges::find(tokens, Token::perhaps_joined, &Token::wrap);
  if (stray == tokens.end()) return row;
  const std::string number = "the " + stray->digits() + " on line " + std::to_string(stray->line);
  row.doubt = number + " is taken to continue the number above it";
  return true_without(statement, stray - tokens.begin(), number + " is taken for a page number")
      .value_or(row);
}

std::string reading_of(const Row& row) {
  constexpr std::size_t longest = 4000;
  std::string text = product_text(row.terms);
  if (text.size() > longest) text.replace(longest, std::string::npos, "...");
  return text + " \u2261 " + row.target.get_str() + " (mod 2^" + std::to_string(row.n) + "-1)";
}

}  // namespace quadinv::imports::formula
