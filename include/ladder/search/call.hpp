// One call of a solver: its assumptions and limits, over any number of calls of the host.
#pragma once

#include <algorithm>
#include <ladder/engine/encoder.hpp>
#include <ladder/engine/objective_steps.hpp>
#include <ladder/presolve/swap_search.hpp>
#include <ladder/search/result.hpp>
#include <vector>

namespace ladder::detail {

/// Bounds on the cost and clauses against known solutions hang on assumptions, so nothing that one
/// call asks for binds the next.
template <class Host, class Policies>
class Call {
 public:
  Call(const Model& model, Host& host, Encoder<Policies>& encoder, const Request& request,
       const std::atomic<bool>& interrupted)
      : model_(model),
        host_(host),
        encoder_(encoder),
        engine_(encoder.builder().engine()),
        request_(request) {
    for (const Boolean assumption : request.assumptions) model.require(assumption);
    budget_.interrupted = &interrupted;
    budget_.conflicts = request.conflict_limit.value_or(unlimited);
    if (request.time_limit && *request.time_limit < std::chrono::years(100)) {
      budget_.deadline = std::chrono::steady_clock::now() +
                         std::chrono::ceil<std::chrono::steady_clock::duration>(
                             std::max(*request.time_limit, std::chrono::duration<double>::zero()));
    }
    engine_.set_budget(budget_);
    encoder.update();
    for (const Boolean assumption : request.assumptions)
      assumed_.push_back(encoder.literal(assumption));
  }

  Result solve() {
    if (!conclude(ask_with_local_search())) return result_;
    result_.complete = model_.objectives().empty();
    if (result_.complete) return result_;
    result_.lower_bounds.assign(result_.costs.size(), min_value);
    bool going = improve();
    for (std::size_t level = 0; going && level < result_.costs.size(); ++level)
      going = minimise(level);
    raise_lower_bounds();
    result_.complete = result_.lower_bounds == result_.costs;
    if (result_.complete) result_.status = Status::optimal;
    return result_;
  }

  Result enumerate(const std::function<bool(const Solution&)>& on_solution) {
    encoder_.make_exact();
    std::vector<View<>> views;
    std::vector<Literal> literals;
    project(views, literals);
    const Literal unseen = encoder_.builder().new_literal();
    Answer answer = conclude(ask({unseen})) ? Answer::satisfiable : Answer::unknown;
    for (; answer == Answer::satisfiable; answer = ask({unseen})) {
      std::vector<Literal> differs{~unseen};
      for (const Literal literal : literals)
        differs.push_back(host_.value(literal) ? ~literal : literal);
      if (!on_solution(*result_.solution)) break;
      for (const View<>& view : views) {
        differs.push_back(~engine_.literal(view.at_least(engine_.value(view))));
        differs.push_back(~engine_.literal(view.at_most(engine_.value(view))));
      }
      engine_.add_clause(differs);
    }
    result_.complete = result_.complete || answer == Answer::unsatisfiable;
    encoder_.builder().clause({~unseen});
    return result_;
  }

 private:
  void project(std::vector<View<>>& views, std::vector<Literal>& literals) {
    if (request_.projection) {
      for (const Expression& expression : *request_.projection)
        views.push_back(encoder_.view(expression));
      return;
    }
    for (std::size_t i = 1; i < model_.variables().size(); ++i) {
      const auto literal = encoder_.find_literal(i);
      if (!literal) views.push_back(*encoder_.find_view(i));
      if (literal && !literal->is_constant()) literals.push_back(*literal);
    }
  }

  /// Where local search applies, it and the host take turns of growing length.
  Answer ask_with_local_search() {
    const Options& options = engine_.options();
    auto local = options.local_search && assumed_.empty() ? SwapSearch::of(model_, options.seed)
                                                          : std::nullopt;
    for (std::uint64_t conflicts = 0; local;) {
      // The other hosts pay more for a conflict, which the share is made for.
      if (const auto found = local->keep_pace(conflicts / 4)) {
        std::vector<Literal> values;
        for (const Bound bound : encoder_.bounds_of(*found))
          values.push_back(engine_.literal(bound));
        const Answer answer = ask(values);
        if (answer != Answer::unsatisfiable) return answer;
        break;  // The host has clauses of its own against it.
      }
      const std::uint64_t turn = std::min<std::uint64_t>(100 + conflicts / 2, 2000);
      const Answer answer = ask({}, turn);
      if (answer != Answer::unknown || exhausted()) return answer;
      conflicts += turn;
    }
    return ask({});
  }

  /// Takes the first answer of the call, and says whether it is a solution.
  bool conclude(Answer answer) {
    if (answer == Answer::unsatisfiable) {
      result_.status = Status::infeasible;
      result_.complete = true;
      for (std::size_t i = 0; i < assumed_.size(); ++i) {
        if (blamed(assumed_[i])) result_.core.push_back(request_.assumptions[i]);
      }
    }
    return answer == Answer::satisfiable;
  }

  /// Returns whether the level is now optimal and the call goes on.
  bool minimise(std::size_t level) {
    const View<> cost = encoder_.objectives()[level].cost;
    ObjectiveSteps steps(result_.costs[level]);
    for (steps.raise_lower_bound(engine_.trail().lb(cost)); steps.lower_bound() < steps.best();) {
      std::vector<Literal> conditions{engine_.literal(cost.at_most(steps.best() - 1))};
      const Int target = engine_.options().objective_steps
                             ? steps.probe().value_or(steps.best() - 1)
                             : steps.best() - 1;
      const bool probe = target < steps.best() - 1;
      if (probe) conditions.push_back(engine_.literal(cost.at_most(target)));
      const Answer answer = ask(conditions, probe ? steps.patience() : unlimited);
      if (answer == Answer::satisfiable) {
        steps.improved(result_.costs[level], spent_);
      } else if (answer == Answer::unknown) {
        steps.abandoned();
      } else if (probe && blamed(conditions.back())) {
        steps.refuted(target, spent_);
      } else {
        steps.raise_lower_bound(steps.best());
      }
      steps.raise_lower_bound(engine_.trail().lb(cost));
      result_.lower_bounds[level] = steps.lower_bound();
      if (answer == Answer::satisfiable && !improve()) return false;
      if (answer == Answer::unknown && (!probe || exhausted())) return false;
    }
    result_.lower_bounds[level] = steps.best();
    assumed_.push_back(engine_.literal(cost.at_most(steps.best())));
    return true;
  }

  bool improve() {
    engine_.follow_solution();
    raise_lower_bounds();
    return !request_.on_improvement ||
           request_.on_improvement({*result_.solution, result_.costs, result_.lower_bounds});
  }

  void raise_lower_bounds() {
    for (std::size_t level = 0; level < result_.lower_bounds.size(); ++level) {
      Int& bound = result_.lower_bounds[level];
      bound = std::max(bound, engine_.trail().lb(encoder_.objectives()[level].cost));
    }
  }

  bool exhausted() const { return budget_.conflicts == 0 || budget_.expired(); }

  /// After `unsatisfiable`: whether the assumption took part.
  bool blamed(Literal assumption) {
    if (assumption.is_constant()) return assumption.negated();
    return asked_host_ && host_.failed(assumption);
  }

  std::uint64_t conflicts() const {
    if constexpr (CountingSolver<Host>) return host_.statistics().conflicts;
    return 0;
  }

  /// Calls the host once, with `conditions` before the lasting assumptions, and records a solution.
  Answer ask(std::vector<Literal> conditions, std::uint64_t patience = unlimited) {
    conditions.insert(conditions.end(), assumed_.begin(), assumed_.end());
    std::erase(conditions, Literal::constant(true));
    spent_ = 0;
    asked_host_ = std::count(conditions.begin(), conditions.end(), Literal::constant(false)) == 0 &&
                  engine_.settle();
    if (!asked_host_) return Answer::unsatisfiable;
    if (budget_.expired() || (started_ && exhausted())) return Answer::unknown;
    started_ = true;
    Budget budget = budget_;
    budget.conflicts = std::min(budget.conflicts, patience);
    const std::uint64_t before = conflicts();
    const Answer answer = host_.solve(engine_, conditions, budget);
    spent_ = !CountingSolver<Host> && answer == Answer::unknown ? budget.conflicts
                                                                : conflicts() - before;
    if (budget_.conflicts != unlimited) budget_.conflicts -= std::min(budget_.conflicts, spent_);
    if (answer == Answer::satisfiable) {
      result_.solution = encoder_.solution([&](const View<>& view) { return engine_.value(view); },
                                           [&](Literal literal) { return host_.value(literal); });
      result_.costs = costs(model_, *result_.solution);
      result_.status = Status::feasible;
      ++result_.solutions;
    }
    return answer;
  }

  const Model& model_;
  Host& host_;
  Encoder<Policies>& encoder_;
  Engine<Policies>& engine_;
  const Request& request_;
  Budget budget_;
  std::vector<Literal> assumed_;  // The request's assumptions, then the optima of finished levels.
  Result result_;
  std::uint64_t spent_ = 0;  // Conflicts of the last call of the host.
  bool asked_host_ = false;
  bool started_ = false;
};

}  // namespace ladder::detail
