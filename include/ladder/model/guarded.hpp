// A statement with its guard.
#pragma once

#include <concepts>
#include <ladder/model/statement.hpp>
#include <utility>
#include <variant>

namespace ladder {
namespace detail {

/// Finds the rules of any `Statement`, and so compiles all kinds. It is in `constraints/all.hpp`.
template <class>
struct EveryKind;

template <class Kind, class Variant>
inline constexpr bool is_alternative = false;
template <class Kind, class... Kinds>
inline constexpr bool is_alternative<Kind, std::variant<Kinds...>> =
    (std::same_as<Kind, Kinds> || ...);

/// A `Statement` that knows the rules of its kind.
class RuledStatement : public Statement {
 public:
  template <class Kind>
    requires(!std::same_as<Kind, RuledStatement>) && std::constructible_from<Statement, Kind>
  RuledStatement(Kind said)
      : Statement(std::move(said)), kind_(static_cast<std::uint8_t>(index())) {
    if constexpr (std::same_as<Kind, Global> || GlobalConstraint<Kind>) {
      rules_ = &std::get_if<Global>(this)->rules();
    } else if constexpr (is_alternative<Kind, Statement>) {
      rules_ = &rules_for<Kind>;
    } else {
      rules_ = &EveryKind<Kind>::rules(*this);
    }
  }

  const Rules& rules() const {
    if (const auto* global = std::get_if<Global>(this)) return global->rules();
    if (index() != kind_) throw UsageError("assign to `Constraint::statement` to change its kind");
    return *rules_;
  }

  const void* data() const { return data_of(*this); }
  std::string_view name() const { return rules().name_of(data()); }
  bool holds(const Solution& solution) const { return rules().holds(data(), solution); }

  static const void* data_of(const Statement& statement) {
    if (const auto* global = std::get_if<Global>(&statement)) return global->data();
    return std::visit([](const auto& kind) -> const void* { return &kind; }, statement);
  }

 private:
  std::uint8_t kind_;
  const Rules* rules_;
};

/// Shows a visitor the operands of a statement. It must not change those of a constant one.
inline void visit_operands(const RuledStatement& statement, OperandVisitor& visitor) {
  statement.rules().operands(const_cast<void*>(statement.data()), visitor);
}

/// Calls `on_expression` with each expression of a statement, and `on_boolean` with each Boolean.
template <class OnExpression, class OnBoolean>
void for_each_operand(const RuledStatement& statement, OnExpression on_expression,
                      OnBoolean on_boolean) {
  EachOperand each(on_expression, on_boolean);
  visit_operands(statement, each);
}

}  // namespace detail

/// A `Statement`, one of its alternatives, or a `GlobalConstraint`.
template <class Kind>
concept AnyStatement = std::constructible_from<Statement, Kind>;

/// A statement, and when it has to hold.
struct Constraint {
  /// A statement that always holds.
  template <class Kind>
    requires(!std::same_as<Kind, Constraint>) && AnyStatement<Kind>
  Constraint(Kind always) : statement(std::move(always)) {}

  /// A Boolean that is always true.
  template <class Or = Clause>
  Constraint(Boolean fact) : statement(Or{{fact}}) {}

  detail::RuledStatement statement;  ///< What is said: a `Statement`.
  Boolean guard;                     ///< The statement holds if this is true.
  bool reified = false;              ///< Whether the statement also fails if the guard is false.
};

/// Half reification: if `guard` is true, `statement` holds.
template <AnyStatement Kind>
Constraint implies(Boolean guard, Kind statement) {
  Constraint constraint(std::move(statement));
  constraint.guard = guard;
  return constraint;
}

/// Reification: `guard` is true exactly when `statement` holds.
template <AnyStatement Kind>
Constraint iff(Boolean guard, Kind statement) {
  Constraint constraint = implies(guard, std::move(statement));
  constraint.reified = true;
  return constraint;
}

}  // namespace ladder
