// Ties the variables of a model to the views and literals that they became.
#pragma once

#include <ladder/proof/journal.hpp>
#include <map>
#include <optional>
#include <variant>
#include <vector>

namespace ladder::detail::proof {

/// An image that is new is defined as its variable. That any other equals it is a fact.
template <class Policies>
class Links {
 public:
  explicit Links(Journal<Policies>& journal)
      : journal_(journal), is_linked_(journal.model.variables().size()) {
    is_linked_[0] = true;
  }

  /// Integers that share a variable do so by their equations, which with the constraints on single
  /// ones also give its domain.
  void link_integers() {
    if (has_integers_) return;
    std::vector<std::uint32_t> integers;
    std::map<std::uint32_t, Premises> parts;
    for (std::uint32_t i = 1; i < is_linked_.size(); ++i) {
      if (model().variables()[i].is_boolean) continue;
      const auto view = journal_.encoder.find_view(i);
      if (!view) return;
      integers.push_back(i);
      parts[view->variable().index()].push_back(journal_.assertions.domains[i]);
    }
    has_integers_ = true;
    name_all();
    for (Origin origin = 0; origin < journal_.contexts.size(); ++origin) {
      if (const auto variable = only_variable(model().constraints()[origin]))
        parts[*variable].push_back(journal_.assertions.plain[origin]);
    }
    for (auto& [variable, premises] : parts) slot(classes_, variable) = journal_.all(premises);
    for (const std::uint32_t i : integers) {
      const View<> view = *journal_.encoder.find_view(i);
      const Variable plain = Variable::positive(view.variable().index());
      is_linked_[i] = view == View<>(plain) && journal_.words.is_open(plain);
      if (is_linked_[i]) journal_.words.define(plain, Smt::variable(i));
    }
    for (const std::uint32_t i : integers) {
      const View<> view = *journal_.encoder.find_view(i);
      if (!is_linked_[i]) link(i, journal_.words.term(Sum{view}), declaration(view.variable()));
    }
  }

  /// What gives a variable its domain, if it stands for integers of the model. Variable 0 stands
  /// for those that have no value.
  Premise declaration(Variable variable) { return slot(classes_, variable.index()); }

  /// Defines a Boolean's literal if nothing else does.
  void name(std::size_t index) {
    const auto literal = unlinked(index);
    if (!literal || !journal_.words.is_open(*literal)) return;
    journal_.words.define(*literal, Smt::variable(index));
    is_linked_[index] = true;
  }

  void name_all() {
    for (std::size_t index = 1; index < is_linked_.size(); ++index) name(index);
  }

  /// Otherwise the constraint that is being loaded says that it is that literal.
  void link_boolean(std::size_t index, Origin origin) {
    if (const auto literal = unlinked(index))
      link(index, journal_.words.term(*literal), journal_.context(origin));
  }

 private:
  const Model& model() const { return journal_.model; }

  std::optional<Literal> unlinked(std::size_t index) const {
    return is_linked_[index] ? std::nullopt : journal_.encoder.find_literal(index);
  }

  void link(std::size_t index, const std::string& image, Premise premise) {
    journal_.links[index] =
        journal_.file.fact(Smt::apply("=", {Smt::variable(index), image}), {&premise, 1});
    is_linked_[index] = true;
  }

  /// The variable of the engine, if presolving may have used the constraint to shape it.
  std::optional<std::uint32_t> only_variable(const Constraint& constraint) const {
    const auto* linear = std::get_if<Linear>(&constraint.statement);
    const auto* member = std::get_if<Member>(&constraint.statement);
    if (!constraint.guard.same_as(Boolean()) || (linear == nullptr && member == nullptr)) return {};
    std::optional<std::uint32_t> only;
    for (const Term term : (linear != nullptr ? linear->sum : member->value).terms()) {
      const auto view = journal_.encoder.find_view(term.variable);
      if (!view) return {};
      const std::uint32_t index = view->variable().index();
      if (only.value_or(index) != index) return {};
      only = index;
    }
    return only;
  }

  Journal<Policies>& journal_;
  std::vector<bool> is_linked_;  // By variable of the model.
  Premises classes_;             // By variable of the engine.
  bool has_integers_ = false;
};

}  // namespace ladder::detail::proof
