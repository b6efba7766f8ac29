// A theory that tests its host. It holds clauses that the host never sees, and uses every freedom
// that `Theory` leaves: it infers late, gives reasons that are units, finds conflicts far below the
// current level, and makes variables in mid-search. Meanwhile it checks each call that it gets.
#pragma once

#include <algorithm>
#include <atomic>
#include <deque>
#include <ladder/core/error.hpp>
#include <ladder/testing/conformance/puzzle.hpp>
#include <ladder/testing/conformance/rules.hpp>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ladder::detail {

template <IncrementalSolver Host>
class Referee {
 public:
  using Literals = Puzzle::Literals;
  using Rule = testing::Rule;

  Referee(Host& host, Puzzle& puzzle) : host_(host), puzzle_(puzzle) {}

  /// Notes the first breach and asks the host to stop. An exception might not survive its stack.
  bool expect(bool is_kept, Rule rule, const char* evidence) {
    if (!is_kept && !breach_) {
      breach_ = {rule, evidence};
      stop_ = true;
    }
    return is_kept;
  }
  const std::optional<testing::Breach>& breach() const { return breach_; }
  const std::atomic<bool>* stop_flag() const { return &stop_; }

  std::optional<Literal> new_variable() {
    const Literal literal = host_.new_variable();
    if (!expect(puzzle_.is_fresh(literal), Rule::fresh_variables, "it is constant or in use")) {
      return std::nullopt;
    }
    if constexpr (ObservingSink<Host>) host_.observe(literal);
    return literal;
  }

  void add_clause(const Literals& clause, bool is_hidden) {
    puzzle_.require(clause);
    (is_hidden ? hidden_ : given_).push_back(clause);
    if (!is_hidden) host_.add_clause(ClauseSpan(clause));
  }

  /// The assignment that the last `check` accepted, if it did. Asking resets it.
  std::optional<Literals> take_accepted() { return std::exchange(accepted_, std::nullopt); }

  void assign(Literal literal) {
    if (!expect(!is_true(~literal), Rule::reports, "a literal and its opposite are both true")) {
      return;
    }
    if (!is_true(literal)) trail_.push_back(literal);
    truths_[literal].is_reported = true;
  }

  void push_level() {
    expect_calm();
    level_starts_.push_back(trail_.size());
  }

  void backtrack(std::uint32_t target) {
    expect(target <= level(), Rule::levels, "the target is above the current level");
    if (target >= level()) return;
    for (; trail_.size() > level_starts_[target]; trail_.pop_back()) truths_.erase(trail_.back());
    level_starts_.resize(target);
    implied_.clear();
    conflict_.reset();
  }

  std::uint32_t level() const { return static_cast<std::uint32_t>(level_starts_.size()); }

  bool propagate() {
    // What `check` implied may be taken before or after the next call of this.
    expect_calm(std::exchange(was_checked_, false));
    if (puzzle_.one_in(8)) grow();
    return std::ranges::all_of(hidden_,
                               [&](const Literals& c) { return puzzle_.one_in(3) || infer(c); });
  }

  std::optional<Literal> next_implied() {
    if (implied_.empty()) return std::nullopt;
    const Literal literal = implied_.front();
    implied_.pop_front();
    return literal;
  }

  ClauseSpan explain(Literal literal) {
    const bool is_implied = is_true(literal) && !truths_[literal].reason.empty();
    expect(is_implied, Rule::reasons, "the literal was undone, or never implied");
    scratch_ = is_implied ? truths_[literal].reason : Literals{literal};
    return scratch_;
  }

  ClauseSpan conflict() {
    expect(conflict_.has_value(), Rule::conflicts, "`conflict` was called though there is none");
    scratch_ = conflict_.value_or(Literals());
    return scratch_;
  }

  Verdict check() {
    expect_calm();
    was_checked_ = true;
    accepted_.reset();
    const auto is_open = [&](Literal l) { return !is_reported(l) && !is_reported(~l); };
    expect(std::ranges::none_of(puzzle_.variables(), is_open), Rule::final_check,
           "`check` was called before every variable was reported");
    expect(std::ranges::all_of(given_, [&](const Literals& c) { return is_satisfied(c); }),
           Rule::kept_clauses, "`check` was called on an assignment that breaks a clause");
    if (breach_) return Verdict::solution;
    const bool has_grown = puzzle_.one_in(2) && grow();
    if (has_grown && puzzle_.one_in(2)) return Verdict::refined;
    if (!std::ranges::all_of(hidden_, [&](const Literals& c) { return infer(c); })) {
      return Verdict::conflict;
    }
    if (has_grown) return Verdict::refined;
    accepted_ = trail_;
    return Verdict::solution;
  }

  std::optional<Literal> decide() {
    if (puzzle_.one_in(16) && grow()) return puzzle_.variables().back();
    const Literal literal = puzzle_.random_literal();
    return is_free(literal) && puzzle_.one_in(2) ? std::optional(literal) : std::nullopt;
  }

  Literal phase(Literal literal) { return puzzle_.one_in(4) ? ~literal : literal; }

 private:
  static constexpr std::size_t max_variables = 24;
  static constexpr std::uint64_t max_calls = 200'000;

  struct Truth {
    bool is_reported = false;
    Literals reason;  // Empty unless the literal was implied.
  };

  bool is_true(Literal literal) const { return truths_.contains(literal); }
  bool is_free(Literal literal) const { return !is_true(literal) && !is_true(~literal); }
  bool is_reported(Literal l) const { return is_true(l) && truths_.at(l).is_reported; }
  bool is_satisfied(const Literals& clause) const {
    return std::ranges::any_of(clause, [&](Literal literal) { return is_true(literal); });
  }
  bool is_at_rest(const Literals& clause) const {
    return is_satisfied(clause) ||
           std::ranges::count_if(clause, [&](Literal literal) { return is_free(literal); }) > 1;
  }

  void expect_calm(bool may_have_implied = false) {
    expect(may_have_implied || implied_.empty(), Rule::implied_literals,
           "search went on with some left over");
    expect(!conflict_, Rule::conflicts, "search went on at the level of the conflict");
    expect(++calls_ < max_calls, Rule::progress, "a tiny formula took 200000 calls");
    if (calls_ > 2 * max_calls) throw CheckError("the host does not stop");
  }

  /// Unit propagation on one clause. Returns false if it is falsified.
  bool infer(const Literals& clause) {
    if (is_at_rest(clause)) return true;
    Literals reason = clause;
    const auto open = std::ranges::find_if(reason, [&](Literal l) { return is_free(l); });
    if (open == reason.end()) {
      conflict_ = clause;
      return false;
    }
    std::iter_swap(reason.begin(), open);
    trail_.push_back(reason[0]);
    implied_.push_back(reason[0]);
    truths_[reason[0]].reason = reason;
    return true;
  }

  /// Defines a new variable. The host gets those of its clauses that the contract allows.
  bool grow() {
    if (puzzle_.variables().size() >= max_variables) return false;
    const auto literal = new_variable();
    if (!literal) return false;
    for (const Literals& clause : puzzle_.add_conjunction(*literal)) {
      add_clause(clause, !is_at_rest(clause));
    }
    return true;
  }

  Host& host_;
  Puzzle& puzzle_;
  std::vector<Literals> given_;
  std::vector<Literals> hidden_;
  Literals trail_;
  std::map<Literal, Truth> truths_;
  std::vector<std::size_t> level_starts_;
  std::deque<Literal> implied_;
  std::optional<Literals> conflict_;
  std::optional<Literals> accepted_;
  Literals scratch_;  // Overwritten by each call, so a host that keeps the span is found out.
  bool was_checked_ = false;
  std::uint64_t calls_ = 0;
  std::optional<testing::Breach> breach_;
  std::atomic<bool> stop_ = false;
};

}  // namespace ladder::detail
