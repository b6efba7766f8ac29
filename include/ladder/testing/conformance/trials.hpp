// The trials that need no integers: a host against small formulas, and against its budget.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <ladder/testing/conformance/referee.hpp>
#include <optional>
#include <vector>

namespace ladder::detail {

/// Grows one formula over several calls. With `WithTheory` the referee holds part of it.
template <IncrementalSolver Host, bool WithTheory>
class FormulaTrial {
 public:
  FormulaTrial(Host& host, std::uint64_t seed)
      : host_(host), puzzle_(seed), referee_(host, puzzle_) {}

  std::optional<testing::Breach> run() {
    const std::size_t inputs = 4 + puzzle_.below(Puzzle::max_inputs - 3);
    for (std::size_t i = 0; i < inputs; ++i) {
      if (const auto literal = referee_.new_variable()) puzzle_.add_input(*literal);
    }
    for (int calls = 0; calls < 8 && !referee_.breach(); ++calls) {
      for (std::size_t i = puzzle_.below(inputs + 2); i > 0; --i) add_random_clause();
      Literals assumptions(puzzle_.below(5));
      std::ranges::generate(assumptions, [&] { return puzzle_.random_literal(); });
      try {
        judge(solve(assumptions), assumptions);
      } catch (const CheckError&) {
        if (!referee_.breach()) throw;
      }
      if (!puzzle_.allows({}) && puzzle_.one_in(2)) break;
    }
    return referee_.breach();
  }

 private:
  using Literals = Puzzle::Literals;
  using Rule = testing::Rule;

  void add_random_clause() {
    const std::size_t size = puzzle_.one_in(12) ? 1 : 2 + puzzle_.below(3);
    Literals clause = puzzle_.random_clause(puzzle_.one_in(300) ? 0 : size);
    const bool is_hidden = WithTheory && !puzzle_.one_in(3);
    // A sink has to cope with a repeated literal, and with both signs of a variable.
    if (!is_hidden && puzzle_.one_in(8)) clause.push_back(puzzle_.random_literal());
    referee_.add_clause(clause, is_hidden);
  }

  Answer solve(std::span<const Literal> assumptions) {
    const Budget budget{.interrupted = referee_.stop_flag()};
    if constexpr (WithTheory) {
      return host_.solve(referee_, assumptions, budget);
    } else {
      return host_.solve(assumptions, budget);
    }
  }

  void judge(Answer answer, const Literals& assumptions) {
    const auto accepted = referee_.take_accepted();
    referee_.expect(referee_.level() == 0, Rule::levels, "the theory was left above level 0");
    referee_.expect(answer != Answer::unknown, Rule::answers, "it gave up with budget to spare");
    if (answer == Answer::satisfiable) {
      referee_.expect(!WithTheory || accepted, Rule::final_check, "no `check` accepted the model");
      referee_.expect(puzzle_.allows(assumptions), Rule::answers, "there is in fact no model");
      if (!referee_.breach()) judge_model(assumptions, accepted.value_or(Literals()));
    } else if (answer == Answer::unsatisfiable) {
      referee_.expect(!puzzle_.allows(assumptions), Rule::answers, "there is in fact a model");
      Literals core = assumptions;
      std::erase_if(core, [&](Literal literal) { return !host_.failed(literal); });
      referee_.expect(!puzzle_.allows(core), Rule::cores, "they hold together in a model");
    }
  }

  void judge_model(const Literals& assumptions, const Literals& accepted) {
    const auto is_true = [&](Literal literal) { return host_.value(literal); };
    Literals model;
    for (const Literal literal : puzzle_.variables()) {
      referee_.expect(is_true(literal) != is_true(~literal), Rule::models,
                      "a literal has the same value as its opposite");
      model.push_back(is_true(literal) ? literal : ~literal);
    }
    referee_.expect(puzzle_.allows(model), Rule::models, "a clause is false");
    referee_.expect(std::ranges::all_of(assumptions, is_true), Rule::models,
                    "an assumption is false");
    referee_.expect(std::ranges::all_of(accepted, is_true), Rule::models,
                    "it differs from the assignment that `check` accepted");
  }

  Host& host_;
  Puzzle puzzle_;
  Referee<Host> referee_;
};

/// Says that `holes + 1` pigeons each have a hole of their own, which takes resolution a number of
/// steps that is exponential in `holes`.
template <ClauseSink Sink>
void add_pigeonhole(Sink& sink, std::size_t holes) {
  std::vector<std::vector<Literal>> seats(holes + 1, std::vector<Literal>(holes));
  for (std::size_t pigeon = 0; pigeon <= holes; ++pigeon) {
    for (std::size_t hole = 0; hole < holes; ++hole) {
      seats[pigeon][hole] = sink.new_variable();
      for (std::size_t other = 0; other < pigeon; ++other) {
        const std::array clause{~seats[pigeon][hole], ~seats[other][hole]};
        sink.add_clause(ClauseSpan(clause));
      }
    }
    sink.add_clause(ClauseSpan(seats[pigeon]));
  }
}

template <IncrementalSolver Host>
std::optional<testing::Breach> budget_trial(Host& host) {
  add_pigeonhole(host, 6);
  const std::atomic<bool> raised = true;
  const std::array<std::pair<Budget, const char*>, 3> budgets{{
      {{.interrupted = &raised}, "it ignored an interruption"},
      {{.deadline = std::chrono::steady_clock::now()}, "it ignored a deadline"},
      {{.conflicts = 5}, "it ignored a limit of 5 conflicts"},
  }};
  for (const auto& [budget, evidence] : budgets) {
    if (host.solve(std::span<const Literal>(), budget) != Answer::unknown) {
      return testing::Breach{testing::Rule::budget, evidence};
    }
  }
  if (host.solve(std::span<const Literal>(), Budget()) != Answer::unsatisfiable) {
    return testing::Breach{testing::Rule::answers, "it did not recover from a spent budget"};
  }
  return std::nullopt;
}

}  // namespace ladder::detail
