// The files of proof/ and page/, as they were when the program was built.
#pragma once

#include <string_view>

namespace quadinv {

/// By its path in the source tree, such as "proof/Product.v".
std::string_view embedded(std::string_view path);

}  // namespace quadinv
