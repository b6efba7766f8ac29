// CaDiCaL, through its own interface and as a real IPASIR solver.
#include <ladder/hosts/cadical.hpp>
#include <ladder/hosts/ipasir.hpp>

#include "checks.hpp"

namespace cadical_test {

using namespace host_checks;

TEST_SUITE_BEGIN("cadical");

TEST_CASE("CaDiCaL conforms and passes the random suite") {
  MESSAGE("CaDiCaL ", std::string(CaDiCaL::Solver::version()),
          std::string(Cadical::propagates ? ", propagating" : ", by rounds"));
  CHECK(PropagatingSolver<Cadical> == Cadical::propagates);
  CHECK(text(testing::check_conformance<Cadical>(effort())) == "");
}

TEST_CASE("IPASIR conforms and passes the random suite") {
  CHECK(Ipasir::signature().starts_with("cadical"));
  CHECK(text(testing::check_conformance<Ipasir>(effort())) == "");
}

TEST_CASE_TEMPLATE("a reason that is a unit at the root", Host, Cadical, Ipasir) {
  check_unit_reason<Host>();
}

TEST_CASE_TEMPLATE("an assumption on a literal made in the previous call", Host, Cadical, Ipasir) {
  check_assumption_on_a_new_literal<Host>();
}

TEST_CASE("a backtrack to a level that was never announced") {
  const Literal trigger = Literal::positive(1);
  const Literal fact = Literal::positive(2);
  LateFact theory(trigger, fact);
  detail::TheoryReference reference(theory);
  detail::InstalledPropagator callbacks;
  callbacks.relay().attach(reference);
  callbacks.notify_backtrack(0);
  callbacks.notify_new_decision_level();
  callbacks.notify_assignment(std::vector{trigger.dimacs()});
  REQUIRE(callbacks.cb_propagate() == fact.dimacs());
  callbacks.notify_assignment(std::vector{fact.dimacs()});

  for (const std::size_t level : {7U, 1U}) {
    callbacks.notify_backtrack(level);
    CHECK(callbacks.cb_propagate() == 0);
    CHECK(theory.level() == 1);
  }
  callbacks.notify_backtrack(0);
  CHECK(theory.level() == 0);
  CHECK(callbacks.cb_propagate() == 0);
}

TEST_CASE("the user's own CaDiCaL keeps its clauses, also after it has simplified them") {
  for (const bool simplify : {false, true}) {
    CaDiCaL::Solver own;
    own.set("quiet", 1);
    own.set("ilb", 0);
    for (const int number : {1, 2, 0, -1, -2, 0, 3, 1, 0}) own.add(number);
    if (simplify) own.simplify();
    {
      Cadical host(own);
      check_own_literals(host, Literal::from_dimacs(1), Literal::from_dimacs(2));
    }
    REQUIRE(own.solve() == 10);
    CHECK(own.val(3) > 0);
  }
}

TEST_CASE("a variable that CaDiCaL eliminated can be bound") {
  CaDiCaL::Solver own;
  own.set("quiet", 1);
  own.set("ilb", 0);
  own.set("lucky", 0);
  // A chain of implications from 1 to 40, whose inner variables are all worth eliminating.
  for (int number = 1; number < 40; ++number) {
    for (const int each : {-number, number + 1, 0}) own.add(each);
  }
  own.freeze(1);
  own.freeze(40);
  own.simplify();
  REQUIRE(own.active() < 10);

  Model model;
  const auto x = model.integer(0, 1000);
  const auto early = model.boolean();
  const auto late = model.boolean();
  model.add(implies(!early, x >= 700));
  model.add(implies(late, x >= 30));
  model.minimize(x);
  Cadical host(own);
  Solver<Cadical> solver(model, host);
  solver.bind(early, Literal::from_dimacs(10));
  solver.bind(late, Literal::from_dimacs(30));
  CHECK(solver.solve().costs == std::vector<Int>{30});
  CHECK(solver.solve({.assumptions = {early, !late}}).status == Status::infeasible);
}

TEST_CASE("a preferred sign lasts for one call") {
  for (const bool is_next_call : {true, false}) {
    Cadical host;
    const Literal free = host.new_variable();
    host.prefer(~free);
    if (!is_next_call) REQUIRE(host.solve(std::array{free}, {}) == Answer::satisfiable);
    REQUIRE(host.solve({}, {}) == Answer::satisfiable);
    CHECK(host.value(~free) == is_next_call);
  }
}

TEST_CASE("a limit on conflicts is kept closely") { check_conflict_limit<Cadical>(); }

TEST_CASE("the user's own IPASIR solver keeps its clauses") {
  const std::unique_ptr<void, decltype(&ipasir_release)> own(ipasir_init(), ipasir_release);
  for (const int number : {1, 2, 0, -1, -2, 0, 3, 1, 0}) ipasir_add(own.get(), number);
  {
    Ipasir host(own.get(), 3);
    check_own_literals(host, Literal::from_dimacs(1), Literal::from_dimacs(2));
  }
  REQUIRE(ipasir_solve(own.get()) == 10);
  CHECK(ipasir_val(own.get(), 3) > 0);
}

TEST_CASE("an exception does not unwind through CaDiCaL" * doctest::skip(!Cadical::propagates)) {
  check_exception<Cadical>();
}

TEST_SUITE_END();

}  // namespace cadical_test
