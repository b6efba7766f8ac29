// From what was posted for a model to the rows of its relaxation.
#pragma once

#include <algorithm>
#include <cmath>
#include <ladder/constraints/circuit/relax.hpp>
#include <ladder/model/base.hpp>
#include <ladder/relax/cases.hpp>
#include <ladder/relax/ladders.hpp>
#include <ladder/relax/statements.hpp>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

namespace ladder::detail::lp {

/// The terms that would go into rows of each rank.
struct Size {
  explicit Size(const Ledger& ledger) {
    for (const auto& row : ledger.inequalities) {
      (row.inequality.guard.is_constant() ? primary : secondary) += row.inequality.views.size();
    }
    for (const auto& group : ledger.at_most_ones) primary += group.literals.size();
    ledger.for_each_clause(
        [&](ClauseSpan clause, Origin /*origin*/) { secondary += clause.size(); });
  }

  std::size_t primary = 0;
  std::size_t secondary = 0;
};

class Lineariser {
 public:
  /// A rank with more terms than this is left out, since its rows could not be solved in time.
  static constexpr std::size_t max_primary_terms = 1'000'000;
  static constexpr std::size_t max_secondary_terms = 300'000;

  explicit Lineariser(Poster& poster) : draft_(poster) {}

  /// The relaxation that minimises `cost`, or without one only tests for feasibility.
  Problem run(const Model& model, const Ledger& ledger, std::optional<Variable> cost) && {
    const Size size(ledger);
    if (size.primary > max_primary_terms) return {};
    takes_secondary_ = cost && size.secondary <= max_secondary_terms;
    if (cost) draft_.minimise(*cost);
    for (const auto& row : ledger.inequalities) add(row.inequality);
    for (const auto& group : ledger.at_most_ones) add(group);
    add_statements(model);
    add_clauses(ledger);
    if (takes_secondary_) CaseRows::add_all(draft_, ledger);
    LadderRows::add_all(draft_);

    draft_.problem().conflicts = draft_.conflicts();
    keep_relevant_rows();
    choose_units();
    return std::move(draft_.problem());
  }

 private:
  /// None if a row with this guard is not wanted.
  std::optional<Rank> rank_under(Literal guard) const {
    if (draft_.poster().trail().is_true(guard)) return Rank::primary;
    if (draft_.poster().trail().is_false(guard) || !takes_secondary_) return std::nullopt;
    return Rank::secondary;
  }

  void add(const Inequality& inequality) {
    const auto rank = rank_under(inequality.guard);
    if (!rank) return;
    Form form;
    form.shift(-inequality.limit);
    for (const View<>& view : inequality.views) draft_.add(form, view.scale(), view.variable());
    draft_.at_most_zero(std::move(form), *rank, inequality.guard);
  }

  void add(const Ledger::AtMostOne& group) {
    const auto rank = rank_under(group.guard);
    if (!rank) return;
    Form form;
    form.shift(-1);
    for (const Literal literal : group.literals) draft_.add(form, 1, literal);
    draft_.at_most_zero(std::move(form), *rank, group.guard);
  }

  void add_statements(const Model& model) {
    for (const Constraint& constraint : model.constraints()) {
      const auto add = [&](const auto& statement) { return add_rows(draft_, statement); };
      const bool holds = constraint.guard.is_constant() && !constraint.guard.negated();
      covered_.push_back(holds && std::visit(add, constraint.statement));
    }
  }

  /// A clause that other rows cover is only needed to tie literals that have columns anyway.
  void add_clauses(const Ledger& ledger) {
    const Context& root = draft_.poster().trail();
    const auto is_true = [&](Literal literal) { return root.is_true(literal); };
    const auto is_known = [&](Literal literal) {
      return root.is_false(literal) || draft_.problem().find(literal);
    };
    for (const bool needed : {true, false}) {
      ledger.for_each_clause([&](ClauseSpan clause, Origin origin) {
        const bool covered = origin < covered_.size() && covered_[origin];
        if (needed != (takes_secondary_ && !covered) || std::ranges::any_of(clause, is_true))
          return;
        if (!needed &&
            ((!takes_secondary_ && clause.size() < 4) || !std::ranges::all_of(clause, is_known)))
          return;
        Form form;
        form.shift(1);
        for (const Literal literal : clause) {
          if (!root.is_false(literal)) draft_.column(Literal::positive(literal.variable()));
          draft_.add(form, -1, literal);
        }
        draft_.at_most_zero(std::move(form), Rank::secondary);
      });
    }
  }

  /// Only a row that a chain of rows joins to the objective can raise it.
  void keep_relevant_rows() {
    Problem& problem = draft_.problem();
    std::vector<std::size_t> parents(problem.columns.size());
    for (std::size_t j = 0; j < parents.size(); ++j) parents[j] = j;
    const auto root = [&](std::size_t j) {
      while (parents[j] != j) j = parents[j] = parents[parents[j]];
      return j;
    };
    for (const Rank wanted : {Rank::primary, Rank::secondary}) {
      for (const auto& [row, rank] : draft_.rows()) {
        if (rank > wanted) continue;
        for (const Addend& term : row.terms) parents[root(term.column)] = root(row.terms[0].column);
      }
      for (auto& [row, rank] : draft_.rows()) {
        if (rank > wanted || row.terms.empty()) continue;
        if (problem.objective != none && root(row.terms[0].column) != root(problem.objective))
          continue;
        if (wanted == Rank::secondary && !takes_secondary_) continue;
        (wanted == Rank::primary ? problem.primary : problem.secondary)
            .push_back(std::exchange(row, {}));
      }
    }
  }

  /// Geometric scaling of the integer columns: a step in each should weigh like those beside it.
  void choose_units() {
    Problem& problem = draft_.problem();
    std::vector<double>& units = problem.units;
    units.assign(problem.columns.size(), 1);
    for (int pass = 0; pass < 3; ++pass) {
      std::vector<double> least(units.size(), 1e300);
      std::vector<double> most(units.size(), 0);
      for (const Row& row : problem.primary) {
        const auto weight = [&](const Addend& term) {
          return static_cast<double>(magnitude(term.coefficient)) * units[term.column];
        };
        double mean = 0;
        for (const Addend& term : row.terms)
          mean += weight(term) / static_cast<double>(row.terms.size());
        for (const Addend& term : row.terms) {
          least[term.column] = std::min(least[term.column], weight(term) / mean);
          most[term.column] = std::max(most[term.column], weight(term) / mean);
        }
      }
      for (std::size_t j = 0; j < units.size(); ++j) {
        if (most[j] == 0) continue;
        const auto width = static_cast<double>(Wide{problem.box[j].ub} - problem.box[j].lb);
        units[j] = std::clamp(units[j] / std::sqrt(least[j] * most[j]), 1.0, std::max(width, 1.0));
      }
    }
  }

  Draft draft_;
  std::vector<bool> covered_;  // By constraint: whether its rows say all that its clauses do.
  bool takes_secondary_ = false;
};

}  // namespace ladder::detail::lp
