#include "masking/any_order/sources.hpp"

#include <array>

namespace quadinv::masking::any_order {

std::span<const Source> sources() {
  static constexpr std::array all{
      Source{"chain", by_chain},
      Source{"one-step", by_one_step},
      Source{"field", by_field},
      Source{"tower-4", by_tower_in_4},
      Source{"tower-3", by_tower_in_3},
      Source{"halves", by_halves},
      Source{"addition-chain", by_addition_chain},
  };
  return all;
}

}  // namespace quadinv::masking::any_order
