// A survey as data and as prose. The findings are in order of n.
#pragma once

#include "power/survey/findings.hpp"

namespace quadinv {

std::string survey_csv(const std::vector<Findings>& all);
std::string survey_summary(const std::vector<Findings>& all);

}  // namespace quadinv
