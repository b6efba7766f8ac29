// Adds constraints, and with them just those halves of the helpers' definitions that they rely on.
#pragma once

#include <algorithm>
#include <functional>
#include <ladder/modelling/helper_booleans.hpp>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

namespace ladder::detail::flat {

class Polarity {
 public:
  /// Gives a Boolean for what a statement means, in simpler ones, if that is known.
  using Decompose = std::function<std::optional<Boolean>(const Statement&)>;

  explicit Polarity(HelperBooleans& helpers) : helpers_(&helpers) {}

  /// Adds what the user asked for.
  void require(Constraint constraint) {
    rely_on(!constraint.guard);
    if (constraint.reified) rely_on(constraint.guard);
    rely_on_operands(constraint);
    helpers_->model().add(std::move(constraint));
  }

  /// Adds part of a helper's definition, which restricts no other variable.
  void define(Constraint constraint) {
    rely_on_operands(constraint);
    helpers_->model().define(std::move(constraint));
  }

  /// Notes that `boolean` may be true only if what it stands for is.
  void rely_on(Boolean boolean) {
    const auto key = table().key_of(boolean.index());
    if (key.empty() || key[0] == for_function || table().is_stated(boolean)) return;
    pending_.push_back(HelperTable::code_of(boolean));
    std::push_heap(pending_.begin(), pending_.end());
  }

  void rely_on_both(Boolean boolean) {
    rely_on(boolean);
    rely_on(!boolean);
  }

  /// Notes that a constraint can break if `sum` is too high, or too low.
  void rely_on(const Expression& sum, bool too_high = true, bool too_low = true) {
    for (const Term term : sum.terms()) {
      const auto key = table().key_of(term.variable);
      if (key.empty() || key[0] == for_function) continue;
      const Boolean boolean = helpers_->model().boolean_at(term.variable);
      const Boolean raises = term.coefficient > 0 ? boolean : !boolean;
      if (too_high) rely_on(!raises);
      if (too_low) rely_on(raises);
    }
  }

  /// States all that is relied on. A helper is newer than its operands, so with the newest first,
  /// both its polarities are known when its turn comes.
  void finish(const Decompose& decompose) {
    while (!pending_.empty()) {
      const Boolean helper = helpers_->decode(pending_.front() & ~1U);
      bool if_true = false;
      bool if_false = false;
      while (!pending_.empty() && pending_.front() / 2 == helper.index()) {
        (pending_.front() % 2 == 0 ? if_true : if_false) = true;
        std::pop_heap(pending_.begin(), pending_.end());
        pending_.pop_back();
      }
      state(helper, if_true, if_false, decompose);
    }
  }

 private:
  HelperTable& table() const { return helpers_->table(); }

  void rely_on_operands(const Constraint& constraint) {
    const bool both = constraint.reified;
    if (const auto* linear = std::get_if<Linear>(&constraint.statement)) {
      const Relation r = linear->relation;
      return rely_on(linear->sum, both || (r != Relation::greater && r != Relation::greater_equal),
                     both || (r != Relation::less && r != Relation::less_equal));
    }
    const bool is_monotone = !both && std::holds_alternative<Clause>(constraint.statement);
    for_each_operand(
        constraint.statement, [&](const Expression& operand) { rely_on(operand); },
        [&](Boolean boolean) { is_monotone ? rely_on(boolean) : rely_on_both(boolean); });
  }

  void state(Boolean helper, bool if_true, bool if_false, const Decompose& decompose) {
    RuledStatement statement = helpers_->statement(helper.index());
    const auto* linear = std::get_if<Linear>(&statement);
    const auto* clause = std::get_if<Clause>(&statement);
    const auto* member = std::get_if<Member>(&statement);
    const bool is_basic = linear != nullptr || clause != nullptr || member != nullptr;
    // A bound of one variable is a literal of its ladder, which has both directions anyway.
    if (linear != nullptr && linear->sum.terms().size() == 1) if_true = if_false = true;
    const auto decomposed = if_false && !is_basic ? decompose(statement) : std::nullopt;
    if (if_false && !is_basic && !decomposed) if_true = true;

    const std::size_t position = helpers_->model().constraints().size();
    if (if_true && !table().is_stated(helper)) table().set_stated(helper, position);
    if (if_false) table().set_stated(!helper, position);

    if (table().key_of(helper.index())[0] == for_differ) {
      if (if_true) define_differ(helper, clause->booleans[0], clause->booleans[1]);
      if (if_false) define_differ(!helper, clause->booleans[0], !clause->booleans[1]);
    } else if (decomposed) {
      define(implies(!helper, Clause{{!*decomposed}}));
      if (if_true) define(implies(helper, std::move(statement)));
    } else if (if_true) {
      define(if_false ? iff(helper, std::move(statement)) : implies(helper, std::move(statement)));
    } else if (linear != nullptr) {
      define(implies(!helper, !*linear));
    } else if (member != nullptr) {
      define(implies(!helper, Member{member->value, member->domain.complement()}));
    } else {
      for (const Boolean boolean : clause->booleans) define(implies(!helper, Clause{{!boolean}}));
    }
  }

  void define_differ(Boolean guard, Boolean a, Boolean b) {
    define(implies(guard, a || b));
    define(implies(guard, !a || !b));
  }

  HelperBooleans* helpers_;
  std::vector<std::uint32_t> pending_;  // A heap of codes.
};

}  // namespace ladder::detail::flat
