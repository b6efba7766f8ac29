// Presolves what is new in a model, and states it constraint by constraint.
//
// When time is up, `Poster::poll` throws, and the next call goes on with the constraint that was
// cut short. Stating part of a constraint twice does no harm.
#pragma once

#include <algorithm>
#include <functional>
#include <ladder/load/verifier.hpp>
#include <ladder/model/check.hpp>
#include <ladder/presolve/domains.hpp>
#include <ladder/presolve/equalities.hpp>
#include <ladder/presolve/flatten.hpp>
#include <ladder/presolve/technique.hpp>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace ladder::detail {

/// The part of `Encoder` that is the same for all policies. Each call gets the same `Poster`.
class Loader {
 public:
  explicit Loader(const Model& model) : model_(&model), lease_(model.lease()) {}

  /// Throws `UsageError` if it is gone.
  const Model& model() const {
    lease_->require();
    return *model_;
  }

  const std::shared_ptr<Identity::Lease>& lease() const { return lease_; }
  const std::vector<CostLevel>& levels() const { return levels_; }
  std::size_t loaded_variables() const { return variables_; }
  void use(std::function<void(Loaded&)> technique) {
    techniques_.push_back({std::move(technique)});
  }

  /// Returns false if it was interruptible and time ran out.
  bool update(Poster& to, bool interruptible) {
    to.interruptible_ = interruptible;
    bool finished = true;
    try {
      while (pending_ || variables_ < model().variables().size() ||
             constraints_ < model_->constraints().size()) {
        load(to);
      }
      for (const Boolean assumption : model_->assumptions()) restore(to, assumption.index());
      update_objectives(to);
      to.settle();
      apply_techniques(to);
      to.settle();
    } catch (const Expired&) {
      finished = false;
    }
    to.interruptible_ = false;
    to.set_origin(no_origin);
    return finished;
  }

  /// Makes `boolean` equal to `literal`, by being it if it has no literal yet.
  void define(Poster& to, Boolean boolean, Literal literal) const {
    to.images_.grow(model_->variables().size());
    const Literal plain = boolean.negated() ? ~literal : literal;
    const auto known = to.images_.literal(boolean.index());
    known ? to.equate(*known, plain) : to.images_.set(boolean.index(), plain);
  }

  /// States the missing direction of a Boolean's definition, as someone now depends on its value.
  void restore(Poster& to, std::uint32_t boolean) {
    const HalfStated::Half* half = halves_.find(boolean);
    if (half == nullptr) return;
    to.set_origin(half->constraint);
    state_direction(to, model_->constraints()[half->constraint], !half->needs_negation);
    to.set_origin(no_origin);
    halves_.set(boolean, {});
  }

  void restore(Poster& to, const Expression& expression) {
    for (const Term term : expression.terms()) restore(to, term.variable);
  }

  void restore_all(Poster& to) {
    for (std::uint32_t boolean = 0; boolean < halves_.end(); ++boolean) restore(to, boolean);
  }

  /// Corrects the Booleans that are only half stated, and checks the whole.
  Solution solution(std::vector<Int> values) const {
    if (!halves_.empty()) {
      const Solution raw = model().solution(values);
      for (std::uint32_t boolean = 0; boolean < halves_.end(); ++boolean) {
        const HalfStated::Half* half = halves_.find(boolean);
        if (half == nullptr) continue;
        const Constraint& definition = model_->constraints()[half->constraint];
        values[boolean] = definition.statement.holds(raw) != definition.guard.negated() ? 1 : 0;
      }
    }
    Solution found = model().solution(std::move(values));
    if (const auto fault = violation(*model_, found))
      throw CheckError("a solution fails the model: " + *fault);
    return found;
  }

 private:
  /// Unconditional constraints go first, so that the others are encoded over tighter domains.
  /// Booleans that are just a bound or a value come next, so that they can be that literal.
  enum class Stage { facts, definitions, rest };

  /// A batch whose variables are declared, and the constraint that is next.
  struct Pending {
    std::size_t end_variable;
    std::size_t end_constraint;
    std::size_t next;
    Stage stage = Stage::facts;
  };

  struct Plugged {
    std::function<void(Loaded&)> load;
    std::size_t variables = 0;  // How many it has seen.
    std::size_t constraints = 0;
    std::vector<View<>> costs = {};
  };

  static Stage stage_of(const Constraint& constraint) {
    const auto* linear = std::get_if<Linear>(&constraint.statement);
    if (linear == nullptr) return Stage::rest;
    if (constraint.guard.is_constant())
      return linear->relation == Relation::not_equal ? Stage::rest : Stage::facts;
    return constraint.reified && linear->sum.terms().size() == 1 ? Stage::definitions : Stage::rest;
  }

  void load(Poster& to) {
    if (!pending_) declare(to);
    for (Pending& batch = *pending_;; batch.next = constraints_) {
      for (; batch.next < batch.end_constraint; ++batch.next) {
        const Constraint& constraint = model_->constraints()[batch.next];
        to.poll();
        if (stage_of(constraint) == batch.stage)
          state(to, constraint, static_cast<Origin>(batch.next));
      }
      to.settle();
      if (batch.stage == Stage::rest) break;
      batch.stage = batch.stage == Stage::facts ? Stage::definitions : Stage::rest;
    }
    to.set_origin(no_origin);
    for (; variables_ < pending_->end_variable; ++variables_) {
      if (model_->variables()[variables_].is_boolean) to.literal_at(variables_);
    }
    constraints_ = pending_->end_constraint;
    pending_.reset();
  }

  /// Presolves the new part of the model, and makes its integers.
  void declare(Poster& to) {
    Batch batch(*model_, variables_, constraints_, to);
    to.images_.grow(batch.end_variable());
    if (!halves_.empty()) {
      batch.for_each_constraint([&](const Constraint& constraint, Origin /*position*/) {
        restore(to, constraint.guard.index());
        for_each_operand(
            constraint.statement, [&](const Expression& operand) { restore(to, operand); },
            [&](Boolean boolean) { restore(to, boolean.index()); });
      });
    }
    const Options& options = to.options();
    apply_unary_constraints(batch);
    if (options.domain_propagation > 0) propagate_domains(batch, options.domain_propagation);
    Equalities equalities(batch);
    if (options.replace_equalities) equalities.merge();
    for (const auto half :
         options.dont_care ? find_dont_cares(batch) : std::vector<HalfStated::Half>()) {
      const std::uint32_t boolean = model_->constraints()[half.constraint].guard.index();
      if (!to.find_literal(boolean)) halves_.set(boolean, half);
    }
    bool has_empty_domain = false;
    for (const bool roots : {true, false}) {
      for (auto i = static_cast<std::uint32_t>(variables_); i < batch.end_variable(); ++i) {
        const Alias alias = equalities.find(i);
        if (!batch.is_new_integer(i) || roots != (alias.root == i)) continue;
        const bool is_empty = roots && batch.domain(i).empty();
        has_empty_domain = has_empty_domain || is_empty;
        to.images_.set(i, is_empty ? View<>()
                          : roots  ? to.variable(batch.domain(i))
                                   : alias.scale * view_of_root(to, alias.root) + alias.offset);
      }
    }
    pending_ = {batch.end_variable(), model_->constraints().size(), constraints_};
    if (has_empty_domain) to.clause({});
  }

  /// The root of an alias may be a Boolean, whose view can take clauses; those must not be cut
  /// short.
  static View<> view_of_root(Poster& to, std::uint32_t root) {
    const bool interruptible = std::exchange(to.interruptible_, false);
    const View<> view = to.view_at(root);
    to.interruptible_ = interruptible;
    return view;
  }

  void state(Poster& to, const Constraint& constraint, Origin position) const {
    to.set_origin(position);
    if (stage_of(constraint) == Stage::definitions) {
      const Linear& linear = *std::get_if<Linear>(&constraint.statement);
      return define(to, constraint.guard, to.reify(to.sum(linear.sum), linear.relation));
    }
    for (const bool negation : {false, true}) {
      if (halves_.states(constraint, position, negation)) state_direction(to, constraint, negation);
    }
  }

  static void state_direction(Poster& to, const Constraint& constraint, bool negation) {
    const Literal guard = to.literal(negation ? !constraint.guard : constraint.guard);
    const RuledStatement& statement = constraint.statement;
    if (guard != Literal::constant(false) &&
        !statement.rules().post(statement.data(), negation ? Posting::negation : Posting::plain, to,
                                guard)) {
      to.add(Verifier(to, statement, !negation), guard);
    }
  }

  static bool is_level_of(const CostLevel& level, const Objective& objective) {
    const auto mine = level.source.terms();
    const auto theirs = objective.cost.terms();
    return level.priority == objective.priority &&
           level.source.constant() == objective.cost.constant() &&
           std::equal(mine.begin(), mine.end(), theirs.begin(), theirs.end());
  }

  /// The levels stay where they are unless the objective has changed, as a running call points to
  /// them.
  void update_objectives(Poster& to) {
    const std::vector<Objective>& wanted = model_->objectives();
    if (std::equal(levels_.begin(), levels_.end(), wanted.begin(), wanted.end(), is_level_of))
      return;
    std::vector<CostLevel> current;
    for (const Objective& objective : wanted) {
      std::size_t old = 0;
      while (old < levels_.size() && !is_level_of(levels_[old], objective)) ++old;
      current.push_back(old < levels_.size() ? levels_[old] : state(to, objective));
    }
    levels_ = std::move(current);
  }

  CostLevel state(Poster& to, const Objective& objective) {
    restore(to, objective.cost);
    Sum terms = to.sum(to.options().flatten_objective ? flattened(*model_, objective.cost)
                                                      : objective.cost);
    terms.simplify(to.trail());
    const View<> cost = to.view(terms);
    to.prefer_low(cost);
    return {objective.cost, objective.priority, std::move(terms), cost};
  }

  void apply_techniques(Poster& to) {
    std::vector<View<>> costs;
    for (const CostLevel& level : levels_) costs.push_back(level.cost);
    for (Plugged& technique : techniques_) {
      if (technique.variables == variables_ && technique.constraints == constraints_ &&
          technique.costs == costs)
        continue;
      Loaded loaded;
      loaded.model_ = model_;
      loaded.poster_ = &to;
      loaded.ledger_ = to.ledger();
      loaded.levels_ = &levels_;
      loaded.old_costs_ = &technique.costs;
      loaded.halves_ = &halves_;
      loaded.first_constraint_ = technique.constraints;
      technique.load(loaded);
      technique.variables = variables_;
      technique.constraints = constraints_;
      technique.costs = costs;
    }
    // Last, as a technique may know better which way a term should lean.
    for (const CostLevel& level : levels_) {
      for (const Summand& term : level.terms.terms) to.prefer_low(term.variable);
    }
  }

  const Model* model_;
  std::shared_ptr<Identity::Lease> lease_;
  HalfStated halves_;
  std::vector<CostLevel> levels_;
  std::vector<Plugged> techniques_;
  std::optional<Pending> pending_;
  std::size_t variables_ = 1;  // How many are loaded.
  std::size_t constraints_ = 0;
};

}  // namespace ladder::detail
