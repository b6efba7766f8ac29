// Random formulas on the hosts other than the embedded one.
#include <doctest/doctest.h>

#include <ladder/hosts/cadical.hpp>
#include <ladder/hosts/clingo.hpp>
#include <ladder/hosts/eager.hpp>
#include <ladder/hosts/ipasir.hpp>
#include <ladder/hosts/minisat.hpp>
#include <memory>

#include "modelling/stories.hpp"

namespace modelling_hosts_test {

using namespace modelling_test;
using ladder::detail::clingo_call;

std::vector<Values> by_clingo(const Model& model) {
  ClingoPropagator<> propagator(model);
  const char* all = "0";
  clingo_control_t* control = nullptr;
  clingo_call(clingo_control_new(&all, 1, nullptr, nullptr, 0, &control));
  const std::unique_ptr<clingo_control_t, void (*)(clingo_control_t*)> owner(control,
                                                                             clingo_control_free);
  propagator.attach(control);
  clingo_solve_handle_t* handle = nullptr;
  clingo_call(clingo_control_solve(control, clingo_solve_mode_yield, nullptr, 0, nullptr, nullptr,
                                   &handle));
  std::vector<Values> found;
  for (const clingo_model_t* answer = nullptr;;) {
    clingo_call(clingo_solve_handle_resume(handle));
    clingo_call(clingo_solve_handle_model(handle, &answer));
    if (answer == nullptr) break;
    propagator.on_model(answer);
    found.push_back(RandomFormulas::values_of(propagator.solution(0)));
  }
  clingo_call(clingo_solve_handle_close(handle));
  return found;
}

std::vector<Values> by_full_translation(const Model& model) {
  Embedded host;
  const EagerEncoding encoding(model, host);
  std::vector<Values> found;
  while (host.solve() == Answer::satisfiable) {
    const auto is_true = [&](Literal literal) { return host.value(literal); };
    found.push_back(RandomFormulas::values_of(encoding.solution(is_true)));
    std::vector<Literal> differs;
    for (std::size_t i = 1; i < model.variables().size(); ++i) {
      for (const auto& step : encoding.steps(i).subspan(1))
        differs.push_back(is_true(step.literal) ? ~step.literal : step.literal);
    }
    host.add_clause(differs);
  }
  return found;
}

TEST_CASE_TEMPLATE("random formulas on a host that Ladder drives", Host, Cadical, MiniSat, Ipasir) {
  run_stories<Host>(80);
}

TEST_CASE("random formulas on hosts that enumerate all variables, helpers too") {
  for (std::uint64_t seed = 1; seed <= support::scaled(200); ++seed) {
    CAPTURE(seed);
    RandomFormulas random(seed);
    const Claim claim = random.claim(static_cast<int>(seed % 4));
    random.model.add(claim.formula);
    determine_helpers(random.model);
    for (const auto solve : {by_clingo, by_full_translation}) {
      std::vector<Values> found = solve(random.model);
      std::sort(found.begin(), found.end());
      REQUIRE(found == random.expected({claim}));
    }
  }
}

}  // namespace modelling_hosts_test
