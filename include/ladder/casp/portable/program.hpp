// The integer side of a ground program: a model whose variables are named by symbols.
#pragma once

#include <algorithm>
#include <cstdint>
#include <ladder/casp/portable/grounder.hpp>
#include <ladder/model/model.hpp>
#include <ladder/model/operators.hpp>
#include <ladder/modelling/language.hpp>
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
  /// Which ends of a variable's range nobody asked for.
  struct Assumed {
    bool lb = false;  ///< Whether the least value is assumed.
    bool ub = false;  ///< Whether the greatest value is assumed.
  };

  /// A program whose names are clingo's symbols. It needs `casp/program.hpp`.
  Program();
  /// A program whose names are the symbols of `grounder`, which must outlive it.
  explicit Program(const detail::Grounder& grounder) : grounder_(&grounder) {}

  /// The symbol as clingo prints it.
  std::string text(Symbol symbol) const { return grounder_->text(symbol); }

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
    default_ends_ = {!least, !most};
  }

  /// Whether some variable has an assumed end.
  bool assumes_ranges() const { return !assumed_.empty(); }
  /// The assumed ends of the model's variable at a position.
  Assumed assumed(std::size_t variable) const {
    return variable < assumed_.size() ? assumed_[variable] : Assumed();
  }

  /// Whether the variables declared from now on have a name in the model too, which takes time.
  void copy_names(bool copy) { copies_names_ = copy; }
  /// Whether they do. Each constraint atom then has its text as a name, too.
  bool copies_names() const { return copies_names_; }

  /// The position of `name` in `variables()`, if it is there.
  std::optional<std::size_t> find(Symbol name) const {
    const auto found = positions_.find(name);
    return found == positions_.end() ? std::nullopt : std::optional(found->second);
  }
  /// A new variable. Requires `!find(name)`.
  Integer declare(Symbol name, const Domain& domain) {
    const Integer integer =
        model_.integer(domain.intersect(allowed_), copies_names_ ? text(name) : "");
    positions_.emplace(name, variables_.size());
    variables_.push_back({name, integer});
    declared_.push_back(true);
    return integer;
  }
  /// The variable called `name`. If it is new, it gets the default domain.
  Integer variable(Symbol name) {
    if (const auto position = find(name)) return variables_[*position].integer;
    const Integer integer = declare(name, default_);
    declared_.back() = false;
    return assume(integer, default_ends_);
  }
  /// Whether `name` was given a domain by `declare`.
  bool is_declared(Symbol name) const {
    const auto position = find(name);
    return position && declared_[*position];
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
    std::sort(result.begin(), result.end(), [&](const NamedVariable& a, const NamedVariable& b) {
      return grounder_->is_less(a.name, b.name);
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
    const Integer result = helper(Domain{model_.range(value), {otherwise, otherwise}}, {value});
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

  /// The value of `function`, such as `abs(x)`, whose operands are `operands`.
  Expression value_of(const Nonlinear& function, const Expressions& operands) {
    const std::size_t first = model_.variables().size();
    Expression value = function.expression_in(model_);
    for (std::size_t i = first; i < model_.variables().size() && inherits(operands); ++i) {
      if (!model_.variables()[i].is_boolean) assume(model_.integer_at(i), {true, true});
    }
    return value;
  }

 private:
  using Factors = std::pair<std::uint32_t, std::uint32_t>;

  static bool is(Boolean boolean, bool value) { return boolean.same_as(Boolean::constant(value)); }

  bool has_shown_signature(Symbol name) const {
    const auto function = signatures_.empty() ? std::nullopt : grounder_->as_function(name);
    return function && signatures_.contains({function->name, function->arguments.size()});
  }

  Integer assume(Integer variable, Assumed ends) {
    if (!ends.lb && !ends.ub) return variable;
    assumed_.resize(std::size_t{variable.index()} + 1);
    assumed_.back() = ends;
    return variable;
  }

  /// A domain that follows from an assumed one is assumed too.
  bool inherits(const Expressions& operands) const {
    const auto is_assumed = [&](Term term) {
      return assumed(term.variable).lb || assumed(term.variable).ub;
    };
    return std::ranges::any_of(operands, [&](const Expression& operand) {
      return std::ranges::any_of(operand.terms(), is_assumed);
    });
  }

  Integer helper(Domain domain, const Expressions& operands) {
    const bool is_assumed = inherits(operands);
    return assume(model_.integer(std::move(domain)), {is_assumed, is_assumed});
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
    const Integer result = helper(Domain(least, most), {left, right});
    model_.add(product(left, right, result));
    return products_[factors] = result;
  }

  const detail::Grounder* grounder_;
  Model model_;
  std::vector<NamedVariable> variables_;
  std::vector<bool> declared_;  // Alongside `variables_`.
  std::unordered_map<Symbol, std::size_t> positions_;
  std::map<Factors, Integer> products_;
  std::set<std::pair<std::string, std::size_t>> signatures_;
  Domain allowed_{min_value, max_value};
  Domain default_{-default_max_int, default_max_int};
  Assumed default_ends_{true, true};
  std::vector<Assumed> assumed_;  // By variable of the model, up to the last that has such an end.
  bool shows_all_ = true;
  bool copies_names_ = false;
};

}  // namespace ladder::casp
