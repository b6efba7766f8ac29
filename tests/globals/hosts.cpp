// Each global constraint has the solutions of brute force, on every host.

#include <doctest/doctest.h>

#include <ladder/hosts/eager.hpp>
#include <ladder/search/portfolio.hpp>
#include <set>

#include "random_global.hpp"
#include "support/suite.hpp"

#ifdef LADDER_HAVE_CADICAL
#include <ladder/hosts/cadical.hpp>
#endif
#ifdef LADDER_HAVE_MINISAT
#include <ladder/hosts/minisat.hpp>
#endif
#ifdef LADDER_HAVE_CLINGO
#include <ladder/hosts/clingo.hpp>
#endif

namespace globals_on_hosts {

using namespace globals_test;
using testing::Values;

template <class Check>
void for_each_model(std::uint64_t rounds, std::uint64_t first, Check check) {
  for (std::uint64_t i = 0; i < support::scaled(4 * RandomGlobal::kinds * rounds); ++i) {
    const std::uint64_t seed = first + i;
    CAPTURE(seed);
    Options options = seed % 3 == 0 ? testing::random_options(seed) : Options();
    options.check_reasons = true;
    check(RandomGlobal(seed).model, options);
  }
}

template <class Host>
void check_host(std::uint64_t rounds, std::uint64_t first) {
  for_each_model(rounds, first, [](const Model& model, const Options& options) {
    Solver<Host> solver(model, options);
    REQUIRE(testing::compare_enumeration(model, solver).value_or("") == "");
  });
}

TEST_CASE("the globals on the embedded host") { check_host<Embedded>(6, 0); }
#ifdef LADDER_HAVE_CADICAL
TEST_CASE("the globals on CaDiCaL") { check_host<Cadical>(1, 10'000); }
#endif
#ifdef LADDER_HAVE_MINISAT
TEST_CASE("the globals on MiniSat") { check_host<MiniSat>(1, 20'000); }
#endif

TEST_CASE("the globals in a portfolio") {
  for_each_model(1, 50'000, [](Model model, const Options& options) {
    for (std::size_t i = 1; i < model.variables().size(); ++i) model.maximize(model.integer_at(i));
    const Result alone = Solver(model).solve();
    const Result together = Portfolio(model, 2, options).solve();
    REQUIRE(together.status == alone.status);
    REQUIRE(together.costs == alone.costs);
  });
}

TEST_CASE("the globals as clauses") {
  for_each_model(2, 30'000, [](const Model& model, const Options& /*options*/) {
    Embedded host;
    const EagerEncoding encoding(model, host);
    // Values that no clause tells apart are one step, so each step stands for its first value.
    std::set<std::vector<Literal>> expected;
    const auto pins = [&](auto is_reached) {
      std::vector<Literal> literals;
      for (std::size_t i = 1; i < model.variables().size(); ++i) {
        for (const auto& step : encoding.steps(i).subspan(1)) {
          literals.push_back(is_reached(i, step) ? step.literal : ~step.literal);
        }
      }
      return literals;
    };
    for (const Values& values : testing::brute_force(model)) {
      expected.insert(pins([&](std::size_t i, const auto& step) {
        return step.value > encoding.steps(i)[0].value ? values[i] >= step.value
                                                       : values[i] <= step.value;
      }));
    }
    while (host.solve() == Answer::satisfiable) {
      REQUIRE(expected.erase(pins(
                  [&](std::size_t, const auto& step) { return host.value(step.literal); })) == 1);
      host.add_clause(
          pins([&](std::size_t, const auto& step) { return !host.value(step.literal); }));
    }
    REQUIRE(expected.empty());
  });
}

#ifdef LADDER_HAVE_CLINGO
// clingo lists assignments, so a helper that the operands do not determine shows as a repeat.
TEST_CASE("the globals on clingo") {
  for_each_model(3, 40'000, [](const Model& model, const Options& options) {
    using detail::clingo_call;
    ClingoPropagator<> propagator(model, options);
    const char* all = "0";
    clingo_control_t* control = nullptr;
    clingo_call(clingo_control_new(&all, 1, nullptr, nullptr, 0, &control));
    const std::unique_ptr<clingo_control_t, decltype(&clingo_control_free)> owner(
        control, clingo_control_free);
    propagator.attach(control);
    clingo_solve_handle_t* handle = nullptr;
    clingo_call(clingo_control_solve(control, clingo_solve_mode_yield, nullptr, 0, nullptr, nullptr,
                                     &handle));
    std::vector<Values> found;
    for (const clingo_model_t* answer = nullptr;
         clingo_solve_handle_model(handle, &answer) && answer != nullptr;) {
      found.emplace_back(propagator.solution(0).values().begin(),
                         propagator.solution(0).values().end());
      clingo_call(clingo_solve_handle_resume(handle));
    }
    clingo_call(clingo_solve_handle_close(handle));
    std::sort(found.begin(), found.end());
    REQUIRE(found == testing::brute_force(model));
  });
}
#endif

}  // namespace globals_on_hosts
