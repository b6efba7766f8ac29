// One thread's linear program: the rows that matter just now, exactly and in floating point.
//
// A row joins when the solution breaks it, and leaves when it has long been loose. So the simplex
// works on a small part of a large problem.
#pragma once

#include <algorithm>
#include <array>
#include <ladder/relax/combination.hpp>
#include <ladder/relax/problem.hpp>
#include <ladder/relax/simplex.hpp>
#include <memory>
#include <vector>

namespace ladder::detail::lp {

class Program {
 public:
  /// Where a row comes from.
  enum class Source : std::uint8_t { primary, secondary, cut };

  explicit Program(std::shared_ptr<const Problem> problem)
      : problem_(std::move(problem)),
        simplex_(problem_->units, problem_->objective),
        root_(problem_->box),
        box_(root_),
        point_(root_.size()) {
    for (std::size_t j = 0; j < box_.size(); ++j) send_bounds(j);
    list_used_columns();
  }

  const Problem& problem() const { return *problem_; }
  Simplex& simplex() { return simplex_; }
  const Simplex& simplex() const { return simplex_; }
  const std::vector<Row>& rows() const { return rows_; }
  Source source(std::size_t row) const { return states_[row].source; }
  /// The columns that are in a row, and the objective.
  const std::vector<std::size_t>& used() const { return used_; }
  /// The bounds at level 0.
  const Box& root() const { return root_; }
  /// The bounds that were last read.
  const Box& box() const { return box_; }
  /// The work so far, and the counter for work outside the simplex.
  Ticks ticks() const { return simplex_.ticks() + ticks_; }
  Ticks& clock() { return ticks_; }

  /// Reads the bounds of the used columns. Returns whether any has changed.
  bool read_bounds(const Context& context) {
    bool changed = false;
    for (const std::size_t j : used_) changed = read_bounds(context, j) || changed;
    ticks_ += 30 + 4 * used_.size();
    return changed;
  }

  /// Reads the bounds of the other columns, which new rows may bring in.
  void read_other_bounds(const Context& context) {
    for (std::size_t j = 0; j < box_.size(); ++j) {
      if (!simplex_.is_used(j)) read_bounds(context, j);
    }
    ticks_ += 3 * box_.size();
  }

  void read_objective(const Context& context) {
    if (problem_->objective != none) read_bounds(context, problem_->objective);
  }

  /// The solution, over all columns.
  const std::vector<double>& point() {
    for (std::size_t j = 0; j < point_.size(); ++j) point_[j] = simplex_.value(j);
    ticks_ += 2 * point_.size();
    return point_;
  }

  /// Adds the rows of the problem that the point breaks most. Returns whether there are any.
  bool add_broken_rows(Source source, const std::vector<double>& point) {
    const std::vector<Row>& pool =
        source == Source::primary ? problem_->primary : problem_->secondary;
    Sparse broken;
    for (std::size_t i = 0; i < pool.size(); ++i) {
      const double distance = pool[i].distance(point);
      if (distance > 1e-6) broken.push_back({i, distance});
      ticks_ += 10 + 2 * pool[i].terms.size();
    }
    // The simplex has a tolerance of its own, so a row may seem broken although it is there.
    std::vector<bool>& present = present_[source == Source::primary ? 0 : 1];
    present.resize(pool.size());
    std::erase_if(broken, [&](const Entry& entry) { return present[entry.index]; });
    sort(broken, [](const Entry& a, const Entry& b) { return a.value > b.value; });
    ticks_ += 30 * broken.size();
    broken.resize(std::min(broken.size(), std::max(min_batch, rows_.size() / 2)));
    for (const Entry& entry : broken) {
      present[entry.index] = true;
      add(pool[entry.index], {source, entry.index});
    }
    if (!broken.empty()) list_used_columns();
    return !broken.empty();
  }

  void add_cuts(std::vector<Row> cuts) {
    for (Row& cut : cuts) add(std::move(cut), {Source::cut, none});
    list_used_columns();
  }

  /// Call this with each optimal solution. It counts for how many each row has been loose.
  void age() {
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      states_[i].idle = simplex_.is_loose(i) ? states_[i].idle + 1 : 0;
    }
    ticks_ += 2 * rows_.size();
  }

  /// Removes the rows that were loose for more solutions than this, or ten times as many if they
  /// are primary. Equations stay.
  void remove_idle_rows(std::uint32_t patience) {
    remove_if([&](std::size_t i) {
      return rows_[i].lb < rows_[i].ub && simplex_.is_loose(i) &&
             states_[i].idle > (states_[i].source == Source::primary ? 10 * patience : patience);
    });
  }

  void remove_all(Source source) {
    remove_if([&](std::size_t i) { return states_[i].source == source; });
  }

  /// The exact sum of the rows. Valid until the next call.
  const Combination& combine(const Sparse& multipliers) {
    combination_.assign(multipliers, rows_, box_.size(), ticks_);
    return combination_;
  }

 private:
  static constexpr std::size_t min_batch = 300;
  /// Further out, doubles would lose the digits of all other columns.
  static constexpr double horizon = 1e11;

  struct State {
    Source source;
    std::size_t place;  // Among the problem's rows of its rank.
    std::uint32_t idle = 0;
  };

  bool read_bounds(const Context& context, std::size_t j) {
    const Range now = problem_->columns[j].bounds(context);
    if (context.level() == 0) root_[j] = now;
    if (now == box_[j]) return false;
    box_[j] = now;
    if (j != problem_->objective) send_bounds(j);
    ticks_ += 15;
    return true;
  }

  /// The objective's own bounds would hide how high the rows push it, so it gets wider ones.
  void send_bounds(std::size_t j) {
    auto lb = static_cast<double>(box_[j].lb);
    auto ub = static_cast<double>(box_[j].ub);
    if (j == problem_->objective) lb -= ub - lb + 1;
    lb = std::max(lb, std::min(ub, 0.0) - horizon);
    ub = std::min(ub, std::max(lb, 0.0) + horizon);
    simplex_.set_bounds(j, lb, ub);
  }

  void add(Row row, State state) {
    Sparse entries;
    entries.reserve(row.terms.size());
    for (const auto& [j, a] : row.terms) entries.push_back({j, static_cast<double>(a)});
    simplex_.add_row(std::move(entries), static_cast<double>(row.lb), static_cast<double>(row.ub));
    ticks_ += 100 + 4 * row.terms.size();
    rows_.push_back(std::move(row));
    states_.push_back(state);
  }

  template <class Test>
  void remove_if(Test test) {
    std::vector<bool> removed(rows_.size());
    for (std::size_t i = 0; i < rows_.size(); ++i) removed[i] = test(i);
    if (std::find(removed.begin(), removed.end(), true) == removed.end()) return;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const State state = states_[i];
      if (!removed[i]) {
        states_[kept] = state;
        std::swap(rows_[kept++], rows_[i]);
      } else if (state.source != Source::cut) {
        present_[state.source == Source::primary ? 0 : 1][state.place] = false;
      }
    }
    rows_.resize(kept);
    states_.resize(kept);
    simplex_.remove_rows(removed);
    list_used_columns();
  }

  void list_used_columns() {
    used_.clear();
    for (std::size_t j = 0; j < box_.size(); ++j) {
      if (simplex_.is_used(j) || j == problem_->objective) used_.push_back(j);
    }
    ticks_ += 2 * box_.size();
  }

  std::shared_ptr<const Problem> problem_;
  Simplex simplex_;
  std::vector<Row> rows_;
  std::vector<State> states_;                 // By row.
  std::array<std::vector<bool>, 2> present_;  // By rank, and by row of the problem.
  std::vector<std::size_t> used_;
  Box root_;
  Box box_;
  std::vector<double> point_;
  Combination combination_;
  Ticks ticks_ = 0;
};

}  // namespace ladder::detail::lp
