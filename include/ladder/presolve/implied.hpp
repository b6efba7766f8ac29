// States constraints that follow from the others, but propagate what those do not.
#pragma once

#include <algorithm>
#include <cmath>
#include <ladder/presolve/flatten.hpp>
#include <ladder/presolve/machines.hpp>
#include <ladder/presolve/parallel_arcs.hpp>
#include <ladder/presolve/prices.hpp>
#include <ladder/presolve/technique.hpp>
#include <numeric>
#include <vector>

namespace ladder::detail {

/// Calls `visit` with the guard and the sum, to be at most zero, of each inequality that a linear
/// constraint states outright.
template <class Visit>
void for_each_side(Poster& to, const Constraint& constraint, Visit visit) {
  const auto* linear = std::get_if<Linear>(&constraint.statement);
  if (linear == nullptr) return;
  Sum sum = to.sum(linear->sum);
  sum.simplify(to.trail());
  const auto state = [&](Literal guard, Relation relation) {
    if (relation == Relation::not_equal || to.trail().is_false(guard)) return;
    visit(guard, oriented(sum, relation));
    if (relation == Relation::equal) visit(guard, -sum);
  };
  state(to.literal(constraint.guard), linear->relation);
  if (constraint.reified) state(~to.literal(constraint.guard), opposite(linear->relation));
}

/// The new guarded constraints of the form `y >= x + weight`.
inline std::vector<Arc> guarded_arcs(const Loaded& loaded) {
  Poster& to = loaded.poster();
  std::vector<Arc> arcs;
  const auto is_plain = [&](Summand term) {
    return term.coefficient == 1 &&
           std::max(-to.trail().lb(term.variable), to.trail().ub(term.variable)) <= max_operand;
  };
  const auto& constraints = loaded.model().constraints();
  for (auto position = static_cast<Origin>(loaded.first_new_constraint());
       position < constraints.size(); ++position) {
    const Constraint& constraint = constraints[position];
    if (constraint.guard.is_constant()) continue;
    to.poll();
    for_each_side(to, constraint, [&](Literal guard, const Sum& sum) {
      if (sum.terms.size() != 2 || !std::ranges::all_of(sum.terms, is_plain) ||
          magnitude(sum.constant) > max_operand ||
          sum.terms[0].variable.negated() == sum.terms[1].variable.negated() ||
          !loaded.is_stated(position, guard != to.literal(constraint.guard))) {
        return;
      }
      const std::size_t source = sum.terms[0].variable.negated() ? 1 : 0;
      arcs.push_back({static_cast<Int>(sum.constant), sum.terms[source].variable,
                      -sum.terms[1 - source].variable, guard, 0});
    });
  }
  return arcs;
}

/// Forbids the cycles of two arcs at once, and lets a choice between durations take at least the
/// shortest before it is made.
inline void post_parallel_arcs(Poster& to, const std::vector<Arc>& arcs) {
  const ParallelArcs parallel(arcs);
  if (to.options().detect_cycles)
    parallel.for_each_clash([&](Literal a, Literal b) { to.clause({~a, ~b}); });
  if (!to.options().combine_constraints) return;
  parallel.for_each_choice([&](std::span<const Arc> group) {
    std::vector<Literal> none;
    for (const Arc& arc : group) none.push_back(~arc.guard);
    const Int shortest = std::ranges::min(group, {}, &Arc::weight).weight;
    to.at_most_zero(~to.all_of(std::move(none)),
                    Sum({group[0].source, -group[0].target}, shortest));
  });
}

/// Adds edge finding for the machines among the arcs.
inline void post_machines(const Loaded& loaded, const std::vector<Arc>& arcs) {
  Poster& to = loaded.poster();
  std::vector<std::pair<Literal, Literal>> either;
  const auto& constraints = loaded.model().constraints();
  for (std::size_t i = loaded.first_new_constraint(); i < constraints.size(); ++i) {
    const auto* clause = std::get_if<Clause>(&constraints[i].statement);
    if (clause != nullptr && clause->booleans.size() == 2 &&
        constraints[i].guard.same_as(Boolean()))
      either.emplace_back(to.literal(clause->booleans[0]), to.literal(clause->booleans[1]));
  }
  for (const std::vector<Task>& tasks : MachineFinder(arcs, std::move(either)).machines()) {
    post_edge_finding(to, Literal(), tasks);
  }
}

/// Adds `cost >= terms + priced constraints`, where `cost` equals `terms`, and leans each variable
/// the way that this sum suggests. The limits on the numbers keep the sum exact in 64 bits.
inline void post_priced_objective(Poster& to, const Model& model, const Sum& terms,
                                  const View<>& cost) {
  constexpr Int small = Int{1} << 24;
  constexpr Int precision = 1 << 12;
  constexpr double max_total_price = 1 << 24;
  const auto is_small = [&](Variable variable, Int coefficient) {
    return coefficient < small &&
           std::max(-to.trail().lb(variable), to.trail().ub(variable)) < small;
  };
  if (terms.terms.size() < 3 || cost.scale() >= small ||
      !std::ranges::all_of(
          terms.terms, [&](Summand term) { return is_small(term.variable, term.coefficient); })) {
    return;
  }
  std::vector<Inequality> rows;
  const auto fits_in = [&](Summand term) {
    return term.variable.index() != cost.variable().index() &&
           is_small(term.variable, term.coefficient);
  };
  for (const Constraint& constraint : model.constraints()) {
    if (!constraint.guard.is_constant()) continue;
    for_each_side(to, constraint, [&](Literal /*guard*/, const Sum& sum) {
      if (sum.terms.size() < 2 || !std::ranges::all_of(sum.terms, fits_in)) return;
      Inequality& row = rows.emplace_back(Inequality{Literal(), {}, -sum.constant});
      for (const Summand& term : sum.terms) row.views.emplace_back(term.variable, term.coefficient);
    });
  }
  const std::vector<double> prices = PriceSearch(terms.terms, rows, to.trail()).prices();
  if (prices.empty() || !(std::accumulate(prices.begin(), prices.end(), 0.0) < max_total_price))
    return;
  Sum priced({}, precision * terms.constant);
  for (const Summand& term : terms.terms) priced.add(precision * term.coefficient, term.variable);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto price = static_cast<Int>(std::llround(prices[i] * precision));
    if (price == 0) continue;
    for (const View<>& view : rows[i].views) priced.add(price, view);
    priced.constant -= price * rows[i].limit;
  }
  priced.simplify(to.trail());
  for (const Summand& term : priced.terms) to.prefer_low(term.variable);
  priced.add(-precision, cost);
  to.at_most_zero(Literal(), std::move(priced));
}

/// The techniques that every encoder starts with, unless its policies are basic.
template <class Policies>
struct StandardTechniques {
  static void load(Loaded& loaded) {
    Poster& to = loaded.poster();
    if (const std::vector<Arc> arcs = guarded_arcs(loaded); !arcs.empty()) {
      post_parallel_arcs(to, arcs);
      if (to.options().detect_machines) post_machines(loaded, arcs);
    }
    if (!to.options().combine_constraints || to.options().translate_clauses == unlimited) return;

    for (const CostLevel& level : loaded.objectives()) {
      if (!loaded.is_new(level)) continue;
      Sum terms = to.sum(flattened(loaded.model(), level.source));
      terms.simplify(to.trail());
      post_priced_objective(to, loaded.model(), terms, level.cost);
    }
  }
};

}  // namespace ladder::detail
