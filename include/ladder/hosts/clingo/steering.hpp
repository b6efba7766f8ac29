// Runs the slices that an `Optimiser` asks for inside clingo's own search.
//
// clingo takes no assumptions during a solve call. So a slice starts at the root, its assumptions
// are the first decisions, and it is refuted once those alone make one of them false.
#pragma once

#include <algorithm>
#include <ladder/hosts/clingo/api.hpp>
#include <ladder/optimise/optimiser.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace ladder::detail {

/// What the mode of a solve call lets a thread conclude.
struct SteeringRules {
  std::size_t levels = 0;   // The leading levels of the objective that hold integers alone.
  bool strict = false;      // Whether a model that only equals the best on all of those is useless.
  bool whole_space = true;  // False if threads split the search space, and so prove nothing alone.
};

template <class Policies>
class Steering {
 public:
  /// All three references must outlive this.
  Steering(const Encoder<Policies>& encoder, Engine<Policies>& engine, Incumbent& incumbent,
           Strategies strategies, SteeringRules rules)
      : encoder_(encoder),
        engine_(engine),
        incumbent_(incumbent),
        strategies_(std::move(strategies)),
        rules_(rules),
        optimiser_(encoder, engine, nullptr, incumbent, strategies_, rules.levels) {}
  Steering(const Steering&) = delete;
  Steering& operator=(const Steering&) = delete;

  /// This thread is about to report a model.
  void note_model() { found_ = true; }

  /// The literal to decide next, if the slice has one.
  std::optional<Literal> decide(ClingoAssignment assignment) {
    has_decided_ = true;
    while (!marks_.empty() && marks_.back().level > assignment.level()) marks_.pop_back();
    std::size_t next = marks_.empty() ? 0 : marks_.back().next;
    while (next < decisions_.size() && !assignment.is_free(decisions_[next])) ++next;
    if (marks_.empty() || marks_.back().next < next) marks_.push_back({assignment.level(), next});
    return next < decisions_.size() ? std::optional(decisions_[next]) : std::nullopt;
  }

  /// Call at each fixpoint. Appends to `facts` what holds for the rest of the solve call; a new one
  /// takes clingo back to the root. `conflicts` counts up.
  void advance(ClingoAssignment assignment, std::uint64_t conflicts, std::vector<Literal>& facts) {
    if (assignment.at_root()) report_lower_bounds();
    // No new literal may become a fact before search starts: the other threads copy the number of
    // the first one's facts but not its literals, and clingo then reads past the end of their
    // trails.
    if (!has_decided_ && !incumbent_has_news()) return;
    has_decided_ = true;
    if (is_running_ && !finish(assignment, conflicts)) return;
    const bool is_open = optimiser_.refresh();
    commit_bounds(is_open, facts);
    if (!is_open) return;
    if (assignment.at_root()) return start(conflicts);
    // A fresh fact is a restart.
    if (facts.empty() && !std::exchange(has_restarted_, true)) facts.push_back(engine_.bundle({}));
  }

 private:
  static constexpr std::uint64_t effort_of_conflict = 100;

  /// At this level of clingo's, the decisions before `next` have values.
  struct Mark {
    std::uint32_t level;
    std::size_t next;
  };

  bool incumbent_has_news() {
    incumbent_.refresh(known_);
    return known_.solutions > optimiser_.solutions();
  }

  void report_lower_bounds() {
    for (std::size_t level = 0; rules_.whole_space && level < rules_.levels; ++level)
      incumbent_.raise_lower_bound(level, engine_.trail().lb(encoder_.objectives()[level].cost));
  }

  /// Of the bounds that a better solution meets, the last one is a fact only if clingo has no use
  /// for an equal solution either.
  void commit_bounds(bool is_open, std::vector<Literal>& facts) {
    std::vector<Bound> wanted = optimiser_.wanted();
    condition_.reset();
    if (wanted.empty()) return;
    const std::size_t last = wanted.size() - 1;
    const bool is_strict = rules_.strict && wanted.size() == rules_.levels;
    if (is_open && !is_strict) condition_ = wanted[last];
    const std::pair state(optimiser_.solutions(), optimiser_.level());
    if (std::exchange(committed_, state) == state) return;
    const Int best = (*optimiser_.best())[optimiser_.model().objectives()[last].cost];
    wanted[last] = encoder_.objectives()[last].cost.at_most(best - (is_strict ? 1 : 0));
    for (const Bound bound : wanted) facts.push_back(engine_.literal(bound));
  }

  /// A strategy that only worked by itself leaves no slice, and the next fixpoint asks again.
  void start(std::uint64_t conflicts) {
    has_restarted_ = false;
    std::vector<Literal> conditions;
    if (condition_) conditions.push_back(engine_.literal(*condition_));
    std::optional<Slice> slice = optimiser_.next(conditions);
    for (; !slice; slice = optimiser_.next(conditions)) {
      if (engine_.trail().expired() || !optimiser_.refresh() ||
          optimiser_.solutions() != committed_.first)
        return;
    }
    decisions_ = conditions;
    decisions_.insert(decisions_.end(), slice->assumptions.begin(), slice->assumptions.end());
    conditions_ = conditions.size();
    assumed_ = decisions_.size();
    // clingo lets nobody make a literal when it asks for a decision.
    for (const Fact& wish : slice->wishes)
      decisions_.push_back(wish.is_literal() ? wish.literal() : engine_.literal(wish.bound()));
    marks_.clear();
    patience_ = slice->conflicts;
    first_conflict_ = conflicts;
    first_work_ = engine_.trail().work();
    is_running_ = true;
    found_ = false;
  }

  /// Reports the slice if it has ended, and says whether it has. The plain search runs on until
  /// clingo restarts by itself.
  bool finish(ClingoAssignment assignment, std::uint64_t conflicts) {
    SliceResult result{.conflicts = conflicts - first_conflict_};
    const bool is_plain = decisions_.size() == conditions_;
    if (incumbent_has_news()) {
      result.answer = found_ ? Answer::satisfiable : Answer::unknown;
    } else if (rules_.whole_space && find_core(assignment, result.core)) {
      result.answer = Answer::unsatisfiable;
    } else if (result.conflicts < patience_ || (is_plain && !assignment.at_root())) {
      return false;
    }
    result.effort =
        engine_.trail().work() - first_work_ + effort_of_conflict * (result.conflicts + 1);
    optimiser_.report(result);
    decisions_.clear();
    is_running_ = false;
    return true;
  }

  /// clingo may also decide at random, so the decisions behind a false assumption are looked at.
  bool find_core(ClingoAssignment assignment, std::vector<Literal>& core) const {
    const std::span<const Literal> assumed(decisions_.data(), assumed_);
    const auto failed =
        std::ranges::find_if(assumed, [&](Literal l) { return assignment.is_false(l); });
    if (failed == assumed.end()) return false;
    for (std::uint32_t level = assignment.level_of(*failed); level > assignment.root_level();
         --level) {
      if (std::find(assumed.begin(), failed, assignment.decision(level)) == failed) return false;
    }
    for (std::size_t i = conditions_; assumed.begin() + static_cast<std::ptrdiff_t>(i) <= failed;
         ++i)
      core.push_back(assumed[i]);
    return true;
  }

  const Encoder<Policies>& encoder_;
  Engine<Policies>& engine_;
  Incumbent& incumbent_;
  Incumbent::Snapshot known_;
  Strategies strategies_;
  SteeringRules rules_;
  Optimiser<Policies> optimiser_;
  std::pair<std::uint64_t, std::size_t> committed_;  // The solution and level that facts say.
  std::optional<Bound> condition_;                   // What every slice assumes first.
  std::vector<Literal> decisions_;  // The conditions, the slice's assumptions, and its wishes.
  std::size_t conditions_ = 0;      // Where the first of these end.
  std::size_t assumed_ = 0;         // Where the second end.
  std::vector<Mark> marks_;
  std::uint64_t patience_ = 0;
  std::uint64_t first_conflict_ = 0;
  std::uint64_t first_work_ = 0;
  bool has_decided_ = false;
  bool has_restarted_ = false;  // Since the last slice.
  bool is_running_ = false;
  bool found_ = false;
};

}  // namespace ladder::detail
