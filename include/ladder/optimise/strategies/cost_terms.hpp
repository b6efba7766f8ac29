// Looks through the variables of an objective to the penalties that they add up.
#pragma once

#include <algorithm>
#include <ladder/optimise/strategy.hpp>
#include <utility>
#include <vector>

namespace ladder::detail {

/// Replaces each variable of the cost that just one constraint bounds from below by a sum. What
/// results is at most the cost.
class CostTerms {
 public:
  static Sum of(const Search& search) {
    constexpr int max_depth = 4;
    Sum cost = search.objective()->terms;
    cost.simplify(search.trail());
    if (search.ledger() == nullptr) return cost;
    CostTerms finder(search);
    for (int depth = 0; depth < max_depth && finder.refine(cost); ++depth)
      cost.simplify(search.trail());
    return cost;
  }

 private:
  static constexpr Int max_weight = Int{1} << 30;

  explicit CostTerms(const Search& search)
      : bounds_(search.trail()), is_used_(search.model().constraints().size()) {
    for (const Ledger::Row& row : search.ledger()->inequalities) {
      const Inequality& sum = row.inequality;
      if (row.origin != no_origin && sum.views.size() > 2 && bounds_.is_true(sum.guard) &&
          fits(sum.limit))
        rows_.push_back(&row);
    }
    sources_.resize(2 * std::size_t{search.loaded().variable_count()});
  }

  Wide width(Variable variable) const { return Wide{bounds_.ub(variable)} - bounds_.lb(variable); }

  /// Whether the row reads as `total >= the sum of the rest`, going by the widths of its terms.
  bool defines(const Inequality& row, Summand total) const {
    std::size_t wider = 0;
    for (const View<>& view : row.views) {
      if (view.scale() > max_weight / total.coefficient) return false;
      if (view.variable() == -total.variable && view.scale() != 1) return false;
      if (width(view.variable()) > width(total.variable)) ++wider;
    }
    return width(total.variable) > 1 && 2 * wider < row.views.size() - 1;
  }

  /// Returns false if there was nothing to replace. A constraint is used once, so that the other
  /// direction of an equation does not put its total back.
  bool refine(Sum& cost) {
    std::fill(sources_.begin(), sources_.end(), Source());
    for (const Ledger::Row* row : rows_) {
      if (is_used_[row->origin]) continue;
      for (const View<>& view : row->inequality.views) {
        Source& source = sources_[(-view.variable()).code()];
        source = {source.count + 1, row};
      }
    }
    bool changed = false;
    for (const Summand term : std::exchange(cost.terms, {})) {
      const auto [count, row] = sources_[term.variable.code()];
      if (count != 1 || is_used_[row->origin] || !defines(row->inequality, term)) {
        cost.terms.push_back(term);
        continue;
      }
      is_used_[row->origin] = changed = true;
      cost.constant -= term.coefficient * row->inequality.limit;
      for (const View<>& view : row->inequality.views) {
        if (view.variable() != -term.variable) cost.add(term.coefficient, view);
      }
    }
    return changed;
  }

  struct Source {
    std::uint32_t count = 0;
    const Ledger::Row* last = nullptr;
  };

  const Context& bounds_;
  std::vector<const Ledger::Row*> rows_;
  std::vector<Source> sources_;  // By signed variable: the rows that raise it.
  std::vector<bool> is_used_;    // By origin.
};

}  // namespace ladder::detail
