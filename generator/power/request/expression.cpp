#include "power/request/expression.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "power/expression/value.hpp"

namespace quadinv {
using namespace expression;
namespace {

/// The text as a formula for the lexer. In a document a brace shows nothing, and a comma may group
/// digits. Here a brace is a bracket, and a comma separates arguments.
std::string as_formula(std::string_view text) {
  std::string formula = "$";
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (std::string_view("&~#%\n").find(c) != text.npos)
      throw Rejection(quote({&c, 1}) + " has no meaning here");
    const bool starts_word = !is_in_name(formula.back());
    const std::string prefix = starts_word ? lower_case(text.substr(i, 2)) : "";
    const int radix = prefix == "0x" ? 16 : prefix == "0o" ? 8 : prefix == "0b" ? 2 : 0;
    const std::size_t end =
        radix == 0 ? i
                   : std::min(text.find_first_not_of("0123456789abcdefABCDEF", i + 2), text.size());
    if (Integer number; end > i + 2) {
      if (number.set_str(std::string(text.substr(i + 2, end - i - 2)), radix) != 0)
        throw Rejection(quote(text.substr(i, end - i), 20) + " has a digit that its radix lacks");
      formula += number.get_str();
      i = end - 1;
    } else if (c == 'X' && starts_word && (i + 1 == text.size() || !is_in_name(text[i + 1]))) {
      formula += 'x';
    } else if (c == '_' && text.substr(i).starts_with("_mod")) {
      continue;  // The lexer ends a word there, as in Sage's inverse_mod and power_mod.
    } else if (c == '{' || c == '}') {
      if (formula.ends_with('\\')) formula.pop_back();
      formula += c == '{' ? '(' : ')';
    } else if (c != '$') {
      formula += c == ',' && !formula.ends_with('\\') ? " , " : std::string(1, c);
    }
  }
  return formula + "$";
}

[[noreturn]] void reject(const Unreadable& fault) {
  throw Rejection(fault.cause +
                  (fault.at == nullptr ? ", at the end" : ", at " + quote(fault.at->text, 20)));
}

}  // namespace

struct Expression::Parsed {
  std::string text;
  std::vector<Token> tokens;  // They point into the text,
  Syntax syntax;              // and its nodes point to them.
  std::vector<const Node*> moduli;
  bool mentions_n = false;

  void inspect(const Node& node) {
    if (node.kind == Node::remainder) moduli.push_back(&node.children[1]);
    if (node.kind == Node::name && !is_name(node, "x")) {
      if (!is_family(node) && (!node.digits.empty() || !is_one_of(node.at->text, "n")))
        throw Rejection(
            "the name " + quote(node.at->text, 20) +
            " has no value; the names are n, gold:K, kasami:K, welch, niho, dobbertin and inverse");
      mentions_n = true;
    }
    for (const Node& child : node.children) inspect(child);
  }
};

Expression::Expression(std::string_view text) : parsed_(std::make_shared<Parsed>()) {
  Parsed& parsed = *parsed_;
  parsed.text = as_formula(narrow(std::string(text)));
  parsed.tokens = tokenise(parsed.text).tokens;
  try {
    parsed.syntax = parse_expression(parsed.tokens);
  } catch (const Unreadable& fault) {
    reject(fault);
  }
  if (parsed.syntax.sides.size() != 1) throw Rejection("it is an equation, and not one exponent");
  if (is_name(unwrapped(parsed.syntax.sides[0]), "x"))
    throw Rejection("x has no value; give its exponent, as in 57 or x^57");
  parsed.inspect(parsed.syntax.sides[0]);
  for (const Node& modulus : parsed.syntax.moduli) {
    parsed.inspect(modulus);
    parsed.moduli.push_back(&modulus);
  }
}

std::optional<Expression> Expression::parse(std::string_view text) try {
  return Expression(text);
} catch (const Rejection&) {
  return std::nullopt;
}

bool Expression::mentions_n() const { return parsed_->mentions_n || !parsed_->moduli.empty(); }

std::pair<Integer, Integer> Expression::at(unsigned n) const try {
  Evaluator evaluator(n);
  for (const Node* modulus : parsed_->moduli)
    if (evaluator.integer(*modulus) != mersenne_number(n))
      throw Rejection("the target's modulus is not 2^n-1");
  const mpq_class value = evaluator.exponent(parsed_->syntax.sides[0]);
  return {value.get_num(), value.get_den()};
} catch (const Unreadable& fault) {
  reject(fault);
}

}  // namespace quadinv
