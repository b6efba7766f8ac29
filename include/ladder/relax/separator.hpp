// Which rows to look for once the program is solved, and when to stop.
//
// The program first grows in stages: primary rows, cuts, secondary rows, and cuts again. A stage
// that does not raise the bound is taken back. During search, looking for rows gets a bounded share
// of the relaxation's time.
#pragma once

#include <algorithm>
#include <cmath>
#include <ladder/relax/cuts/round.hpp>

namespace ladder::detail::lp {

class Separator {
 public:
  explicit Separator(bool cuts) : cuts_(cuts) {}

  bool is_growing() const { return stage_ != Stage::done; }
  void stop_growing() { stage_ = Stage::done; }

  /// Changes the program, or ends the last stage. Requires an optimal solution.
  void grow(Program& program) {
    program.age();
    const std::vector<double>& point = program.point();
    for (;;) {
      if (add_broken_rows(program, point)) return program.remove_idle_rows(5);
      if (program.problem().objective == none) stop_growing();
      if (!is_growing()) return;
      if ((stage_ == Stage::cuts || stage_ == Stage::more_cuts) && cut(program, point)) return;
      if (advance(program)) return;
    }
  }

  /// Ends the trial of secondary rows if it takes long and has gained nothing.
  void check_trial(Program& program) {
    if (stage_ == Stage::secondary && program.ticks() > trial_end_ &&
        !gained(program, stage_bound_)) {
      drop_secondary(program);
    }
  }

  /// At a node of the search, with an optimal solution. Returns whether the program has changed.
  bool separate(const Context& context, Program& program) {
    program.age();
    const Ticks start = program.ticks();
    if (start < next_search_) return false;
    program.read_other_bounds(context);
    const std::vector<double>& point = program.point();
    const bool changed =
        add_broken_rows(program, point) || (cuts_ && cut_at_node(context, program, point));
    if (changed) program.remove_idle_rows(20);
    // Each search in vain makes the next wait longer.
    wait_ = changed ? std::max<Ticks>(wait_ / 2, 2) : std::min<Ticks>(wait_ + 1, 20);
    next_search_ = program.ticks() + wait_ * (program.ticks() - start);
    return changed;
  }

 private:
  using Source = Program::Source;
  enum class Stage { primary, cuts, secondary, more_cuts, done };
  static constexpr int max_rounds = 60;
  static constexpr int max_stalls = 3;
  static constexpr Ticks least_trial = 30'000'000;
  static constexpr std::uint32_t max_tableau_level = 3;

  static double bound(const Program& program) {
    return program.simplex().value(program.problem().objective);
  }

  /// Whether the bound has risen by a noticeable part of what is left to prove.
  static bool gained(const Program& program, double before) {
    const auto best = static_cast<double>(program.box()[program.problem().objective].ub);
    const double gap = std::min(best - before, 0.1 * std::abs(bound(program)) + 1);
    return bound(program) > before + std::max(0.005 * gap, 1e-4);
  }

  bool add_broken_rows(Program& program, const std::vector<double>& point) const {
    return program.add_broken_rows(Source::primary, point) ||
           (secondary_ && program.add_broken_rows(Source::secondary, point));
  }

  /// Goes on to the next stage. Returns whether the program has changed.
  bool advance(Program& program) {
    const bool paid = gained(program, stage_bound_);
    const std::size_t rows = program.rows().size();
    stage_bound_ = round_bound_ = bound(program);
    rounds_ = stalls_ = 0;
    if (stage_ == Stage::primary) {
      stage_ = Stage::cuts;
    } else if (stage_ == Stage::secondary) {
      stage_ = Stage::more_cuts;
      if (!paid) drop_secondary(program);
    } else {
      cuts_pay_ = cuts_pay_ || paid;
      cuts_pay_ ? program.remove_idle_rows(0) : program.remove_all(Source::cut);
      stage_ = stage_ == Stage::cuts ? Stage::secondary : Stage::done;
      secondary_ = true;
      trial_end_ = 2 * program.ticks() + least_trial;
    }
    return program.rows().size() != rows;
  }

  void drop_secondary(Program& program) {
    program.remove_all(Source::secondary);
    secondary_ = false;
    stop_growing();
  }

  bool cut(Program& program, const std::vector<double>& point) {
    stalls_ = gained(program, round_bound_) ? 0 : stalls_ + 1;
    if (stalls_ == 0) round_bound_ = bound(program);
    if (!cuts_ || stalls_ > max_stalls || ++rounds_ > max_rounds) return false;
    CutRound round(program, point);
    round.find_subtours();
    round.find_cliques();
    round.find_row_cuts();
    round.find_tableau_cuts();
    if (round.finish() == 0) return false;
    program.remove_idle_rows(2);
    return true;
  }

  bool cut_at_node(const Context& context, Program& program, const std::vector<double>& point) {
    CutRound round(program, point);
    round.find_subtours();
    if (cuts_pay_) round.find_cliques();
    if (const Ticks start = program.ticks(); cuts_pay_ && start >= next_round_) {
      round.find_row_cuts();
      if (context.level() <= max_tableau_level) round.find_tableau_cuts();
      next_round_ = program.ticks() + 20 * (program.ticks() - start);
    }
    return round.finish() > 0;
  }

  Stage stage_ = Stage::primary;
  double stage_bound_ = 0;  // When the stage began.
  double round_bound_ = 0;  // After the last round of cuts that gained.
  int rounds_ = 0;
  int stalls_ = 0;
  Ticks trial_end_ = 0;
  Ticks next_search_ = 0;
  Ticks next_round_ = 0;  // Of the costlier cuts.
  Ticks wait_ = 2;        // Between searches, in multiples of what one takes.
  bool cuts_;
  bool cuts_pay_ = false;
  bool secondary_ = false;
};

}  // namespace ladder::detail::lp
