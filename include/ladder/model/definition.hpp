// What Ladder knows about one kind of constraint.
#pragma once

#include <concepts>
#include <ladder/core/literal.hpp>
#include <ladder/model/solution.hpp>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

namespace ladder {

class Poster;
class Smt;

/// The largest magnitude of an operand, unless its kind has an `operand_limit`. It leaves
/// propagators room to add a few operands in 64 bits.
inline constexpr Int max_operand = Int{1} << 60;

/// A constraint that defines itself, by these members:
///
///   - `static constexpr const char* name`
///   - `auto operands()`: a `std::tie` of its members that are an `Expression`, a `Boolean` or a
///     list of those
///   - `bool holds(const Solution&) const`: its meaning, which checks every solution
///
/// Each of the following is optional. The first three default to trying `holds` on fixed operands.
///
///   - `void post(Poster&, Literal guard) const`: states that it holds if the guard is true
///   - `void post_negation(Poster&, Literal guard) const`: states that it fails then
///   - `void decompose(Poster&, Literal guard) const`: after `post`, adds clauses and inequalities
///     that stand in for its propagators, for a host that takes only clauses
///   - `void validate() const`: throws `UsageError` if it is malformed
///   - `std::string meaning(const Smt&) const`: its meaning as a formula, for certificates
///   - `static constexpr Wide operand_limit`: replaces `max_operand`
template <class Kind>
concept GlobalConstraint = requires(Kind kind, Solution solution) {
  { Kind::name } -> std::convertible_to<std::string_view>;
  kind.operands();
  { std::as_const(kind).holds(solution) } -> std::same_as<bool>;
} && std::copy_constructible<Kind>;

/// The same for a struct that is only data: a specialisation has the members of a
/// `GlobalConstraint` as static functions that take the statement first. If the compiler calls this
/// type incomplete, include the kind's header from `constraints/`, or `ladder.hpp`.
template <class Kind>
struct Definition;

/// Forwards to the members of a `GlobalConstraint`.
template <GlobalConstraint Kind>
struct Definition<Kind> {
  /// @name See `GlobalConstraint`
  /// @{
  static constexpr std::string_view name = Kind::name;
  static constexpr Wide operand_limit = [] {
    if constexpr (requires { Kind::operand_limit; }) return Wide{Kind::operand_limit};
    return Wide{max_operand};
  }();

  static auto operands(Kind& s) { return s.operands(); }
  static bool holds(const Kind& s, const Solution& solution) { return s.holds(solution); }

  static void validate(const Kind& s) {
    if constexpr (requires { s.validate(); }) s.validate();
  }

  static std::string meaning(const Kind& s, const Smt& smt)
    requires requires { s.meaning(smt); }
  {
    return s.meaning(smt);
  }

  static void post(const Kind& s, Poster& to, Literal guard)
    requires requires { s.post(to, guard); }
  {
    s.post(to, guard);
  }

  static void post_negation(const Kind& s, Poster& to, Literal guard)
    requires requires { s.post_negation(to, guard); }
  {
    s.post_negation(to, guard);
  }

  static void decompose(const Kind& s, Poster& to, Literal guard)
    requires requires { s.decompose(to, guard); }
  {
    s.decompose(to, guard);
  }
  /// @}
};

namespace detail {

/// Gets the operands of a statement, member by member.
class OperandVisitor {
 public:
  virtual void visit(std::span<Expression> expressions, bool is_list) = 0;
  virtual void visit(std::span<Boolean> booleans, bool is_list) = 0;

  void operator()(Expression& one) { visit({&one, 1}, false); }
  void operator()(Boolean& one) { visit({&one, 1}, false); }
  void operator()(std::vector<Expression>& many) { visit(std::span(many), true); }
  void operator()(std::vector<Boolean>& many) { visit(std::span(many), true); }

  template <class Row>
  void operator()(std::vector<Row>& rows) {
    for (Row& row : rows) (*this)(row);
  }

 protected:
  ~OperandVisitor() = default;
};

template <class OnExpression, class OnBoolean>
class EachOperand final : public OperandVisitor {
 public:
  EachOperand(OnExpression on_expression, OnBoolean on_boolean)
      : on_expression_(on_expression), on_boolean_(on_boolean) {}

  void visit(std::span<Expression> expressions, bool /*is_list*/) override {
    for (Expression& expression : expressions) on_expression_(expression);
  }

  void visit(std::span<Boolean> booleans, bool /*is_list*/) override {
    for (Boolean& boolean : booleans) on_boolean_(boolean);
  }

 private:
  OnExpression on_expression_;
  OnBoolean on_boolean_;
};

/// Overwrites each operand with the next of some values.
class OperandSetter final : public OperandVisitor {
 public:
  explicit OperandSetter(const Int* values) : next_(values) {}

  void visit(std::span<Expression> expressions, bool /*is_list*/) override {
    for (Expression& expression : expressions) expression = *next_++;
  }

  void visit(std::span<Boolean> booleans, bool /*is_list*/) override {
    for (Boolean& boolean : booleans) boolean = Boolean::constant(*next_++ != 0);
  }

 private:
  const Int* next_;
};

/// The ways to state a constraint.
enum class Posting { plain, negation, decomposition };

/// A `Definition` behind virtual calls. Only the statements that a program makes refer to theirs,
/// so it compiles no other. `statement` points to one of the right kind.
class Rules {
 public:
  virtual std::string_view name() const = 0;
  /// The name of the function that makes this statement, where a kind has several.
  virtual std::string_view name_of(const void* statement) const = 0;
  virtual Wide operand_limit() const = 0;
  virtual void operands(void* statement, OperandVisitor& visitor) const = 0;
  virtual void validate(const void* statement) const = 0;
  virtual bool holds(const void* statement, const Solution& solution) const = 0;
  /// Whether it holds if its operands, in order, have these values.
  virtual bool holds_at(const void* statement, const Int* values) const = 0;
  /// Returns false if the kind does not define this posting.
  virtual bool post(const void* statement, Posting how, Poster& to, Literal guard) const = 0;
  /// Returns false if the kind does not give its meaning.
  virtual bool meaning(const void* statement, const Smt& smt, std::string& formula) const = 0;

 protected:
  ~Rules() = default;
};

template <class Kind>
class RulesFor final : public Rules {
 public:
  std::string_view name() const override { return Defined::name; }

  std::string_view name_of([[maybe_unused]] const void* statement) const override {
    if constexpr (requires { Defined::name_of(of(statement)); })
      return Defined::name_of(of(statement));
    return name();
  }

  Wide operand_limit() const override {
    if constexpr (requires { Defined::operand_limit; }) return Defined::operand_limit;
    return max_operand;
  }

  void operands(void* statement, OperandVisitor& visitor) const override {
    std::apply([&](auto&... all) { (visitor(all), ...); },
               Defined::operands(*static_cast<Kind*>(statement)));
  }

  void validate([[maybe_unused]] const void* statement) const override {
    if constexpr (requires { Defined::validate(of(statement)); }) Defined::validate(of(statement));
  }

  bool holds(const void* statement, const Solution& solution) const override {
    return Defined::holds(of(statement), solution);
  }

  bool holds_at(const void* statement, const Int* values) const override {
    Kind fixed = of(statement);
    OperandSetter setter(values);
    operands(&fixed, setter);
    return holds(&fixed, Solution());
  }

  bool post(const void* statement, [[maybe_unused]] Posting how, [[maybe_unused]] Poster& to,
            [[maybe_unused]] Literal guard) const override {
    [[maybe_unused]] const Kind& s = of(statement);
    if constexpr (requires { Defined::post(s, to, guard); }) {
      if (how == Posting::plain) return Defined::post(s, to, guard), true;
    }
    if constexpr (requires { Defined::post_negation(s, to, guard); }) {
      if (how == Posting::negation) return Defined::post_negation(s, to, guard), true;
    }
    if constexpr (requires { Defined::decompose(s, to, guard); }) {
      if (how == Posting::decomposition) return Defined::decompose(s, to, guard), true;
    }
    return false;
  }

  bool meaning([[maybe_unused]] const void* statement, [[maybe_unused]] const Smt& smt,
               [[maybe_unused]] std::string& formula) const override {
    constexpr bool is_given = requires { Defined::meaning(of(statement), smt); };
    if constexpr (is_given) formula = Defined::meaning(of(statement), smt);
    return is_given;
  }

 private:
  using Defined = Definition<Kind>;

  static const Kind& of(const void* statement) { return *static_cast<const Kind*>(statement); }
};

template <class Kind>
inline constexpr RulesFor<Kind> rules_for{};

/// The values of expressions, for writing `holds`.
inline std::vector<Int> values_of(const Expressions& expressions, const Solution& solution) {
  std::vector<Int> values;
  for (const Expression& expression : expressions) values.push_back(solution[expression]);
  return values;
}

}  // namespace detail
}  // namespace ladder
