// Deferred reasons for a solver that knows only clauses.
//
// An implied literal is enqueued without a reason. Just before MiniSat analyses a conflict, we walk
// the path that its analysis will take and put a real clause wherever it will look. Elsewhere such
// a literal passes for a decision, which only makes clause minimisation stop there.
#pragma once

#include <cstddef>
#include <cstdint>
#include <ladder/core/concepts.hpp>
#include <ladder/hosts/minisat/internals.hpp>
#include <vector>

namespace ladder::detail {

class MinisatReasons {
 public:
  using Lit = Minisat::Lit;
  using Ref = Minisat::CRef;

  explicit MinisatReasons(MinisatInternals core) : core_(core) {}

  /// Assigns a literal that the theory implied.
  void imply(Lit literal) {
    core_.enqueue(literal);
    if (core_.level() == 0) return;
    flags(literal) = deferred;
    implied_.push_back(literal);
  }

  /// Call before MiniSat cancels the levels above `level`.
  void backtrack(int level) {
    for (; !implied_.empty() && core_.level_of(implied_.back()) > level; implied_.pop_back()) {
      const Ref reason = core_.reason_of(implied_.back());
      if (reason != Minisat::CRef_Undef) core_.arena().free(reason);
      flags(implied_.back()) = 0;
    }
  }

  /// A copy of `clause` in MiniSat's arena, which nothing watches.
  Ref store(ClauseSpan clause) {
    buffer_.clear();
    for (const Literal literal : clause) buffer_.push(to_minisat(literal));
    return core_.arena().alloc(buffer_);
  }

  /// Supplies the reasons from `conflict` back to the first unique implication point, and those of
  /// the literals that the learnt clause will have.
  template <Theory T>
  void prepare_analysis(T& theory, Ref conflict) {
    int open = visit(conflict, 0);
    for (int position = core_.trail().size() - 1; open > 1; --position) {
      const Lit literal = core_.trail()[position];
      if ((flags(literal) & visited) != 0) open += visit(reason(theory, literal), 1) - 1;
    }
    for (const Lit literal : visited_) {
      if (core_.level_of(literal) < core_.level()) reason(theory, literal);
    }
    forget_visits();
  }

  /// Supplies every reason on which the true `literal` rests.
  template <Theory T>
  void prepare_final(T& theory, Lit literal) {
    visit(literal);
    for (std::size_t next = 0; next < visited_.size();) {  // The list grows meanwhile.
      const Ref clause = reason(theory, visited_[next++]);
      if (clause != Minisat::CRef_Undef) visit(clause, 1);
    }
    forget_visits();
  }

 private:
  static constexpr std::uint8_t deferred = 1;
  static constexpr std::uint8_t visited = 2;

  std::uint8_t& flags(Lit literal) {
    const auto variable = static_cast<std::size_t>(var(literal));
    if (variable >= flags_.size()) flags_.resize(2 * variable + 1);
    return flags_[variable];
  }

  template <Theory T>
  Ref reason(T& theory, Lit literal) {
    if ((flags(literal) & deferred) != 0 && core_.reason_of(literal) == Minisat::CRef_Undef) {
      core_.reason_of(literal) = store(theory.explain(from_minisat(literal)));
    }
    return core_.reason_of(literal);
  }

  /// Whether the true `literal` is new to this walk and on the current level.
  bool visit(Lit literal) {
    if ((flags(literal) & visited) != 0 || core_.level_of(literal) == 0) return false;
    flags(literal) |= visited;
    visited_.push_back(literal);
    return core_.level_of(literal) == core_.level();
  }

  int visit(Ref ref, int first) {
    const Minisat::Clause& clause = core_.arena()[ref];
    int found = 0;
    for (int i = first; i < clause.size(); ++i) found += visit(~clause[i]) ? 1 : 0;
    return found;
  }

  void forget_visits() {
    for (const Lit literal : visited_) flags(literal) &= deferred;
    visited_.clear();
  }

  MinisatInternals core_;
  std::vector<Lit> implied_;  // In trail order.
  std::vector<Lit> visited_;
  std::vector<std::uint8_t> flags_;  // By variable.
  Minisat::vec<Lit> buffer_;
};

}  // namespace ladder::detail
