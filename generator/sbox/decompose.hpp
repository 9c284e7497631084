// From a permutation to a checked certificate, by the best of the methods.
#pragma once

#include "model/problem.hpp"
#include "sbox/certificate.hpp"

namespace quadinv::sbox {

struct Wish {
  unsigned degree = 0;  // the highest allowed; 0 for the least that gives a chain worth building
  std::string method;   // empty for the automatic choice
  Progress progress = [](const std::string&) {};
  std::ostream* explain = nullptr;
};

struct Answer {
  SboxCertificate certificate;
  std::string summary;  // for the user: the S-box's degree and parity, and what was found
};

/// Throws Rejection, with each method's reason, if there is no chain.
Answer decompose(const Table& permutation, const Wish& wish);

}  // namespace quadinv::sbox
