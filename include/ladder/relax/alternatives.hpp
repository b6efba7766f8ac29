// Finds the clauses whose literals each put a bound on one integer, as in "the cost of a node is
// that of the arc which leaves it".
#pragma once

#include <algorithm>
#include <ladder/core/lists.hpp>
#include <ladder/core/sort.hpp>
#include <ladder/propagate/poster.hpp>
#include <span>
#include <utility>
#include <vector>

namespace ladder::detail::lp {

/// At least one of the literals is true, and each makes `variable` at least its value.
struct Alternatives {
  struct Case {
    Int value;
    Literal literal;
  };

  Variable variable;
  std::vector<Case> cases;  // By rising value.
};

class AlternativeFinder {
 public:
  static std::vector<Alternatives> find(Poster& to, const Ledger& ledger) {
    AlternativeFinder finder(to);
    ledger.for_each_clause([&](ClauseSpan clause, Origin /*origin*/) { finder.link(clause); });
    ledger.for_each_clause([&](ClauseSpan clause, Origin /*origin*/) { finder.examine(clause); });
    return std::move(finder.found_);
  }

 private:
  static constexpr Int first_steps = 1'000'000;
  static constexpr Int steps_per_literal = 10;
  static constexpr int max_depth = 2;  // A constraint atom may stand between the two.

  /// The literal at this place of the clause implies the bound.
  struct Hit {
    Bound bound;
    std::size_t place;
  };

  explicit AlternativeFinder(Poster& to) : to_(to) {}

  /// Leaves in `open_` the literals that are not false, or none if one is true.
  void read(ClauseSpan clause) {
    open_.clear();
    for (const Literal literal : clause) {
      if (to_.trail().is_true(literal)) return open_.clear();
      if (!to_.trail().is_false(literal)) open_.push_back(literal);
    }
  }

  void link(ClauseSpan clause) {
    read(clause);
    steps_left_ += steps_per_literal * std::ssize(open_);
    if (open_.size() != 2) return;
    implied_.add((~open_[0]).code(), open_[1]);
    implied_.add((~open_[1]).code(), open_[0]);
  }

  void follow(Literal literal, std::size_t place, int depth) {
    for (const Literal next : implied_[literal.code()]) {
      if (--steps_left_ < 0) return;
      if (const auto bound = to_.meaning(next)) hits_.push_back({*bound, place});
      if (depth < max_depth) follow(next, place, depth + 1);
    }
  }

  void examine(ClauseSpan clause) {
    to_.poll();
    read(clause);
    if (open_.size() < 3) return;
    hits_.clear();
    for (std::size_t place = 0; place < open_.size(); ++place) follow(open_[place], place, 1);
    sort(hits_, [](const Hit& a, const Hit& b) { return a.bound.variable < b.bound.variable; });
    for (std::size_t first = 0, end = 0; first < hits_.size(); first = end) {
      while (end < hits_.size() && hits_[end].bound.variable == hits_[first].bound.variable) ++end;
      if (2 * (end - first) > open_.size()) gather(std::span(hits_).subspan(first, end - first));
    }
  }

  /// Takes the hits on one variable, if they say more than that one or two literals matter to it.
  void gather(std::span<const Hit> hits) {
    Alternatives all{hits[0].bound.variable, {}};
    const Int least = to_.trail().lb(all.variable);
    for (const Literal literal : open_) all.cases.push_back({least, literal});
    for (const auto [bound, place] : hits)
      all.cases[place].value = std::max(all.cases[place].value, bound.value);
    sort(all.cases, [](Alternatives::Case a, Alternatives::Case b) { return a.value < b.value; });
    std::size_t rises = 0;
    Int last = least;
    for (const Alternatives::Case each : all.cases)
      rises += std::exchange(last, each.value) != each.value ? 1U : 0U;
    if (rises >= 2) found_.push_back(std::move(all));
  }

  Poster& to_;
  Lists<Literal> implied_;  // By literal.
  std::vector<Literal> open_;
  std::vector<Hit> hits_;
  std::vector<Alternatives> found_;
  Int steps_left_ = first_steps;
};

}  // namespace ladder::detail::lp
