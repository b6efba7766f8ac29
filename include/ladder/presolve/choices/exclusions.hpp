// Which literals exclude each other, and of which one is true, going by what was posted.
#pragma once

#include <algorithm>
#include <array>
#include <ladder/core/lists.hpp>
#include <ladder/propagate/poster.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace ladder::detail {

/// A term with two values: it is `weight` higher if `literal` is true.
struct Toggle {
  Literal literal;
  Int weight;
};

inline bool is_lighter(Toggle a, Toggle b) {
  return std::pair(a.weight, a.literal) < std::pair(b.weight, b.literal);
}

/// The term as a toggle, if it has two values that are not too far apart.
inline std::optional<Toggle> as_toggle(Poster& to, const View<>& term) {
  constexpr Int max_weight = Int{1} << 30;
  const Variable variable = term.variable();
  const Int top = to.trail().ub(variable);
  const Wide width = Wide{top} - to.trail().lb(variable);
  if (width == 0 || width > max_weight / term.scale()) return std::nullopt;
  if (width > 1 && to.domain(term).size() != 2) return std::nullopt;
  return Toggle{to.literal(Bound{variable, top}), term.scale() * static_cast<Int>(width)};
}

/// Of literals that are equal, it speaks only of their `leader`.
class Exclusions {
 public:
  /// Sets of literals, each with a number.
  class Family {
   public:
    std::uint32_t size() const { return size_; }
    ClauseSpan operator[](std::uint32_t set) const { return members_[set]; }
    std::span<const std::uint32_t> sets_with(Literal member) const { return sets_[member.code()]; }

    void add(ClauseSpan members) {
      for (const Literal member : members) {
        members_.add(size_, member);
        sets_.add(member.code(), size_);
      }
      ++size_;
    }

   private:
    Lists<Literal> members_;
    Lists<std::uint32_t> sets_;
    std::uint32_t size_ = 0;
  };

  Exclusions(Poster& to, const Ledger& ledger) : to_(to) {
    find_equal_literals(ledger);
    ledger.for_each_clause([&](ClauseSpan clause, Origin /*origin*/) { note_clause(clause); });
    for (const Ledger::AtMostOne& group : ledger.at_most_ones) {
      if (to.trail().is_true(group.guard)) note(rivals_, group.literals);
    }
    for (const Ledger::Row& row : ledger.inequalities) note_inequality(row.inequality);
    for (std::uint32_t i = 1; i < to.variable_count(); ++i) note_values(Variable::positive(i));
  }

  /// At most one of each set is true.
  const Family& rivals() const { return rivals_; }
  /// At least one of each set is true.
  const Family& choices() const { return choices_; }

  Literal leader(Literal literal) {
    while (literal.variable() < links_.size() && link(literal) != literal)
      literal = link_to(literal, link(link(literal)));
    return literal;
  }

 private:
  Literal link(Literal from) const {
    return from.negated() ? ~links_[from.variable()] : links_[from.variable()];
  }
  Literal link_to(Literal from, Literal target) {
    links_[from.variable()] = from.negated() ? ~target : target;
    return target;
  }

  /// Two literals are equal if a binary clause says so in each direction.
  void find_equal_literals(const Ledger& ledger) {
    std::vector<std::pair<Literal, Literal>> pairs;
    ledger.for_each_clause([&](ClauseSpan clause, Origin /*origin*/) {
      if (open_part(clause) && open_.size() == 2) pairs.emplace_back(open_[0], open_[1]);
    });
    sort(pairs);
    for (const auto& [a, b] : pairs) {
      if (!std::ranges::binary_search(pairs, std::pair(~a, ~b))) continue;
      while (links_.size() <= b.variable())
        links_.push_back(Literal::positive(static_cast<std::uint32_t>(links_.size())));
      const Literal one = leader(a);
      const Literal other = leader(~b);
      if (one.variable() != other.variable()) link_to(std::max(one, other), std::min(one, other));
    }
  }

  /// Leaves the leaders of the open literals in `open_`, sorted. Returns false if one is true, or
  /// if two share a variable.
  bool open_part(ClauseSpan literals) {
    to_.poll();
    open_.clear();
    for (const Literal literal : literals) {
      if (to_.trail().is_true(literal)) return false;
      if (!to_.trail().is_false(literal)) open_.push_back(leader(literal));
    }
    sort(open_);
    return std::ranges::adjacent_find(open_, {}, &Literal::variable) == open_.end();
  }

  void note(Family& family, ClauseSpan literals) {
    if (open_part(literals) && open_.size() > 1) family.add(open_);
  }

  void note_clause(ClauseSpan clause) {
    if (!open_part(clause) || open_.size() < 2) return;
    choices_.add(open_);
    if (open_.size() == 2) rivals_.add(std::array{~open_[0], ~open_[1]});
  }

  void note_inequality(const Inequality& inequality) {
    if (!to_.trail().is_true(inequality.guard)) return;
    std::vector<Toggle> toggles;
    Wide slack = inequality.limit;
    Wide total = 0;
    for (const View<>& term : inequality.views) {
      slack -= Wide{term.scale()} * to_.trail().lb(term.variable());
      if (to_.trail().is_fixed(term.variable())) continue;
      const auto toggle = as_toggle(to_, term);
      if (!toggle) return;
      toggles.push_back(*toggle);
      total += toggle->weight;
    }
    std::vector<Literal> heavy;
    std::vector<Literal> low;
    for (const auto [literal, weight] : toggles) {
      if (2 * Wide{weight} > slack) heavy.push_back(literal);
      if (total - weight <= slack) low.push_back(~literal);
    }
    note(rivals_, heavy);
    if (total > slack && low.size() == toggles.size()) note(choices_, low);
  }

  /// The least and the greatest value have no literals of their own, as they are bounds.
  void note_values(Variable variable) {
    const std::vector<Rung> values = to_.equalities(variable);
    if (values.empty() || to_.trail().is_fixed(variable)) return;
    const Domain domain = to_.domain(variable);
    std::vector<Literal> literals;
    for (const auto [value, literal] : values) {
      if (domain.contains(value)) literals.push_back(literal);
    }
    for (const Int end : {domain.lb(), domain.ub()}) {
      if (!std::ranges::binary_search(values, end, {}, &Rung::value))
        literals.push_back(to_.equals(variable, end));
    }
    note(rivals_, literals);
    if (literals.size() == domain.size()) note(choices_, literals);
  }

  Poster& to_;
  Family rivals_;
  Family choices_;
  std::vector<Literal> links_;  // By variable: an equal literal that is nearer to the leader.
  std::vector<Literal> open_;
};

}  // namespace ladder::detail
