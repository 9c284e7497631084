// For a meeting in the middle the checker does the work. The proof only gives it five congruences:
// one that cuts the products into slices, and four that make a key.
#pragma once

#include "power/optimality/characters.hpp"

namespace quadinv::optimality {

constexpr long max_meeting_steps = 12;

/// What it takes the checker to rule out products of up to `most` of that many bases.
struct MeetingSize {
  MeetingSize(std::size_t bases, long most);

  double stored = 0;  // products on the smaller side
  double listed = 0;  // on both
  double lows = 0;    // that are gone through for each slice
  double bytes = 0;
};

void write_meeting(std::string& out, const Characters& characters, const MeetingSize& size);

}  // namespace quadinv::optimality
