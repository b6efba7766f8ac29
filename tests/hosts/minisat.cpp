// The unmodified MiniSat library.
#include <ladder/hosts/minisat.hpp>

#include "checks.hpp"

namespace minisat_test {

using namespace host_checks;

TEST_SUITE_BEGIN("minisat");

TEST_CASE("MiniSat conforms and passes the random suite") {
  CHECK(text(testing::check_conformance<MiniSat>(effort())) == "");
}

TEST_CASE("MiniSat conforms while it collects garbage all the time") {
  const auto make = [] {
    auto host = std::make_unique<MiniSat>();
    host->native().garbage_frac = 0.001;
    host->native().restart_first = 1;
    return host;
  };
  CHECK(text(testing::check_conformance(make, effort(4))) == "");
}

TEST_CASE("a reason that is a unit at the root") { check_unit_reason<MiniSat>(); }

TEST_CASE("an assumption on a literal made in the previous call") {
  check_assumption_on_a_new_literal<MiniSat>();
}

TEST_CASE("the user's own MiniSat keeps its clauses") {
  Minisat::Solver own;
  const Minisat::Lit early = Minisat::mkLit(own.newVar());
  const Minisat::Lit late = Minisat::mkLit(own.newVar());
  own.addClause(early, late);
  own.addClause(~early, ~late);
  {
    MiniSat host(own);
    check_own_literals(host, MiniSat::from_native(early), MiniSat::from_native(late));
  }
  REQUIRE(own.solve());
  CHECK((own.modelValue(late) == Minisat::lbool(true)));
}

// Only versions that have `releaseVar` release; in the others the variable is merely fixed.
template <class Native>
void release(Native& solver, Minisat::Lit literal) {
  if constexpr (requires { solver.releaseVar(literal); }) {
    solver.releaseVar(literal);
  } else {
    solver.addClause(literal);
  }
}

TEST_CASE("variables that the user releases do no harm") {
  Model model;
  const auto x = model.integers(4, 0, 1000);
  model.add(7 * x[0] + 11 * x[1] + 13 * x[2] == 3001 + x[3]);
  MiniSat host;
  Solver<MiniSat> solver(model, host);
  for (Int round = 0; round < 12; ++round) {
    for (int i = 0; i < 20; ++i) {
      release(host.native(), Minisat::mkLit(host.native().newVar(), i % 2 == 0));
    }
    if (round % 3 == 2) host.native().simplify();
    model.add(x[0] - x[1] >= 9 * round);
    CHECK(solver.solve().status == Status::feasible);
  }
}

TEST_CASE("a limit on conflicts is kept closely") { check_conflict_limit<MiniSat>(); }

TEST_CASE("an exception leaves MiniSat usable") { check_exception<MiniSat>(); }

TEST_SUITE_END();

}  // namespace minisat_test
