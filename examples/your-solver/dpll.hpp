// A toy SAT solver that knows nothing of Ladder: unit propagation, and backtracking over decisions.
// Literals are signed numbers, as in DIMACS.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <utility>
#include <vector>

namespace toy {

enum class Outcome { satisfiable, unsatisfiable, stopped };

// Where the search loop calls out. Step 2 of the guide needs the first hook, and step 3 the rest.
class Hooks {
 public:
  virtual ~Hooks() = default;
  virtual bool should_stop() { return false; }
  virtual void on_decision() {}
  virtual void on_backtrack(std::size_t /*level*/) {}
  // Unit propagation is done. May assign literals and add variables. False is a conflict.
  virtual bool on_fixpoint() { return true; }
  // The same with every variable assigned. If it adds nothing and returns true, that is the model.
  virtual bool on_complete() { return true; }
};

class Dpll {
 public:
  int new_variable() {
    values_.push_back(0);
    return static_cast<int>(values_.size() - 1);
  }
  void add_clause(std::vector<int> clause) { clauses_.push_back(std::move(clause)); }

  Outcome solve(const std::vector<int>& assumptions = {}, Hooks&& hooks = Hooks()) {
    const Outcome outcome = search(assumptions, hooks);
    model_ = values_;
    backtrack(0, hooks);
    return outcome;
  }

  bool in_model(int literal) const { return model_[variable(literal)] == literal; }
  std::size_t conflicts() const { return conflicts_; }

  // For hooks: the true literals, oldest first, and a way to add one. False is a conflict.
  const std::vector<int>& trail() const { return trail_; }
  bool assign(int literal) {
    if (values_[variable(literal)] == 0) {
      values_[variable(literal)] = literal;
      trail_.push_back(literal);
    }
    return values_[variable(literal)] == literal;
  }

 private:
  struct Level {
    std::size_t start;  // In the trail.
    bool can_flip;      // Whether the opposite decision is still to be tried.
  };

  static std::size_t variable(int literal) { return static_cast<std::size_t>(std::abs(literal)); }

  Outcome search(const std::vector<int>& assumptions, Hooks& hooks) {
    while (!refuted_) {
      if (hooks.should_stop()) return Outcome::stopped;
      bool is_consistent = propagate(hooks);
      if (is_consistent && levels_.size() < assumptions.size()) {
        if (!decide(assumptions[levels_.size()], false, hooks)) break;
      } else if (is_consistent && free_variable() != 0) {
        decide(-free_variable(), true, hooks);
      } else if (is_consistent) {
        const std::size_t before = values_.size();
        is_consistent = hooks.on_complete();
        if (is_consistent && values_.size() == before) return Outcome::satisfiable;
      }
      if (!is_consistent && !flip_last_decision(hooks)) break;
    }
    return Outcome::unsatisfiable;
  }

  bool propagate(Hooks& hooks) {
    for (;;) {
      const std::size_t before = trail_.size();
      for (const std::vector<int>& clause : clauses_) {
        if (!infer(clause)) return false;
      }
      if (trail_.size() == before && !hooks.on_fixpoint()) return false;
      if (trail_.size() == before) return true;
    }
  }

  // Assigns the only literal that can still satisfy the clause. False if there is none.
  bool infer(const std::vector<int>& clause) {
    int open = 0;
    for (const int literal : clause) {
      const int value = values_[variable(literal)];
      if (value == -literal) continue;
      if (value == literal || open != 0) return true;
      open = literal;
    }
    return open != 0 && assign(open);
  }

  int free_variable() const {
    for (std::size_t i = 1; i < values_.size(); ++i) {
      if (values_[i] == 0) return static_cast<int>(i);
    }
    return 0;
  }

  bool decide(int literal, bool can_flip, Hooks& hooks) {
    levels_.push_back({trail_.size(), can_flip});
    hooks.on_decision();
    return assign(literal);
  }

  bool flip_last_decision(Hooks& hooks) {
    ++conflicts_;
    refuted_ = levels_.empty();
    for (std::size_t level = levels_.size(); level-- > 0;) {
      if (!levels_[level].can_flip) continue;
      const int decision = trail_[levels_[level].start];
      backtrack(level, hooks);
      return decide(-decision, false, hooks);
    }
    return false;
  }

  void backtrack(std::size_t level, Hooks& hooks) {
    if (level >= levels_.size()) return;
    for (; trail_.size() > levels_[level].start; trail_.pop_back()) {
      values_[variable(trail_.back())] = 0;
    }
    levels_.resize(level);
    hooks.on_backtrack(level);
  }

  std::vector<std::vector<int>> clauses_;
  std::vector<int> values_{0};  // By variable: its true literal, or 0.
  std::vector<int> model_;
  std::vector<int> trail_;
  std::vector<Level> levels_;
  std::size_t conflicts_ = 0;
  bool refuted_ = false;
};

}  // namespace toy
