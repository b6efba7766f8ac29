// Nested statements and functions, as values. `modelling/language.hpp` brings them with all their
// operators and members.
#pragma once

#include <concepts>
#include <initializer_list>
#include <iterator>
#include <ladder/model/base.hpp>
#include <ladder/modelling/node.hpp>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

namespace ladder {

class Formula;
class Nonlinear;

namespace detail::flat {

// Every comparison of two iterators over Ladder's types asks these concepts, so they avoid the slow
// question of whether a `Statement` can be constructed.

template <class T>
concept Stated =
    is_alternative<T, Statement> || std::is_base_of_v<Statement, T> || GlobalConstraint<T>;

/// True or false, and no variable.
template <class T>
concept Claim = Stated<T> || std::is_same_v<T, Constraint> || std::is_same_v<T, Formula>;

template <class T>
concept Truth = Claim<T> || std::is_same_v<T, Boolean> || std::is_same_v<T, bool>;

template <class T>
concept Affine = std::is_convertible_v<T, Expression>;

template <class T>
concept Operand = Affine<T> || std::is_same_v<T, Nonlinear> || Claim<T>;

template <class Items>
using ItemOf = std::iter_value_t<decltype(std::ranges::begin(std::declval<Items&>()))>;

/// Moves between the handles and their trees.
struct Tree {
  template <class Handle>
  static NodePtr of(Handle handle) {
    return handle.node_ ? std::move(handle.node_) : Handle::blank();
  }
  template <class Handle>
  static std::vector<NodePtr> of_each(std::vector<Handle>& handles) {
    std::vector<NodePtr> nodes;
    nodes.reserve(handles.size() + 1);
    for (Handle& handle : handles) nodes.push_back(of(std::move(handle)));
    return nodes;
  }
  template <class Handle>
  static Handle as(NodePtr&& node) {
    Handle handle;
    handle.node_ = std::move(node);
    return handle;
  }
};

}  // namespace detail::flat

/// Statements and Booleans joined by `&&`, `||`, `!`, `^`, `implies` and `iff`, to any depth. It
/// belongs to no model until it is added to one, and a copy costs what a pointer's does.
class Formula {
 public:
  /// True.
  Formula() = default;
  /// True if `boolean` is.
  Formula(Boolean boolean) : node_(detail::flat::boolean_node(boolean)) {}
  /// A constant.
  template <std::same_as<bool> Bool>
  Formula(Bool value) : Formula(Boolean::constant(value)) {}
  /// True if the statement holds, which may be of a kind of your own.
  template <detail::flat::Stated Kind>
  Formula(Kind statement)
      : node_(detail::flat::statement_node(detail::RuledStatement(std::move(statement)))) {}
  /// True if the constraint is satisfied, guard included.
  template <std::same_as<Constraint> Guarded>
  Formula(Guarded constraint) : Formula(std::move(constraint.statement)) {
    using detail::flat::Op;
    if (!constraint.reified && constraint.guard.same_as(Boolean())) return;
    node_ =
        detail::flat::make_node(constraint.reified ? Op::differ : Op::any,
                                detail::flat::boolean_node(!constraint.guard), std::move(node_));
  }

  /// A formula has no value before it is solved.
  explicit operator bool() const = delete;  // Use solution[formula], or if_then_else.

  /// Adds a conjunct.
  Formula& operator&=(Formula other) { return join(detail::flat::Op::all, std::move(other)); }
  /// Adds a disjunct.
  Formula& operator|=(Formula other) { return join(detail::flat::Op::any, std::move(other)); }
  /// Becomes true if exactly one of the two is.
  Formula& operator^=(Formula other) { return join(detail::flat::Op::differ, std::move(other)); }

  /// What `model.add(formula)` calls.
  inline void add_to(Model& model) const;
  /// What `model.reify(formula)` calls.
  inline Boolean reify_in(Model& model) const;
  /// The formula as 0 or 1, for `model.minimize(formula)`.
  inline Expression expression_in(Model& model) const;
  /// What `solution[formula]` calls.
  inline bool value_in(const Solution& solution) const;

 private:
  friend struct detail::flat::Tree;
  using Tree = detail::flat::Tree;

  static detail::flat::NodePtr blank() { return detail::flat::boolean_node({}); }

  Formula& join(detail::flat::Op op, Formula other) {
    node_ = detail::flat::make_node(op, Tree::of(std::move(*this)), Tree::of(std::move(other)));
    return *this;
  }

  detail::flat::NodePtr node_;
};

/// An integer expression that may hold functions, such as `x * y` and `abs(x - y)`, and statements,
/// which count as 0 or 1. Where it is undefined, the nearest statement around it is false.
class Nonlinear {
 public:
  /// Zero.
  Nonlinear() = default;
  /// A number, a variable or a linear expression.
  template <detail::flat::Affine Value>
  Nonlinear(Value value) : node_(detail::flat::expression_node(std::move(value))) {}
  /// One if the statement or formula holds, else zero.
  template <detail::flat::Claim Said>
  Nonlinear(Said claim)
      : node_(detail::flat::make_node(Op::indicator, Tree::of<Formula>(std::move(claim)))) {}

  /// Adds `other`.
  Nonlinear& operator+=(Nonlinear other) { return join(Op::sum, std::move(other)); }
  /// Subtracts `other`.
  Nonlinear& operator-=(Nonlinear other) { return *this += std::move(other *= -1); }
  /// Multiplies by `other`.
  Nonlinear& operator*=(Nonlinear other) { return join(Op::product, std::move(other)); }
  /// Multiplies by a number.
  template <std::integral Number>
  Nonlinear& operator*=(Number factor) {
    const Int checked = detail::narrow(factor);
    node_ = detail::flat::make_node(Op::sum, Tree::of(std::move(*this)));
    node_->factor = checked;
    return *this;
  }
  /// Divides by `other`, rounding towards zero.
  Nonlinear& operator/=(Nonlinear other) { return join(Op::quotient, std::move(other)); }
  /// Keeps the remainder of the division by `other`.
  Nonlinear& operator%=(Nonlinear other) { return join(Op::remainder, std::move(other)); }

  /// A linear expression with the same value, over helper variables that this adds to `model`,
  /// along with the constraint that the value is defined. `model.minimize` calls this.
  inline Expression expression_in(Model& model) const;
  /// What `solution[function]` calls. Throws `UsageError` if the value is undefined.
  inline Int value_in(const Solution& solution) const;

 private:
  friend struct detail::flat::Tree;
  using Tree = detail::flat::Tree;
  using Op = detail::flat::Op;

  static detail::flat::NodePtr blank() { return detail::flat::expression_node({}); }

  Nonlinear& join(Op op, Nonlinear other) {
    node_ = detail::flat::make_node(op, Tree::of(std::move(*this)), Tree::of(std::move(other)));
    return *this;
  }

  detail::flat::NodePtr node_;
};

/// A vector that is made from a braced list or from any range.
template <class Item>
class ListOf : public std::vector<Item> {
 public:
  /// The empty list.
  ListOf() = default;
  /// The listed items.
  ListOf(std::initializer_list<Item> items) : std::vector<Item>(items) {}
  /// The items of a range.
  template <class Items>
    requires(!std::is_same_v<std::remove_cvref_t<Items>, ListOf> &&
             std::is_convertible_v<detail::flat::ItemOf<Items>, Item>)
  ListOf(Items&& items) {  // NOLINT(bugprone-forwarding-reference-overload)
    for (detail::flat::ItemOf<Items> item : items) this->push_back(std::move(item));
  }
};

/// A list of Booleans, statements or formulas.
using Formulas = ListOf<Formula>;

/// A list of numbers, variables or functions, which a variable can index.
class Array : public ListOf<Nonlinear> {
 public:
  using ListOf::ListOf;
  using ListOf::operator[];

  /// The entry at `index`, counting from 0; undefined outside the array.
  template <detail::flat::Operand Index>
    requires(!std::integral<Index>)
  Nonlinear operator[](Index index) const {
    using detail::flat::Tree;
    std::vector<Nonlinear> operands(begin(), end());
    operands.emplace_back(std::move(index));
    return Tree::as<Nonlinear>(make_node(detail::flat::Op::element, Tree::of_each(operands)));
  }
};

}  // namespace ladder
