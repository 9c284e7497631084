// That the chain of an S-box is the shortest.
#pragma once

#include "power/optimality/prove.hpp"
#include "sbox/certificate.hpp"

namespace quadinv::optimality {

/// An S-box has a proof only where its degree shows it, and that proof has nothing but its head.
Plan plan(const SboxCertificate& certificate);

}  // namespace quadinv::optimality
