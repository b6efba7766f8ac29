// Turns the callbacks of an IPASIR-UP solver into the orderly calls that a `Theory` expects.
//
// Such a solver propagates after each literal it is given, takes clauses only when it asks for
// them, may decide before the theory has heard everything, repeats literals that survive a
// backtrack, and backtracks from levels that it never announced. So the relay mirrors the solver's
// trail, and the theory reads that mirror only when it has nothing left to say. A level of the
// theory lasts exactly as long as the solver's level in which it was opened, which keeps the reason
// of each implied literal available until the solver drops that literal.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <ladder/core/concepts.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace ladder::detail {

/// A `Theory` behind virtual calls, for callback objects that outlive one call of `solve`.
class AnyTheory {
 public:
  AnyTheory() = default;
  AnyTheory(const AnyTheory&) = delete;
  AnyTheory& operator=(const AnyTheory&) = delete;
  virtual ~AnyTheory() = default;

  virtual void assign(std::span<const Literal> literals) = 0;
  virtual void push_level() = 0;
  virtual void backtrack(std::size_t level) = 0;
  virtual bool propagate() = 0;
  virtual std::optional<Literal> next_implied() = 0;
  virtual ClauseSpan explain(Literal literal) = 0;
  virtual ClauseSpan conflict() = 0;
  virtual Verdict check() = 0;
  virtual std::optional<Literal> decide() = 0;
  virtual Literal phase(Literal literal) = 0;
};

template <Theory T>
class TheoryReference final : public AnyTheory {
 public:
  explicit TheoryReference(T& theory) : theory_(theory) {}

  void assign(std::span<const Literal> literals) override {
    for (const Literal literal : literals) theory_.assign(literal);
  }
  void push_level() override { theory_.push_level(); }
  void backtrack(std::size_t level) override {
    theory_.backtrack(static_cast<std::uint32_t>(level));
  }
  bool propagate() override { return theory_.propagate(); }
  std::optional<Literal> next_implied() override { return theory_.next_implied(); }
  ClauseSpan explain(Literal literal) override { return theory_.explain(literal); }
  ClauseSpan conflict() override { return theory_.conflict(); }
  Verdict check() override { return theory_.check(); }
  std::optional<Literal> decide() override { return theory_.decide(); }
  Literal phase(Literal literal) override { return theory_.phase(literal); }

 private:
  T& theory_;
};

class Relay {
 public:
  /// A clause that waits for the solver to ask.
  struct Waiting {
    std::vector<Literal> literals;
    bool forgettable = false;
  };

  /// Starts a call. The theory hears the root literals afresh.
  void attach(AnyTheory& theory) {
    theory_ = &theory;
    reported_ = 0;
    state_ = State::behind;
  }

  /// Ends a call, and leaves the theory at level 0.
  void detach() {
    close_frames_above(0);
    theory_ = nullptr;
  }

  void on_assigned(Literal literal) {
    if (is_true(literal)) return;
    if (literal.code() >= truth_.size()) truth_.resize(2 * std::size_t{literal.code()} + 2);
    truth_[literal.code()] = 1;
    trail_.push_back(literal);
  }

  /// The literal stays true for good, and the solver will not say so again.
  void on_fixed(Literal literal) {
    on_assigned(literal);
    if (!level_starts_.empty()) fixed_above_root_.push_back(literal);
  }

  void on_new_level() { level_starts_.push_back(trail_.size()); }

  void on_backtrack(std::size_t level) {
    if (level >= level_starts_.size()) return;
    close_frames_above(level);
    for (; trail_.size() > level_starts_[level]; trail_.pop_back()) {
      truth_[trail_.back().code()] = 0;
    }
    level_starts_.resize(level);
    for (const Literal literal : fixed_above_root_) on_assigned(literal);
    if (level == 0) fixed_above_root_.clear();
  }

  /// The theory made this variable during search.
  void on_new_variable(Literal literal) { fresh_ = literal; }

  /// The next literal for the solver to assign. With none, it must ask for the waiting clauses.
  std::optional<Literal> next_implied() {
    if (held_) {
      const Literal literal = *std::exchange(held_, std::nullopt);
      if (!is_true(literal)) return literal;
    }
    while (state_ != State::refuted) {
      while (const auto literal = theory_->next_implied()) {
        if (state_ == State::settled) state_ = State::behind;
        if (!is_true(*literal)) return literal;
      }
      if (state_ == State::failing) {
        refute(theory_->conflict());
      } else if (is_settled() || has_false_clause()) {
        break;
      } else {
        catch_up();
      }
    }
    return std::nullopt;
  }

  /// Whether the complete assignment is a solution. If not, a clause is waiting.
  bool accept() {
    fresh_.reset();
    while (true) {
      if (const auto literal = next_implied()) {
        if (is_true(~*literal)) {
          refute(theory_->explain(*literal));
        } else {
          held_ = fresh_ = literal;
        }
      }
      // Some versions insist on a clause with each rejection, and any clause will do.
      if (waiting_.empty() && fresh_) waiting_.push_back({{*fresh_, ~*fresh_}, true});
      if (!waiting_.empty()) return false;
      const Verdict verdict = theory_->check();
      if (verdict == Verdict::solution) return true;
      state_ = verdict == Verdict::conflict ? State::failing : State::behind;
    }
  }

  std::optional<Literal> decide() { return is_settled() ? theory_->decide() : std::nullopt; }

  ClauseSpan explain(Literal literal) { return theory_->explain(literal); }

  /// A reason that needs no theory: everything that was assigned before the literal.
  std::vector<Literal> blunt_reason(Literal literal) const {
    std::vector<Literal> clause{literal};
    for (std::size_t i = 0; i < trail_.size() && trail_[i] != literal; ++i) {
      if (trail_[i] != ~literal) clause.push_back(~trail_[i]);
    }
    return clause;
  }

  void add_clause(ClauseSpan clause) { waiting_.push_back({{clause.begin(), clause.end()}}); }

  /// The clauses for the solver to take, oldest first.
  std::deque<Waiting>& waiting() { return waiting_; }

 private:
  enum class State {
    settled,  // The theory has nothing to add to what it has heard.
    behind,   // It needs another call of `propagate`.
    failing,  // It has a conflict, which counts once its implied literals are assigned.
    refuted,  // A false clause is waiting, so a backtrack will come.
  };

  /// One level of the theory.
  struct Frame {
    std::size_t solver_level;
    std::size_t reported;  // How much of the trail the theory had heard before.
  };

  bool is_true(Literal literal) const {
    return literal.code() < truth_.size() && truth_[literal.code()] != 0;
  }

  bool needs_frame() const {
    return level_starts_.size() > (frames_.empty() ? 0 : frames_.back().solver_level);
  }

  bool is_settled() const {
    return state_ == State::settled && reported_ == trail_.size() && !needs_frame();
  }

  bool has_false_clause() const {
    return std::ranges::any_of(waiting_, [&](const Waiting& clause) {
      return std::ranges::all_of(clause.literals, [&](Literal l) { return is_true(~l); });
    });
  }

  void catch_up() {
    if (needs_frame()) {
      frames_.push_back({level_starts_.size(), reported_});
      theory_->push_level();
    }
    theory_->assign(std::span(trail_).subspan(reported_));
    reported_ = trail_.size();
    state_ = theory_->propagate() ? State::settled : State::failing;
  }

  void refute(ClauseSpan clause) {
    waiting_.push_back({{clause.begin(), clause.end()}, true});
    state_ = State::refuted;
  }

  void close_frames_above(std::size_t level) {
    const std::size_t before = frames_.size();
    for (; !frames_.empty() && frames_.back().solver_level > level; frames_.pop_back()) {
      reported_ = frames_.back().reported;
    }
    if (frames_.size() == before) return;
    held_.reset();
    state_ = State::behind;
    theory_->backtrack(frames_.size());
  }

  AnyTheory* theory_ = nullptr;
  State state_ = State::behind;
  std::vector<Literal> trail_;
  std::vector<std::uint8_t> truth_;  // By literal code.
  std::vector<std::size_t> level_starts_;
  std::vector<Literal> fixed_above_root_;
  std::vector<Frame> frames_;
  std::size_t reported_ = 0;
  std::deque<Waiting> waiting_;
  std::optional<Literal> held_;   // Implied at a moment when the solver took only clauses.
  std::optional<Literal> fresh_;  // A variable that the assignment being checked lacks.
};

}  // namespace ladder::detail
