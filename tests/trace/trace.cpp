#include <doctest/doctest.h>

#include <algorithm>
#include <ladder/ladder.hpp>
#include <ladder/trace/tracer.hpp>
#include <set>
#include <sstream>
#include <string>
#include <vector>

#include "../../examples/few_positive.hpp"

namespace trace_test {

using namespace ladder;
using Kind = TraceEvent::Kind;

struct Run {
  Result result;
  Recording recording;
  std::string text;

  bool says(const std::string& words) const { return text.find(words) != std::string::npos; }
};

Run trace(const Model& model, const TraceOptions& wanted = {.steps = true},
          const Options& options = {}) {
  Solver<Embedded, Traced<>> solver(model, options);
  std::ostringstream out;
  Tracer tracer(model, solver.encoder(), wanted, out);
  const Result result = solver.solve();
  tracer.finish(result.status);
  return {result, tracer.recording(), out.str()};
}

/// One more pigeon than holes, stated so that only search refutes it.
Model pigeons(std::size_t holes) {
  Model model;
  const auto hole = model.integers(holes + 1, 1, static_cast<Int>(holes), "hole");
  for (std::size_t i = 0; i < hole.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) model.add(hole[i] != hole[j]);
  }
  return model;
}

TEST_CASE("constraints are described in the user's names") {
  Model model;
  const auto x = model.integer(0, 9, "x");
  const auto y = model.integer(0, 9, "y");
  const auto nameless = model.integer(0, 9);
  const auto late = model.boolean("late");
  CHECK(describe(model, implies(late, x >= y + 5)) == "late -> x >= y + 5");
  CHECK(describe(model, iff(!late, x + x - 3 * y != 0)) == "not late <-> 2*x != 3*y");
  CHECK(describe(model, Constraint(late || !late)) == "late or not late");
  CHECK(describe(model, Constraint(distinct({x + 1, 2 - y, nameless}))) ==
        "distinct([x + 1, 2 - y, _x3])");
  CHECK(describe(model, Constraint(member(-x, {{-3, -1}, {7, 7}}))) == "-x in {-3..-1, 7}");
  CHECK(describe(model, sum(model.integers(20, 0, 1, "v"))).ends_with("v[11] + (8 more)"));
  CHECK_THROWS_AS(describe(Model(), x + 1), UsageError);
}

TEST_CASE("a propagation names its constraint and its reason") {
  Model model;
  const auto x = model.integer(0, 1'000'000'000, "x");
  const auto y = model.integer(0, 1'000'000'000, "y");
  const auto late = model.boolean("late");
  model.add(implies(late, x >= y + 9));
  model.add(implies(!late, x >= y + 7));
  const Run run = trace(model);
  CHECK(run.says("  1  decide    not late\n"));
  CHECK(run.says("  1  infer     x >= 7  by not late -> x >= y + 7  from not late\n"));
  CHECK(run.says("solution  x = 7, y = 0\n"));
  CHECK(run.recording.eager_literals == 2e9);
  CHECK(run.recording.events.back().literals == 0);
}

TEST_CASE("a constraint of the user's own shows by its name") {
  Model model;
  const auto x = model.integers(2, 0, 1000, "x");
  model.add(example::FewPositive{x, 1});
  model.add(x[0] >= 1);
  CHECK(trace(model).says("x[1] <= 0  by few_positive([x[0], x[1]], 1)"));
}

TEST_CASE("literals without a name are called after what they mean") {
  CHECK(trace(pigeons(3)).says("hole[0] != "));
  Model model;
  const auto start = model.integers(3, 0, 100, "s");
  model.add(disjunctive(start, {3, 4, 5}));
  const Run run = trace(model);
  CHECK(run.says("decide    [s["));
  CHECK_FALSE(run.says("_helper"));
}

TEST_CASE("every reason holds at its step, and every rung is made before it is decided") {
  for (const Strength strength : {Strength::bounds, Strength::literals}) {
    const Run run =
        trace(pigeons(5), {.max_steps = 1'000'000}, {.eager_domain = 0, .strength = strength});
    REQUIRE(run.result.status == Status::infeasible);
    std::vector<const TraceEvent*> trail;
    std::set<std::pair<std::size_t, Int>> rungs;
    std::set<Kind> seen;
    const auto rung = [](const TracedFact& fact) {
      return std::pair(*fact.variable, fact.value - (fact.is_upper ? 0 : 1));
    };
    const auto holds = [&](const TracedFact& wanted) {
      return std::ranges::any_of(trail, [&](const TraceEvent* event) {
        const TracedFact& known = *event->fact;
        if (!wanted.variable) return known.text == wanted.text;
        return known.variable == wanted.variable && known.is_upper == wanted.is_upper &&
               (wanted.is_upper ? known.value <= wanted.value : known.value >= wanted.value);
      });
    };
    for (const TraceEvent& event : run.recording.events) {
      INFO(describe(event));
      seen.insert(event.kind);
      std::erase_if(trail, [&](const TraceEvent* earlier) { return earlier->level > event.level; });
      if (event.kind == Kind::literal) CHECK(rungs.insert(rung(*event.fact)).second);
      if (event.kind == Kind::decision && event.fact->variable)
        CHECK(rungs.contains(rung(*event.fact)));
      if (event.kind != Kind::learnt) CHECK(std::ranges::all_of(event.reason, holds));
      if (event.kind == Kind::decision || event.kind == Kind::propagation) trail.push_back(&event);
    }
    CHECK(seen.contains(Kind::learnt));
    if (strength == Strength::literals) CHECK_FALSE(rungs.empty());
  }
}

TEST_CASE("a split is shown before the literal that it makes") {
  Model model;
  const auto x = model.integers(3, 0, 1'000'000, "x");
  model.add(sum(x) == 1'000'000);
  CHECK(trace(model).says("split at  x[0] <= 500000\n"));
}

TEST_CASE("a long run is capped in the recording but not in the text") {
  const Run run = trace(pigeons(5), {.steps = true, .max_steps = 50});
  CHECK(run.recording.events.size() == 50);
  CHECK(run.recording.dropped + 50 == std::ranges::count(run.text, '\n'));
}

TEST_CASE("the clauses of a constraint are listed, or counted if they are too many") {
  Model model;
  const auto x = model.integer(1, 3, "x");
  const auto y = model.integer(1, 3, "y");
  const auto big = model.integers(2, 0, 999'999'999, "big");
  model.add(implies(model.boolean("on"), x + y <= 3));
  model.add(big[0] + big[1] <= 1'000'000'000);
  const Run run = trace(model, {.clauses = true});
  CHECK(run.says("    not on or y <= 2\n    not on or x <= 1 or y <= 1\n    not on or x <= 2\n"));
  CHECK(run.says("translates to an estimated 1,000,000,000 clauses\n"));
}

TEST_CASE("a tracer follows a model that grows, and must come before the first solve") {
  Model model;
  const auto x = model.integer(0, 1000, "x");
  Solver<Embedded, Traced<>> solver(model);
  std::ostringstream out;
  Tracer tracer(model, solver.encoder(), {}, out);
  solver.solve();
  model.add(model.integer(0, 1000, "y") + 10 <= x);
  CHECK(tracer.recording().variables.size() == 1);
  solver.solve();
  CHECK(describe(tracer.recording().events.back()) == "solution  x = 10, y = 0");
  CHECK(out.str().empty());
  CHECK_THROWS_AS(Tracer(model, solver.encoder(), {}, out), UsageError);
}

TEST_CASE("a recording has the problem, the best cost of each solution, and the verdict") {
  Model model;
  const auto x = model.integer(0, 9, "x");
  const auto late = model.boolean("late");
  model.add(iff(late, x >= 5), "lateness");
  model.maximize(2 * x + 1);
  const Recording all = trace(model).recording;
  CHECK(all.constraints == std::vector<std::string>{"lateness: late <-> x >= 5"});
  CHECK(all.objectives == std::vector<std::string>{"-2*x - 1"});
  REQUIRE(all.booleans.size() == 1);
  CHECK(all.booleans[0].name + ", " + all.booleans[0].opposite == "late, x <= 4");
  CHECK(all.status == Status::optimal);
  CHECK(all.best_costs == std::vector<Int>{-19});
  CHECK(std::ranges::count(all.events, all.best_costs, &TraceEvent::costs) > 0);
  CHECK(trace(model, {.max_steps = 0}).recording.best_costs == all.best_costs);
}

TEST_CASE("with lazy literals, none is made before search") {
  Model model;
  model.add(sum(model.integers(3, 0, 9)) == 14);
  const auto made_early = [&](const Options& options) {
    const auto events = trace(model, {}, options).recording.events;
    const auto is_search = [](const TraceEvent& event) { return event.kind != Kind::literal; };
    return std::ranges::find_if(events, is_search) - events.begin();
  };
  CHECK(made_early({}) == 27);
  CHECK(made_early(lazy_literals()) == 0);
}

TEST_CASE("no name can end an element of the page") {
  Model model;
  model.add(model.integer(0, 3, "</script><b>\"\\\n") + model.integer(0, 3, "<!--") >= 5);
  std::ostringstream page;
  write_html(page, trace(model).recording, "</title><b>");
  CHECK(page.str().find("<b>") == std::string::npos);
  CHECK(page.str().find("<!--") == std::string::npos);
  CHECK(page.str().find(R"("\u003c/script>\u003cb>\u0022\u005c\u000a")") != std::string::npos);
}

}  // namespace trace_test
