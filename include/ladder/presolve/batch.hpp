// The part of a model that is new since it was last loaded.
#pragma once

#include <ladder/model/base.hpp>
#include <ladder/propagate/poster.hpp>
#include <variant>
#include <vector>

namespace ladder::detail {

/// Presolving may reshape the new variables only: the older ones already have literals.
class Batch {
 public:
  Batch(const Model& model, std::size_t first_variable, std::size_t first_constraint,
        Poster& poster)
      : model_(model),
        poster_(poster),
        first_variable_(first_variable),
        first_constraint_(first_constraint) {
    for (std::size_t i = first_variable; i < model.variables().size(); ++i) {
      domains_.push_back(model.variables()[i].domain);
    }
  }

  const Model& model() const { return model_; }
  std::size_t first_variable() const { return first_variable_; }
  std::size_t end_variable() const { return first_variable_ + domains_.size(); }

  bool is_new_integer(std::size_t variable) const {
    return variable >= first_variable_ && !model_.variables()[variable].is_boolean;
  }

  const Domain& domain(std::size_t variable) const {
    return variable < first_variable_ ? model_.variables()[variable].domain
                                      : domains_[variable - first_variable_];
  }

  /// Does nothing unless the variable is a new integer.
  void restrict(std::size_t variable, const Domain& values) {
    if (is_new_integer(variable))
      domains_[variable - first_variable_] = domain(variable).intersect(values);
  }

  /// Calls `visit` with each new constraint and its position in the model.
  template <class Visit>
  void for_each_constraint(Visit visit) const {
    for (std::size_t i = first_constraint_; i < model_.constraints().size(); ++i) {
      poster_.poll();
      visit(model_.constraints()[i], static_cast<std::uint32_t>(i));
    }
  }

  /// Calls `visit` with each new statement of this kind that always holds.
  template <class Kind, class Visit>
  void for_each_fact(Visit visit) const {
    for_each_constraint([&](const Constraint& constraint, std::uint32_t /*position*/) {
      const Kind* statement = std::get_if<Kind>(&constraint.statement);
      if (statement != nullptr && constraint.guard.same_as(Boolean())) visit(*statement);
    });
  }

 private:
  const Model& model_;
  Poster& poster_;  // Ends long work when time is up.
  std::size_t first_variable_;
  std::size_t first_constraint_;
  std::vector<Domain> domains_;
};

}  // namespace ladder::detail
