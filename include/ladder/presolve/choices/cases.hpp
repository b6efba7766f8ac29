// Bounds that hold whichever way a choice goes.
//
// "A task lasts 3 on one machine and 5 on the other" says nothing until a machine is chosen. But
// one of them will be, so the task lasts at least as long as on the fastest machine that is left.
#pragma once

#include <algorithm>
#include <ladder/presolve/choices/exclusions.hpp>
#include <ladder/presolve/technique.hpp>
#include <ladder/propagate/least_entry.hpp>
#include <utility>
#include <variant>
#include <vector>

namespace ladder::detail {

/// One of the cases is chosen, and makes the target at least its value.
struct Cases {
  struct Case {
    Literal chosen;
    View<> value;
  };

  Variable target;
  std::vector<Case> all;
};

class CasePropagator {
 public:
  explicit CasePropagator(Cases cases) : cases_(std::move(cases)) {}

  void subscribe(Subscription& subscription) const {
    subscription.effort = Effort::low;
    subscription.redundant = true;
    for (const auto& [chosen, value] : cases_.all) {
      subscription.on_true(~chosen);
      if (value.variable().index() != 0) subscription.on_lower(value);
    }
  }

  bool propagate(Context& context) { return least_.propagate(context, cases_.all, cases_.target); }

 private:
  Cases cases_;
  LeastEntry<false> least_;
};

class CaseFinder {
 public:
  /// Leaves out what global constraints have posted, as they draw such bounds themselves.
  static std::vector<Cases> find(const Loaded& loaded, Exclusions& exclusions) {
    const auto is_plain = [&](Origin origin) {
      if (origin == no_origin) return false;
      const auto& statement = loaded.model().constraints()[origin].statement;
      return std::holds_alternative<Linear>(statement) ||
             std::holds_alternative<Clause>(statement) || std::holds_alternative<Member>(statement);
    };
    CaseFinder finder(loaded.poster(), exclusions);
    loaded.ledger().for_each_clause([&](ClauseSpan clause, Origin origin) {
      if (!is_plain(origin)) return;
      for (const Literal literal : clause) finder.note_bound(literal);
    });
    for (const auto& [inequality, origin] : loaded.ledger().inequalities) {
      if (is_plain(origin)) finder.note_difference(inequality);
    }
    for (std::uint32_t i = 0; i < exclusions.choices().size() && finder.work_ < max_work; ++i)
      finder.examine(exclusions.choices()[i]);
    return std::move(finder.found_);
  }

 private:
  static constexpr std::uint64_t max_work = 5'000'000;
  static constexpr int max_depth = 2;  // A constraint atom may stand between a choice and a bound.
  static constexpr Int max_magnitude = Int{1} << 59;

  /// `target >= value`.
  struct Effect {
    Variable target;
    View<> value;
    std::size_t place = 0;  // In the choice, of the literal that leads to it.
  };

  CaseFinder(Poster& to, Exclusions& exclusions) : to_(to), exclusions_(exclusions) {}

  bool is_small(Variable variable) const {
    return std::max(-to_.trail().lb(variable), to_.trail().ub(variable)) < max_magnitude;
  }

  /// Clauses alone do the job for a variable with two values.
  void note_bound(Literal literal) {
    is_noted_.resize(std::max<std::size_t>(is_noted_.size(), literal.code() + 1));
    if (literal.is_constant() || is_noted_[literal.code()]) return;
    is_noted_[literal.code()] = true;
    const auto bound = to_.meaning(literal);
    if (bound && is_small(bound->variable) && to_.domain(bound->variable).size() > 2)
      add(literal, {bound->variable, View<>::constant(bound->value)});
  }

  void note_difference(const Inequality& inequality) {
    const auto& terms = inequality.views;
    const auto is_unit = [&](const View<>& term) {
      return term.scale() == 1 && is_small(term.variable());
    };
    if (inequality.guard.is_constant() || terms.size() != 2 ||
        !std::ranges::all_of(terms, is_unit) || magnitude(inequality.limit) >= max_magnitude)
      return;
    const auto limit = static_cast<Int>(inequality.limit);
    add(inequality.guard, {-terms[0].variable(), terms[1] - limit});
    add(inequality.guard, {-terms[1].variable(), terms[0] - limit});
  }

  void add(Literal cause, const Effect& effect) {
    effects_.add(exclusions_.leader(cause).code(), effect);
  }

  /// Collects the effects of the literal and of those that it implies. That it is a bound itself is
  /// no news.
  void follow(Literal literal, std::size_t place, int depth) {
    work_ += effects_[literal.code()].size();
    for (const Effect& effect : effects_[literal.code()]) {
      if (depth > 0 || !to_.trail().is_fixed(effect.value))
        reached_.push_back({effect.target, effect.value, place});
    }
    if (depth == max_depth) return;
    for (const std::uint32_t set : exclusions_.rivals().sets_with(literal)) {
      if (++work_ > max_work) return;
      const ClauseSpan pair = exclusions_.rivals()[set];
      if (pair.size() == 2) follow(~pair[pair[0] == literal ? 1 : 0], place, depth + 1);
    }
  }

  void examine(ClauseSpan choice) {
    to_.poll();
    reached_.clear();
    for (std::size_t place = 0; place < choice.size() && !effects_.empty(); ++place)
      follow(choice[place], place, 0);
    sort(reached_, [](const Effect& a, const Effect& b) { return a.target < b.target; });
    for (std::size_t first = 0, end = 0; first < reached_.size(); first = end) {
      while (end < reached_.size() && reached_[end].target == reached_[first].target) ++end;
      if (end - first + 1 >= choice.size())
        gather(choice, std::span(reached_).subspan(first, end - first));
    }
  }

  /// Gives each literal the strongest of its effects on one target.
  void gather(ClauseSpan choice, std::span<const Effect> effects) {
    Cases cases{effects[0].target, {}};
    const View<> idle = View<>::constant(to_.trail().lb(cases.target));
    for (const Literal literal : choice) cases.all.push_back({literal, idle});
    for (const Effect& effect : effects) {
      View<>& value = cases.all[effect.place].value;
      if (to_.trail().ub(effect.value) > to_.trail().ub(value)) value = effect.value;
    }
    if (pays(cases, idle)) found_.push_back(std::move(cases));
  }

  /// The cases have to differ. One may do nothing, as the cheapest of some constants does.
  bool pays(const Cases& cases, const View<>& idle) const {
    const auto count = [&](auto test) {
      return std::ranges::count_if(cases.all, test, &Cases::Case::value);
    };
    const auto idlers = count([&](const View<>& value) { return value == idle; });
    const bool varies =
        count([&](const View<>& value) { return !to_.trail().is_fixed(value); }) > 0;
    if (idlers > (varies ? 0 : 1)) return false;
    const View<>& some = cases.all[cases.all[0].value == idle ? 1 : 0].value;
    return count([&](const View<>& value) { return value != idle && value != some; }) > 0;
  }

  Poster& to_;
  Exclusions& exclusions_;
  Lists<Effect> effects_;       // By leader.
  std::vector<bool> is_noted_;  // By literal.
  std::vector<Effect> reached_;
  std::vector<Cases> found_;
  std::uint64_t work_ = 0;
};

}  // namespace ladder::detail
