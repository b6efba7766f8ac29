// Conflict analysis: from a falsified clause to a clause worth learning.
//
// Resolving with antecedents, newest literal first, until one literal of the current level is left
// gives a clause that asserts that literal's negation at an earlier level.
#pragma once

#include <algorithm>
#include <functional>
#include <ladder/sat/activity.hpp>
#include <ladder/sat/database.hpp>
#include <vector>

namespace ladder::detail::cdcl {

class Analysis {
 public:
  /// Asks the theory why it implied a literal.
  using Explain = std::function<ClauseSpan(Literal)>;

  void set_explainer(Explain explain) { explain_ = std::move(explain); }

  /// Requires a literal of the current level, above 0, in `conflict`. The result has the asserted
  /// literal first and one of the highest remaining level second. With `collapse`, the decision of
  /// level 1 stands in for all of that level, so that a lasting assumption costs as little as a
  /// fact.
  ClauseSpan learn(Database& db, Activity& activity, ClauseSpan conflict, bool collapse,
                   std::uint32_t now) {
    marks_.resize(db.variable_count());
    learnt_.assign(1, Literal());
    collapse_ = collapse && db.level() > 1;
    std::uint32_t open = 0;
    const auto note = [&](Literal literal) {
      if (collapse_ && db.level(literal) == 1) literal = ~db.decision(1);
      if (marks_[literal.variable()] != Mark::none || db.level(literal) == 0) return;
      mark(literal, Mark::in_clause);
      activity.bump(literal.variable());
      if (db.level(literal) == db.level()) {
        ++open;
      } else {
        learnt_.push_back(literal);
      }
    };
    for (const Literal literal : conflict) note(literal);
    for (std::size_t place = db.trail().size();;) {
      const Literal resolved = db.trail()[--place];
      if (marks_[resolved.variable()] == Mark::none) continue;
      if (--open == 0) {
        learnt_[0] = ~resolved;
        break;
      }
      for (const Literal literal : premises(db, resolved)) note(literal);
      refresh(db, db.antecedent(resolved), now);
    }
    minimise(db);
    unmark();
    const auto lower = [&](Literal a, Literal b) { return db.level(a) < db.level(b); };
    if (learnt_.size() > 2) {
      std::iter_swap(learnt_.begin() + 1,
                     std::max_element(learnt_.begin() + 1, learnt_.end(), lower));
    }
    return learnt_;
  }

  /// The first `levels` levels hold assumptions.
  void set_assumed(std::uint32_t levels) { assumed_ = levels; }

  /// The number of levels among the literals. Those of assumptions count as one.
  std::uint32_t glue(const Database& db, ClauseSpan clause) {
    level_stamps_.resize(std::max<std::size_t>(level_stamps_.size(), db.level() + 1));
    ++stamp_;
    std::uint32_t levels = 0;
    bool assumes = false;
    for (const Literal literal : clause) {
      if (std::exchange(level_stamps_[db.level(literal)], stamp_) == stamp_) continue;
      if (db.level(literal) > assumed_ || !std::exchange(assumes, true)) ++levels;
    }
    return levels;
  }

  /// The decisions that made all these literals false.
  std::vector<Literal> blame(Database& db, ClauseSpan falsified) {
    marks_.resize(db.variable_count());
    std::vector<Literal> core;
    for (const Literal literal : falsified) mark(literal, Mark::in_clause);
    for (std::size_t place = db.trail().size(); place-- > 0 && db.level(db.trail()[place]) > 0;) {
      const Literal literal = db.trail()[place];
      if (marks_[literal.variable()] == Mark::none) continue;
      if (db.antecedent(literal) == Antecedent::none()) {
        core.push_back(literal);
      } else {
        for (const Literal premise : premises(db, literal)) mark(premise, Mark::in_clause);
      }
    }
    unmark();
    return core;
  }

 private:
  enum class Mark : std::uint8_t { none, in_clause, implied, needed };
  static constexpr int max_depth = 100;

  void mark(Literal literal, Mark value) {
    if (marks_[literal.variable()] == Mark::none) marked_.push_back(literal.variable());
    marks_[literal.variable()] = value;
  }

  void unmark() {
    for (const std::uint32_t variable : marked_) marks_[variable] = Mark::none;
    marked_.clear();
  }

  /// The false literals that forced a true one. Valid until the next call.
  ClauseSpan premises(Database& db, Literal literal) {
    Antecedent antecedent = db.antecedent(literal);
    if (antecedent == Antecedent::theory()) antecedent = db.remember(explain_(literal));
    if (antecedent.is_clause()) return db.arena()[antecedent.clause()].subspan(1);
    single_ = antecedent.other();
    return {&single_, 1};
  }

  /// A learnt clause that takes part is worth keeping, and may span fewer levels than it did.
  void refresh(Database& db, Antecedent antecedent, std::uint32_t now) {
    if (!antecedent.is_clause()) return;
    Arena& arena = db.arena();
    const ClauseRef clause = antecedent.clause();
    arena.set_last_use(clause, now);
    if (arena.glue(clause) > 2) {
      arena.set_glue(clause, std::min(arena.glue(clause), glue(db, arena[clause])));
    }
  }

  /// Drops the literals whose falsity follows from that of the others.
  void minimise(Database& db) {
    glue(db, learnt_);
    const auto redundant = [&](Literal literal) { return follows(db, literal, 0); };
    learnt_.erase(std::remove_if(learnt_.begin() + 1, learnt_.end(), redundant), learnt_.end());
  }

  bool follows(Database& db, Literal falsified, int depth) {
    const std::uint32_t level = db.level(falsified);
    if (depth > 0) {
      if (level == 0) return true;
      // Only a level that the clause has can supply the decision that a literal goes back to.
      if (level_stamps_[level] != stamp_ || depth > max_depth) return false;
      if (collapse_ && level == 1) return true;
      if (const Mark known = marks_[falsified.variable()]; known != Mark::none)
        return known != Mark::needed;
    }
    bool implied = db.antecedent(falsified) != Antecedent::none();
    const std::size_t count = implied ? premises(db, ~falsified).size() : 0;
    for (std::size_t i = 0; implied && i < count; ++i) {
      implied = follows(db, premises(db, ~falsified)[i], depth + 1);
    }
    if (depth > 0) mark(falsified, implied ? Mark::implied : Mark::needed);
    return implied;
  }

  Explain explain_;
  std::vector<Literal> learnt_;
  std::vector<Mark> marks_;  // By variable.
  std::vector<std::uint32_t> marked_;
  std::vector<std::uint64_t> level_stamps_;
  std::uint64_t stamp_ = 0;
  std::uint32_t assumed_ = 0;
  Literal single_;
  bool collapse_ = false;
};

}  // namespace ladder::detail::cdcl
