// Core-guided search: raises the lower bound of a sum of many penalties.
//
// It assumes that every term is at its least. The host names a set of them that cannot all be, so
// their sum is at least one more, and a new variable for that sum takes over their common weight.
// Heavy terms go first, and new sums wait until the others yield no more cores.
#pragma once

#include <algorithm>
#include <ladder/optimise/strategies/cost_terms.hpp>
#include <ladder/optimise/strategy.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace ladder {

/// The strategy behind `Options::core_search`. It needs a host that takes new constraints.
class CoreSearch {
 public:
  /// See `Strategy`.
  static double share() { return 0.15; }

  /// See `Strategy`.
  std::optional<Slice> next(Search& search) {
    if (search.objective() == nullptr || search.poster() == nullptr ||
        !search.options().core_search)
      return std::nullopt;
    if (!std::exchange(started_, true)) start(search);
    if (terms_.empty()) return std::nullopt;
    update_bounds(search);
    cost_ = search.cost();
    if (phase_ == Phase::shrink && needed_ == asked_.size()) relax(search);
    if (phase_ == Phase::collect) return collect(search);
    if (phase_ == Phase::probe) return probe(search);
    // Does the core stay one without its next member?
    Slice slice{.conflicts = shrink_patience, .any_cost = true};
    for (std::size_t i = 0; i < asked_.size(); ++i) {
      if (i != needed_) slice.assumptions.push_back(asked_[i].literal);
    }
    return slice;
  }

  /// See `Strategy`.
  void finished(Search& search, const SliceResult& result) {
    const bool refuted = result.answer == Answer::unsatisfiable;
    if (phase_ == Phase::probe) {
      end_probe(search, result.answer);
    } else if (refuted) {
      keep_core(result.core);
      const bool is_new = std::exchange(phase_, Phase::shrink) == Phase::collect;
      if (is_new) needed_ = asked_.size() > max_shrunk ? asked_.size() : 0;
      // An unusually large core rests on the bound on the cost, and says little. The terms that are
      // not yet in may give better ones.
      if (is_new && cores_ > 0 && asked_.size() > 4 + 3 * members_ / cores_ && widen(search)) {
        phase_ = Phase::collect;
      } else if (needed_ >= asked_.size() || asked_.size() <= 2) {
        relax(search);
      }
    } else if (phase_ == Phase::shrink) {
      ++needed_;
    } else if (!widen(search)) {
      // With every term at its least, a solution that is no better shows that the terms miss a
      // part.
      if (result.answer == Answer::satisfiable && search.cost() == cost_) terms_.clear();
      patience_ += patience_ / 4;
    }
    if (!terms_.empty()) update_bounds(search);
  }

 private:
  static constexpr std::size_t max_shrunk = 40;
  static constexpr std::uint64_t shrink_patience = 4;
  static constexpr std::uint64_t probe_patience = 50;

  enum class Phase {
    collect,  // Assume all heavy terms at their least.
    shrink,   // Drop members from the core that this gave.
    probe,    // Raise the bound of the core's sum beyond the first step.
  };

  struct Penalty {
    Int weight;
    Variable variable;
    Int least;             // In every better solution.
    bool is_held = false;  // Whether it is a new sum that still waits.
  };

  struct Asked {
    std::size_t term;
    Literal literal;
    Int value;  // What the literal keeps the term at.
  };

  void start(Search& search) {
    const Sum cost = detail::CostTerms::of(search);
    if (cost.terms.size() < 3) return;
    const auto [least, most] = cost.range(search.trail());
    if (most - least > max_operand) return;
    constant_ = cost.constant;
    for (const auto [weight, variable] : cost.terms) {
      terms_.push_back({weight, variable, search.trail().lb(variable)});
      threshold_ = std::max(threshold_, weight);
    }
    threshold_ = (threshold_ + 1) / 2;
  }

  void update_bounds(Search& search) {
    Wide total = constant_;
    for (Penalty& term : terms_) {
      term.least = std::max(term.least, search.trail().lb(term.variable));
      total += Wide{term.weight} * term.least;
    }
    search.spend(terms_.size() / 8);
    search.raise_lower_bound(detail::saturate(total));
  }

  std::optional<Slice> collect(Search& search) {
    for (;;) {
      asked_.clear();
      Slice slice{.conflicts = patience_, .any_cost = true};
      bool is_all = true;
      for (std::size_t i = 0; i < terms_.size(); ++i) {
        const Penalty& term = terms_[i];
        if (term.weight == 0 || search.trail().ub(term.variable) <= term.least) continue;
        if (term.weight < threshold_ || term.is_held) {
          is_all = false;
          continue;
        }
        asked_.push_back({i, search.literal({-term.variable, -term.least}), term.least});
        slice.assumptions.push_back(asked_.back().literal);
      }
      // Without all terms, what remains may be as hard as the whole proof, but is not worth it.
      if (!is_all) slice.conflicts /= 8;
      if (!asked_.empty()) return slice;
      if (!widen(search)) return std::nullopt;
    }
  }

  /// Lets the waiting sums in or, if there are none, lighter terms. Returns false if all are in.
  bool widen(Search& search) {
    bool were_held = false;
    Int lighter = 0;
    for (Penalty& term : terms_) {
      were_held = std::exchange(term.is_held, false) || were_held;
      if (term.weight < threshold_) lighter = std::max(lighter, term.weight);
    }
    if (!were_held && lighter > 0) threshold_ = (lighter + 1) / 2;
    if (cores_ > restated_ + restated_ / 4) restate_cost(search);
    return were_held || lighter > 0;
  }

  /// Tells the engine the cost in its new terms, so that all strategies prune by the cores.
  void restate_cost(Search& search) {
    restated_ = cores_;
    Sum total({-search.objective()->cost}, constant_);
    for (const Penalty& term : terms_) {
      if (term.weight > 0) total.terms.push_back({term.weight, term.variable});
    }
    search.poster()->at_most_zero(Literal(), std::move(total));
  }

  void keep_core(std::vector<Literal> core) {
    detail::sort(core);
    std::size_t kept = 0;
    const std::size_t tried = std::exchange(needed_, 0);
    for (std::size_t i = 0; i < asked_.size(); ++i) {
      if (!std::binary_search(core.begin(), core.end(), asked_[i].literal)) continue;
      if (i < tried) ++needed_;
      asked_[kept++] = asked_[i];
    }
    asked_.resize(kept);
  }

  /// Moves the common weight of the core's terms to their sum.
  void relax(Search& search) {
    ++cores_;
    members_ += asked_.size();
    phase_ = Phase::probe;
    step_ = 1;
    probed_ = asked_[0].term;
    if (asked_.size() == 1) return raise(search, asked_[0].value + 1);
    Int weight = max_value;
    for (const Asked& each : asked_) weight = std::min(weight, terms_[each.term].weight);
    Sum rise;  // Above the bounds of the time of asking.
    for (const Asked& each : asked_) {
      Penalty& term = terms_[each.term];
      term.weight -= weight;
      rise.add(1, View<>(term.variable) - each.value);
    }
    constant_ -= rise.constant * weight;
    const View<> total = search.poster()->view(std::move(rise));
    constant_ += Wide{total.offset()} * weight;
    probed_ = terms_.size();
    terms_.push_back(
        {weight * total.scale(), total.variable(), search.trail().lb(total.variable()), true});
    search.poster()->prefer_low(total);
    raise(search, total.at_least(1).value);
  }

  /// The probed term is at least `value` in every better solution.
  void raise(Search& search, Int value) {
    Penalty& term = terms_[probed_];
    term.least = std::max(term.least, value);
    std::vector<Literal> clause{search.literal({term.variable, term.least})};
    for (const Literal condition : search.conditions()) clause.push_back(~condition);
    search.poster()->clause(clause);
    // Steps of one are what the next cores are for, unless there is a long way to go.
    if (Wide{search.trail().ub(term.variable)} - term.least < 2 * Wide{std::ssize(asked_)})
      phase_ = Phase::collect;
  }

  Slice probe(Search& search) {
    const Penalty& term = terms_[probed_];
    target_ = detail::saturate(Wide{term.least} + step_ - 1);
    return {{search.literal({-term.variable, -target_})}, probe_patience, {}, true};
  }

  /// Doubles the step while probes fail, and then halves it.
  void end_probe(Search& search, Answer answer) {
    if (answer == Answer::unsatisfiable) {
      raise(search, target_ + 1);
      step_ = std::min(2 * step_, max_operand);
    } else {
      step_ /= 4;
      if (step_ == 0) phase_ = Phase::collect;
    }
  }

  std::vector<Penalty> terms_;  // The cost is at least their sum and `constant_`.
  Wide constant_ = 0;
  Int cost_ = 0;              // Of the best solution, when the slice began.
  Int threshold_ = 1;         // Lighter terms are not assumed yet.
  std::vector<Asked> asked_;  // The assumptions, and then the core.
  std::size_t needed_ = 0;    // So many of the core's first members have to stay.
  std::size_t probed_ = 0;
  Int target_ = 0;
  Int step_ = 1;
  Phase phase_ = Phase::collect;
  std::uint64_t patience_ = 200;
  std::uint64_t cores_ = 0;
  std::uint64_t members_ = 0;   // Of all cores.
  std::uint64_t restated_ = 0;  // The number of cores when the cost was last restated.
  bool started_ = false;
};

}  // namespace ladder
