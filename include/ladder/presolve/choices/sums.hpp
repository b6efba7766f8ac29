// Shorter forms of sums whose terms exclude each other.
//
// Bounds propagation believes that every term of a sum can take its best value at once. If at most
// one of some literals is true, their terms together are one integer: the weight of that literal.
// A sum of such integers has far better bounds, and their literals make for shorter reasons.
#pragma once

#include <algorithm>
#include <ladder/presolve/choices/rivals.hpp>
#include <map>
#include <utility>
#include <vector>

namespace ladder::detail {

class SumShortener {
 public:
  SumShortener(Poster& to, Exclusions& exclusions)
      : to_(to), exclusions_(exclusions), finder_(exclusions) {}

  /// Adds the shorter form, if there is one with far fewer terms.
  void shorten(const Inequality& inequality) {
    if (inequality.views.size() < min_toggles || to_.trail().is_false(inequality.guard)) return;
    to_.poll();
    Sum sum({}, -inequality.limit);
    std::vector<Toggle> toggles;
    std::map<std::uint32_t, View<>> terms;  // Those of the toggles, by the variable of the leader.
    for (const View<>& term : inequality.views) {
      const auto toggle = as_toggle(to_, term);
      const Literal leader = toggle ? exclusions_.leader(toggle->literal) : Literal();
      if (toggle && terms.emplace(leader.variable(), term).second) {
        toggles.push_back({leader, toggle->weight});
        sum.constant += least(term);
      } else {
        sum.add(1, term);
      }
    }
    if (toggles.size() < min_toggles) return;

    const std::vector<Rivals> sets = finder_.part(toggles, sum.constant);
    if (10 * (toggles.size() + sets.size()) > 7 * terms.size()) return;
    for (const Toggle& rest : toggles) {
      const View<>& term = terms.at(rest.literal.variable());
      sum.add(1, term);
      sum.constant -= least(term);
    }
    sum.simplify(to_.trail());
    if (sum.terms.size() + sets.size() < 2) return;
    for (const Rivals& rivals : sets) sum.add(1, winner(rivals));
    to_.at_most_zero(inequality.guard, std::move(sum));
  }

 private:
  static constexpr std::size_t min_toggles = 6;

  Wide least(const View<>& term) const {
    return Wide{term.scale()} * to_.trail().lb(term.variable());
  }

  /// The integer for a set. Both sides of an equation share it.
  View<> winner(const Rivals& rivals) {
    std::vector<std::pair<Literal, Int>> key;
    for (const auto [literal, weight] : rivals.terms) key.emplace_back(literal, -weight);
    if (const auto mirrored = winners_.find(key); mirrored != winners_.end())
      return -mirrored->second;
    for (auto& entry : key) entry.second = -entry.second;
    if (!winners_.contains(key)) winners_.emplace(key, post_winner(rivals));
    return winners_.at(key);
  }

  /// A new integer that equals the weight of the term that is on, or 0 if none is.
  View<> post_winner(Rivals rivals) {
    std::vector<Toggle>& terms = rivals.terms;
    sort(terms, is_lighter);
    std::vector<Range> values;
    for (const Toggle& term : terms) values.push_back({term.weight, term.weight});
    if (!rivals.has_winner) values.push_back({0, 0});
    const View<> made = to_.variable(Domain(std::move(values)));
    for (auto term = terms.begin(); term != terms.end();) {
      const Int weight = term->weight;
      const Literal at_least = to_.literal(made.at_least(weight));
      const Literal at_most = to_.literal(made.at_most(weight));
      std::vector<Literal> support{~at_least, ~at_most};
      for (; term != terms.end() && term->weight == weight; ++term) {
        to_.clause({~term->literal, at_least});
        to_.clause({~term->literal, at_most});
        support.push_back(term->literal);
      }
      to_.clause(support);
    }
    return made;
  }

  Poster& to_;
  Exclusions& exclusions_;
  RivalFinder finder_;
  std::map<std::vector<std::pair<Literal, Int>>, View<>> winners_;
};

}  // namespace ladder::detail
