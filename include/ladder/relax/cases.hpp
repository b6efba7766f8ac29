// Rows for an integer that literals bound from below, as in "a depot costs 40 if it is open".
//
// Through its order literals, the simplex would reach such an integer only by a chain of rows. Here
// it gets a floor over the literals themselves. If nothing else raises the integer, the floor takes
// its place in every row, and the chain goes.
#pragma once

#include <algorithm>
#include <ladder/relax/alternatives.hpp>
#include <ladder/relax/draft.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace ladder::detail::lp {

class CaseRows {
 public:
  /// Call this once all rows but those of `LadderRows` are in the draft.
  static void add_all(Draft& draft, const Ledger& ledger) {
    CaseRows rows(draft);
    rows.find_single_cases();
    rows.find_alternatives(ledger);
    rows.substitute();
    for (auto& [form, rank] : rows.new_rows_) draft.at_most_zero(std::move(form), rank);
  }

 private:
  static constexpr int max_chain = 2;

  /// What is known of a column or of its negation.
  struct Direction {
    std::size_t pushes = 0;       // The rows that can force it up.
    std::optional<Switch> cause;  // Of the last such row, if that is an implication.
    std::size_t step_pushes = 0;  // Those of the integer's order literals.
    Literal step;                 // The last of these literals.
  };

  explicit CaseRows(Draft& draft)
      : draft_(draft), problem_(draft.problem()), directions_(2 * problem_.columns.size()) {
    problem_.floors.resize(directions_.size());
    for (const auto& each : draft.rows())
      for_each_side(each.row, [&](Int sign) { count_pushes(each.row, sign); });
    for (const Column& column : problem_.columns) {
      for (const Literal literal : {column.literal, ~column.literal}) {
        const auto integer = bounded_by(literal);
        const std::size_t pushes = integer ? of(*problem_.find(literal)).pushes : 0;
        if (pushes == 0) continue;
        of(*integer).step_pushes += pushes;
        of(*integer).step = literal;
      }
    }
  }

  Direction& of(Switch direction) { return directions_[direction.code()]; }
  std::optional<Floor>& floor_of(Switch direction) { return problem_.floors[direction.code()]; }

  std::optional<Switch> bounded_by(Literal literal) const {
    const auto bound = literal.is_constant() ? std::nullopt : draft_.poster().meaning(literal);
    return bound ? problem_.direction(bound->variable) : std::nullopt;
  }

  /// Visits the sign of each side `sign * terms <= limit` that the box does not imply. One that
  /// only caps the objective is of no use, and is left out.
  template <class Visit>
  void for_each_side(const Row& row, Visit visit) const {
    for (const Int sign : {1, -1}) {
      Wide most = 0;
      bool caps_objective = false;
      for (const auto& [j, a] : row.terms) {
        most += Wide{sign * a} * (sign * a > 0 ? problem_.box[j].ub : problem_.box[j].lb);
        caps_objective = caps_objective || (j == problem_.objective && sign * a > 0);
      }
      if (!caps_objective && most > (sign > 0 ? row.ub : -row.lb)) visit(sign);
    }
  }

  void count_pushes(const Row& row, Int sign) {
    const bool is_implication = row.terms.size() == 2 &&
                                problem_.columns[row.terms[0].column].is_literal() &&
                                problem_.columns[row.terms[1].column].is_literal();
    for (std::size_t i = 0; i < row.terms.size(); ++i) {
      Direction& pushed = of({row.terms[i].column, sign * row.terms[i].coefficient > 0});
      ++pushed.pushes;
      if (is_implication)
        pushed.cause = Switch{row.terms[1 - i].column, sign * row.terms[1 - i].coefficient < 0};
    }
  }

  /// Whether no more than so many implications can raise the integer.
  bool is_raised_only_by(Variable variable, std::size_t implications) {
    const Switch integer = *problem_.direction(variable);
    return integer.column != problem_.objective && of(integer).pushes == 0 &&
           of(integer).step_pushes <= implications &&
           std::ranges::empty(draft_.poster().equalities(Variable::positive(variable.index())));
  }

  void find_single_cases() {
    for (const Direction& integer : directions_) {
      if (integer.step_pushes != 1) continue;
      const auto [variable, value] = *draft_.poster().meaning(integer.step);
      Switch cause = *problem_.find(integer.step);
      int chain = 0;
      for (; chain < max_chain && of(cause).pushes == 1 && of(cause).cause; ++chain)
        cause = *of(cause).cause;
      const Int least = draft_.poster().trail().lb(variable);
      if (chain > 0 && is_raised_only_by(variable, 1))
        floor_of(*problem_.direction(variable)) = Floor{least, {{Wide{value} - least, cause}}};
    }
  }

  /// Where exactly one alternative holds, the integer is at least their weighted mean.
  void find_alternatives(const Ledger& ledger) {
    const std::vector<Alternatives> found = AlternativeFinder::find(draft_.poster(), ledger);
    const ConflictGraph conflicts = found.empty() ? ConflictGraph() : draft_.conflicts();
    for (const auto& [variable, cases] : found) {
      const auto integer = problem_.direction(variable);
      Floor floor{cases[0].value, {}};
      std::vector<Switch> literals;
      for (const auto& [value, literal] : cases) {
        if (const auto own = problem_.find(literal))
          floor.rises.emplace_back(Wide{value} - floor.least, literals.emplace_back(*own));
      }
      if (!integer || literals.size() < cases.size() || !conflicts.is_clique(literals)) continue;
      Form count;
      count.shift(-1);
      for (const Switch literal : literals) literal.add_to(count, 1);
      new_rows_.emplace_back(-count, Rank::primary);
      new_rows_.emplace_back(std::move(count), Rank::primary);
      if (is_raised_only_by(variable, cases.size())) {
        floor_of(*integer) = std::move(floor);
        continue;
      }
      Form mean;
      floor.add_to(mean, 1);
      draft_.add(mean, -1, variable);
      new_rows_.emplace_back(std::move(mean), Rank::primary);
    }
  }

  bool is_replaced(std::size_t column) {
    return floor_of({column, false}) || floor_of({column, true});
  }

  void substitute() {
    const auto is_lost_step = [&](const Addend& term) {
      const auto integer = bounded_by(problem_.columns[term.column].literal);
      return integer && is_replaced(integer->column);
    };
    const auto has_floor = [&](const Addend& term) { return is_replaced(term.column); };
    for (Draft::RankedRow& each : draft_.rows()) {
      if (std::ranges::any_of(each.row.terms, has_floor)) {
        for_each_side(each.row, [&](Int sign) {
          new_rows_.emplace_back(floored(each.row, sign), each.rank);
        });
        each.row = {};
      } else if (std::ranges::any_of(each.row.terms, is_lost_step)) {
        each.row = {};
      }
    }
  }

  Form floored(const Row& row, Int sign) {
    Form form;
    form.shift(sign > 0 ? -row.ub : row.lb);
    for (const auto& [j, a] : row.terms) {
      const std::optional<Floor>& floor = floor_of({j, sign * a < 0});
      floor ? floor->add_to(form, magnitude(a)) : form.add(Wide{sign} * a, j);
    }
    return form;
  }

  Draft& draft_;
  Problem& problem_;
  std::vector<Direction> directions_;  // By the code of a `Switch`.
  std::vector<std::pair<Form, Rank>> new_rows_;
};

}  // namespace ladder::detail::lp
