// Terms that take values, where each value has room for so many terms (Régin 1996).
//
// Seat every term, and let one value lead to another if a term that sits at the first could move to
// the second. The values that one leads to in any number of steps, if all of them are full, are a
// Hall set: the terms that sit there can go nowhere else, so no other term can come in.
#pragma once

#include <algorithm>
#include <cstdint>
#include <ladder/constraints/distinct/matching.hpp>
#include <limits>
#include <utility>
#include <vector>

namespace ladder::detail {

/// Does for any number of values and seats what `MatchingPropagator` does for one word of them, in
/// time linear in the choices. It is as redundant: others must count the terms at each value.
class AssignmentPropagator {
 public:
  using Choice = MatchingPropagator::Choice;

  /// Bounds the depth of recursion.
  static constexpr std::size_t max_values = 2'000;

  /// Takes the choices of each term, and the seats of each value.
  AssignmentPropagator(std::vector<std::vector<Choice>> choices,
                       const std::vector<std::size_t>& seats)
      : values_(seats.size()) {
    for (std::vector<Choice>& own : choices) terms_.push_back({std::move(own), {}});
    for (std::size_t value = 0; value < seats.size(); ++value) values_[value].seats = seats[value];
  }

  void subscribe(Subscription& subscription) const {
    subscription.effort = Effort::high;
    subscription.redundant = true;
    for (const Term& term : terms_) {
      for (const Choice& choice : term.choices) subscription.on_true(~choice.taken);
    }
  }

  bool propagate(Context& context) {
    sets_.resize(static_cast<std::size_t>(set_count_.value()));
    for (Value& value : values_) value.terms.clear();
    if (!read_terms(context)) return false;
    for (Index term = 0; term < terms_.size(); ++term) {
      if (terms_[term].seat != none || seat(term)) continue;
      facts_.clear();
      add_confinement(context, reached_, facts_);
      return context.fail(facts_);
    }
    return prune(context);
  }

  void explain(const Past& then, Fact /*inferred*/, std::uint32_t token,
               std::vector<Fact>& reason) {
    add_confinement(then, sets_[token], reason);
  }

 private:
  using Index = std::uint32_t;
  static constexpr Index none = std::numeric_limits<Index>::max();

  struct Term {
    std::vector<Choice> choices;
    std::vector<Choice> open;  // As this run found them.
    Index seat = none;         // A value.
  };

  struct Value {
    std::size_t seats = 0;
    std::vector<Index> terms;  // Who sits here.
    // The last walk that came here, and by which term.
    std::uint64_t walk = 0;
    Index mover = none;
    // For finding strong components.
    Index number = none;
    Index component = none;
    bool leads_to_room = false;
    Index set = none;  // In `sets_`, if this value stands for its component.

    bool has_room() const { return terms.size() < seats; }
  };

  /// Terms that have no values but these.
  struct HallSet {
    std::vector<Index> terms;
    std::vector<Index> values;
  };

  /// Keeps the seating of the last run as far as it still holds.
  bool read_terms(Context& context) {
    for (Index number = 0; number < terms_.size(); ++number) {
      Term& term = terms_[number];
      term.open.clear();
      const Choice* made = nullptr;
      bool stays = false;
      for (const Choice& choice : term.choices) {
        if (context.is_false(choice.taken)) continue;
        if (context.is_true(choice.taken)) {
          if (made != nullptr) return context.fail({made->taken, choice.taken});
          made = &choice;
        }
        term.open.push_back(choice);
        stays = stays || choice.value == term.seat;
      }
      if (made != nullptr) term.open.assign(1, *made);
      if (!stays || (made != nullptr && made->value != term.seat)) term.seat = none;
      if (term.seat != none) values_[term.seat].terms.push_back(number);
    }
    return true;
  }

  /// Extends `reached_` by all that its terms lead to. Stops at a value with room, and returns it.
  Index spread() {
    for (std::size_t next = 0; next < reached_.terms.size(); ++next) {
      const Index term = reached_.terms[next];
      for (const Choice& choice : terms_[term].open) {
        Value& value = values_[choice.value];
        if (std::exchange(value.walk, walks_) == walks_) continue;
        value.mover = term;
        if (value.has_room()) return choice.value;
        reached_.values.push_back(choice.value);
        reached_.terms.insert(reached_.terms.end(), value.terms.begin(), value.terms.end());
      }
    }
    return none;
  }

  /// Finds the term a seat, moving others along the way. If that fails, `reached_` is overfull.
  bool seat(Index term) {
    ++walks_;
    reached_.terms.assign(1, term);
    reached_.values.clear();
    Index to = spread();
    if (to == none) return false;
    while (to != none) {
      const Index mover = values_[to].mover;
      values_[to].terms.push_back(mover);
      to = std::exchange(terms_[mover].seat, to);
      if (to != none) std::erase(values_[to].terms, mover);
    }
    return true;
  }

  /// Tarjan's search. Returns the least number of an open component that the value leads to.
  Index visit(Index from) {
    Value& own = values_[from];
    Index least = own.number = visits_++;
    own.leads_to_room = own.has_room();
    stack_.push_back(from);
    for (std::size_t i = 0; i < own.terms.size() && !own.leads_to_room; ++i) {
      for (const Choice& choice : terms_[own.terms[i]].open) {
        const Value& next = values_[choice.value];
        if (next.number == none) {
          least = std::min(least, visit(choice.value));
        } else if (next.component == none) {
          least = std::min(least, next.number);
        }
        own.leads_to_room = next.leads_to_room;
        if (own.leads_to_room) break;
      }
    }
    // All on the stack lead to a value whose search is under way, and so to this one.
    while (!stack_.empty() &&
           (own.leads_to_room || (least == own.number && own.component == none))) {
      values_[stack_.back()].component = from;
      values_[stack_.back()].leads_to_room = own.leads_to_room;
      stack_.pop_back();
    }
    return least;
  }

  bool prune(Context& context) {
    visits_ = 0;
    for (Value& value : values_) value.number = value.component = value.set = none;
    for (Index value = 0; value < values_.size(); ++value) {
      if (values_[value].number == none) visit(value);
    }
    for (const Term& term : terms_) {
      for (const auto& [to, taken] : term.open) {
        const Value& value = values_[to];
        if (value.leads_to_room || value.component == values_[term.seat].component) continue;
        if (!context.imply(~taken, Deferred{hall_set(context, value.component)})) return false;
      }
    }
    return true;
  }

  /// Keeps the Hall set of a component for as long as it may have to explain something.
  Index hall_set(Context& context, Index component) {
    Value& value = values_[component];
    if (value.set != none) return value.set;
    value.walk = ++walks_;
    reached_ = {value.terms, {component}};
    spread();
    sets_.push_back(reached_);
    context.set(set_count_, static_cast<Int>(sets_.size()));
    return value.set = static_cast<Index>(sets_.size() - 1);
  }

  /// `State` is the `Context` or a `Past`.
  template <class State>
  void add_confinement(const State& state, const HallSet& set, std::vector<Fact>& facts) {
    ++walks_;
    for (const Index value : set.values) values_[value].walk = walks_;
    const auto is_inside = [&](const Choice& choice) {
      return values_[choice.value].walk == walks_;
    };
    for (const Index term : set.terms) {
      const std::vector<Choice>& choices = terms_[term].choices;
      const auto made = std::find_if(choices.begin(), choices.end(), [&](const Choice& choice) {
        return is_inside(choice) && state.is_true(choice.taken);
      });
      if (made != choices.end()) facts.emplace_back(made->taken);
      for (std::size_t i = 0; made == choices.end() && i < choices.size(); ++i) {
        if (!is_inside(choices[i])) facts.emplace_back(~choices[i].taken);
      }
    }
  }

  std::vector<Term> terms_;
  std::vector<Value> values_;
  std::vector<HallSet> sets_;
  Reversible set_count_;
  HallSet reached_;
  std::uint64_t walks_ = 0;
  Index visits_ = 0;
  std::vector<Index> stack_;
  std::vector<Fact> facts_;
};

}  // namespace ladder::detail
