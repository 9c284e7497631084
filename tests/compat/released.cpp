// A program that was written against the headers of 3f49a81. CMake has it include all of them.
#include <iostream>

#include "every_header.hpp"

namespace {
using namespace quadinv;

bool has(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

bool power_maps_work() {
  const Word word{{Base{1}, 2}};
  const sbox::Field field(sbox::least_polynomial(5));
  const std::optional<sbox::Disguise> found = sbox::find_disguise(field.power_table(3), field, 3);
  return found && field.exponents(to_terms(word, 5)).size() == 2 && proof::Options().effort == 1;
}

bool exports_work() {
  const sbox::Table table{0, 1, 2, 7, 4, 5, 6, 3};
  Claims claims{{}, {sbox::decompose(table, sbox::Wish()).certificate}, {}, "box"};
  const bool threshold_works = MaskedPlan(claims).shares() == 3 && has(to_masked(claims), "s1_2");
  claims.order = 2;
  const OrderedPlan plan = plan_ordered(claims);
  layers::check_values(plan.design, plan.values);
  return threshold_works && plan.design.fresh_bits == 6 && plan.blanks.at("shares") == "3" &&
         has(to_ordered(claims), certificate_hash(claims)) &&
         has(to_testbench(claims), "box_bench") && has(to_verilog(claims), "NOT MASKED") &&
         has(claims_to_c(claims), "uint32_t box(") && !embedded("proof/Product.v").empty();
}

}  // namespace

int main() try {
  return power_maps_work() && exports_work() && Workshop::has("sh") ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
