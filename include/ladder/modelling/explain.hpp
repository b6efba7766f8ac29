// Why a model has no solution.
//
// Each name gets a Boolean that switches its constraints on. A solver's core gives a first set of
// names; then each member is left out in turn, and stays out if the rest is still infeasible.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <functional>
#include <ladder/modelling/describe.hpp>
#include <ladder/solver.hpp>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

namespace ladder {

/// The terms of a call of `explain`.
struct ExplainRequest {
  /// Booleans that are taken as true.
  std::vector<Boolean> assumptions = {};
  /// How long the call may take.
  std::optional<std::chrono::duration<double>> time_limit = {};
  /// Called with each smaller set of names that cannot hold; returning false ends the call.
  std::function<bool(const std::vector<std::string>&)> on_improvement = {};
  /// Names to use instead of the model's.
  std::optional<std::vector<ConstraintName>> names = {};
  /// The settings of the solver.
  Options options = {};
  /// Once this is true, the call ends soon, as if time had run out.
  const std::atomic<bool>* interrupted = nullptr;
};

/// What `explain` found.
struct Explanation {
  Status status = Status::unknown;  ///< `infeasible`, `feasible`, or `unknown` after a time limit.
  /// If infeasible: constraints that cannot hold together, given the domains, the assumptions and
  /// the constraints without a name. In order of their first use.
  std::vector<std::string> names;
  /// Whether it is proved that the rest can hold without any one of them.
  bool minimal = false;
};

namespace detail {

/// A copy of a model, without objective, in which each name hangs on a switch.
class Switchboard {
 public:
  Switchboard(const Model& source, const std::vector<ConstraintName>& given)
      : model(source.without_constraints()) {
    std::vector<Boolean> switch_of(source.constraints().size());
    std::unordered_map<std::string, Boolean> by_name;
    for (const ConstraintName& each : given) {
      if (each.first > each.end || each.end > switch_of.size())
        throw UsageError("the name '" + each.name + "' lies outside the model's constraints");
      const auto [entry, is_new] = by_name.try_emplace(each.name);
      if (is_new) {
        entry->second = switches.emplace_back(model.boolean());
        names_.push_back(each.name);
      }
      for (std::size_t i = each.first; i < each.end; ++i) {
        if (!source.is_definition(i)) switch_of[i] = entry->second;
      }
    }
    for (std::size_t i = 0; i < switch_of.size(); ++i) add(switch_of[i], source.constraints()[i]);
  }

  bool is_switch(Boolean boolean) const {
    return !switches.empty() && boolean.index() >= switches[0].index();
  }

  std::vector<std::string> names_of(const std::vector<Boolean>& some) const {
    std::vector<std::string> names;
    for (const Boolean each : some) names.push_back(names_[each.index() - switches[0].index()]);
    return names;
  }

  Model model;
  std::vector<Boolean> switches;  // Consecutive variables.

 private:
  void add(Boolean on, Constraint constraint) {
    const Boolean guard = constraint.guard;
    if (on.is_constant()) return model.add(std::move(constraint));
    if (guard.same_as(Boolean())) {
      constraint.guard = on;
      constraint.reified = false;
    } else {
      constraint.guard = model.boolean();
      model.add(!on || !guard || constraint.guard);
      if (constraint.reified) model.add(!on || guard || !constraint.guard);
    }
    model.add(std::move(constraint));
  }

  std::vector<std::string> names_;
};

/// Shrinks a set of switches that cannot all be on.
class Shrinker {
 public:
  using Solve = std::function<Result(const Request&)>;

  Shrinker(const Switchboard& board, const ExplainRequest& request, std::vector<Boolean> given)
      : board_(&board), request_(&request), given_(std::move(given)), core_(board.switches) {}

  /// Whether the model of `solve` is feasible with all switches on, as far as this share of the
  /// time tells. Without `switched`, it is a model that has none.
  Status decide(const Solve& solve, double share, bool switched) {
    Status status = Status::unknown;
    do {
      const Request asked = request(max_budget, share);
      status = switched ? test(solve, asked) : solve(asked).status;
    } while (status == Status::unknown && !is_over(share));
    return status;
  }

  /// The budget of a test grows from round to round, so a hard one does not hold up the easy ones.
  Explanation shrink(const Solve& solve) {
    std::vector<Boolean> undecided = core_;
    for (auto budget = max_budget / 16; !undecided.empty();
         budget = std::min(2 * budget, max_budget)) {
      for (const Boolean each : std::exchange(undecided, {})) {
        if (!std::binary_search(core_.begin(), core_.end(), each, by_index)) continue;
        if (is_over()) return {Status::infeasible, board_->names_of(core_), false};
        if (test(solve, request(budget), each) == Status::unknown) undecided.push_back(each);
      }
    }
    return {Status::infeasible, board_->names_of(core_), true};
  }

 private:
  /// Conflicts between two looks at `interrupted`. The solver keeps what it has learnt.
  static constexpr std::uint64_t max_budget = 16'000;

  Request request(std::uint64_t conflicts, double share = 1) const {
    Request asked{.assumptions = given_, .conflict_limit = conflicts};
    if (const auto limit = request_->time_limit)
      asked.time_limit = *limit * share - (std::chrono::steady_clock::now() - start_);
    return asked;
  }

  bool is_over(double share = 1) const {
    const auto limit = request_->time_limit;
    return stopped_ || (request_->interrupted != nullptr && *request_->interrupted) ||
           (limit && std::chrono::steady_clock::now() - start_ >= *limit * share);
  }

  /// Asks about the core, less one switch if `without` is one, and keeps a smaller core.
  Status test(const Solve& solve, Request asked, Boolean without = {}) {
    for (const Boolean each : core_) {
      if (!each.same_as(without)) asked.assumptions.push_back(each);
    }
    const Result result = solve(asked);
    if (result.status != Status::infeasible) return result.status;
    core_ = result.core;
    std::erase_if(core_, [&](Boolean b) { return !board_->is_switch(b); });
    detail::sort(core_, by_index);
    stopped_ = request_->on_improvement && !request_->on_improvement(board_->names_of(core_));
    return Status::infeasible;
  }

  static bool by_index(Boolean a, Boolean b) { return a.index() < b.index(); }

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  const Switchboard* board_;
  const ExplainRequest* request_;
  std::vector<Boolean> given_;
  std::vector<Boolean> core_;  // In order of creation.
  bool stopped_ = false;
};

inline std::vector<ConstraintName> names_for_explaining(const Model& model) {
  std::vector<ConstraintName> names = model.names();
  for (std::size_t i = 0; model.names().empty() && i < model.constraints().size(); ++i) {
    if (!model.is_definition(i))
      names.push_back({describe(model, model.constraints()[i]), i, i + 1});
  }
  return names;
}

}  // namespace detail

/// Finds a minimal set of named constraints that cannot hold together. Constraints that share a
/// name count as one. In a model without any name, each constraint is named by its text.
///
/// If time runs out once the model is known to be infeasible, the set is not marked `minimal`.
template <IncrementalSolver Host = Embedded>
Explanation explain(const Model& model, const ExplainRequest& request = {}) {
  std::vector<Boolean> given = model.assumptions();
  given.insert(given.end(), request.assumptions.begin(), request.assumptions.end());
  for (const Boolean assumption : given) model.require(assumption);
  const detail::Switchboard board(
      model, request.names ? *request.names : detail::names_for_explaining(model));
  detail::Shrinker shrinker(board, request, std::move(given));
  Solver<Host> solver(board.model, request.options);
  const auto solve = [&](const Request& asked) { return solver.solve(asked); };

  Status status = shrinker.decide(solve, 0.5, true);
  if (status == Status::unknown) {
    // Without the switches, presolving can do more.
    const detail::Switchboard plain(model, {});
    Solver<Host> direct(plain.model, request.options);
    status = shrinker.decide([&](const Request& asked) { return direct.solve(asked); }, 1, false);
  }
  return status == Status::infeasible ? shrinker.shrink(solve) : Explanation{status, {}};
}

}  // namespace ladder
