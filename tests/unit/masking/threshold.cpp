// The generator's own checks of a sharing can fail, and the theorem on t + 2 shares holds.
#include "catch.hpp"
#include "masking/threshold/plan.hpp"
#include "masking/threshold/uniformity.hpp"

using namespace quadinv;

TEST_CASE("t + 2 shares are uniform where the direct sharing is not", "[sharing]") {
  for (const auto& [n, d] : {std::pair(3U, 3U), std::pair(4U, 7U)}) {
    const masking::threshold::Step step{n, gf2::Field(gf2::least_polynomial(n)).power_form(d)};
    const unsigned t = sbox::degree(step.form);
    CHECK(masking::threshold::is_uniform(step, masking::threshold::general_sharing(t + 2, t)));
    CHECK_FALSE(masking::threshold::is_uniform(step, masking::threshold::direct_sharing(t)));
  }
}

TEST_CASE("a wrong or a complete circuit fails the check", "[sharing]") {
  const masking::threshold::Step step{3, sbox::normal_form({0, 1, 2, 7, 4, 5, 6, 3})};
  const masking::threshold::SharedStep good =
      masking::threshold::build_checked(step, masking::threshold::direct_sharing(2));
  for (const unsigned share : {0U, 1U}) {
    std::vector<masking::Gates> circuits = good.circuits;
    masking::Gates& first = circuits[0];
    first.outputs[0] = first.plus(first.outputs[0], first.input(share, 1));
    CHECK_THROWS_WITH(masking::threshold::check_circuits(step, good.sharing, circuits),
                      mentions(share == 0 ? "every share" : "does not compute"));
  }
}
