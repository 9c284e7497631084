// The lists of the command line. All of these throw UsageError.
#pragma once

#include "power/model/base.hpp"

namespace quadinv {

/// "5,7,33..41", sorted and without repeats.
std::vector<unsigned> parse_dimensions(const std::string& text);

/// "5,13,4:2", where a:b is 2^a + 2^b + 1.
std::vector<Base> parse_bases(const std::string& text);

/// The I-th of K, counted from 1.
struct Shard {
  unsigned index = 1;
  unsigned count = 1;
};

/// Reads "I/K", with 1 <= I <= K.
Shard parse_shard(const std::string& text);

/// For "I/K": every K-th value, starting from the I-th.
std::vector<unsigned> take_shard(const std::vector<unsigned>& values, const std::string& text);

/// The reverse of parse_dimensions.
std::string format_dimensions(const std::vector<unsigned>& values);

}  // namespace quadinv
