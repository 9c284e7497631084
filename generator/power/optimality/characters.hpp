// The logarithms that a proof rests on, with all that a checker needs to confirm them.
#pragma once

#include <map>

#include "power/model/problem.hpp"

namespace quadinv::optimality {

/// x^cofactor = element^logarithm mod the modulus, for each base, then the target, then 2.
struct Character {
  Integer modulus;
  Integer cofactor;
  Integer element;
  Integer order;
  Vector logarithms;
};

class Characters {
 public:
  /// A tree gains from all of the group. A meeting needs only enough of it for a key.
  enum Reach { whole_group, small_parts };

  Characters(const Problem& problem, Reach reach);

  /// In the order of the format: the least of each class, rising.
  [[nodiscard]] const Vector& bases() const { return bases_; }
  [[nodiscard]] const std::vector<Character>& all() const { return characters_; }

  /// D, the least common multiple of the orders, and its primes.
  [[nodiscard]] const Integer& modulus() const { return modulus_; }
  [[nodiscard]] Vector primes() const;

  /// The sum of the logarithms, each scaled to D and times its multiplier, mod D.
  [[nodiscard]] Vector combine(const Vector& multipliers) const;

  void write(std::string& out) const;

 private:
  bool prove_prime(const Integer& p);

  Vector bases_;
  std::map<Integer, Integer> witnesses_;  // for each prime p, an element of order p - 1
  std::vector<Character> characters_;
  Integer modulus_ = 1;
};

}  // namespace quadinv::optimality
