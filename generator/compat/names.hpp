// Old names for types that are only renamed. It includes nothing that has a forwarding header.
#pragma once

#include "power/model/decomposition.hpp"

namespace quadinv {

using Word = Exponents;

class Sandbox;
using Workshop = Sandbox;

namespace optimality {}
namespace proof = optimality;

namespace sbox {
struct Attempt;
struct Options;
using Finding = Attempt;
using Wish = Options;
}  // namespace sbox

}  // namespace quadinv
