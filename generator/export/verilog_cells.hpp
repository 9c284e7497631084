// Gates as instances of modules with one gate each. Synthesis cannot rearrange those, so no path
// gets longer than it was counted.
#pragma once

#include <set>

#include "export/verilog_module.hpp"

namespace quadinv::exports {

class VerilogCells {
 public:
  explicit VerilogCells(std::string prefix) : prefix_(std::move(prefix)) {}

  /// As verilog_gates().
  std::string instances(const masking::Gates& gates, const BitName& input,
                        const std::vector<std::string>& outputs);

  /// Those that were used.
  [[nodiscard]] std::string modules() const;

 private:
  std::string prefix_;
  std::set<std::string> used_;
};

}  // namespace quadinv::exports
