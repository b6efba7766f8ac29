// Loads a model into an engine, step by step, and reads solutions back.
#pragma once

#include <algorithm>
#include <ladder/core/sort.hpp>
#include <ladder/engine/post_globals.hpp>
#include <ladder/engine/post_implied.hpp>
#include <ladder/engine/post_linear.hpp>
#include <ladder/model/evaluate.hpp>
#include <ladder/presolve/domains.hpp>
#include <ladder/presolve/equalities.hpp>
#include <ladder/presolve/flatten.hpp>
#include <ladder/presolve/polarity.hpp>
#include <string>
#include <unordered_map>
#include <vector>

namespace ladder {

/// Presolves what is new in a model and states it to an engine. All members but `solution` require
/// the engine at level 0.
template <PolicyBundle Policies = DefaultPolicies>
class Encoder {
 public:
  /// One level of the objective.
  struct Level {
    Expression source;  ///< What the model minimises.
    int priority;       ///< Higher priorities count first.
    Sum terms;          ///< The same over the engine's variables.
    View<> cost;        ///< Equals the sum.
  };

  /// The model and the engine must outlive the encoder.
  Encoder(const Model& model, Engine<Policies>& engine) : model_(&model), map_(engine) {}

  /// Says that a Boolean of the model is this literal of the host, which may be a constant.
  void bind(Boolean boolean, Literal literal) {
    model_->require(boolean);
    map_.grow(model_->variables().size());
    engine().reserve(literal);
    if constexpr (Policies::Observer::enabled) engine().observe(literal);
    restore(boolean.index());
    map_.define(boolean, literal);
  }

  /// Loads the variables, constraints and objectives that were added since the last call. If that
  /// throws, because a value does not fit the policies or a translation is too large, the encoder
  /// holds part of the model, and every later call throws `UsageError`.
  void update();

  /// The literal of a loaded Boolean.
  Literal literal(Boolean boolean) {
    model_->require(boolean);
    restore(boolean.index());
    return map_.literal(boolean);
  }

  /// A view that equals an expression over loaded variables. It may be a new variable.
  View<> view(const Expression& expression) {
    model_->require(expression);
    restore(expression);
    return map_.view(expression);
  }

  /// The view of a loaded variable, by its position in the model; none for a Boolean in no sum.
  std::optional<View<>> find_view(std::size_t variable) const { return map_.image(variable).view; }
  /// The literal of a loaded Boolean, by its position in the model; none for an integer.
  std::optional<Literal> find_literal(std::size_t variable) const {
    return map_.image(variable).literal;
  }
  /// The levels of the objective, highest priority first.
  const std::vector<Level>& objectives() const { return levels_; }
  /// States constraints of the caller's own over views and literals.
  Builder<Policies>& builder() { return map_; }

  /// The bounds that fix the loaded integers at their values in a solution.
  std::vector<Bound> bounds_of(const Solution& solution) const {
    std::vector<Bound> bounds;
    for (std::size_t i = 1; i < variables_; ++i) {
      const auto& known = map_.image(i).view;
      if (known)
        bounds.insert(bounds.end(), {known->at_least(solution.values()[i]),
                                     known->at_most(solution.values()[i])});
    }
    return bounds;
  }

  /// Makes each solution of the model exactly one assignment of the host, for enumeration.
  void make_exact() {
    std::vector<std::uint32_t> booleans;
    for (const auto& entry : half_stated_) booleans.push_back(entry.first);
    detail::sort(booleans);
    for (const std::uint32_t boolean : booleans) restore(boolean);
  }

  /// Reads a solution through `value(view)` and `is_true(literal)`, which gets no constants. Throws
  /// `CheckError` if the plain evaluator finds that it breaks the model.
  template <class Value, class IsTrue>
  Solution solution(Value value, IsTrue is_true) const {
    std::vector<Int> values(variables_);
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (const auto literal = map_.image(i).literal) {
        values[i] = (literal->is_constant() ? !literal->negated() : is_true(*literal)) ? 1 : 0;
      } else {
        values[i] = value(*map_.image(i).view);
      }
    }
    if (!half_stated_.empty()) {
      const Solution raw = model_->solution(values);
      for (const auto& [boolean, half] : half_stated_) {
        const Constraint& definition = model_->constraints()[half.constraint];
        values[boolean] = holds(definition.statement, raw) != definition.guard.negated() ? 1 : 0;
      }
    }
    Solution found = model_->solution(std::move(values));
    if (const auto fault = violation(*model_, found))
      throw CheckError("a solution fails the model: " + *fault);
    return found;
  }

 private:
  /// Unconditional constraints go first, so that the others are encoded over tighter domains.
  /// Booleans that are just a bound or a value come next, so that they can be that literal.
  enum class Stage { facts, definitions, rest };

  Engine<Policies>& engine() { return map_.engine(); }

  static Stage stage_of(const Constraint& constraint) {
    const auto* linear = std::get_if<Linear>(&constraint.statement);
    if (linear == nullptr) return Stage::rest;
    if (constraint.guard.is_constant())
      return linear->relation == Relation::not_equal ? Stage::rest : Stage::facts;
    return constraint.reified && linear->sum.terms().size() == 1 ? Stage::definitions : Stage::rest;
  }

  void load() {
    detail::Batch batch(*model_, variables_, constraints_);
    map_.grow(model_->variables().size());
    if (!half_stated_.empty()) {
      batch.for_each_constraint([&](const Constraint& constraint, Origin /*position*/) {
        restore(constraint.guard.index());
        detail::for_each_operand(
            constraint.statement, [&](const Expression& operand) { restore(operand); },
            [&](Boolean boolean) { restore(boolean.index()); });
      });
    }
    if (map_.options().dont_care) {
      auto found = detail::find_dont_cares(batch);
      std::erase_if(found,
                    [&](const auto& entry) { return map_.image(entry.first).literal.has_value(); });
      half_stated_.merge(found);
    }
    declare(batch);

    for (const Stage stage : {Stage::facts, Stage::definitions, Stage::rest}) {
      batch.for_each_constraint([&](const Constraint& constraint, Origin position) {
        if (stage_of(constraint) == stage) state(constraint, position);
      });
      engine().settle();
    }
    map_.set_origin(no_origin);
    state_implied(batch);
    if (constraints_ == 0 && model_->objectives().empty() && wants_prices())
      detail::post_priced_target(map_, *model_);
    for (; variables_ < batch.end_variable(); ++variables_) {
      if (model_->variables()[variables_].is_boolean) map_.literal_at(variables_);
    }
    constraints_ = model_->constraints().size();
  }

  bool wants_prices() const {
    return map_.options().combine_constraints && map_.options().translate_clauses != unlimited;
  }

  void state_implied(const detail::Batch& batch) {
    const auto is_stated = [&](const Constraint& constraint, Literal guard) {
      const auto half = half_stated_.find(constraint.guard.index());
      return half == half_stated_.end() || !constraint.reified ||
             half->second.needs_negation == (guard != map_.literal(constraint.guard));
    };
    const std::vector<detail::Arc> arcs = detail::guarded_arcs(map_, batch, is_stated);
    if (arcs.empty()) return;
    detail::post_parallel_arcs(map_, arcs);
    if (map_.options().detect_machines) detail::post_machines(map_, batch, arcs);
  }

  void declare(detail::Batch& batch) {
    const Options& options = map_.options();
    detail::apply_unary_constraints(batch);
    if (options.domain_propagation > 0)
      detail::propagate_domains(batch, options.domain_propagation);
    detail::Equalities equalities(batch);
    if (options.replace_equalities) equalities.merge();
    for (const bool roots : {true, false}) {
      for (auto i = static_cast<std::uint32_t>(batch.first_variable()); i < batch.end_variable();
           ++i) {
        const detail::Alias alias = equalities.find(i);
        if (!batch.is_new_integer(i) || roots != (alias.root == i)) continue;
        if (!roots) {
          map_.set_view(i, alias.scale * map_.view_at(alias.root) + alias.offset);
        } else if (batch.domain(i).empty()) {
          map_.clause({});
          map_.set_view(i, View<>());
        } else {
          map_.set_view(i, engine().add_variable(batch.domain(i)));
        }
      }
    }
  }

  void state(const Constraint& constraint, Origin position) {
    map_.set_origin(position);
    if (stage_of(constraint) == Stage::definitions) {
      const auto& linear = std::get<Linear>(constraint.statement);
      return map_.define(constraint.guard,
                         detail::reify_comparison(map_, map_.sum(linear.sum), linear.relation));
    }
    const auto half = half_stated_.find(constraint.guard.index());
    const bool is_half = half != half_stated_.end() && half->second.constraint == position;
    if (!is_half || !half->second.needs_negation) state_direction(constraint, false);
    if (is_half ? half->second.needs_negation : constraint.reified)
      state_direction(constraint, true);
  }

  void state_direction(const Constraint& constraint, bool negation);

  /// States the missing direction of a Boolean's definition, as someone now depends on its value.
  void restore(std::uint32_t boolean) {
    const auto entry = half_stated_.extract(boolean);
    if (entry.empty()) return;
    map_.set_origin(entry.mapped().constraint);
    state_direction(model_->constraints()[entry.mapped().constraint],
                    !entry.mapped().needs_negation);
    map_.set_origin(no_origin);
  }

  void restore(const Expression& expression) {
    for (const Term term : expression.terms()) restore(term.variable);
  }

  void update_objectives() {
    std::vector<Level> current;
    for (const Objective& objective : model_->objectives()) {
      const auto same = std::find_if(levels_.begin(), levels_.end(), [&](const Level& level) {
        return level.priority == objective.priority &&
               level.source.constant() == objective.cost.constant() &&
               std::ranges::equal(level.source.terms(), objective.cost.terms());
      });
      current.push_back(same == levels_.end() ? state(objective) : *same);
    }
    levels_ = std::move(current);
  }

  Level state(const Objective& objective) {
    restore(objective.cost);
    const bool flatten = map_.options().flatten_objective;
    const auto sum_of = [&](const Expression& expression) {
      Sum sum = map_.sum(expression);
      sum.simplify(map_.trail());
      return sum;
    };
    Sum terms = sum_of(flatten ? detail::flattened(*model_, objective.cost) : objective.cost);
    const View<> cost = map_.view(terms);
    engine().prefer_low(cost);
    if (wants_prices()) {
      detail::post_priced_objective(
          map_, *model_, flatten ? terms : sum_of(detail::flattened(*model_, objective.cost)),
          cost);
    }
    for (const Summand& term : terms.terms) engine().prefer_low(term.variable);
    return {objective.cost, objective.priority, std::move(terms), cost};
  }

  const Model* model_;
  detail::VariableMap<Policies> map_;
  std::unordered_map<std::uint32_t, detail::HalfStated> half_stated_;  // By Boolean.
  std::vector<Level> levels_;
  std::size_t variables_ = 1;  // How many are loaded.
  std::size_t constraints_ = 0;
  std::uint32_t prepared_ = 1;  // How many of the engine's variables have met the literal policy.
  bool broken_ = false;
};

// Outside the class, so that `extern template` keeps these and all that they call from being
// compiled.

template <PolicyBundle Policies>
void Encoder<Policies>::update() {
  if (broken_) throw UsageError("this solver failed to load its model; make a new one");
  broken_ = true;
  if (variables_ < model_->variables().size() || constraints_ < model_->constraints().size())
    load();
  update_objectives();
  engine().settle();
  engine().prepare_literals(prepared_);
  prepared_ = engine().store().variable_count();
  broken_ = false;
}

template <PolicyBundle Policies>
void Encoder<Policies>::state_direction(const Constraint& constraint, bool negation) {
  const Literal guard = map_.literal(negation ? !constraint.guard : constraint.guard);
  if (guard == Literal::constant(false)) return;
  const auto post = [&](const auto& statement) {
    if (!negation) {
      detail::post(map_, guard, statement);
    } else if constexpr (requires { detail::post_negation(map_, guard, statement); }) {
      detail::post_negation(map_, guard, statement);
    }
  };
  std::visit(post, constraint.statement);
}

}  // namespace ladder
