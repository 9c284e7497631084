// The claim that a chain of power maps is the shortest. With N = 2^n - 1 and the bases b_a:
//
//     no e >= 0 with sum of e <= most has  product of b_a^e_a = target * 2^k  (mod N), for any k.
//
// Such an e is called a solution. docs/shortest.md has the format and says why each part is sound.
#pragma once

#include "stream.hpp"

namespace verifier::shortest {

struct Claim {
  size_t n = 0;
  mpz_class N;
  mpz_class target;
  std::vector<mpz_class> bases;
  std::int64_t most = 0;  // one step fewer than the certificate has
};

// claim.cpp. Returns only if the certificate is true and its chain the shortest. `proof` may be
// null. The result is the statement that was proved.
string check_shortest(const string& certificate, Stream* proof, double memory);

// At every solution, y . e = c (mod D).
struct Congruence {
  std::vector<mpz_class> y;  // one for each base
  mpz_class c;
  mpz_class D;
};

// characters.cpp
class Characters {
 public:
  Characters(const Claim& claim, Stream& proof);

  // Reads a multiplier for each character, and adds up their logarithms.
  Congruence read_congruence(Stream& proof) const;

 private:
  struct Logarithms {
    mpz_class order;
    std::vector<mpz_class> values;  // of each base, then of the target, then of 2
  };

  size_t bases_;
  std::vector<Logarithms> characters_;
  mpz_class modulus_ = 1;  // the least common multiple of the orders
};

// tree.cpp and meeting.cpp: each returns only if there is no solution.
void check_tree(const Claim& claim, const Characters& characters, Stream& proof);
void check_meeting(const Claim& claim, const Characters& characters, Stream& proof, double memory);

}  // namespace verifier::shortest
