// The forms in which certificates can be exported. Each takes certificates that have been checked,
// and throws Rejection for one that it cannot express. None prints a string from a certificate.
#pragma once

#include <optional>

#include "power/certificate/certificate.hpp"

namespace quadinv {

using Certificates = std::vector<Certificate>;

// For readers. `generate import` reads the first two back to the same terms.
std::string to_latex(const Certificates& certificates);
std::string to_text(const Certificates& certificates);
std::string to_csv(const Certificates& certificates);

// Scripts that recheck the claims.
std::string to_gp(const Certificates& certificates);
std::string to_python(const Certificates& certificates);

// For implementers.
std::string to_steps(const Certificates& certificates);

/// The polynomial is as the user typed it; the default is the least irreducible one.
std::string to_c(const Certificates& certificates, const std::optional<std::string>& polynomial);

// to_latex() and to_python(), with more text before their end.
std::string latex_document(const Certificates& certificates, const std::string& more);
std::string python_script(const Certificates& certificates, const std::string& more);

}  // namespace quadinv
