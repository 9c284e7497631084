// Finds the rows in a document, a table, a pasted row or plain text.
#pragma once

#include "import/formula/product.hpp"

namespace quadinv::imports::formula {

struct Rows {
  std::vector<Row> rows;  // Unreadable rows are included, so that none goes unreported.
  std::vector<unsigned> commented_rows;
  std::vector<unsigned> equations{};    // lines that look like a row, but are true arithmetic
  std::vector<unsigned> stray_lines{};  // those with a stray byte outside a comment
};

/// Throws Rejection if the bytes are not text, or are past a limit.
Rows read_rows(const std::string& bytes);

}  // namespace quadinv::imports::formula
