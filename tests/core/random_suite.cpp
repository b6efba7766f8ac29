// Seeded random models on the embedded host, against brute force.

#include "support/suite.hpp"

namespace random_suite {

using namespace ladder;

struct OtherPolicies : DefaultPolicies {
  using Value = std::int32_t;
  using Storage = SparseStorage;
  using Literals = LiteralsOnPropagation;
  using Explanation = PlainExplanation;
  using Split = SplitAtLowest;
};

TEST_CASE("the embedded host agrees with brute force") {
  support::run_random_suite<Embedded>(2000);
}

TEST_CASE("so it does with the opposite of each policy") {
  support::run_random_suite<Embedded, OtherPolicies>(500, 1'000'000);
}

TEST_CASE("a value beyond the policy's type is refused") {
  Model model;
  model.integer(0, Int{1} << 40);
  Solver<Embedded, OtherPolicies> solver(model);
  CHECK_THROWS_AS(solver.solve(), OverflowError);
}

}  // namespace random_suite
