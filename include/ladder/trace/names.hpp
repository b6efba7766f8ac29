// Puts the engine's variables and literals back into the words of the model.
#pragma once

#include <functional>
#include <ladder/core/inequality.hpp>
#include <ladder/order/trail.hpp>
#include <ladder/trace/recording.hpp>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ladder::detail {

/// A Boolean without a name is called after what it guards, as in `[x + 3 <= y]`.
class Names {
 public:
  /// What the variable at a position of the model became, as far as it is loaded.
  using FindView = std::function<std::optional<View<>>(std::size_t)>;
  using FindLiteral = std::function<std::optional<Literal>(std::size_t)>;
  /// The bound that a literal stands for, if any.
  using FindBound = std::function<std::optional<Bound>(Literal)>;

  Names(const Model& model, FindView view, FindLiteral literal, FindBound bound)
      : model_(&model),
        find_view_(std::move(view)),
        find_literal_(std::move(literal)),
        find_bound_(std::move(bound)) {}

  /// Notes that the encoder has begun to load all that the model holds now.
  void note_loading() {
    variables_loaded_ = model_->variables().size();
    constraints_loaded_ = model_->constraints().size();
  }
  std::size_t constraints_loaded() const { return constraints_loaded_; }
  const std::vector<TracedVariable>& variables() const { return traced_; }

  /// The engine's variables, the constant zero included, that `add_variable` has heard of.
  std::uint32_t variable_count() const { return static_cast<std::uint32_t>(variables_.size()); }
  void add_variable(Range range) { variables_.push_back({range}); }
  void add_equality(Literal literal, const View<>& view, Int value) {
    equalities_.emplace(literal, view.at_least(value));
  }
  void add_guard(const Inequality& inequality) { guards_.emplace(inequality.guard, inequality); }

  /// Takes in what the encoder has loaded. Requires that it is not in the middle of that.
  void update() {
    for (; next_variable_ < variables_loaded_; ++next_variable_) name_variable(next_variable_);
    for (; next_constraint_ < constraints_loaded_; ++next_constraint_) {
      const Constraint& constraint = model_->constraints()[next_constraint_];
      const auto plain = find_literal_(constraint.guard.index());
      if (!plain || has_name(constraint.guard)) continue;
      labels_.emplace(constraint.guard.negated() ? ~*plain : *plain,
                      "[" + statement(constraint) + "]");
    }
    for (; next_listed_ < variables_.size(); ++next_listed_) {
      Entry& entry = variables_[next_listed_];
      if (entry.name.empty()) entry.name = "_sum" + std::to_string(++sums_);
      if (entry.boolean) continue;
      entry.position = traced_.size();
      traced_.push_back({entry.name, entry.range});
    }
  }

  /// Lists the objective, and at most `limit` each of the loaded constraints and Booleans.
  void describe_model(Recording& recording, std::size_t limit) {
    recording.objectives.clear();
    for (const Objective& level : model_->objectives())
      recording.objectives.push_back(describe(*model_, level.cost));
    const std::vector<const std::string*> given = name_of_each_constraint(*model_);
    for (std::size_t i = recording.constraints.size(); i < std::min(constraints_loaded_, limit);
         ++i) {
      recording.constraints.push_back((given[i] != nullptr ? *given[i] + ": " : "") +
                                      describe(*model_, model_->constraints()[i]));
    }
    recording.more_constraints = constraints_loaded_ - recording.constraints.size();
    recording.booleans.clear();
    for (std::size_t i = 1; i < variables_loaded_ && recording.booleans.size() < limit; ++i) {
      const auto literal = find_literal_(i);
      if (!literal) continue;
      const auto bound = literal->is_constant() ? std::nullopt : find_bound_(*literal);
      const Fact fact = bound ? Fact(*bound) : Fact(*literal);
      const std::string& name = model_->variables()[i].name;
      if (name.empty() && (bound || literal->is_constant())) continue;
      recording.booleans.push_back(
          {name.empty() ? text(*literal) : name, traced(fact), traced(~fact).text});
    }
  }

  /// Whether the bound holds for all values that its variable started with.
  bool is_trivial(Bound bound) const {
    const Range range = variables_[bound.variable.index()].range;
    return bound.value <= (bound.variable.negated() ? -range.ub : range.lb);
  }

  TracedFact traced(Fact fact) {
    if (fact.is_literal()) return {text(fact.literal())};
    const Bound bound = fact.bound();
    const Entry& entry = variables_[bound.variable.index()];
    const bool is_upper = bound.variable.negated();
    if (entry.boolean) return {text(is_upper ? ~*entry.boolean : *entry.boolean)};
    const Int value = is_upper ? -bound.value : bound.value;
    return {entry.name + (is_upper ? " <= " : " >= ") + std::to_string(value), entry.position,
            is_upper, value};
  }

  /// The inequality without its guard.
  std::string text(const Inequality& inequality) const {
    NamedTerms terms;
    Wide constant = -inequality.limit;
    for (const View<>& view : inequality.views) {
      terms.emplace_back(view.variable().negated() ? -view.scale() : view.scale(),
                         variables_[view.variable().index()].name);
      constant += view.offset();
    }
    terms.emplace_back(constant, "");
    return comparison(terms, Relation::less_equal);
  }

  /// Empty for `no_origin`.
  std::string constraint(Origin origin) const {
    if (origin == no_origin) return {};
    const Constraint& source = model_->constraints()[origin];
    if (has_name(source.guard)) return describe(*model_, source);
    return statement(source) + " (conditional)";
  }

  /// `name = value` for the named integers.
  std::vector<TracedFact> assignment(const std::vector<Int>& values) const {
    std::vector<TracedFact> facts;
    for (std::size_t i = 1; i < values.size(); ++i) {
      const Entry& entry = variables_[i];
      if (entry.boolean || entry.name.starts_with('_')) continue;
      facts.push_back({entry.name + " = " + std::to_string(values[i])});
    }
    return facts;
  }

 private:
  struct Entry {
    Range range;
    std::string name = {};
    std::optional<Literal> boolean = {};  // Set if the variable only counts this literal as 0 or 1.
    std::size_t position = 0;             // In `traced_`.
  };

  bool has_name(Boolean boolean) const {
    return !model_->variables()[boolean.index()].name.empty();
  }

  std::string statement(const Constraint& constraint) const {
    return Describer(*model_).statement(constraint.statement);
  }

  void name_variable(std::size_t index) {
    const std::string name = variable_name(*model_, index);
    const auto literal = find_literal_(index);
    if (literal)
      (model_->variables()[index].name.empty() ? fallbacks_ : labels_).emplace(*literal, name);
    // Of the variables that presolving merged, the one that is the engine's own gives the name.
    const auto view = find_view_(index);
    if (!view || view->variable().index() >= variables_.size()) return;
    Entry& entry = variables_[view->variable().index()];
    if (!entry.name.empty() || *view != View<>(Variable::positive(view->variable().index())))
      return;
    entry.name = name;
    entry.boolean = literal;
  }

  std::string text(Literal literal) {
    if (literal.is_constant()) return literal.negated() ? "false" : "true";
    for (const Literal side : {literal, ~literal}) {
      if (const auto found = equalities_.find(side); found != equalities_.end()) {
        const auto [variable, value] = found->second;
        return variables_[variable.index()].name + (side == literal ? " = " : " != ") +
               std::to_string(variable.negated() ? -value : value);
      }
    }
    const auto known = [&](const std::map<Literal, std::string>& names) -> std::string {
      if (names.contains(literal)) return names.at(literal);
      return names.contains(~literal) ? "not " + names.at(~literal) : "";
    };
    if (std::string label = known(labels_); !label.empty()) return label;
    if (guards_.contains(literal)) return "[" + text(guards_.at(literal)) + "]";
    if (guards_.contains(~literal)) return "not [" + text(guards_.at(~literal)) + "]";
    if (known(fallbacks_).empty()) {
      fallbacks_.emplace(Literal::positive(literal.variable()),
                         "_helper" + std::to_string(++helpers_));
    }
    return known(fallbacks_);
  }

  const Model* model_;
  FindView find_view_;
  FindLiteral find_literal_;
  FindBound find_bound_;
  std::vector<Entry> variables_{{{0, 0}, "0"}};  // By variable of the engine.
  std::vector<TracedVariable> traced_;
  std::map<Literal, Bound> equalities_;  // The literal says that the bound is met exactly.
  std::map<Literal, std::string> labels_;
  std::map<Literal, Inequality> guards_;
  std::map<Literal, std::string> fallbacks_;
  std::size_t variables_loaded_ = 1;
  std::size_t constraints_loaded_ = 0;
  std::size_t next_variable_ = 1;
  std::size_t next_constraint_ = 0;
  std::size_t next_listed_ = 1;
  std::size_t sums_ = 0;
  std::size_t helpers_ = 0;
};

}  // namespace ladder::detail
