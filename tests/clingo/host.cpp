// The random suite on clingo, through the propagator on a control of the test's own.
#include <doctest/doctest.h>

#include <array>
#include <csignal>
#include <ladder/casp/signals.hpp>
#include <ladder/hosts/clingo.hpp>
#include <ladder/solver.hpp>
#include <ladder/techniques.hpp>
#include <ladder/testing/brute_force.hpp>
#include <memory>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "support/choice_model.hpp"
#include "support/suite.hpp"

namespace clingo_host_test {

using ladder::detail::clingo_call;
using ladder::testing::Values;

// Each Boolean of the model is a free atom, so that it can be assumed.
class ClingoSolver {
 public:
  ClingoSolver(const ladder::Model& model, const ladder::Options& options,
               std::vector<const char*> arguments = {}, bool tunes_later = false)
      : model_(model), propagator_(model, options) {
    clingo_control_t* made = nullptr;
    clingo_call(clingo_control_new(arguments.data(), arguments.size(), nullptr, nullptr, 0, &made));
    control_.reset(made);
    if (tunes_later) propagator_.tune_later();
    propagator_.attach(made);
  }

  void set(const char* path, const char* value) {
    ladder::detail::change_setting(control_.get(), path, value);
  }

  void add_rules(std::size_t count) {
    const std::string text = "{ a(0.." + std::to_string(count) + ") }. :- a(I), a(I+1).";
    const clingo_part_t part{"base", nullptr, 0};
    clingo_call(clingo_control_add(control_.get(), "base", nullptr, 0, text.c_str()));
    clingo_call(clingo_control_ground(control_.get(), &part, 1, nullptr, nullptr));
  }

  clingo_control_t* control() { return control_.get(); }
  ladder::ClingoPropagator<>& propagator() { return propagator_; }

  std::string get(const char* path) const {
    return ladder::detail::clingo_setting(control_.get(), path);
  }

  // The models in the order found. With `proven`, only those that are known to be optimal.
  std::vector<Values> solve(const std::vector<ladder::Boolean>& assumptions = {},
                            bool proven = false) {
    add_atoms();
    std::vector<clingo_literal_t> assumed;
    assumed.reserve(assumptions.size());
    for (const auto boolean : assumptions)
      assumed.push_back(atoms_[boolean.index()] * (boolean.negated() ? -1 : 1));
    clingo_solve_handle_t* handle = nullptr;
    clingo_call(clingo_control_solve(control_.get(), clingo_solve_mode_yield, assumed.data(),
                                     assumed.size(), nullptr, nullptr, &handle));
    const std::unique_ptr<clingo_solve_handle_t, decltype(&clingo_solve_handle_close)> closer(
        handle, clingo_solve_handle_close);
    std::vector<Values> found;
    for (;;) {
      const clingo_model_t* answer = nullptr;
      clingo_call(clingo_solve_handle_resume(handle));
      clingo_call(clingo_solve_handle_model(handle, &answer));
      if (answer == nullptr) return found;
      propagator_.on_model(answer);
      clingo_id_t thread = 0;
      bool optimal = false;
      clingo_call(clingo_model_thread_id(answer, &thread));
      clingo_call(clingo_model_optimality_proven(answer, &optimal));
      const ladder::Solution& solution = propagator_.solution(thread);
      check_costs(answer, solution);
      if (optimal || !proven)
        found.emplace_back(solution.values().begin(), solution.values().end());
    }
  }

 private:
  void check_costs(const clingo_model_t* answer, const ladder::Solution& solution) const {
    std::size_t levels = 0;
    clingo_call(clingo_model_cost_size(answer, &levels));
    std::vector<ladder::Int> reported(levels);
    clingo_call(clingo_model_cost(answer, reported.data(), levels));
    // clingo prints costs in full, but this call cuts them to 32 bits.
    const auto expected = ladder::costs(model_, solution);
    for (std::size_t level = 0; level < levels; ++level) {
      REQUIRE(static_cast<std::int32_t>(reported[level]) ==
              static_cast<std::int32_t>(expected.at(level)));
    }
  }

  void add_atoms() {
    clingo_backend_t* backend = nullptr;
    clingo_call(clingo_control_backend(control_.get(), &backend));
    clingo_call(clingo_backend_begin(backend));
    while (atoms_.size() < model_.variables().size()) {
      clingo_atom_t atom = 0;
      if (model_.variables()[atoms_.size()].is_boolean) {
        clingo_call(clingo_backend_add_atom(backend, nullptr, &atom));
        clingo_call(clingo_backend_rule(backend, true, &atom, 1, nullptr, 0));
        propagator_.bind(model_.boolean_at(atoms_.size()), static_cast<clingo_literal_t>(atom));
      }
      atoms_.push_back(static_cast<clingo_literal_t>(atom));
    }
    clingo_call(clingo_backend_end(backend));
  }

  const ladder::Model& model_;
  ladder::ClingoPropagator<> propagator_;
  std::unique_ptr<clingo_control_t, decltype(&clingo_control_free)> control_{nullptr,
                                                                             clingo_control_free};
  std::vector<clingo_literal_t> atoms_{0};
};

void compare_call(ladder::testing::RandomModel& story, ClingoSolver& solver) {
  const ladder::Model& model = story.model();
  const auto cost = [&](const Values& values) {
    return ladder::costs(model, model.solution(values));
  };
  std::vector<ladder::Boolean> assumptions;
  for (auto count = story.between(-2, 2); count > 0; --count)
    assumptions.push_back(story.boolean());
  std::vector<Values> expected = ladder::testing::brute_force(model, assumptions);
  const char* mode = std::vector{
      "ignore", "opt",
      "optN"}[model.objectives().empty() ? 0 : static_cast<std::size_t>(story.between(0, 2))];
  // With or without Ladder, clingo's `optN` can lose models if its threads split the search.
  if (std::string(mode) == "optN" && solver.get("solve.parallel_mode").ends_with("split"))
    mode = "opt";
  const std::string name = mode;
  CAPTURE(name);
  solver.set("solve.opt_mode", mode);
  if (name != "ignore" && !expected.empty()) {
    const auto best = cost(*std::ranges::min_element(expected, {}, cost));
    std::erase_if(expected, [&](const Values& values) { return cost(values) != best; });
  }
  std::vector<Values> found = solver.solve(assumptions, name == "optN");
  if (name == "opt" && !found.empty()) {
    REQUIRE(std::ranges::binary_search(expected, found.back()));
    return;
  }
  std::ranges::sort(found);
  REQUIRE(found.size() == expected.size());
  REQUIRE(found == expected);
}

TEST_CASE("clingo agrees with brute force over several steps") {
  for (std::uint64_t seed = 1; seed <= support::scaled(1500); ++seed) {
    CAPTURE(seed);
    ladder::testing::RandomModel story(seed, false);
    ClingoSolver solver(story.model(), ladder::testing::random_options(seed),
                        {"0", seed % 5 == 0 ? "--opt-strategy=usc" : "--opt-strategy=bb",
                         seed % 7 == 0 ? "-t2" : "-t1"});
    for (int step = 0; step < 3; ++step) {
      CAPTURE(step);
      story.grow();
      if (story.between(0, 1) == 0) story.add_objective();
      compare_call(story, solver);
    }
  }
}

// Assumes a lower cost and a random bound, and wishes for more.
struct Guessing {
  static double share() { return 5; }
  static bool starts_at_once() { return true; }

  ladder::Bound any_bound(const ladder::Search& search) {
    const auto variable = ladder::Variable::positive(
        static_cast<std::uint32_t>(random.below(search.loaded().variable_count())));
    const ladder::Bound bound{variable, search.trail().ub(variable)};
    return random.below(2) == 0 ? bound : ~bound;
  }

  std::optional<ladder::Slice> next(ladder::Search& search) {
    if (search.objective() == nullptr) return std::nullopt;
    target = search.cost() - 1 - static_cast<ladder::Int>(random.below(4));
    const ladder::Literal cheaper = search.literal(search.objective()->cost.at_most(target));
    const ladder::Literal guess = search.literal(any_bound(search));
    return ladder::Slice{{cheaper, guess}, 3, {any_bound(search), any_bound(search)}};
  }

  // A wrong core would prove a wrong optimum.
  void finished(ladder::Search& search, const ladder::SliceResult& result) const {
    if (result.answer != ladder::Answer::unsatisfiable || result.core.size() > 1) return;
    ++*refuted;
    search.raise_lower_bound(target + 1);
  }

  std::atomic<int>* refuted;
  ladder::detail::Random random{1};
  ladder::Int target = 0;
};

TEST_CASE("strategies keep clingo's optima, however it decides and splits") {
  std::atomic<int> refuted = 0;
  const std::vector<const char*> modes{"-t1",       "--rand-freq=0.5",       "-t2",
                                       "-t2,split", "--opt-strategy=bb,inc", "--restarts=no"};
  for (std::uint64_t seed = 1; seed <= support::scaled(600); ++seed) {
    CAPTURE(seed);
    ladder::testing::RandomModel story(seed, false);
    ClingoSolver solver(story.model(), ladder::testing::random_options(seed),
                        {"0", modes[seed % 6]});
    solver.propagator().use(ladder::all_techniques);
    solver.propagator().use(Guessing{&refuted});
    for (int step = 0; step < 2; ++step) {
      story.grow();
      story.add_objective();
      compare_call(story, solver);
    }
    CHECK_THROWS_AS(solver.propagator().use(Guessing{&refuted}), ladder::UsageError);
  }
  CHECK(refuted > 0);
}

TEST_CASE("bounds from choices neither lose nor repeat one of clingo's models") {
  for (std::uint64_t seed = 1; seed <= support::scaled(60); ++seed) {
    CAPTURE(seed);
    support::ChoiceModel choices(seed);
    ClingoSolver solver(choices.model(), ladder::testing::random_options(seed),
                        {"0", "--opt-mode=ignore"});
    solver.propagator().use(ladder::ChoiceBounds());
    std::vector<Values> found = solver.solve();
    std::ranges::sort(found);
    REQUIRE(found == ladder::testing::brute_force(choices.model()));
  }
}

// Five jobs visit five machines, each job in an order of its own.
ladder::Model random_shop(std::uint64_t seed, ladder::Int longest) {
  constexpr std::size_t size = 5;
  ladder::detail::Random random(seed);
  ladder::Model model;
  const auto makespan = model.integer(0, 25 * longest);
  std::vector<ladder::Disjunctive> machines(size);
  for (std::size_t job = 0; job < size; ++job) {
    const auto start = model.integers(size, 0, 25 * longest);
    for (std::size_t i = 0; i < size; ++i) {
      const auto duration =
          1 + static_cast<ladder::Int>(random.below(static_cast<std::uint64_t>(longest)));
      model.add(start[i] + duration <= (i + 1 < size ? start[i + 1] : makespan));
      std::swap(machines[i], machines[i + random.below(size - i)]);
      machines[i].starts.push_back(start[i]);
      machines[i].durations.push_back(duration);
    }
  }
  for (const auto& machine : machines) model.add(machine);
  model.minimize(makespan);
  return model;
}

// Their conflicts rest on long chains of literals that clingo has not yet heard of.
TEST_CASE("clingo finds the optimum of the embedded host on job shops") {
  for (std::uint64_t seed = 1; seed <= support::scaled(40); ++seed) {
    CAPTURE(seed);
    const ladder::Model model = random_shop(seed, seed % 2 == 0 ? 9 : 1'000'000);
    ClingoSolver solver(model, {}, {"0", seed % 5 == 0 ? "-t2" : "-t1"});
    const auto found = solver.solve();
    REQUIRE(!found.empty());
    CHECK(ladder::costs(model, model.solution(found.back())) ==
          ladder::Solver(model).solve().costs);
  }
}

TEST_CASE("a guarded sum of Booleans binds nothing once its guard is false") {
  ladder::Model model;
  const auto guard = model.boolean();
  const auto a = model.boolean();
  const auto b = model.boolean();
  model.add(implies(guard, 2 * a + b <= 1));
  model.add(!guard);
  CHECK(ClingoSolver(model, {}, {"0"}).solve().size() == 4);
}

TEST_CASE("tuning changes only the settings that the user left alone") {
  const ladder::Model model;
  const ClingoSolver stock(model, {.tune_host = false}, {"-t2"});
  const ClingoSolver tuned(model, {}, {"-t2"});
  for (const char* path :
       {"solver.0.heuristic", "solver.1.restarts", "solver.1.del_init", "solve.integrate"}) {
    CAPTURE(path);
    CHECK(tuned.get(path) != stock.get(path));
  }
  const ClingoSolver chosen(model, {}, {"-t2", "--heuristic=berkmin", "--restarts=l,7"});
  CHECK(chosen.get("solver.0.heuristic") == "berkmin,0");
  CHECK(chosen.get("solver.1.heuristic") == "berkmin,0");
  CHECK(chosen.get("solver.1.restarts") == "l,7");
}

TEST_CASE("threads compete where splitting could lose optimal models") {
  const ladder::Model model;
  const auto mode = [&](const char* option) {
    return ClingoSolver(model, {.tune_host = false}, {"-t2,split", option})
        .get("solve.parallel_mode");
  };
  CHECK(mode("--opt-mode=optN") == "2,compete");
  CHECK(mode("--opt-mode=opt") == "2,split");
}

TEST_CASE("a clause that makes clingo jump back ends the callback") {
  clingo_propagator_t forbidder{};
  forbidder.check = [](clingo_propagate_control_t* control, void* data) {
    auto& goes_on = *static_cast<std::optional<bool>*>(data);
    if (goes_on) return true;
    const auto assignment = ladder::detail::ClingoSearch::assignment_of(control);
    const std::array clause{-assignment.decision(assignment.level()).dimacs(),
                            -assignment.decision(assignment.level() - 1).dimacs()};
    goes_on = ladder::detail::ClingoSearch(control).add_clause(clause.data(), clause.size(),
                                                               clingo_clause_type_static);
    return true;
  };
  std::optional<bool> goes_on;
  const ladder::Model model;
  ClingoSolver solver(model, {});
  clingo_call(clingo_control_register_propagator(solver.control(), &forbidder, &goes_on, false));
  solver.add_rules(10);
  CHECK(solver.solve().size() == 1);
  CHECK(goes_on == std::optional(false));
}

TEST_CASE("a signal that clingo loses is repeated") {
  static std::atomic<int> received = 0;
  const auto before = std::signal(SIGUSR1, [](int /*number*/) { ++received; });
  int heard = 0;
  {
    const ladder::casp::detail::SignalRelay relay([&](int /*number*/) { return ++heard > 0; });
    REQUIRE(std::raise(SIGUSR1) == 0);
    for (int waits = 0; waits < 1000 && received < 2; ++waits)
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  CHECK((std::signal(SIGUSR1, before) != SIG_ERR));
  CHECK(received >= 2);
  CHECK(heard == 1);
}

TEST_CASE("a program of many rules and few constraints keeps clingo's settings") {
  const ladder::Model model;
  ClingoSolver solver(model, {}, {}, true);
  solver.add_rules(1000);
  solver.propagator().tune(10);
  CHECK(solver.get("solver.heuristic") == "vsids,92");
  solver.propagator().tune(100);
  CHECK(solver.get("solver.heuristic") == "vsids,95");
}

TEST_CASE("local search finds clingo a first model of large queens") {
  ladder::Model model;
  const auto rows = model.integers(150, 1, 150);
  for (const ladder::Int slope : {-1, 0, 1}) {
    ladder::Expressions lines;
    for (const auto row : rows) lines.push_back(row + slope * std::ssize(lines));
    model.add(distinct(lines));
  }
  CHECK(ClingoSolver(model, {}, {"--solve-limit=20"}).solve().size() == 1);
}

TEST_CASE("tuning gives way to options that rule it out") {
  ladder::Model model;
  model.add(distinct(model.integers(3, 1, 3)));
  for (const char* option : {"--deletion=no", "--no-lookback", "--restarts=no", "--del-cfl=no"}) {
    for (const char* threads : {"-t1", "-t2"}) {
      CAPTURE(option);
      CHECK(ClingoSolver(model, {}, {"0", option, threads}).solve().size() == 6);
    }
  }
}

TEST_CASE("a hint that is a solution is clingo's first model") {
  for (std::uint64_t seed = 1; seed <= support::scaled(200); ++seed) {
    CAPTURE(seed);
    ladder::testing::RandomModel story(seed, false);
    story.grow();
    const std::vector<Values> all = ladder::testing::brute_force(story.model(), {});
    ClingoSolver solver(story.model(), ladder::testing::random_options(seed));
    for (std::size_t call = 0; call < 2 && !all.empty(); ++call) {
      const Values& wanted = all[(seed + 7 * call) % all.size()];
      solver.propagator().hint(story.model().solution(wanted));
      REQUIRE(solver.solve().at(0) == wanted);
    }
  }
}

TEST_CASE("clingo needs few models for a far optimum beyond 32 bits") {
  ladder::Model model;
  const auto x = model.integer(0, 1'000'000'000'000);
  const auto y = model.integer(0, 1'000'000'000'000);
  model.add(2 * x + y <= 1'000'000'000'001);
  model.add(x <= y);
  model.maximize(3 * x + y);
  ClingoSolver solver(model, {});
  const auto found = solver.solve();
  REQUIRE(!found.empty());
  CHECK(ladder::costs(model, model.solution(found.back()))[0] == -1'333'333'333'334);
  CHECK(found.size() < 100);
}

}  // namespace clingo_host_test
