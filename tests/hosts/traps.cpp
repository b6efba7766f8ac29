// The engine on the hostile host, and the traps of real hosts on those that need no library.
#include <ladder/testing/hostile_host.hpp>

#include "checks.hpp"

namespace traps_test {

using namespace host_checks;
using testing::HostileHost;

TEST_SUITE_BEGIN("hosts");

TEST_CASE("the hostile host conforms and passes the random suite") {
  std::uint64_t seed = 0;
  const auto make = [&] {
    auto host = std::make_unique<HostileHost>();
    host->seed(++seed);
    return host;
  };
  CHECK(text(testing::check_conformance(make, effort(4))) == "");
}

TEST_CASE("the hostile host takes each of its liberties") {
  Model model;
  const auto mark = model.integers(5, 0, 1000);
  Expressions distances;
  for (std::size_t i = 1; i < mark.size(); ++i) {
    model.add(mark[i - 1] < mark[i]);
    for (std::size_t j = 0; j < i; ++j) distances.push_back(mark[i] - mark[j]);
  }
  model.add(distinct(distances));
  model.minimize(mark.back());
  Solver<HostileHost> solver(model, {.check_reasons = true});
  CHECK(solver.solve().costs == std::vector<Int>{11});
  const HostileHost::Liberties taken = solver.host().liberties();
  CHECK(taken.backtracks > 0);
  CHECK(taken.reorderings > 0);
  CHECK(taken.forgotten > 0);
  CHECK(taken.late_reasons > 0);
}

TEST_CASE("the hostile host refuses a reason that does not start with its literal") {
  struct Forgetful : LateFact {
    using LateFact::LateFact;
    static ClauseSpan explain(Literal /*literal*/) { return {}; }
  };
  HostileHost host;
  const Literal trigger = host.new_variable();
  const Literal fact = host.new_variable();
  Forgetful theory(trigger, fact);
  CHECK_THROWS_WITH_AS(host.solve(theory, std::array{trigger, ~fact}, {}),
                       "a reason does not start with its literal", CheckError);
}

TEST_CASE_TEMPLATE("a reason that is a unit at the root", Host, Embedded, HostileHost) {
  check_unit_reason<Host>();
}

TEST_CASE_TEMPLATE("an assumption on a literal made in the previous call", Host, Embedded,
                   HostileHost) {
  check_assumption_on_a_new_literal<Host>();
}

TEST_CASE("a backtrack to a level that was never announced") {
  Embedded host;
  Engine<> engine(host);
  const View<> x = engine.add_variable({0, 9});
  const Literal high = engine.literal(x.at_least(5));
  engine.push_level();
  engine.assign(high);
  REQUIRE(engine.propagate());
  engine.backtrack(7);
  CHECK(engine.level() == 1);
  CHECK(engine.trail().lb(x) == 5);
  engine.backtrack(0);
  CHECK(engine.trail().lb(x) == 0);
}

TEST_SUITE_END();

}  // namespace traps_test
