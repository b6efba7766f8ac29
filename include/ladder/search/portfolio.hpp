// Several solvers race on one model, and help each other.
#pragma once

#include <atomic>
#include <chrono>
#include <deque>
#include <exception>
#include <functional>
#include <ladder/search/exchange.hpp>
#include <ladder/solver.hpp>
#include <mutex>
#include <thread>
#include <vector>

namespace ladder {

/// Solves a model on several threads, each with an embedded solver and a seed of its own. They
/// share the cost of the best solution and their short clauses. Unlike one solver's, the run is not
/// reproducible.
///
/// The shared cost becomes a fact in each solver, so a portfolio solves only once.
template <PolicyBundle Policies = DefaultPolicies>
class Portfolio {
 public:
  using Member = Solver<Embedded, Policies>;  ///< What each thread runs.
  /// Steers the member with the given number, on its own thread and after it has loaded the model.
  using Prepare = std::function<void(Member&, std::size_t)>;

  /// The model must outlive the portfolio. Throws `UsageError` if `threads` is zero.
  Portfolio(const Model& model, std::size_t threads, const Options& options = {}) {
    if (threads == 0) throw UsageError("a portfolio needs at least one thread");
    for (std::size_t i = 0; i < threads; ++i) {
      Options own = options;
      own.seed += i;
      members_.emplace_back(model, own);
    }
  }

  /// A temporary model would not outlive the portfolio.
  Portfolio(const Model&&, std::size_t, const Options& = {}) = delete;

  /// Like `Solver::solve`. A conflict limit holds for each thread, and `on_improvement` is called
  /// by one thread at a time. Throws `UsageError` the second time.
  Result solve(const Request& request = {}, const Prepare& prepare = {}) {
    if (std::exchange(used_, true)) throw UsageError("a portfolio solves only once");
    start_ = std::chrono::steady_clock::now();
    {
      std::vector<std::jthread> threads;
      try {
        for (std::size_t i = 1; i < members_.size(); ++i) {
          threads.emplace_back([&, i] { work(i, request, prepare); });
        }
      } catch (...) {
        interrupt();
        throw;
      }
      work(0, request, prepare);
    }
    if (error_) std::rethrow_exception(error_);
    if (result_.complete && !result_.costs.empty()) {
      result_.status = Status::optimal;
      result_.lower_bounds = result_.costs;
    }
    return result_;
  }

  /// Ends `solve` soon. May be called from any thread.
  void interrupt() {
    for (Member& member : members_) member.interrupt();
  }

  /// The counts of the first member, with the search of all added up.
  Statistics statistics() const {
    Statistics total = members_.front().statistics();
    for (std::size_t i = 1; i < members_.size(); ++i) {
      const Statistics own = members_[i].statistics();
      total.decisions += own.decisions;
      total.conflicts += own.conflicts;
      total.propagations += own.propagations;
      total.restarts += own.restarts;
    }
    return total;
  }

  /// How many clauses the members took from each other.
  std::uint64_t shared_clauses() const { return shared_clauses_; }

 private:
  void work(std::size_t number, const Request& request, const Prepare& prepare) {
    try {
      search(members_[number], number, request, prepare);
    } catch (...) {
      const std::scoped_lock lock(mutex_);
      if (!error_) error_ = std::current_exception();
      interrupt();
    }
  }

  void search(Member& member, std::size_t number, Request request, const Prepare& prepare) {
    member.encoder().update();
    detail::Exchange<Policies> exchange(pool_, number, member.engine(), member.host());
    if (prepare) prepare(member, number);
    member.host().on_learnt(
        [&](ClauseSpan learnt, std::uint32_t glue) { exchange.offer(learnt, glue); });
    member.host().on_restart([&] {
      shared_clauses_ += exchange.collect();
      adopt_best_cost(member);
    });
    if (request.time_limit) *request.time_limit -= std::chrono::steady_clock::now() - start_;
    request.on_improvement = [this, report = request.on_improvement](const Progress& progress) {
      return improve(progress, report);
    };
    conclude(member.solve(request));
  }

  /// With further levels to the objective, a better solution may have the same first cost.
  void adopt_best_cost(Member& member) {
    const std::scoped_lock lock(mutex_);
    if (result_.costs.empty()) return;
    const Int limit = result_.costs[0] - (result_.costs.size() == 1 ? 1 : 0);
    const View<> cost = member.encoder().objectives()[0].cost;
    member.engine().store().add_clause({member.engine().literal(cost.at_most(limit))});
  }

  bool improve(const Progress& progress, const std::function<bool(const Progress&)>& report) {
    const std::scoped_lock lock(mutex_);
    if (stopped_) return false;
    if (result_.solution && progress.costs >= result_.costs) return true;
    result_.status = Status::feasible;
    result_.solution = progress.solution;
    result_.costs = progress.costs;
    result_.lower_bounds = progress.lower_bounds;
    ++result_.solutions;
    stopped_ = report && !report(progress);
    if (stopped_) interrupt();
    return !stopped_;
  }

  /// A member that runs out of better solutions proves the best of all optimal, whoever found it.
  void conclude(const Result& own) {
    const std::scoped_lock lock(mutex_);
    if (!own.complete || result_.complete) return;
    if (!result_.solution) result_ = own;
    result_.complete = !stopped_ || own.costs == result_.costs;
    interrupt();
  }

  std::deque<Member> members_;
  detail::ClausePool pool_;
  std::atomic<std::uint64_t> shared_clauses_ = 0;
  std::chrono::steady_clock::time_point start_;
  bool used_ = false;

  std::mutex mutex_;  // Guards what follows.
  Result result_;
  std::exception_ptr error_;
  bool stopped_ = false;  // Whether the caller wants no more solutions.
};

}  // namespace ladder
