// Enumeration, optimisation and consequences of a logic program, on any host.
#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <ladder/asp/program.hpp>
#include <ladder/asp/query.hpp>
#include <utility>
#include <vector>

namespace ladder::asp {

/// Called with each report; returning false ends the call.
using OnAnswerSet = std::function<bool(const AnswerSet&)>;

namespace detail {

/// A solver behind indirect calls, so that the modes are compiled once for all hosts.
struct AnySolver {
  std::function<Result(const Request&)> solve;
  std::function<Result(const std::function<bool(const Solution&)>&, const Request&)> enumerate;
  std::function<std::uint64_t()> conflicts;
};

/// What a call adds to the model hangs on switches. They are turned off for good at its end, so
/// nothing binds the next call, and no answer set is found twice there.
class Call {
 public:
  Call(const Program& program, AnySolver solver, const Query& query, const OnAnswerSet& listener)
      : program_(program),
        model_(program.model()),
        solver_(std::move(solver)),
        query_(query),
        listener_(listener),
        first_conflict_(solver_.conflicts()),
        has_costs_(!model_.objectives().empty() && query.opt_mode != OptMode::ignore),
        assumed_(program.assumptions()) {
    assumed_.insert(assumed_.end(), query.assumptions.begin(), query.assumptions.end());
  }

  Summary run() {
    const auto turn_off = [&] {
      for (const Boolean each : switches_) model_.add(!each);
    };
    try {
      search();
    } catch (...) {
      turn_off();
      throw;
    }
    turn_off();
    return summary_;
  }

 private:
  void search() {
    const bool optimising = has_costs_ && query_.opt_mode != OptMode::enumerate;
    const bool lists_models = query_.enum_mode == EnumMode::models;
    limit_ = query_.models.value_or(optimising || !lists_models ? 0 : 1);
    if (has_costs_ && !query_.cost_bound.empty()) bound_costs(query_.cost_bound);
    if (optimising) {
      const bool goes_on = !lists_models || query_.opt_mode == OptMode::all_optimal;
      optimise(lists_models, goes_on);
      if (summary_.status != Status::optimal || !goes_on) return;
      summary_.complete = false;
      if (stopped_) return;
      bound_costs(summary_.costs);
      number_ = 0;
    }
    lists_models ? enumerate() : find_consequences(query_.enum_mode == EnumMode::brave);
  }

  Boolean new_switch() { return switches_.emplace_back(model_.boolean()); }

  /// A level is bounded only while all before it are at their bounds.
  void bound_costs(const std::vector<Int>& bounds) {
    Boolean tied = assumed_.emplace_back(new_switch());
    const std::size_t levels = std::min(bounds.size(), model_.objectives().size());
    for (std::size_t level = 0; level < levels; ++level) {
      const Expression cost = model_.objectives()[level].cost;
      const Range range = model_.range(cost);
      if (bounds[level] > range.ub) return;
      model_.add(bounds[level] < range.lb ? Constraint(!tied)
                                          : implies(tied, cost <= bounds[level]));
      if (bounds[level] < range.lb || level + 1 == levels) return;
      tied = !model_.reify(Clause{{!tied, model_.reify(cost < bounds[level])}});
    }
  }

  Request request() const {
    Request request{.assumptions = assumed_, .time_limit = query_.time_limit};
    if (request.time_limit) *request.time_limit -= std::chrono::steady_clock::now() - start_;
    if (const auto limit = query_.conflict_limit)
      request.conflict_limit = *limit - std::min(*limit, solver_.conflicts() - first_conflict_);
    return request;
  }

  static bool is_true(const Solution& solution, Boolean boolean) {
    return (solution.values()[boolean.index()] != 0) != boolean.negated();
  }

  void note_shown(const Solution& solution) {
    shown_.clear();
    for (std::size_t i = 0; i < program_.shown().size(); ++i) {
      if (is_true(solution, program_.shown()[i].condition)) shown_.push_back(i);
    }
  }

  /// Returns whether the call goes on.
  bool report(const Solution& solution, bool counts = true) {
    const bool optimal = summary_.status == Status::optimal;
    if (!optimal) summary_.status = Status::feasible;
    ++summary_.models;
    ++number_;
    if (optimal) summary_.optimal_models = number_;
    summary_.costs.clear();
    for (const Objective& level : model_.objectives()) {
      if (has_costs_) summary_.costs.push_back(solution[level.cost]);
    }
    stopped_ = listener_ && !listener_({solution, summary_.costs, shown_, number_, optimal});
    stopped_ = stopped_ || (counts && number_ == limit_);
    return !stopped_;
  }

  void conclude(const Result& result) {
    summary_.complete = result.complete;
    summary_.interrupted = !result.complete && !stopped_;
    if (result.status != Status::infeasible || summary_.status != Status::unknown) return;
    summary_.status = Status::infeasible;
    summary_.core = result.core;
    // The call's own switches are newer than all that the caller can assume.
    std::erase_if(summary_.core, [&](Boolean b) {
      return !switches_.empty() && b.index() >= switches_[0].index();
    });
  }

  void optimise(bool reports, bool goes_on) {
    Request asked = request();
    asked.on_improvement = [&](const Progress& progress) {
      if (reports) note_shown(progress.solution);
      return !reports || report(progress.solution, !goes_on);
    };
    const Result result = solver_.solve(asked);
    conclude(result);
    if (!result.solution) return;
    summary_.status = result.status;
    summary_.costs = result.costs;
    summary_.lower_bounds = result.lower_bounds;
    summary_.optimal_models = result.status == Status::optimal && reports ? 1 : 0;
  }

  /// One solution of any cost.
  Result find_one() {
    Request asked = request();
    if (model_.objectives().empty()) return solver_.solve(asked);
    asked.projection.emplace();
    return solver_.enumerate([](const Solution& /*solution*/) { return false; }, asked);
  }

  void enumerate() {
    const auto on_solution = [&](const Solution& solution) {
      note_shown(solution);
      return report(solution);
    };
    if (limit_ == 1) {
      const Result result = find_one();
      result.solution ? void(on_solution(*result.solution)) : conclude(result);
      return;
    }
    Request asked = request();
    asked.projection = query_.projection;
    conclude(solver_.enumerate(on_solution, asked));
  }

  /// Each further answer set must show a new text (brave), or lack one that all had (cautious). A
  /// text has a switch that asks for this, so one clause serves all rounds.
  void find_consequences(bool brave) {
    const std::vector<Shown>& texts = program_.shown();
    std::vector<bool> witnessed(texts.size());
    std::vector<Boolean> asks(texts.size(), Boolean::constant(false));
    const auto witness = [&](std::size_t i) {
      return brave ? texts[i].condition : !texts[i].condition;
    };
    for (bool first = true;; first = false) {
      const Result result = find_one();
      if (!result.solution) return conclude(result);
      shown_.clear();
      for (std::size_t i = 0; i < texts.size(); ++i) {
        if (!witnessed[i] && is_true(*result.solution, witness(i))) {
          witnessed[i] = true;
          if (!first) model_.add(!asks[i]);
        }
        if (witnessed[i] == brave) shown_.push_back(i);
      }
      if (!report(*result.solution)) return;
      for (std::size_t i = 0; first && i < texts.size(); ++i) {
        if (witnessed[i] || witness(i).is_constant()) continue;
        asks[i] = new_switch();
        model_.add(implies(asks[i], witness(i)));
      }
      if (first) model_.add(implies(assumed_.emplace_back(new_switch()), Clause{asks}));
    }
  }

  const Program& program_;
  Model& model_;
  AnySolver solver_;
  const Query& query_;
  const OnAnswerSet& listener_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::uint64_t first_conflict_;
  bool has_costs_;
  std::vector<Boolean> assumed_;
  std::vector<Boolean> switches_;
  std::vector<std::size_t> shown_;
  Summary summary_;
  std::uint64_t limit_ = 0;
  std::uint64_t number_ = 0;
  bool stopped_ = false;  // Whether no more reports are wanted.
};

}  // namespace detail

/// Solves the steps of `program` that have ended. `solver` is a `Solver` for the program's model,
/// on any host; keep it from step to step, and it keeps what it has learnt.
template <class AnyHostSolver>
Summary solve(Program& program, AnyHostSolver& solver, const Query& query = {},
              const OnAnswerSet& on_answer_set = {}) {
  detail::AnySolver erased{[&](const Request& request) { return solver.solve(request); },
                           [&](const auto& listener, const Request& request) {
                             return solver.enumerate(listener, request);
                           },
                           [&] { return solver.statistics().conflicts; }};
  return detail::Call(program, std::move(erased), query, on_answer_set).run();
}

}  // namespace ladder::asp
