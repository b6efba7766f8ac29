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
/// share the best solution, lower bounds and their short clauses, and each favours another
/// strategy. Unlike one solver's, the run is not reproducible.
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
      if (threads > 1) members_.back().strategies().specialise(i);
    }
  }

  /// A temporary model would not outlive the portfolio.
  Portfolio(const Model&&, std::size_t, const Options& = {}) = delete;

  /// Like `Solver::use`, for every member.
  template <class Part>
  void use(const Part& part) {
    for (Member& member : members_) member.use(part);
  }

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
    Incumbent::Snapshot best;
    incumbent_.refresh(best);
    if (!best.solution) return refutation_;
    const bool is_proved = best.lower_bounds == best.costs;
    return {is_proved && !best.costs.empty() ? Status::optimal : Status::feasible,
            *best.solution,
            best.costs,
            best.lower_bounds,
            {},
            best.solutions,
            is_proved};
  }

  /// Ends `solve` soon. May be called from any thread.
  void interrupt() {
    stopped_ = true;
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
    Budget budget{.interrupted = &stopped_};
    if (request.time_limit && *request.time_limit < std::chrono::years(100))
      budget.deadline = start_ + std::chrono::ceil<std::chrono::steady_clock::duration>(
                                     std::max(*request.time_limit, {}));
    if (!member.encoder().update(budget)) return;
    detail::Exchange<Policies> exchange(pool_, number, member.engine(), member.host());
    if (prepare) prepare(member, number);
    member.host().on_learnt(
        [&](ClauseSpan learnt, std::uint32_t glue) { exchange.offer(learnt, glue); });
    Incumbent::Snapshot best;
    member.host().on_restart([&] {
      shared_clauses_ += exchange.collect();
      if (incumbent_.refresh(best) && !best.costs.empty()) adopt_cost(member, best.costs);
    });
    if (request.time_limit) *request.time_limit -= std::chrono::steady_clock::now() - start_;
    request.is_last = true;
    if (request.on_improvement) {
      request.on_improvement = [this, report = request.on_improvement](Progress progress) {
        progress.seconds =
            std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
        const bool going = report(progress);
        if (!going) interrupt();
        return going;
      };
    }
    Result own = member.solve(request, incumbent_);
    if (!own.complete) return;
    interrupt();
    const std::scoped_lock lock(mutex_);
    if (!own.solution) refutation_ = std::move(own);
  }

  /// With further levels to the objective, a better solution may have the same first cost.
  static void adopt_cost(Member& member, const std::vector<Int>& costs) {
    const View<> cost = member.encoder().objectives()[0].cost;
    const Int limit = costs[0] - (costs.size() == 1 ? 1 : 0);
    member.engine().store().add_clause({member.engine().literal(cost.at_most(limit))});
  }

  std::deque<Member> members_;
  detail::ClausePool pool_;
  std::atomic<std::uint64_t> shared_clauses_ = 0;
  std::chrono::steady_clock::time_point start_;
  Incumbent incumbent_;
  std::atomic<bool> stopped_ = false;
  bool used_ = false;

  std::mutex mutex_;  // Guards what follows.
  Result refutation_;
  std::exception_ptr error_;
};

}  // namespace ladder
