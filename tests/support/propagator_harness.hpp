// Checks any propagator against brute force, reasons included.
//
// A dive picks a full assignment and reveals it one fact at a time. Each inference on the way must
// have a reason that is true, and that implies it in every solution. If the dive gets to the end,
// the assignment must be a solution.
#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <functional>
#include <ladder/core/random.hpp>
#include <ladder/propagate/propagator.hpp>
#include <optional>
#include <vector>

namespace support {

class PropagatorHarness {
 public:
  using Int = ladder::Int;
  using View = ladder::View<>;

  // A value for each variable.
  struct Point {
    std::vector<Int> values;
    Int operator()(ladder::Variable v) const {
      return v.negated() ? -values[v.index()] : values[v.index()];
    }
    Int operator()(const View& view) const { return view((*this)(view.variable())); }
  };
  using Predicate = std::function<bool(const Point&)>;

  explicit PropagatorHarness(std::uint64_t seed) : random_(seed) {}

  Int between(Int lb, Int ub) {
    return lb + static_cast<Int>(random_.below(static_cast<std::uint64_t>(ub - lb + 1)));
  }

  // A new variable with some of the values from `lb` to `ub`, or all of them.
  View variable(Int lb, Int ub) {
    std::vector<Int> values{between(lb, ub)};
    const bool has_holes = between(0, 3) == 0;
    for (Int value = lb; value <= ub; ++value) {
      if (!has_holes || between(0, 2) > 0) values.push_back(value);
    }
    domains_.push_back(ladder::Domain::of(values));
    space_ *= domains_.back().size();
    return trail_.add_variable(domains_.back());
  }

  // Mostly a new variable within the bounds; else a constant, or a view of any variable.
  View view(Int lb, Int ub) {
    const Int kind = between(0, 11);
    if (kind == 0 || space_ > max_space) return View::constant(between(lb, ub));
    if (kind > 2) return variable(lb, ub);
    if (kind == 2) variable(lb, ub);
    const auto last = static_cast<Int>(domains_.size() - 1);
    const auto index = static_cast<std::uint32_t>(kind == 2 ? last : between(0, last));
    const Int scale = between(1, 2);
    return {ladder::Variable::positive(index), between(0, 1) == 0 ? scale : -scale, between(-1, 2)};
  }

  // A literal for `view = value`. Nothing but the dive ties it to the view's bounds.
  ladder::Literal equals(const View& view, Int value) {
    meanings_.emplace_back(view, value);
    const auto literal = ladder::Literal::positive(static_cast<std::uint32_t>(meanings_.size()));
    trail_.reserve(literal);
    return literal;
  }

  // The propagator has to enforce `holds`, and may rely on others to enforce `given`. Returns the
  // number of inferences and conflicts that were checked.
  template <ladder::Propagator P>
  std::size_t check(P propagator, const Predicate& holds, const Predicate& given = {}) {
    propagator.subscribe(subscription_);
    Point point{std::vector<Int>(domains_.size())};
    list_points(point, 0, holds, given);
    for (int dive = 0; dive < dives; ++dive) {
      const auto& targets = dive % 2 == 0 ? solutions_ : others_;
      if (targets.empty()) continue;
      trail_.push_level();
      const bool survives = follow(propagator, targets[random_.below(targets.size())]);
      REQUIRE(survives == (dive % 2 == 0));
      trail_.backtrack(0);
    }
    return checked_;
  }

 private:
  using Fact = ladder::Fact;
  static constexpr std::uint64_t max_space = 600;
  static constexpr int dives = 12;

  void list_points(Point& point, std::size_t next, const Predicate& holds, const Predicate& given) {
    if (next < domains_.size()) {
      domains_[next].for_each([&](Int value) {
        point.values[next] = value;
        list_points(point, next + 1, holds, given);
      });
    } else if (!given || given(point)) {
      (holds(point) ? solutions_ : others_).push_back(point);
    }
  }

  bool is_true(const Point& point, const Fact& fact) const {
    if (!fact.is_literal()) return point(fact.bound().variable) >= fact.bound().value;
    const ladder::Literal literal = fact.literal();
    if (literal.is_constant()) return !literal.negated();
    const auto& [view, value] = meanings_[literal.variable() - 1];
    return (point(view) == value) != literal.negated();
  }

  // Facts that pin the target down, with weaker bounds among them, in random order.
  std::vector<Fact> revelations(const Point& target) {
    std::vector<Fact> facts;
    for (std::uint32_t code = 2; code < 2 * domains_.size(); ++code) {
      const auto variable = ladder::Variable::from_code(code);
      for (const Int slack : {Int{0}, between(1, 3)}) {
        facts.emplace_back(ladder::Bound{variable, target(variable) - slack});
      }
    }
    for (std::uint32_t i = 1; i <= meanings_.size(); ++i) {
      const auto literal = ladder::Literal::positive(i);
      facts.emplace_back(is_true(target, literal) ? literal : ~literal);
    }
    for (std::size_t i = facts.size(); i > 1; --i) std::swap(facts[i - 1], facts[random_.below(i)]);
    return facts;
  }

  bool wakes(const Fact& fact) const {
    return fact.is_literal()
               ? std::ranges::count(subscription_.literals, fact.literal()) > 0
               : std::ranges::count(subscription_.variables, fact.bound().variable) > 0;
  }

  // Runs the propagator only when its subscription says so. Returns whether the target survives.
  template <class P>
  bool follow(P& propagator, const Point& target) {
    if (!run(propagator)) return false;
    for (const Fact& fact : revelations(target)) {
      if (trail_.is_true(fact)) continue;
      if (!(fact.is_literal() ? trail_.imply(fact.literal(), {})
                              : trail_.tighten(fact.bound(), {})) ||
          (wakes(fact) && !run(propagator))) {
        return false;
      }
    }
    return true;
  }

  template <class P>
  bool run(P& propagator) {
    for (bool is_awake = true; std::exchange(is_awake, false);) {
      const auto first_change = trail_.time();
      const std::size_t first_literal = trail_.literals().size();
      const bool consistent = propagator.propagate(trail_);
      for (auto time = first_change; time < trail_.time(); ++time) {
        const ladder::Bound bound{trail_.change(time).variable, trail_.change(time).value};
        verify(trail_.change(time).cause, time, bound);
        is_awake = is_awake || wakes(bound);
      }
      for (const ladder::Literal literal : trail_.literals().subspan(first_literal)) {
        verify(trail_.assignment(literal).cause, trail_.assignment(literal).time, literal);
        is_awake = is_awake || wakes(literal);
      }
      if (consistent) continue;
      verify(trail_.failure().cause, trail_.time(), ~trail_.failure().fact);
      return false;
    }
    return true;
  }

  void verify(ladder::Cause cause, std::uint32_t time, const Fact& conclusion) {
    ++checked_;
    const auto reason = trail_.facts(cause);
    const bool reason_was_true = std::ranges::all_of(reason, [&](const Fact& fact) {
      if (fact.is_literal()) return trail_.is_true(fact);
      return trail_.lb_before(fact.bound().variable, time).first >= fact.bound().value;
    });
    const bool reason_suffices = std::ranges::all_of(solutions_, [&](const Point& solution) {
      return is_true(solution, conclusion) || !std::ranges::all_of(reason, [&](const Fact& fact) {
               return is_true(solution, fact);
             });
    });
    REQUIRE(reason_was_true);
    REQUIRE(reason_suffices);
  }

  ladder::detail::Random random_;
  ladder::Trail<> trail_;
  std::vector<ladder::Domain> domains_{{0, 0}};
  std::vector<std::pair<View, Int>> meanings_;  // By Boolean variable, less one.
  std::uint64_t space_ = 1;
  ladder::Subscription subscription_;
  std::vector<Point> solutions_;
  std::vector<Point> others_;
  std::size_t checked_ = 0;
};

}  // namespace support
