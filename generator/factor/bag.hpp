// A factor file is read as a bag of untrusted integers, each tried by gcd. So one reader serves
// JSON, CSV, Cunningham's dotted lists, text pasted from a factor database, and certificates.
#pragma once

#include <string_view>

#include "arithmetic/integer.hpp"

namespace quadinv {

/// The runs of digits in the text, those wrapped with a backslash joined. A number that may be
/// written in groups of three digits is returned both whole and in parts. Throws Rejection.
Vector integers_in(std::string_view text);

/// The integers of the files, and of the files below the folders. Throws UsageError.
Vector read_factor_files(const std::vector<std::string>& paths);

class Bag {
 public:
  Bag() = default;
  explicit Bag(Vector integers);

  /// Splits the pieces by every integer in the bag.
  void split(Vector& pieces) const;

 private:
  /// One gcd with the product rules out a whole block.
  struct Block {
    Integer product = 1;
    Vector integers;
  };

  std::vector<Block> blocks_;
};

}  // namespace quadinv
