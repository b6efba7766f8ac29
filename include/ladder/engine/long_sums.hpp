// Keeps the slack of long linear constraints up to date, change by change.
//
// A term needs a look only once the slack is less than its width. So a run costs nothing while the
// slack covers all terms but the widest, which in an objective is the cost.
#pragma once

#include <algorithm>
#include <ladder/core/lists.hpp>
#include <ladder/linear/propagator.hpp>
#include <vector>

namespace ladder::detail {

class LongSums {
 public:
  static constexpr std::size_t min_terms = 10;

  bool empty() const { return sums_.empty(); }
  bool has(std::uint32_t linear) const { return linear < places_.size() && places_[linear] != 0; }

  /// Requires level 0. The changes from `unread` on are yet to be passed to `follow`.
  template <class Linears, class Bounds>
  void add(const Linears& linears, std::uint32_t linear, const Bounds& trail,
           std::uint32_t unread) {
    const auto terms = linears.terms(linear);
    if (terms.size() < min_terms || linears.is_wide(linear)) return;
    Long sum{static_cast<Int>(linears.limit(linear)), max_value, terms[0]};
    for (const Summand& term : terms) {
      sum.slack -= term.coefficient * trail.lb_before(term.variable, unread).first;
      if (width(term, trail) > width(sum.leader, trail)) sum.leader = term;
      uses_.add(term.variable.code(), {term.coefficient, static_cast<std::uint32_t>(sums_.size())});
    }
    sums_.push_back(sum);
    places_.resize(std::size_t{linear} + 1);
    places_[linear] = static_cast<std::uint32_t>(sums_.size());
  }

  template <class Change>
  void follow(const Change& change) {
    shift(change.variable, Wide{change.old} - change.value);
  }

  /// Takes back the changes from `kept` to just before `unread`, which are still on the trail.
  template <class Bounds>
  void undo(const Bounds& trail, std::uint32_t kept, std::uint32_t unread) {
    for (std::uint32_t time = kept; time < unread; ++time)
      shift(trail.change(time).variable, Wide{trail.change(time).value} - trail.change(time).old);
    for (; !saved_.empty() && saved_.back().time > kept; saved_.pop_back())
      sums_[saved_.back().sum].widest = saved_.back().widest;
  }

  void forget_history() { saved_.clear(); }

  /// Like `LinearPropagator::propagate`. Requires that all changes were followed.
  template <class Linears, class Bounds>
  Outcome propagate(const Linears& linears, std::uint32_t linear, Bounds& trail, bool tighten) {
    Long& sum = sums_[places_[linear] - 1];
    const Literal guard = linears.guard(linear);
    if (sum.slack < 0) return trail.is_false(guard) ? Outcome::consistent : Outcome::violated;
    if (!tighten || !trail.is_true(guard)) return Outcome::consistent;
    const auto cap = [&](const Summand& term) {
      if (width(term, trail) <= sum.slack) return;
      const Int most = trail.lb(term.variable) + sum.slack / term.coefficient;
      trail.push(Bound{-term.variable, -most}, {Cause::Kind::linear, linear});
    };
    cap(sum.leader);
    if (sum.slack >= sum.widest) return Outcome::consistent;
    Int widest = 0;
    for (const Summand& term : linears.terms(linear)) {
      if (term.variable == sum.leader.variable) continue;
      cap(term);
      widest = std::max(widest, width(term, trail));
    }
    saved_.push_back({sum.widest, places_[linear] - 1, trail.time()});
    sum.widest = widest;
    return Outcome::consistent;
  }

 private:
  struct Long {
    Int slack;
    Int widest;      // No term but the leader is wider.
    Summand leader;  // The widest at the start.
  };

  struct Use {
    Int coefficient;
    std::uint32_t sum;
  };

  struct Saved {
    Int widest;
    std::uint32_t sum;
    std::uint32_t time;  // Its successor rests on the changes before this.
  };

  static Int width(const Summand& term, const Context& now) {
    return term.coefficient * (now.ub(term.variable) - now.lb(term.variable));
  }

  void shift(Variable variable, Wide by) {
    for (const Use& use : uses_[variable.code()])
      sums_[use.sum].slack += use.coefficient * static_cast<Int>(by);
  }

  std::vector<Long> sums_;
  std::vector<std::uint32_t> places_;  // By linear constraint: one more than its place in `sums_`.
  Lists<Use> uses_;                    // By signed variable.
  std::vector<Saved> saved_;
};

}  // namespace ladder::detail
