// The released place of rules_out().
#pragma once

#include "model/obstruction.hpp"
