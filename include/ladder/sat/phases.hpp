// Which sign to give a variable.
//
// The last sign returns to where search was, so a restart loses little. The target is the longest
// assignment that led to no conflict, and pulls search towards a solution.
#pragma once

#include <ladder/core/concepts.hpp>
#include <vector>

namespace ladder::detail::cdcl {

class Phases {
 public:
  void add_variable() {
    saved_.push_back(~Literal::positive(static_cast<std::uint32_t>(saved_.size())));
    target_.emplace_back();
  }

  void save(Literal literal) { saved_[literal.variable()] = literal; }
  void prefer(Literal literal) {
    saved_[literal.variable()] = target_[literal.variable()] = literal;
  }

  /// Makes an assignment without conflict the target, if it is the longest since `forget_length`.
  void offer(ClauseSpan assignment) {
    if (assignment.size() <= longest_) return;
    longest_ = assignment.size();
    for (const Literal literal : assignment) target_[literal.variable()] = literal;
  }
  void forget_length() { longest_ = 0; }

  Literal saved(std::uint32_t variable) const { return saved_[variable]; }
  Literal target(std::uint32_t variable) const {
    return target_[variable].is_constant() ? saved_[variable] : target_[variable];
  }

 private:
  std::vector<Literal> saved_;   // By variable.
  std::vector<Literal> target_;  // By variable; a constant if there is none.
  std::size_t longest_ = 0;
};

}  // namespace ladder::detail::cdcl
