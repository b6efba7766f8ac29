// Which variables of a model are worth fixing, and which lie close together.
#pragma once

#include <algorithm>
#include <ladder/core/lists.hpp>
#include <ladder/core/random.hpp>
#include <ladder/model/base.hpp>
#include <vector>

namespace ladder::detail {

/// Joins the open variables of each constraint.
class VariableGraph {
 public:
  explicit VariableGraph(const Model& model)
      : is_defined_(model.variables().size()), stamps_(model.variables().size()) {
    for (const Constraint& constraint : model.constraints()) {
      const auto note = [&](std::uint32_t variable) {
        if (model.variables()[variable].domain.size() < 2) return;
        members_.add(constraints_, variable);
        uses_.add(variable, constraints_);
        ++size_;
      };
      note(constraint.guard.index());
      for_each_operand(
          constraint.statement,
          [&](const Expression& sum) {
            for (const Term term : sum.terms()) note(term.variable);
          },
          [&](Boolean boolean) { note(boolean.index()); });
      mark_defined(model, constraint);
      ++constraints_;
    }
  }

  /// The number of pairs of a constraint and a variable.
  std::uint64_t size() const { return size_; }
  /// Whether a constraint looks as if it gave the variable its value.
  bool is_defined(std::size_t variable) const { return is_defined_[variable]; }

  /// Calls `visit` with variables ever further from `seed`, while that returns true. A large
  /// constraint passes on only a few of its variables. Returns the number of steps.
  template <class Visit>
  std::uint64_t spread(std::uint32_t seed, Random& random, Visit visit) {
    constexpr std::size_t max_followed = 6;
    constexpr std::size_t max_uses = 24;
    std::uint64_t steps = 0;
    stamps_[seed] = ++stamp_;
    frontier_.assign(1, seed);
    for (std::size_t next = 0; next < frontier_.size(); ++next) {
      std::swap(frontier_[next],
                frontier_[next + random.below(std::min<std::size_t>(frontier_.size() - next, 16))]);
      if (!visit(frontier_[next])) break;
      sample(uses_[frontier_[next]], max_uses, random, [&](std::uint32_t constraint) {
        const auto members = members_[constraint];
        sample(members, members.size() > 4 * max_followed ? 1 : max_followed, random,
               [&](std::uint32_t variable) {
                 ++steps;
                 if (std::exchange(stamps_[variable], stamp_) != stamp_)
                   frontier_.push_back(variable);
               });
      });
    }
    return steps;
  }

 private:
  template <class Visit>
  static void sample(std::span<const std::uint32_t> items, std::size_t most, Random& random,
                     Visit visit) {
    for (std::size_t i = 0; i < std::min(items.size(), most); ++i)
      visit(items[items.size() <= most ? i : random.below(items.size())]);
  }

  void mark_defined(const Model& model, const Constraint& constraint) {
    if (constraint.reified) is_defined_[constraint.guard.index()] = true;
    if (!constraint.guard.is_constant()) return;
    const auto mark = [&](const auto& statement) {
      if constexpr (requires { statement.result; }) {
        for (const Term term : statement.result.terms()) is_defined_[term.variable] = true;
      }
    };
    std::visit(mark, static_cast<const Statement&>(constraint.statement));
    // An equation is taken to define its widest variable.
    const auto* linear = std::get_if<Linear>(&constraint.statement);
    if (linear == nullptr || linear->relation != Relation::equal || linear->sum.terms().size() < 2)
      return;
    const auto size = [&](Term term) { return model.variables()[term.variable].domain.size(); };
    const Term* widest = nullptr;
    for (const Term& term : linear->sum.terms()) {
      if (magnitude(term.coefficient) == 1 && (widest == nullptr || size(term) >= size(*widest)))
        widest = &term;
    }
    if (widest != nullptr && size(*widest) > 2) is_defined_[widest->variable] = true;
  }

  Lists<std::uint32_t> members_;  // By constraint.
  Lists<std::uint32_t> uses_;     // By variable.
  std::vector<bool> is_defined_;
  std::vector<std::uint32_t> stamps_;  // By variable: the last `spread` that reached it.
  std::vector<std::uint32_t> frontier_;
  std::uint32_t stamp_ = 0;
  std::uint32_t constraints_ = 0;
  std::uint64_t size_ = 0;
};

}  // namespace ladder::detail
