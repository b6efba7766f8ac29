// The integer side of a ground program: a model whose variables are named by symbols.
#pragma once

#include <algorithm>
#include <cstdint>
#include <ladder/casp/symbol.hpp>
#include <ladder/model/model.hpp>
#include <ladder/model/operators.hpp>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

namespace ladder::casp {

/// The largest magnitude of a variable that has no unconditional `&dom`.
inline constexpr Int default_max_int = (Int{1} << 30) - 1;

/// An integer variable of the program.
struct NamedVariable {
  Symbol name;      ///< What the program calls it.
  Integer integer;  ///< What the model calls it.
  /// The variable is printed in the models where this is true.
  Boolean shown = Boolean::constant(false);
};

/// A `Model`, the names of its variables, and which of them are shown. Every helper variable made
/// here is a function of its operands, so it never repeats an answer.
class Program {
 public:
  /// The variables, constraints and objectives.
  Model& model() { return model_; }
  /// The variables, constraints and objectives.
  const Model& model() const { return model_; }
  /// The named variables, in order of appearance.
  const std::vector<NamedVariable>& variables() const { return variables_; }

  /// Bounds the variables declared from now on. A bound that is not given is `default_max_int` in
  /// magnitude, and applies only to variables without a domain.
  void limit(std::optional<Int> least, std::optional<Int> most) {
    allowed_ = Domain(least.value_or(min_value), most.value_or(max_value));
    default_ = Domain(least.value_or(-default_max_int), most.value_or(default_max_int));
  }

  /// Whether the variables declared from now on have a name in the model too, which takes time.
  void copy_names(bool copy) { copies_names_ = copy; }

  /// The position of `name` in `variables()`, if it is there.
  std::optional<std::size_t> find(Symbol name) const {
    const auto found = positions_.find(name);
    return found == positions_.end() ? std::nullopt : std::optional(found->second);
  }
  /// A new variable. Requires `!find(name)`.
  Integer declare(Symbol name, const Domain& domain) {
    const Integer integer =
        model_.integer(domain.intersect(allowed_), copies_names_ ? to_string(name) : "");
    positions_.emplace(name, variables_.size());
    variables_.push_back({name, integer});
    return integer;
  }
  /// The variable called `name`. If it is new, it gets the default domain.
  Integer variable(Symbol name) {
    const auto position = find(name);
    return position ? variables_[*position].integer : declare(name, default_);
  }

  /// Whether every variable is shown, as in a program without `&show`.
  bool shows_all() const { return shows_all_; }
  /// Stops showing variables that no call of `show` asks for.
  void hide_by_default() { shows_all_ = false; }
  /// Shows the variable `name` where `condition` is true.
  void show(Symbol name, Boolean condition) {
    variable(name);
    Boolean& shown = variables_[*find(name)].shown;
    shown = any({shown, condition});
  }
  /// Shows every variable `name/arity`, also those of later steps.
  void show(std::string name, std::size_t arity) { signatures_.emplace(std::move(name), arity); }

  /// The variables that can be shown, sorted by name.
  std::vector<NamedVariable> shown() const {
    std::vector<NamedVariable> result;
    for (NamedVariable variable : variables_) {
      if (shows_all_ || has_shown_signature(variable.name)) variable.shown = Boolean();
      if (!is(variable.shown, false)) result.push_back(variable);
    }
    std::sort(result.begin(), result.end(), [](const NamedVariable& a, const NamedVariable& b) {
      return clingo_symbol_is_less_than(a.name, b.name);
    });
    return result;
  }

  /// A Boolean that is true exactly when one of `booleans` is.
  Boolean any(std::vector<Boolean> booleans) {
    std::erase_if(booleans, [](Boolean b) { return is(b, false); });
    if (booleans.empty()) return Boolean::constant(false);
    if (booleans.size() == 1) return booleans.front();
    if (std::ranges::any_of(booleans, [](Boolean b) { return is(b, true); })) return {};
    return model_.reify(Clause{std::move(booleans)});
  }
  /// A Boolean that is true exactly when all of `booleans` are.
  Boolean all(std::vector<Boolean> booleans) {
    for (Boolean& boolean : booleans) boolean = !boolean;
    return !any(std::move(booleans));
  }

  /// `value` where `condition` is true, and `otherwise` where it is false.
  Expression when(Boolean condition, Expression value, Int otherwise = 0) {
    if (condition.is_constant()) return is(condition, true) ? std::move(value) : otherwise;
    if (value.terms().empty()) return (value - otherwise).constant() * condition + otherwise;
    const Integer result = model_.integer(Domain{model_.range(value), {otherwise, otherwise}});
    model_.add(implies(condition, result == value));
    model_.add(implies(!condition, result == otherwise));
    return result;
  }

  /// The product. Each product of two variables is made once and shared.
  Expression multiply(const Expression& left, const Expression& right) {
    Expression result = left.constant() * (right - right.constant()) + right.constant() * left;
    for (const Term a : left.terms()) {
      for (const Term b : right.terms()) {
        result += detail::checked_multiply(a.coefficient, b.coefficient) *
                  product_of(std::minmax(a.variable, b.variable));
      }
    }
    return result;
  }

 private:
  using Factors = std::pair<std::uint32_t, std::uint32_t>;

  static bool is(Boolean boolean, bool value) { return boolean.same_as(Boolean::constant(value)); }

  bool has_shown_signature(Symbol name) const {
    return !signatures_.empty() && detail::is_function(name) &&
           signatures_.contains({detail::name_of(name), detail::arguments_of(name).size()});
  }

  Integer product_of(Factors factors) {
    if (const auto known = products_.find(factors); known != products_.end()) return known->second;
    const Integer left = model_.integer_at(factors.first);
    const Integer right = model_.integer_at(factors.second);
    const Range a = model_.range(left);
    const Range b = model_.range(right);
    const auto times = detail::checked_multiply;
    const auto [least, most] =
        std::minmax({times(a.lb, b.lb), times(a.lb, b.ub), times(a.ub, b.lb), times(a.ub, b.ub)});
    const Integer result = model_.integer(least, most);
    model_.add(product(left, right, result));
    return products_[factors] = result;
  }

  Model model_;
  std::vector<NamedVariable> variables_;
  std::unordered_map<Symbol, std::size_t> positions_;
  std::map<Factors, Integer> products_;
  std::set<std::pair<std::string, std::size_t>> signatures_;
  Domain allowed_{min_value, max_value};
  Domain default_{-default_max_int, default_max_int};
  bool shows_all_ = true;
  bool copies_names_ = false;
};

}  // namespace ladder::casp
