// Every source of layers, and every change of the search, keeps the map. The gadget computes it.
#include <algorithm>

#include "catch.hpp"
#include "masking/any_order/improve.hpp"
#include "masking/xors.hpp"
#include "power/shorten/permute.hpp"

using namespace quadinv;
using namespace quadinv::layers;

namespace {

sbox::Table table_of(const Circuit& circuit) {
  sbox::Table table = sbox::identity(circuit[0].inputs);
  for (sbox::Word& word : table) {
    Mask wires = word;
    for (const Layer& layer : circuit) wires = layer.at(wires);
    word = sbox::Word(wires);
  }
  return table;
}

Task power_task(unsigned n, const std::vector<std::uint64_t>& exponents) {
  const gf2::Field field(gf2::least_polynomial(n));
  Task task{n, sbox::identity(n), {}};
  for (const std::uint64_t d : exponents) {
    task.steps.push_back({n, field.power_form(d)});
    task.powers.push_back({field, d});
    task.table = sbox::then(task.table, field.power_table(d));
  }
  return task;
}

}  // namespace

TEST_CASE("each source's circuits compute the table, searched or not, and masked", "[layers]") {
  Random random(27);
  std::vector<Task> tasks{power_task(5, {3, 10}), power_task(8, {19, 13}), power_task(8, {7, 1}),
                          power_task(3, {2})};
  tasks.push_back({8, power_task(8, {254}).table, {}});
  for (unsigned n = 2; n <= 9; ++n) {
    tasks.push_back({n, sbox::identity(n), {}});
    permute(tasks.back().table.begin(), tasks.back().table.end(), random);
  }
  for (const Source& source : sources()) {
    unsigned applied = 0;
    for (const Task& task : tasks) {
      const Draw draw = source.offer(task);
      Values values;
      for (const sbox::Word y : task.table) values.emplace_back(values.size(), y);
      for (unsigned round = 0; draw && round < 2; ++round, ++applied) {
        INFO(source.name << " on " << task.n << " bits");
        Circuit circuit = draw(random);
        CHECK(table_of(circuit) == task.table);
        simplify(circuit, round == 0);
        circuit = improved(circuit, {}, task.n < 7 ? 500 : 20, random);
        CHECK(table_of(circuit) == task.table);
        const Design design = masked_design(circuit, 2 + 2 * round);
        CHECK(long(design.fresh_bits) == cost_of(circuit, 2 + 2 * round).fresh_bits);
        CHECK_NOTHROW(check_values(design, values));
        values.back().second ^= 1;
        CHECK_THROWS_WITH(check_values(design, values), mentions("fails its check"));
        values.back().second ^= 1;
      }
    }
    CHECK(applied > 0);
  }
}

TEST_CASE("a network of XOR gates makes each sum from earlier ones", "[layers]") {
  Random random(1);
  for (unsigned wires = 2; wires <= max_wires; wires += 7) {
    Masks sums(wires);
    for (Mask& sum : sums) {
      sum = random();
      sum = (sum << 64 | random()) >> (max_wires - wires);
    }
    Masks made{0};
    for (unsigned i = 0; i < wires; ++i) made.push_back(bit(i));
    const auto has = [&](Mask mask) { return std::ranges::find(made, mask) != made.end(); };
    for (const auto& [x, y] : xors_for(sums)) {
      REQUIRE((has(x) && has(y) && !has(x ^ y)));
      made.push_back(x ^ y);
    }
    CHECK(std::ranges::all_of(sums, has));
  }
}
