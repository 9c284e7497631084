#include "formula/rows.hpp"

#include <algorithm>

#include "io/text.hpp"
#include "model/error.hpp"

namespace quadinv {
namespace {

constexpr std::size_t max_rows = 100'000;

/// "n = 37" takes three tokens. A bare 37 at the start of a line, in a cell of its own, takes one.
struct Label {
  std::size_t begin;
  std::size_t end;
};

bool ends_label(Tokens block, std::size_t i) {
  return i < block.size() && (block[i].starts_cell || block[i].kind == Token::colon);
}

std::vector<Label> find_labels(Tokens block) {
  std::vector<Label> labels;
  for (std::size_t i = 0; i + 1 < block.size(); ++i) {
    if (i + 2 < block.size() && (block[i].text == "n" || block[i].text == "N") &&
        block[i].kind == Token::word && block[i + 1].kind == Token::equals &&
        block[i + 2].kind == Token::number) {
      labels.push_back({i, i + 3});
      i += 2;  // Its number is no second label, even at the start of a line.
    } else if (block[i].kind == Token::number && block[i].starts_line &&
               block[i].place != Token::prose && ends_label(block, i + 1) &&
               !block[i + 1].starts_line) {
      labels.push_back({i, i + 1});
    }
  }
  return labels;
}

bool has_formula(Tokens tokens) { return find_formula(tokens) < tokens.size(); }

/// A block is what stands between two rules of a table.
void read_block(Tokens block, std::vector<Row>& rows) {
  const std::vector<Label> labels = find_labels(block);
  const Tokens head = block.first(labels.empty() ? block.size() : labels[0].begin);
  if (const std::size_t start = find_formula(head); start < head.size()) {
    if (labels.size() == 1 && block[labels[0].begin].starts_line) {
      // The n is set beside a middle line of its row.
      std::vector<Token> body(head.begin() + long(start), head.end());
      body.insert(body.end(), block.begin() + long(labels[0].end), block.end());
      rows.push_back(read_row(block[labels[0].end - 1], body));
      return;
    }
    rows.push_back({head[start].line, 0, -1, {}, "this formula has no n before it"});
  }
  for (std::size_t i = 0; i < labels.size(); ++i) {
    const auto [begin, end] = labels[i];
    const Tokens body =
        block.first(i + 1 < labels.size() ? labels[i + 1].begin : block.size()).subspan(end);
    const bool stands_as_row =
        block[begin].place != Token::prose && (block[begin].starts_line || ends_label(block, end));
    if (stands_as_row || has_formula(body)) rows.push_back(read_row(block[end - 1], body));
    if (rows.size() > max_rows) return;
  }
}

}  // namespace

Rows read_rows(const std::string& bytes) {
  const std::string text = to_ascii_mathematics(decode_text(bytes));
  const Lexed lexed = tokenise(text);
  Rows found{{}, lexed.commented_rows};
  for (Tokens rest = lexed.tokens; !rest.empty();) {
    const std::size_t size = std::ranges::find(rest, Token::boundary, &Token::kind) - rest.begin();
    read_block(rest.first(size), found.rows);
    if (found.rows.size() > max_rows) throw Rejection("is past the limit of 100000 rows");
    rest = rest.subspan(std::min(size + 1, rest.size()));
  }
  return found;
}

}  // namespace quadinv
