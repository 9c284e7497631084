// Answers a user's request for one n with a checked certificate.
#pragma once

#include "power/certificate/certificate.hpp"
#include "power/factor/factoriser.hpp"
#include "power/model/problem.hpp"
#include "power/request/target.hpp"

namespace quadinv {

struct Request {
  Target target;
  unsigned degree = 0;  // 0 for the least that the inverse allows
  std::vector<Base> bases;
  std::string method;  // empty for the automatic choice
  bool shortest = false;
  unsigned effort = 1;
  unsigned log_bits = max_log_bits;
};

/// Makes the problem for this n. Throws Rejection if the target or a base is not a permutation of
/// GF(2^n).
Problem pose(unsigned n, const Request& request);

/// Tries the methods with the known factors, and only then attempts to factor. The certificate has
/// been checked. Throws Rejection, with the reason, if there is none.
Certificate solve(Problem problem, const Request& request, Factoriser& factoriser);

/// For a result of solve(): whether its method has excluded every shorter decomposition. It reads
/// the label, so it says nothing of a certificate from a file.
bool is_optimal(const Certificate& certificate);

}  // namespace quadinv
