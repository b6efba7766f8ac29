// Which terms can take which of some values: the literals behind constraints that count values.
#pragma once

#include <algorithm>
#include <ladder/constraints/distinct/assignment.hpp>
#include <ladder/propagate/poster.hpp>
#include <map>
#include <utility>
#include <vector>

namespace ladder::detail {

class Tally {
 public:
  /// Makes a literal for each term and each of the `counted` values that it can take.
  Tally(Poster& to, const std::vector<View<>>& terms, const Domain& counted)
      : to_(to), choices_(terms.size()), has_others_(terms.size()) {
    for (std::size_t term = 0; term < terms.size(); ++term) {
      const Domain all = to.domain(terms[term]);
      const Domain own = all.intersect(terms[term].preimage(counted));
      has_others_[term] = own != all;
      terms[term].image(own).for_each([&](Int value) {
        const auto number = static_cast<std::uint32_t>(values_.size());
        Value& entry = values_.try_emplace(value, Value{number, {}}).first->second;
        entry.takers.push_back({term, to.equals(terms[term], value)});
        choices_[term].push_back({entry.number, entry.takers.back().taken});
        to.poll();
      });
    }
  }

  struct Taker {
    std::size_t term;
    Literal taken;
  };

  struct Value {
    std::uint32_t number;
    std::vector<Taker> takers;
  };

  /// The counted values that some term can take.
  const std::map<Int, Value>& values() const { return values_; }

  /// The sum of `weight(term)` over the terms that have the value.
  template <class Weight>
  Sum total(Int value, Weight weight) const {
    Sum sum;
    const auto entry = values_.find(value);
    if (entry == values_.end()) return sum;
    for (const auto& [term, taken] : entry->second.takers) {
      if (weight(term) != 0) sum.add(weight(term), to_.view(taken));
    }
    return sum;
  }

  /// How many terms can have no value but a counted one.
  std::size_t confined_terms() const {
    return static_cast<std::size_t>(std::count(has_others_.begin(), has_others_.end(), false));
  }

  /// Adds the search for Hall sets, given that at most one term has each counted value.
  void post_hall_sets(Literal guard) {
    const Options& options = to_.options();
    if (!options.pigeonhole || options.translate_clauses == unlimited || choices_.size() < 3 ||
        values_.size() >= AssignmentPropagator::max_values) {
      return;
    }
    // The values that are not counted act as one, with a seat for everyone.
    std::vector<std::size_t> room(values_.size(), 1);
    room.push_back(choices_.size() + 1);
    for (std::size_t term = 0; term < choices_.size(); ++term) {
      if (!has_others_[term]) continue;
      std::vector<Literal> not_counted;
      for (const auto& choice : choices_[term]) not_counted.push_back(~choice.taken);
      choices_[term].push_back(
          {static_cast<std::uint32_t>(values_.size()), to_.all_of(not_counted)});
    }
    to_.add(AssignmentPropagator(std::move(choices_), room), guard);
  }

 private:
  Poster& to_;
  std::map<Int, Value> values_;
  std::vector<std::vector<AssignmentPropagator::Choice>> choices_;  // By term.
  std::vector<bool> has_others_;                                    // By term.
};

}  // namespace ladder::detail
