// Certificates as JSON, with their hash.
#pragma once

#include "certificate/certificate.hpp"

namespace quadinv {

/// The file: one factor or term to a line.
std::string to_json(const Certificate& certificate);

}  // namespace quadinv
