// fill_in() and its kin, for programs that include them by this path.
#pragma once

#include "io/template.hpp"
