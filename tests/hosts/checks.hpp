// Checks that every host has to pass, beyond the conformance kit.
#pragma once

#include <doctest/doctest.h>

#include <array>
#include <ladder/ladder.hpp>
#include <ladder/testing/conformance.hpp>
#include <sstream>
#include <string>
#include <type_traits>

#include "support/suite.hpp"

namespace host_checks {

using namespace ladder;

inline std::string text(const std::optional<testing::Breach>& breach) {
  std::ostringstream out;
  if (breach) out << *breach;
  return out.str();
}

// Slow hosts get a share of the random models.
inline testing::ConformanceOptions effort(std::uint64_t divisor = 1) {
  const std::uint64_t models = support::scaled(100) / divisor;
  return {.formulas = 3 * models, .models = models};
}

// Runs `check` with the host, or with the driver by rounds that `Solver` would put around it.
template <class Host, class Check>
void with_driver(Check check) {
  Host host;
  if constexpr (PropagatingSolver<Host>) {
    check(host);
  } else {
    Rounds<Host> rounds(host);
    check(rounds);
  }
}

template <class Host>
Literal observed_variable(Host& host) {
  const Literal literal = host.new_variable();
  if constexpr (ObservingSink<Host>) host.observe(literal);
  return literal;
}

// Knows that `fact` always holds, but says so only once `trigger` is true.
class LateFact : public EmptyTheory {
 public:
  LateFact(Literal trigger, Literal fact) : trigger_(trigger), fact_(fact) {}

  void assign(Literal literal) { trail_.emplace_back(literal, level()); }
  void backtrack(std::uint32_t to) {
    EmptyTheory::backtrack(to);
    std::erase_if(trail_, [&](const auto& entry) { return entry.second > to; });
    if (!is_true(fact_)) is_pending_ = false;
  }
  bool propagate() {
    if (!is_true(trigger_) || is_true(fact_)) return true;
    if (is_true(~fact_)) return false;
    assign(fact_);
    is_pending_ = true;
    return true;
  }
  std::optional<Literal> next_implied() {
    return std::exchange(is_pending_, false) ? std::optional(fact_) : std::nullopt;
  }
  ClauseSpan explain(Literal /*literal*/) { return conflict(); }
  ClauseSpan conflict() {
    ++clauses_given;
    return {&fact_, 1};
  }
  Verdict check() { return propagate() ? Verdict::solution : Verdict::conflict; }

  int clauses_given = 0;

 private:
  bool is_true(Literal literal) const {
    return std::ranges::count(trail_, literal, &std::pair<Literal, std::uint32_t>::first) > 0;
  }

  Literal trigger_;
  Literal fact_;
  std::vector<std::pair<Literal, std::uint32_t>> trail_;
  bool is_pending_ = false;
};

// The literal is implied on the second level, but its reason puts it at the root.
template <class Host>
void check_unit_reason() {
  with_driver<Host>([](auto& host) {
    std::array<Literal, 4> made;
    for (Literal& literal : made) literal = observed_variable(host);
    const auto [idle, trigger, fact, other] = made;
    host.add_clause(std::array{~trigger, ~fact, other});
    host.add_clause(std::array{~trigger, ~fact, ~other});
    LateFact theory(trigger, fact);
    REQUIRE(host.solve(theory, std::array{idle, trigger}, {}) == Answer::unsatisfiable);
    CHECK(theory.clauses_given > 0);
    CHECK(host.failed(trigger));
    CHECK_FALSE(host.failed(idle));
    CHECK(theory.level() == 0);
    REQUIRE(host.solve(theory, std::array{idle}, {}) == Answer::satisfiable);
    CHECK_FALSE(host.value(trigger));
  });
}

template <class Host>
void check_assumption_on_a_new_literal() {
  with_driver<Host>([](auto& host) {
    Model model;
    const auto x = model.integer(0, 1000);
    const auto y = model.integer(0, 1000);
    model.add(7 * x + 11 * y == 6001);
    Engine<> engine(host);
    Encoder<> encoder(model, engine);
    encoder.update();
    const std::uint32_t before = engine.store().sink().last().variable();
    REQUIRE(host.solve(engine, {}, {}) == Answer::satisfiable);
    const std::uint32_t after = engine.store().sink().last().variable();
    REQUIRE(after > before);
    REQUIRE(engine.store().meaning(Literal::positive(std::min(after, before + 8))));

    for (std::uint32_t code = 2 * before + 2; code < 2 * std::min(after, before + 8) + 2; ++code) {
      const Literal assumption = Literal::from_code(code);
      if (!engine.store().meaning(assumption)) continue;
      const Bound bound = *engine.store().meaning(assumption);
      const View<> view = encoder.view(x);
      const bool is_on_x = view.variable().index() == bound.variable.index();
      bool is_possible = false;
      for (Int value = 0; value <= 6001 / 7; ++value) {
        const Int plain = is_on_x ? value : (6001 - 7 * value) / 11;
        is_possible |= (6001 - 7 * value) % 11 == 0 &&
                       (bound.variable.negated() ? -plain : plain) >= bound.value;
      }
      const Answer answer = host.solve(engine, std::array{assumption}, {});
      REQUIRE(answer == (is_possible ? Answer::satisfiable : Answer::unsatisfiable));
      CHECK((is_possible ? engine.value(bound.variable) >= bound.value : host.failed(assumption)));
    }
  });
}

// The host already has the clauses `early or late` and `not early or not late`.
template <class Host>
void check_own_literals(Host& host, Literal early, Literal late) {
  Model model;
  const auto x = model.integer(0, 1'000'000'000);
  const auto is_early = model.boolean();
  const auto is_late = model.boolean();
  model.add(implies(is_early, x == 7));
  model.add(implies(is_late, x >= 500'000'000));
  model.minimize(x);
  Solver<Host> solver(model, host);
  solver.bind(is_early, early);
  solver.bind(is_late, late);
  CHECK(solver.solve().costs == std::vector<Int>{7});
  CHECK(solver.solve({.assumptions = {is_early, is_late}}).status == Status::infeasible);
  host.add_clause(std::array{~early});
  const Result result = solver.solve();
  REQUIRE(result.costs == std::vector<Int>{500'000'000});
  CHECK((*result.solution)[is_late]);
}

// A host may finish the run of conflicts that it is in, but no more.
template <class Host>
void check_conflict_limit() {
  for (const auto encoding : {DistinctEncoding::inequalities, DistinctEncoding::cardinality}) {
    Model model;
    const auto x = model.integers(12, 0, 10);
    model.add(distinct(x));
    Solver<Host> solver(model, {.distinct = encoding, .pigeonhole = false, .local_search = false});
    for (const std::uint64_t limit : {50U, 300U}) {
      const std::uint64_t before = solver.statistics().conflicts;
      CHECK(solver.solve({.conflict_limit = limit}).status == Status::unknown);
      CHECK(solver.statistics().conflicts - before >= limit / 2);
      CHECK(solver.statistics().conflicts - before <= limit + 15);
    }
  }
}

// What a brancher throws reaches the caller, and the solver works afterwards.
template <class Host>
void check_exception() {
  Model model;
  const auto x = model.integers(6, 0, 5);
  model.add(distinct(x));
  Solver<Host> solver(model, {.local_search = false});
  int calls = 0;
  solver.branch_with([&]() -> std::optional<Fact> {
    if (++calls == 3) throw std::range_error("from the brancher");
    return std::nullopt;
  });
  CHECK_THROWS_AS(solver.solve(), std::range_error);
  CHECK(solver.enumerate([](const Solution&) { return true; }).solutions == 720);
}

}  // namespace host_checks
