// A linear program with a basic solution, kept up to date as bounds and rows come and go.
//
// Row `i` is the equation `a x + s = 0`, with a slack `s` whose bounds are those of the row,
// negated. Every variable has two bounds, so any basis is dual feasible once each nonbasic variable
// sits at the bound that its reduced cost prefers. No change ever calls for a cold start.
#pragma once

#include <algorithm>
#include <cmath>
#include <ladder/relax/factors.hpp>
#include <vector>

namespace ladder::detail::lp {

struct Basis {
  struct Unknown {
    double lb = 0;
    double ub = 0;
    double value = 0;
    double cost = 0;
    double reduced_cost = 0;
    double weight = 1;         // If basic: the squared norm of its row of the inverse, roughly.
    std::size_t place = none;  // In the basis.
    bool at_ub = false;

    bool is_basic() const { return place != none; }
  };

  static constexpr double dual_tolerance = 1e-8;

  explicit Basis(std::size_t column_count) : unknowns(column_count), columns(column_count) {}

  std::size_t slack(std::size_t row) const { return columns.size() + row; }

  /// The new row's slack is basic.
  void add_row(Sparse row, double lb, double ub) {
    for (const Entry& entry : row) columns[entry.index].push_back({rows.size(), entry.value});
    ticks += 4 * row.size();
    unknowns.push_back({.lb = -ub, .ub = -lb, .place = rows.size()});
    rows.push_back(std::move(row));
    stale = true;
  }

  void remove_rows(const std::vector<bool>& removed) {
    for (Sparse& column : columns) column.clear();
    std::size_t kept = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (removed[i]) continue;
      for (const Entry& entry : rows[i]) columns[entry.index].push_back({kept, entry.value});
      ticks += 3 * rows[i].size();
      unknowns[slack(kept)] = unknowns[slack(i)];
      rows[kept++].swap(rows[i]);
    }
    rows.resize(kept);
    unknowns.resize(slack(kept));
    ticks += columns.size();
    stale = true;
  }

  /// Moves a nonbasic variable to the bound that its reduced cost prefers.
  void seat(std::size_t j) {
    Unknown& x = unknowns[j];
    if (std::abs(x.reduced_cost) > dual_tolerance) x.at_ub = x.reduced_cost < 0;
    move(j);
  }

  /// Moves a nonbasic variable to the bound that `at_ub` names. `follow_moves` completes this.
  void move(std::size_t j) {
    Unknown& x = unknowns[j];
    const double target = x.at_ub ? x.ub : x.lb;
    if (target != x.value && !stale) {
      subtract_column(moves, target - x.value, j);
      moved = true;
    }
    x.value = target;
  }

  /// Brings the basic variables in line with the others.
  void follow_moves() {
    if (!moved) return;
    factors.solve(moves, ticks);
    for (std::size_t i = 0; i < basic.size(); ++i) {
      if (moves[i] == 0) continue;
      unknowns[basic[i]].value += moves[i];
      moves[i] = 0;
    }
    ticks += basic.size();
    moved = false;
  }

  void subtract_column(std::vector<double>& dense, double factor, std::size_t j) {
    if (j >= columns.size()) {
      dense[j - columns.size()] -= factor;
    } else {
      subtract(dense, factor, columns[j]);
      ticks += columns[j].size();
    }
  }

  /// Writes a row of the inverse to `dense`.
  void invert_row(std::size_t place, std::vector<double>& dense) {
    dense.assign(rows.size(), 0);
    dense[place] = 1;
    factors.solve_transposed(dense, ticks);
  }

  /// Factorises the basis, mending it if it is singular, and computes all values anew.
  void refresh() {
    factorise();
    moves.assign(rows.size(), 0);
    std::vector<double> duals(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) duals[i] = unknowns[basic[i]].cost;
    factors.solve_transposed(duals, ticks);
    stale = false;
    for (std::size_t j = 0; j < unknowns.size(); ++j) {
      Unknown& x = unknowns[j];
      x.value = x.reduced_cost = 0;
      if (x.is_basic()) continue;
      const bool is_column = j < columns.size();
      x.reduced_cost = x.cost - (is_column ? dot(duals, columns[j]) : duals[j - columns.size()]);
      ticks += 6 + (is_column ? columns[j].size() : 0);
      seat(j);
    }
    follow_moves();
  }

  std::vector<Unknown> unknowns;  // The columns, then the slacks.
  std::vector<Sparse> columns;
  std::vector<Sparse> rows;
  std::vector<std::size_t> basic;  // By place.
  Factors factors;
  std::vector<double> moves;  // By row: what nonbasic moves have added to the right side.
  bool moved = false;
  bool stale = true;  // Whether only `refresh` can make places, values and factors valid.
  Ticks ticks = 0;

 private:
  void factorise() {
    std::vector<bool> has_unit(rows.size());
    basic.resize(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      has_unit[i] = unknowns[slack(i)].is_basic();
      unknowns[basic[i] = slack(i)].place = i;
    }
    std::vector<std::size_t> chosen;
    std::vector<const Sparse*> entries;
    for (std::size_t j = 0; j < columns.size(); ++j) {
      if (!unknowns[j].is_basic()) continue;
      chosen.push_back(j);
      entries.push_back(&columns[j]);
    }
    const std::vector<std::size_t> places = factors.factorise(has_unit, entries, ticks);
    for (std::size_t k = 0; k < chosen.size(); ++k) {
      unknowns[chosen[k]].place = places[k];
      if (places[k] == none) continue;
      unknowns[slack(places[k])].place = none;
      basic[places[k]] = chosen[k];
    }
  }
};

}  // namespace ladder::detail::lp
