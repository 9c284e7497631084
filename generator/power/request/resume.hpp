// What a stored certificate is worth to a request.
#pragma once

#include "power/request/solve.hpp"

namespace quadinv {

/// Whether the claim is one that the request allows: the n, target, degree, bases and method.
bool fits(const Certificate& stored, const Problem& problem, const Request& request);

/// Whether a certificate that fits makes the request's work needless. For a short decomposition it
/// must come from a search over all that the request allows.
bool settles(const Certificate& stored, const Problem& problem, const Request& request);

}  // namespace quadinv
