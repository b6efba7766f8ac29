// A program with its solver, and every mode checked against a list of its answer sets.
#pragma once

#include <ladder/asp/solve.hpp>
#include <set>

#include "random_program.hpp"
#include "support/suite.hpp"

namespace asp_test {

using Answers = std::map<Set, Costs>;

template <class Host = Embedded>
struct Session {
  explicit Session(const Options& options = {}) : solver(model, options) {}

  /// The reports of one call, for programs whose shown texts are the numbers of their atoms.
  std::vector<std::pair<Set, Costs>> ask(const asp::Query& query) {
    std::vector<std::pair<Set, Costs>> reports;
    summary = asp::solve(program, solver, query, [&](const asp::AnswerSet& answer) {
      Set set = 0;
      for (const std::size_t i : answer.shown) set |= only(std::stoi(program.shown()[i].text));
      reports.emplace_back(set, answer.costs);
      return true;
    });
    CHECK(summary.models == reports.size());
    CHECK(!summary.interrupted);
    return reports;
  }

  /// Each answer set as its sorted texts.
  std::multiset<std::string> texts(asp::Query query = {}) {
    std::multiset<std::string> all;
    query.models = query.models.value_or(0);
    summary = asp::solve(program, solver, query, [&](const asp::AnswerSet& answer) {
      std::set<std::string> words;
      for (const std::size_t i : answer.shown) words.insert(program.shown()[i].text);
      std::string line;
      for (const std::string& word : words) line += (line.empty() ? "" : " ") + word;
      all.insert(line);
      return true;
    });
    return all;
  }

  void check_listing(const asp::Query& query, const Answers& expected) {
    const auto reports = ask(query);
    REQUIRE(Answers(reports.begin(), reports.end()) == expected);
    REQUIRE(reports.size() == expected.size());
    REQUIRE(summary.exit_code() == (expected.empty() ? 20 : 30));
  }

  void check_consequences(asp::OptMode mode, const Answers& answers) {
    Set some = 0;
    Set all = ~Set{0};
    for (const auto& [set, costs] : answers) {
      some |= set;
      all &= set;
    }
    REQUIRE(ask({.opt_mode = mode, .enum_mode = asp::EnumMode::brave}).back().first == some);
    REQUIRE(ask({.opt_mode = mode, .enum_mode = asp::EnumMode::cautious}).back().first == all);
    REQUIRE(summary.complete);
  }

  void check_projection(const Answers& answers) {
    const Set mask = only(1) | only(2) | only(3);
    std::set<Set> expected;
    for (const auto& [set, costs] : answers) expected.insert(set & mask);
    const Expressions onto{program.boolean(1), program.boolean(2), program.boolean(3)};
    for (const auto& report :
         ask({.models = 0, .opt_mode = asp::OptMode::ignore, .projection = onto}))
      REQUIRE(expected.erase(report.first & mask) == 1);
    REQUIRE(expected.empty());
  }

  void check_optimisation(const Answers& answers) {
    Costs best = answers.begin()->second;
    for (const auto& [set, costs] : answers) best = std::min(best, costs);
    const auto up_to = [&](const Costs& bound) {
      Answers kept = answers;
      std::erase_if(kept, [&](const auto& answer) { return answer.second > bound; });
      return kept;
    };
    const auto improving = ask({});
    REQUIRE(summary.status == Status::optimal);
    REQUIRE(improving.back().second == best);
    REQUIRE(answers.at(improving.back().first) == best);

    const auto reports = ask({.opt_mode = asp::OptMode::all_optimal});
    REQUIRE(summary.optimal_models == up_to(best).size());
    REQUIRE(Answers(reports.end() - static_cast<std::ptrdiff_t>(summary.optimal_models),
                    reports.end()) == up_to(best));
    check_consequences(asp::OptMode::all_optimal, up_to(best));
    const Costs bound = answers.rbegin()->second;
    check_listing({.models = 0, .opt_mode = asp::OptMode::enumerate, .cost_bound = bound},
                  up_to(bound));
  }

  /// The full listing comes last, to show that no other call leaves anything behind.
  void check_modes(const Answers& answers) {
    const auto one = ask({.opt_mode = asp::OptMode::ignore});
    REQUIRE(one.size() == (answers.empty() ? 0 : 1));
    if (!answers.empty()) {
      REQUIRE(answers.contains(one[0].first));
      check_consequences(asp::OptMode::ignore, answers);
      check_projection(answers);
      if (!model.objectives().empty()) check_optimisation(answers);
    }
    check_listing({.models = 0, .opt_mode = asp::OptMode::enumerate}, answers);
  }

  Model model;
  asp::Program program{model};
  Solver<Host> solver;
  asp::Summary summary;
};

}  // namespace asp_test
