#include "import/formula/rows.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "import/formula/layout.hpp"

namespace quadinv::imports::formula {

Rows read_rows(const std::string& bytes) {
  const std::string text = narrow(decode_text(bytes));
  Rows found;
  std::vector<Statement> statements;
  {
    Lexed lexed = tokenise(text);
    for (const Token& token : lexed.tokens)
      if (contains(token.text, stray_byte)) found.stray_lines.push_back(token.line);
    statements = find_statements(lexed.tokens);
    found.commented_rows = std::move(lexed.commented_rows);
  }
  for (const Statement& statement : statements) {
    Row row = read_row(statement);
    const Tokens own = statement.tokens;
    const auto stray =
        std::ranges::lower_bound(found.stray_lines, own.empty() ? row.line : own[0].line);
    if (stray != found.stray_lines.end() && *stray <= (own.empty() ? row.line : own.back().line))
      row.stray_line = *stray;
    if (row.is_arithmetic) found.equations.push_back(statement.tokens[0].line);
    if (!row.is_arithmetic) found.rows.push_back(std::move(row));
  }
  return found;
}

}  // namespace quadinv::imports::formula
