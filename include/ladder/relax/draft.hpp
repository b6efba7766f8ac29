// Collects rows over the engine's variables and literals, and gives each of those a column.
#pragma once

#include <algorithm>
#include <ladder/core/random.hpp>
#include <ladder/propagate/poster.hpp>
#include <ladder/relax/problem.hpp>
#include <unordered_map>
#include <vector>

namespace ladder::detail::lp {

class Draft {
 public:
  struct RankedRow {
    Row row;
    Rank rank;
  };

  explicit Draft(Poster& poster) : poster_(poster) {}

  Poster& poster() const { return poster_; }
  Problem& problem() { return problem_; }
  std::vector<RankedRow>& rows() { return rows_; }
  /// The best rank of any row with the column.
  Rank rank(std::size_t column) const { return ranks_[column]; }

  ConflictGraph conflicts() const {
    ConflictGraph graph(problem_.columns.size());
    for (const RankedRow& each : rows_) graph.learn(each.row, problem_.box);
    return graph;
  }

  void minimise(Variable variable) {
    problem_.objective = add_column({variable, {}}, problem_.of_integer, variable.index());
    ranks_[problem_.objective] = Rank::primary;
  }

  /// A constant gets a fixed column.
  Switch column(Literal literal) {
    if (const auto known = problem_.find(literal)) return *known;
    return {add_column({{}, literal}, problem_.of_boolean, literal.variable()), false};
  }

  /// Adds `factor * literal` to the form.
  void add(Form& form, Wide factor, Literal literal) {
    if (poster_.trail().is_true(literal)) return form.shift(factor);
    if (!poster_.trail().is_false(literal)) column(literal).add_to(form, factor);
  }

  /// Adds `factor * variable`. A variable with two values shares the column of its literal.
  void add(Form& form, Wide factor, Variable variable) {
    if (problem_.find(variable) == none) {
      const Variable plain = Variable::positive(variable.index());
      const Int lb = poster_.trail().lb(plain);
      const Int ub = poster_.trail().ub(plain);
      if (Wide{ub} - lb <= 1) {
        const Wide sign = variable.negated() ? -1 : 1;
        form.shift(sign * factor, lb);
        if (lb < ub) add(form, sign * factor, poster_.literal(Bound{plain, ub}));
        return;
      }
      add_column({plain, {}}, problem_.of_integer, plain.index());
    }
    const std::size_t j = problem_.find(variable);
    form.add(problem_.columns[j].variable == variable ? factor : -factor, j);
  }

  /// Adds `factor * sum`.
  void add(Form& form, Int factor, const Sum& sum) {
    if (!fits(sum.constant)) return form.spoil();
    form.shift(Wide{factor} * sum.constant);
    for (const Summand& term : sum.terms) add(form, Wide{factor} * term.coefficient, term.variable);
  }

  /// Adds the row `guard -> form <= 0`, which a false guard lifts to the form's greatest value.
  void at_most_zero(Form form, Rank rank, Literal guard = {}) {
    if (!poster_.trail().is_true(guard)) {
      const Wide most = form.most(problem_.box);
      if (most <= 0) return;
      add(form, -most, ~guard);
    }
    if (auto row = std::move(form).at_most_zero(problem_.box)) insert(std::move(*row), rank);
  }

  void zero(Form form, Rank rank) {
    at_most_zero(-form, rank);
    at_most_zero(std::move(form), rank);
  }

 private:
  std::size_t add_column(Column column, std::vector<std::size_t>& table, std::size_t key) {
    if (table.size() <= key) table.resize(key + 1, none);
    table[key] = problem_.columns.size();
    problem_.columns.push_back(column);
    problem_.box.push_back(column.bounds(poster_.trail()));
    ranks_.push_back(Rank::secondary);
    return table[key];
  }

  /// Rows with the same terms are merged, which is how equations are found.
  void insert(Row row, Rank rank) {
    std::uint64_t hash = 0;
    for (const auto& [j, a] : row.terms) {
      hash = Random(hash + j + (static_cast<std::uint64_t>(a) << 32U)).next();
    }
    const auto [known, is_new] = places_.try_emplace(hash, rows_.size());
    const bool merges = !is_new && rows_[known->second].row.terms == row.terms;
    if (merges) {
      Row& same = rows_[known->second].row;
      if (row.lb > same.ub || row.ub < same.lb) return;  // Propagation will find that.
      same.lb = std::max(same.lb, row.lb);
      same.ub = std::min(same.ub, row.ub);
      if (same.lb == same.ub) rank = Rank::primary;
    } else {
      rows_.push_back({std::move(row), rank});
    }
    RankedRow& stored = merges ? rows_[known->second] : rows_.back();
    stored.rank = std::min(stored.rank, rank);
    for (const Addend& term : stored.row.terms)
      ranks_[term.column] = std::min(ranks_[term.column], rank);
  }

  Poster& poster_;
  Problem problem_;
  std::vector<RankedRow> rows_;
  std::vector<Rank> ranks_;                                // By column.
  std::unordered_map<std::uint64_t, std::size_t> places_;  // Of rows, by the hash of their terms.
};

}  // namespace ladder::detail::lp
