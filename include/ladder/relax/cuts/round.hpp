// One round of cuts: all kinds are tried, and a few deep and unlike ones are kept.
#pragma once

#include <algorithm>
#include <cmath>
#include <ladder/relax/cuts/cover.hpp>
#include <ladder/relax/cuts/rounding.hpp>
#include <ladder/relax/program.hpp>
#include <optional>
#include <vector>

namespace ladder::detail::lp {

/// Every cut is derived from the bounds at level 0, so it holds wherever it was found.
class CutRound {
 public:
  /// `point` is the program's optimal solution.
  CutRound(Program& program, const std::vector<double>& point)
      : program_(program),
        point_(point),
        rounding_(program.rows(), program.root(), point, program.clock()) {}

  void find_subtours() {
    for (const Tour& tour : program_.problem().tours)
      tour.separate(program_.root(), point_, found_, program_.clock());
  }

  void find_cliques() {
    program_.problem().conflicts.separate(program_.used(), program_.root(), point_, found_,
                                          program_.clock());
  }

  /// Covers and roundings of the problem's rows that are tight.
  void find_row_cuts() {
    for (std::size_t i = 0; i < program_.rows().size(); ++i) {
      const Row& row = program_.rows()[i];
      const bool has_unit_coefficients = row.norm == static_cast<Int>(row.terms.size());
      if (has_unit_coefficients || program_.source(i) == Program::Source::cut) continue;
      const double activity = program_.simplex().activity(i);
      for (const Int sign : {1, -1}) {
        if (std::abs(static_cast<double>(sign > 0 ? row.ub : row.lb) - activity) >
            0.05 * row.length)
          continue;
        offer(cover_cut(row, sign, program_.root(), point_, program_.clock()));
        offer(rounding_.of_row(row, sign));
      }
    }
  }

  /// Gomory's cuts, for the most fractional columns.
  void find_tableau_cuts() {
    Sparse fractional;
    for (const std::size_t j : program_.used()) {
      const double distance = std::abs(point_[j] - std::round(point_[j]));
      if (distance > 0.02 && program_.simplex().is_basic(j)) fractional.push_back({j, distance});
    }
    sort(fractional, [](const Entry& a, const Entry& b) { return a.value > b.value; });
    fractional.resize(std::min(fractional.size(), max_tableau_rows));
    const Ticks deadline = program_.ticks() + max_tableau_ticks;
    for (const Entry& column : fractional) {
      if (program_.ticks() > deadline) return;
      auto cut =
          rounding_.of_sum(program_.combine(program_.simplex().multipliers_for(column.index)));
      if (cut && cut->terms.size() <= 100 + program_.used().size() / 10) offer(std::move(cut));
    }
  }

  /// Adds the best cuts to the program, and returns how many.
  std::size_t finish() {
    Sparse depths;
    for (std::size_t k = 0; k < found_.size(); ++k) {
      const double depth = found_[k].distance(point_);
      if (depth > least_depth) depths.push_back({k, depth});
    }
    if (depths.empty()) return 0;
    sort(depths, [](const Entry& a, const Entry& b) { return a.value > b.value; });
    std::vector<Row> chosen;
    std::vector<double> dense(point_.size());
    for (const Entry& entry : depths) {
      Row& cut = found_[entry.index];
      for (const auto& [j, a] : cut.terms) dense[j] = static_cast<double>(a) / cut.length;
      const bool is_new = std::none_of(chosen.begin(), chosen.end(), [&](const Row& other) {
        program_.clock() += other.terms.size();
        return std::abs(other.activity(dense)) > max_cosine * other.length;
      });
      for (const Addend& term : cut.terms) dense[term.column] = 0;
      if (is_new) chosen.push_back(std::move(cut));
      if (chosen.size() == max_cuts) break;
    }
    const std::size_t count = chosen.size();
    program_.add_cuts(std::move(chosen));
    return count;
  }

 private:
  static constexpr std::size_t max_tableau_rows = 40;
  static constexpr Ticks max_tableau_ticks = 5'000'000;
  static constexpr std::size_t max_cuts = 60;
  static constexpr double least_depth = 1e-3;
  static constexpr double max_cosine = 0.95;

  void offer(std::optional<Row> cut) {
    if (cut) found_.push_back(std::move(*cut));
  }

  Program& program_;
  const std::vector<double>& point_;
  Rounding rounding_;
  std::vector<Row> found_;
};

}  // namespace ladder::detail::lp
