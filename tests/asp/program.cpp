// The interface for adding rules, and what the translation promises beyond right answers.
#include "session.hpp"

namespace asp_test {

using Texts = std::multiset<std::string>;

TEST_CASE("a positive loop needs support from outside") {
  Session<> s;
  const Atom a = s.program.atom("a");
  const Atom b = s.program.atom("b");
  const Atom c = s.program.atom("c");
  s.program.rule({a}, {b});
  s.program.rule({b}, {a});
  s.program.rule({a}, {c});
  s.program.choice({c});
  s.program.end_step();
  CHECK(s.texts() == Texts{"", "a b c"});
  CHECK(s.program.counts().loop_atoms == 2);
}

TEST_CASE("an atom and its negation do not cancel in a recursive sum") {
  Session<> s;
  const Atom a = s.program.atom("a");
  s.program.weight_rule({a}, 1, {{a}, {-a}});
  s.program.end_step();
  CHECK(s.texts().empty());
}

TEST_CASE("long chains and loops need neither stack nor search") {
  constexpr Atom length = 20'000;
  Session<> s;
  for (Atom atom = 1; atom <= length; ++atom) s.program.rule({atom}, {atom % length + 1});
  s.program.external(length + 1, External::no);
  s.program.rule({length / 2}, {length + 1});
  s.program.show("first", {1});
  s.program.end_step();
  CHECK(s.model.variables().size() <= 4);
  CHECK(s.texts({.models = 1}) == Texts{""});
  CHECK(s.solver.statistics().conflicts == 0);
}

TEST_CASE("facts and their consequences are constants") {
  Session<> s;
  s.program.rule({1});
  s.program.rule({2}, {1, -3});
  s.program.weight_rule({4}, 3, {{1}, {2}, {3}});
  s.program.end_step();
  CHECK(s.program.boolean(2).same_as(Boolean::constant(true)));
  CHECK(s.program.boolean(4).same_as(Boolean::constant(false)));
  CHECK(s.model.constraints().empty());
}

TEST_CASE("a count that must hold has one answer set for each subset that meets it") {
  constexpr int size = 7;
  for (int bound = 1; bound <= 2 * size; bound += 2) {
    for (const bool is_reached : {true, false}) {
      Session<> s;
      std::vector<Weighted> terms;
      for (Atom atom = 1; atom <= size; ++atom) {
        s.program.choice({atom});
        terms.push_back({atom % 3 == 0 ? -atom : atom, 2});
      }
      s.program.weight_rule({size + 1}, bound, terms);
      s.program.rule({}, {is_reached ? -(size + 1) : size + 1});
      s.program.end_step();
      std::size_t expected = 0;
      for (unsigned subset = 0; subset < 1U << size; ++subset)
        expected += (2 * std::popcount(subset) >= bound) == is_reached ? 1U : 0U;
      CHECK(s.texts().size() == expected);
    }
  }
}

TEST_CASE("the bounds of a choice, as a grounder writes them, need no helper") {
  constexpr Atom size = 20;
  constexpr Atom fact = size + 1;
  Session<> s;
  std::vector<Weighted> terms;
  s.program.rule({fact});
  for (Atom atom = 1; atom <= size; ++atom) {
    s.program.choice({atom}, {fact});
    terms.push_back({atom});
  }
  s.program.weight_rule({fact + 1}, 1, terms);
  s.program.weight_rule({fact + 2}, 2, terms);
  s.program.rule({fact + 3}, {fact + 1, -(fact + 2)});
  s.program.rule({}, {fact, -(fact + 3)});
  s.program.end_step();
  CHECK(s.model.constraints().size() == 2);
  CHECK(s.program.boolean(fact + 2).same_as(Boolean::constant(false)));
  CHECK(s.texts().size() == size);
}

TEST_CASE("a wide disjunction is shifted in linear size") {
  Session<> s;
  std::vector<Atom> head;
  for (int i = 0; i < 40; ++i) head.push_back(s.program.atom(std::to_string(i)));
  s.program.rule(head);
  s.program.end_step();
  const auto reports = s.ask({.models = 0});
  CHECK(Answers(reports.begin(), reports.end()).size() == 40);
  for (const auto& [set, costs] : reports) CHECK(std::has_single_bit(set));
  CHECK(s.program.counts().rules < 5 * 40);
}

TEST_CASE("a head cycle is refused by name, and leaves the model alone") {
  Session<> s;
  const Atom a = s.program.atom("a");
  const Atom b = s.program.atom("b");
  s.program.rule({a, b});
  s.program.rule({a}, {b});
  s.program.rule({b}, {a});
  CHECK_THROWS_WITH_AS(s.program.end_step(),
                       doctest::Contains("a head cycle runs through atom 1 (a) and atom 2 (b)"),
                       asp::UnsupportedError);
  CHECK(s.model.variables().size() == 1);
}

TEST_CASE("a guessed atom is free unless it stands only in heads") {
  Session<> s;
  for (Atom atom = 1; atom <= 4; ++atom) s.program.guess(atom);
  s.program.rule({2}, {1, -1});
  s.program.external(3, External::release);
  s.program.rule({4}, {1});
  s.program.show("read", {1});
  s.program.show("both", {4});
  s.program.end_step();
  CHECK(s.texts() == Texts{"", "both", "both read"});
  CHECK((s.program.is_derived(2) && !s.program.is_used(2)));
  CHECK((!s.program.is_derived(1) && s.program.is_used(1)));
}

TEST_CASE("equal texts are shown once, and projection follows clingo") {
  Session<> s;
  s.program.choice({1, 2, 3});
  CHECK(s.program.show("either", {1}) == s.program.show("either", {2}));
  s.program.show("_hidden", {3});
  s.program.end_step();
  CHECK(s.texts({.projection = s.program.projection()}).size() == 2);
  s.program.project({2, 3});
  s.program.end_step();
  CHECK(s.texts({.projection = s.program.projection()}).size() == 4);
}

TEST_CASE("misuse is refused") {
  Session<> s;
  CHECK_THROWS_AS(s.program.rule({-1}), UsageError);
  CHECK_THROWS_AS(s.program.rule({1}, {0}), UsageError);
  CHECK_THROWS_AS(s.program.weight_rule({1}, 1, {{2, -1}}), UsageError);
  CHECK_THROWS_AS(s.program.weight_rule({1}, 1, {{2, max_value}, {3, max_value}}), OverflowError);
  s.program.choice({1});
  CHECK_THROWS_AS(s.program.boolean(1), UsageError);
  s.program.end_step();
  CHECK_THROWS_WITH_AS(s.program.rule({1}), doctest::Contains("redefinition of atom 1"),
                       UsageError);
}

TEST_CASE("limits and callbacks end a call, and the summary says which") {
  Session<> s;
  constexpr int holes = 8;
  const auto in = [](int pigeon, int hole) { return 2 + pigeon * holes + hole; };
  s.program.choice({1});
  for (int pigeon = 0; pigeon <= holes; ++pigeon) {
    std::vector<int> nowhere{1};
    for (int hole = 0; hole < holes; ++hole) {
      s.program.choice({in(pigeon, hole)});
      nowhere.push_back(-in(pigeon, hole));
      for (int other = 0; other < pigeon; ++other)
        s.program.rule({}, {in(pigeon, hole), in(other, hole)});
    }
    s.program.rule({}, nowhere);
  }
  s.program.end_step();
  const Boolean all_placed = s.program.boolean(1);
  CHECK(asp::solve(s.program, s.solver, {.assumptions = {all_placed}, .conflict_limit = 10})
            .exit_code() == 1);
  CHECK(asp::solve(s.program, s.solver, {.models = 3, .assumptions = {!all_placed}}).exit_code() ==
        10);
  const auto stopped = asp::solve(s.program, s.solver, {.models = 0, .assumptions = {!all_placed}},
                                  [](const asp::AnswerSet& answer) { return answer.number < 2; });
  CHECK(stopped.models == 2);
  CHECK(stopped.exit_code() == 10);
  const auto refuted = asp::solve(s.program, s.solver, {.assumptions = {all_placed, !all_placed}});
  CHECK(refuted.exit_code() == 20);
  CHECK(refuted.core.size() == 2);
}

}  // namespace asp_test
