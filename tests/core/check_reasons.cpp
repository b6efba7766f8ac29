// `check_reasons` objects when any one propagator leaves a premise out of its reasons.

#include <doctest/doctest.h>

#include <ladder/constraints/diffn.hpp>
#include <ladder/constraints/distinct_except.hpp>
#include <ladder/ladder.hpp>
#include <ladder/testing/multiple.hpp>
#include <ladder/testing/random_model.hpp>
#include <string>
#include <typeinfo>

namespace check_reasons {

using namespace ladder;
using testing::RandomModel;

// Runs another propagator, and blanks the first fact about a variable in each of its reasons.
class Forgetful {
 public:
  explicit Forgetful(const detail::AnyPropagator& inner) : inner_(inner.copy()) {}
  Forgetful(const Forgetful& other) : Forgetful(*other.inner_) {}

  void subscribe(Subscription& events) const { inner_->subscribe(events); }
  void notify(Context& now, std::uint32_t id) { inner_->notify(now, id); }

  bool propagate(Trail<>& trail) {
    const auto time = trail.time();
    const std::size_t literals = trail.literals().size();
    const bool consistent = inner_->propagate(trail);
    const auto blank = [&](Cause cause) {
      if (cause.kind() != Cause::Kind::stored) return;
      for (const Fact& fact : trail.facts(cause)) {
        if (!fact.is_literal() && fact.bound().variable.index() == 0) continue;
        const_cast<Fact&>(fact) = Literal();
        return;
      }
    };
    for (auto next = time; next < trail.time(); ++next) blank(trail.change(next).cause);
    for (const Literal literal : trail.literals().subspan(literals))
      blank(trail.assignment(literal).cause);
    if (!consistent) blank(trail.failure().cause);
    return consistent;
  }

  void explain(const Past& then, Fact inferred, std::uint32_t token, std::vector<Fact>& reason) {
    inner_->explain(then, inferred, token, reason);
    if (!reason.empty()) reason[0] = Literal();
  }

 private:
  std::unique_ptr<detail::AnyPropagator> inner_;
};

// Decides at random, so that the propagators have something to do.
template <class AnySolver>
bool objects(AnySolver& solver, RandomModel& dice) {
  solver.branch_with([&]() -> std::optional<Fact> {
    const auto& trail = solver.engine().trail();
    const Int codes = 2 * Int{solver.engine().store().variable_count()};
    const auto variable =
        Variable::from_code(static_cast<std::uint32_t>(dice.between(2, codes - 1)));
    if (trail.is_fixed(variable) || dice.between(0, 2) == 0) return std::nullopt;
    return Bound{variable, dice.between(trail.lb(variable) + 1, trail.ub(variable))};
  });
  int left = 30;
  try {
    solver.enumerate([&](const Solution&) { return --left > 0; }, {.conflict_limit = 100});
  } catch (const CheckError& error) {
    return std::string(error.what()).starts_with("a reason does not imply");
  }
  return false;
}

// `name` is part of the name of the propagator's type, and `build` adds a constraint that has one.
void expect_objection(const std::string& name, const std::function<void(Model&)>& build,
                      Options options = {}) {
  CAPTURE(name);
  options.check_reasons = true;
  Model model;
  build(model);
  bool objected = false;
  for (options.seed = 1; options.seed < 40 && !objected; ++options.seed) {
    RandomModel dice(options.seed);
    Solver solver(model, options);
    if (options.seed == 1) REQUIRE_FALSE(objects(solver, dice));
    solver = Solver(model, options);
    solver.encoder().update();
    for (detail::PostedPropagator& posted : solver.engine().state().propagators) {
      const detail::AnyPropagator& body = posted.original();
      if (std::string(typeid(body).name()).find(name) == std::string::npos) continue;
      Subscription wishes;
      body.subscribe(wishes);
      posted = {detail::hold<Trail<>>(Forgetful(body)), posted.guard(), posted.origin(), wishes,
                true};
    }
    objected = objects(solver, dice);
  }
  CHECK(objected);
}

TEST_CASE("a dropped premise is noticed in each propagator") {
  const auto any = [](Model& m) { return m.integer(-6, 6); };
  const auto some = [](Model& m, std::size_t count, Int most) {
    return m.integers(count, 0, most);
  };
  expect_objection("Product", [&](Model& m) { m.add(Product{any(m), any(m), any(m)}); });
  expect_objection("Quotient", [&](Model& m) { m.add(Quotient{any(m), any(m), any(m)}); });
  expect_objection("Remainder", [&](Model& m) { m.add(Remainder{any(m), any(m), any(m)}); });
  expect_objection("Maximum", [&](Model& m) { m.add(Maximum{some(m, 3, 5), any(m)}); });
  expect_objection("Element", [&](Model& m) { m.add(Element{some(m, 3, 5), any(m), any(m)}); });
  expect_objection("Circuit", [&](Model& m) { m.add(circuit(some(m, 5, 4))); });
  expect_objection("Matching", [&](Model& m) { m.add(distinct(some(m, 4, 3))); },
                   {.permutation = false});
  expect_objection("Assignment", [&](Model& m) { m.add(distinct_except(some(m, 5, 4), {0, 0})); });
  expect_objection("DistinctPropagator", [&](Model& m) { m.add(distinct(some(m, 3, 3))); },
                   {.distinct = DistinctEncoding::propagator});
  expect_objection("AtMostOne", [&](Model& m) { m.add(distinct(some(m, 9, 8))); },
                   {.pigeonhole = false});
  expect_objection("Disjunctive", [&](Model& m) { m.add(disjunctive(some(m, 3, 7), {2, 3, 2})); });
  expect_objection("Cumulative", [&](Model& m) {
    m.add(cumulative(some(m, 3, 3), {2, 3, 2}, {1, 1, 1}, 2));
  });
  expect_objection("Energy", [&](Model& m) {
    m.add(cumulative(some(m, 5, 4), {2, 2, 2, 2, 3}, {1, 1, 1, 1, 1}, 2));
  });
  expect_objection("Verifier", [&](Model& m) {
    m.add(iff(m.boolean(), Absolute{any(m), any(m)}));
  });
  expect_objection("Multiple", [&](Model& m) {
    m.add(testing::Multiple{any(m), 3, testing::Multiple::Manner::deferring});
  });
}

struct DropsAPremise : DefaultPolicies {
  struct Explanation {
    template <class State>
    static void relax(std::span<Premise> premises, Int /*slack*/, const State& /*trail*/) {
      if (!premises.empty()) premises[0] = {1, Bound(), State::none};
    }
  };
};

TEST_CASE("a dropped premise is noticed in a sum and in a difference") {
  Model model;
  const auto x = model.integers(3, 0, 9);
  SUBCASE("sum") { model.add(x[0] + 2 * x[1] + 3 * x[2] == 20); }
  SUBCASE("difference") {
    for (std::size_t i = 0; i < 3; ++i) model.reify(x[i] + 2 <= x[(i + 1) % 3]);
  }
  RandomModel dice(1);
  Solver<Embedded, DropsAPremise> solver(model, {.check_reasons = true});
  CHECK(objects(solver, dice));
}

}  // namespace check_reasons
