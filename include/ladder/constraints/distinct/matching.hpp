// Values of `distinct`, by a matching of terms with values (Régin 1994).
//
// Give each term a value of its own. Another term can take a value only if its owner can move on,
// and the owner of the next value after it, until the chain ends at a free value or at the one that
// was given up. The values that such chains reach without finding a free one are a Hall set: their
// owners need all of them.
#pragma once

#include <bit>
#include <cstdint>
#include <ladder/propagate/propagator.hpp>
#include <utility>
#include <vector>

namespace ladder {

/// Rules out every value that a term has in no solution of `distinct`. It is redundant: clauses
/// must say that each term has a value, and that no two have the same.
class MatchingPropagator {
 public:
  /// A set of values is one machine word.
  static constexpr std::size_t max_values = 64;

  /// That a term has a value. Both are numbered from 0.
  struct Choice {
    std::uint32_t value;  ///< Below `max_values`.
    Literal taken;        ///< Whether the term has it.
  };

  /// Takes the choices of each term.
  explicit MatchingPropagator(const std::vector<std::vector<Choice>>& choices) {
    for (const std::vector<Choice>& own : choices) terms_.push_back({own});
  }

  /// See `Propagator`.
  void subscribe(Subscription& subscription) const {
    subscription.effort = Effort::high;
    subscription.redundant = true;
    for (const Term& term : terms_) {
      for (const Choice& choice : term.choices) subscription.on_true(~choice.taken);
    }
  }

  /// See `Propagator`.
  bool propagate(Context& context) {
    // The matching of the last run is kept as far as it still holds.
    owned_ = 0;
    for (Term& term : terms_) {
      term.open = 0;
      for (const Choice& choice : term.choices)
        term.open |= Values{!context.is_false(choice.taken)} << choice.value;
      term.own &= term.open;
      owned_ |= term.own;
    }
    for (std::size_t term = 0; term < terms_.size(); ++term) {
      Values tried = 0;
      if (terms_[term].own != 0 || seat(term, tried)) continue;
      explain(tried);
      add_confinement(terms_[term], tried);
      return context.fail(facts_);
    }
    return prune(context);
  }

 private:
  using Values = std::uint64_t;

  struct Term {
    std::vector<Choice> choices;
    Values open = 0;  // The values that it can still take.
    Values own = 0;   // The one that it is matched with, if any.
  };

  static Values first(Values values) { return values & (~values + 1); }
  static std::size_t number(Values values) {
    return static_cast<std::size_t>(std::countr_zero(values));
  }
  /// The owner of the first of the values.
  const Term& owner(Values values) const { return terms_[owners_[number(values)]]; }

  /// Finds the term a value, moving others out of the way. If that fails, the term and the owners
  /// of the `tried` values have no other values than those.
  bool seat(std::size_t term, Values& tried) {
    const Values open = terms_[term].open;
    Values value = first(open & ~owned_);
    while (value == 0) {
      const Values next = first(open & ~tried);
      if (next == 0) return false;
      tried |= next;
      if (seat(owners_[number(next)], tried)) value = next;
    }
    owned_ |= terms_[term].own = value;
    owners_[number(value)] = term;
    return true;
  }

  /// The smallest Hall set with this owned value, or nothing if it leads to a free value.
  Values hall_set(Values value) const {
    Values reached = value;
    for (Values done = 0; done != reached;) {
      const Values next = first(reached & ~done);
      done |= next;
      reached |= owner(next).open;
      if ((reached & ~owned_) != 0) return 0;
    }
    return reached;
  }

  bool prune(Context& context) {
    for (Values left = owned_; left != 0; left &= left - 1) {
      const Values value = first(left);
      const Values hall = hall_set(value);
      bool is_explained = false;
      for (const Term& term : terms_) {
        if (hall == 0 || (term.open & value) == 0 || (term.own & hall) != 0) continue;
        if (!std::exchange(is_explained, true)) explain(hall);
        for (const Choice& choice : term.choices) {
          if (choice.value == number(value) && !context.imply(~choice.taken, facts_)) return false;
        }
      }
    }
    return true;
  }

  /// Collects why the owners of the values have no others.
  void explain(Values values) {
    facts_.clear();
    for (Values left = values; left != 0; left &= left - 1) add_confinement(owner(left), values);
  }

  void add_confinement(const Term& term, Values values) {
    for (const Choice& choice : term.choices) {
      if ((values >> choice.value & 1) == 0) facts_.emplace_back(~choice.taken);
    }
  }

  std::vector<Term> terms_;
  std::vector<std::size_t> owners_ = std::vector<std::size_t>(max_values);  // By owned value.
  Values owned_ = 0;
  std::vector<Fact> facts_;
};

}  // namespace ladder
