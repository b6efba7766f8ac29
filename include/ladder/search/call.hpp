// One call of a solver: its assumptions, hints and limits, over any number of calls of the host.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <functional>
#include <ladder/optimise/optimiser.hpp>
#include <ladder/search/result.hpp>
#include <utility>
#include <vector>

namespace ladder::detail {

/// A value to try first for the variable at a position of the model.
struct Hint {
  std::uint32_t variable;
  Int value;
};

/// Bounds on the cost and clauses against known solutions hang on assumptions, so nothing that one
/// call asks for binds the next.
template <class Host, class Policies>
class Call {
 public:
  Call(Host& host, Encoder<Policies>& encoder, const Request& request,
       const std::atomic<bool>& interrupted)
      : host_(host), encoder_(encoder), engine_(encoder.builder().engine()), request_(request) {
    for (const Boolean assumption : request.assumptions) encoder.model().require(assumption);
    budget_.interrupted = &interrupted;
    budget_.conflicts = request.conflict_limit.value_or(unlimited);
    if (request.time_limit && *request.time_limit < std::chrono::years(100)) {
      budget_.deadline = start_ + std::chrono::ceil<Clock::duration>(std::max(
                                      *request.time_limit, std::chrono::duration<double>::zero()));
    }
  }

  /// Returns false if time ran out.
  bool load(std::vector<Hint> hints) {
    if (!encoder_.update(budget_)) return false;
    for (const auto* list : {&request_.assumptions, &encoder_.model().assumptions()}) {
      for (const Boolean assumption : *list) assumed_.push_back(encoder_.literal(assumption));
    }
    hints_ = std::move(hints);
    for (const Hint hint : hints_) aim(hint.variable, hint.value);
    return true;
  }

  Result solve(Incumbent& incumbent, const Strategies& strategies) {
    Optimiser<Policies> optimiser(encoder_, engine_, &encoder_.builder(), incumbent, strategies,
                                  encoder_.objectives().size());
    optimiser.refresh();
    bool going = !follow_hints() || offer(incumbent);
    while (going && optimiser.refresh() && !result_.complete) {
      if (optimiser.solutions() > followed_) follow(*optimiser.best(), optimiser.solutions());
      const std::vector<Literal> conditions = conditions_for(optimiser);
      const auto slice = optimiser.next({conditions.begin() + 1, conditions.end()});
      going = slice ? run(optimiser, *slice, conditions, incumbent) : !budget_.expired();
    }
    const bool is_proved = !optimiser.refresh();
    Incumbent::Snapshot best;
    incumbent.refresh(best);
    if (!best.solution) return std::move(result_);
    return {is_proved && !best.costs.empty() ? Status::optimal : Status::feasible,
            *best.solution,
            best.costs,
            best.lower_bounds,
            {},
            best.solutions,
            is_proved};
  }

  Result enumerate(const std::function<bool(const Solution&)>& on_solution) {
    encoder_.make_exact();
    std::vector<View<>> views;
    std::vector<Literal> literals;
    project(views, literals);
    const Literal unseen = encoder_.builder().new_literal();
    assumed_.insert(assumed_.begin(), unseen);
    Answer answer = follow_hints() ? Answer::satisfiable : ask(assumed_).answer;
    if (answer == Answer::unsatisfiable) conclude_infeasible(1);
    for (; answer == Answer::satisfiable; answer = ask(assumed_).answer) {
      result_.solution = solution();
      result_.costs = costs(encoder_.model(), *result_.solution);
      result_.status = Status::feasible;
      ++result_.solutions;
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
    result_.complete = answer == Answer::unsatisfiable;
    engine_.add_clause(std::array{~unseen});
    return std::move(result_);
  }

 private:
  using Clock = std::chrono::steady_clock;

  void project(std::vector<View<>>& views, std::vector<Literal>& literals) {
    if (request_.projection) {
      for (const Expression& expression : *request_.projection) {
        encoder_.model().require(expression);
        const auto terms = expression.terms();
        const auto literal =
            terms.size() == 1 ? encoder_.find_literal(terms[0].variable) : std::nullopt;
        if (!literal) views.push_back(encoder_.view(expression));
        if (literal && !literal->is_constant()) literals.push_back(*literal);
      }
      return;
    }
    for (std::size_t i = 1; i < encoder_.model().variables().size(); ++i) {
      if (encoder_.model().is_helper(i)) continue;
      const auto literal = encoder_.find_literal(i);
      if (!literal) views.push_back(*encoder_.find_view(i));
      if (literal && !literal->is_constant()) literals.push_back(*literal);
    }
  }

  /// Makes search lean towards a value.
  void aim(std::size_t variable, Int value) {
    if (const auto view = encoder_.find_view(variable)) engine_.hint(*view, value);
    const auto literal = encoder_.find_literal(variable);
    if (!literal || literal->is_constant()) return;
    engine_.hint(value != 0 ? *literal : ~*literal);
    if constexpr (PhaseSink<Host>) host_.prefer(value != 0 ? *literal : ~*literal);
  }

  /// Searches near a solution that another thread found.
  void follow(const Solution& best, std::uint64_t number) {
    for (std::size_t i = 1; i < best.values().size(); ++i) aim(i, best.values()[i]);
    followed_ = number;
  }

  /// Looks for a solution with all the hinted values, and says whether there is one. Hints for only
  /// some variables may leave a hard problem, so those get a limited try.
  bool follow_hints() {
    constexpr std::uint64_t patience = 10'000;
    if (hints_.empty() || engine_.state().proof != nullptr) return false;
    const Model& model = encoder_.model();
    std::vector<bool> is_hinted(model.variables().size());
    std::vector<Fact> facts;
    for (std::size_t i = hints_.size(); i-- > 0;) {
      const auto [variable, value] = hints_[i];
      if (is_hinted[variable]) continue;  // The last hint for a variable counts.
      is_hinted[variable] = true;
      if (encoder_.find_literal(variable)) encoder_.literal(model.boolean_at(variable));
      pin(encoder_.builder(), variable, value, facts);
    }
    const bool is_total =
        std::find(is_hinted.begin() + 1, is_hinted.end(), false) == is_hinted.end();
    std::vector<Literal> assumptions = assumed_;
    assumptions.push_back(engine_.bundle(facts));
    const bool found =
        ask(assumptions, is_total ? unlimited : patience).answer == Answer::satisfiable;
    retired_ = ~assumptions.back();
    return found;
  }

  /// The literals for the bounds on the cost, the current level's first, and then the assumptions.
  /// Hosts make the first one the cheapest.
  std::vector<Literal> conditions_for(const Optimiser<Policies>& optimiser) {
    const std::vector<Bound> wanted = optimiser.wanted();
    const bool commits = request_.is_last && wanted.size() == encoder_.objectives().size() &&
                         engine_.state().proof == nullptr;
    std::vector<Literal> conditions(std::max<std::size_t>(wanted.size(), 1));
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      const Literal literal = engine_.literal(wanted[wanted.size() - 1 - i]);
      if (commits) engine_.add_clause(std::array{literal});
      if (!commits) conditions[i] = literal;
    }
    for (const Literal literal : assumed_) conditions.push_back(literal);
    return conditions;
  }

  /// Runs a slice, and says whether the call goes on.
  bool run(Optimiser<Policies>& optimiser, const Slice& slice, std::vector<Literal> assumptions,
           Incumbent& incumbent) {
    if (slice.any_cost) assumptions[0] = Literal();
    for (const Literal literal : slice.assumptions) assumptions.push_back(literal);
    // Variables that a strategy made meet the literal policy, too.
    if (std::exchange(integers_, engine_.store().variable_count()) !=
        engine_.store().variable_count())
      encoder_.update();
    recycle();
    engine_.wish(slice.wishes);
    SliceResult result = ask(std::move(assumptions), slice.conflicts);
    if (result.answer == Answer::unsatisfiable) {
      for (const Literal literal : slice.assumptions) {
        if (blamed(literal)) result.core.push_back(literal);
      }
      if (result.core.empty() && optimiser.best() == nullptr) conclude_infeasible(0);
    }
    const bool going = result.answer == Answer::satisfiable
                           ? offer(incumbent)
                           : result.answer == Answer::unsatisfiable || !exhausted();
    optimiser.report(result);
    return going;
  }

  void recycle() {
    if constexpr (RecyclingSink<Host> && !Basic<Policies>) {
      const std::uint64_t made = engine_.store().literal_count();
      const std::uint64_t least = engine_.options().recycle_after;
      if (!recycled_at_) recycled_at_ = made;
      if (least == 0 || made < *recycled_at_ + std::max(least, kept_ / 2) || !engine_.settle())
        return;
      kept_ += made - *recycled_at_;
      kept_ -= std::min<std::uint64_t>(kept_, engine_.recycle(host_));
      recycled_at_ = made;
    }
  }

  /// Hands the host's solution to the incumbent, and says whether the caller wants more.
  bool offer(Incumbent& incumbent) {
    Solution found = solution();
    std::vector<Int> own = costs(encoder_.model(), found);

    bool going = true;
    incumbent.offer(std::move(found), std::move(own), [&](const Incumbent::Snapshot& now) {
      followed_ = now.solutions;
      if (!now.costs.empty()) engine_.follow_solution();
      if (now.costs.empty() || !request_.on_improvement) return true;
      const std::chrono::duration<double> elapsed = Clock::now() - start_;
      going =
          request_.on_improvement({*now.solution, now.costs, now.lower_bounds, elapsed.count()});
      return going;
    });
    encoder_.model();  // Throws if the callback destroyed it.
    return going;
  }

  Solution solution() {
    return encoder_.solution([&](const View<>& view) { return engine_.value(view); },
                             [&](Literal literal) { return host_.value(literal); });
  }

  /// The request's assumptions start at this place of `assumed_`.
  void conclude_infeasible(std::size_t first) {
    result_.status = Status::infeasible;
    result_.complete = true;
    for (std::size_t i = 0; i < request_.assumptions.size(); ++i) {
      if (blamed(assumed_[first + i])) result_.core.push_back(request_.assumptions[i]);
    }
  }

  bool exhausted() const { return budget_.conflicts == 0 || budget_.expired(); }

  /// After `unsatisfiable`: whether the assumption took part.
  bool blamed(Literal assumption) {
    if (assumption.is_constant()) return assumption.negated();
    return asked_host_ && host_.failed(assumption);
  }

  SearchStatistics counts() const {
    if constexpr (CountingSolver<Host>) return host_.statistics();
    return {};
  }

  /// Calls the host once.
  SliceResult ask(std::vector<Literal> assumptions, std::uint64_t patience = unlimited) {
    constexpr std::uint64_t effort_of_conflict = 100;
    encoder_.model();  // Throws if a callback destroyed it.
    if (retired_) engine_.add_clause(std::array{*std::exchange(retired_, std::nullopt)});
    std::erase(assumptions, Literal::constant(true));
    asked_host_ =
        std::count(assumptions.begin(), assumptions.end(), Literal::constant(false)) == 0 &&
        engine_.settle();
    if (!asked_host_) return {Answer::unsatisfiable};
    if (budget_.expired() || (started_ && exhausted())) return {Answer::unknown};
    started_ = true;
    Budget budget = budget_;
    budget.conflicts = std::min(budget.conflicts, patience);
    const SearchStatistics before = counts();
    const std::uint64_t work = engine_.trail().work();
    SliceResult result{host_.solve(engine_, assumptions, budget)};
    result.conflicts = !CountingSolver<Host> && result.answer == Answer::unknown
                           ? budget.conflicts
                           : counts().conflicts - before.conflicts;
    result.effort = engine_.trail().work() - work + counts().propagations - before.propagations +
                    effort_of_conflict * std::min<std::uint64_t>(result.conflicts, 1U << 30U);
    if (budget_.conflicts != unlimited)
      budget_.conflicts -= std::min(budget_.conflicts, result.conflicts);
    return result;
  }

  Host& host_;
  Encoder<Policies>& encoder_;
  Engine<Policies>& engine_;
  const Request& request_;
  Clock::time_point start_ = Clock::now();
  Budget budget_;
  std::vector<Hint> hints_;
  std::vector<Literal> assumed_;    // The request's assumptions, then the model's.
  std::optional<Literal> retired_;  // A fact to add once the host's model has been read.
  Result result_;
  std::uint64_t followed_ = 0;  // The number of the solution that search leans towards.
  std::uint32_t integers_ = 0;  // How many the engine had at the last slice.
  std::optional<std::uint64_t> recycled_at_;  // How many literals had been made then.
  std::uint64_t kept_ = 0;                    // How many of those that this call made are left.
  bool asked_host_ = false;
  bool started_ = false;
};

}  // namespace ladder::detail
