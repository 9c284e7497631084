#include "sbox/degree_bound.hpp"

#include "base/error.hpp"
#include "power/model/decomposition.hpp"

namespace quadinv::optimality {

Plan plan(const SboxCertificate& certificate) {
  const unsigned least = sbox::least_length(sbox::degree(certificate.table), certificate.degree);
  if (certificate.length() > least)
    throw Rejection(
        "the proof is out of reach: for an S-box only its degree is an argument, and that asks "
        "for " +
        steps_text(least) + " where the chain has " + std::to_string(certificate.length()));
  return head_alone("the degree bound, which verify-shortest also checks with no proof",
                    certificate.n, certificate.degree, long(least));
}

}  // namespace quadinv::optimality
