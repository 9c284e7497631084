// Reads an S-box from a user's file. docs/reference/sboxes.md lists the forms that are accepted.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>

#include "base/sandbox.hpp"
#include "gf2/table.hpp"

namespace quadinv::imports::table {
using gf2::Table;

struct ReadTable {
  Table table;          // a permutation of 2 to 16 bits
  std::string account;  // where it was, how it was read, and what else the file holds
  std::string choice;   // its name, if the file has several
};

/// Thrown if the user must choose among the tables of a file.
struct OpenChoice : std::runtime_error {
  struct Entry {
    std::string description;  // its line, its size, and its first values or its fault
    std::string name;         // what chooses it, or empty if it cannot be read
  };

  std::vector<Entry> tables;
  bool is_usage = false;  // The file is well understood, and only has several permutations.

  OpenChoice(const std::string& reason, std::vector<Entry> entries, bool usage)
      : std::runtime_error(reason), tables(std::move(entries)), is_usage(usage) {}
};

/// Reads the file's S-box, or the table that `name` chooses by name or by number. Throws Rejection,
/// with the cause, unless exactly one way of reading that table gives a permutation.
ReadTable read_table(const std::string& bytes, const std::optional<std::string>& name,
                     const ToolLimits& limits = {});

/// All the tables of a file, in its order. Throws Rejection if one of them is no permutation.
std::vector<Table> read_tables(const std::string& bytes, const ToolLimits& limits = {});

}  // namespace quadinv::imports::table
