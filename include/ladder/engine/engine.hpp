// One thread's integer reasoning: what a host calls during search.
#pragma once

#include <algorithm>
#include <functional>
#include <ladder/engine/completion.hpp>
#include <ladder/engine/explainer.hpp>
#include <ladder/engine/fixpoint.hpp>
#include <memory>
#include <optional>
#include <utility>

namespace ladder {

/// Joins an `OrderLiteralStore`, a `Trail` and the propagators into a `Theory`.
///
/// Variables and constraints are added at level 0, followed by `settle`. `Encoder` does that for a
/// whole `Model`.
template <PolicyBundle Policies = DefaultPolicies>
class Engine {
  using State = detail::EngineState<Policies>;

 public:
  using Store = typename State::Store;    ///< The `OrderLiteralStore` for these policies.
  using Bounds = typename State::Bounds;  ///< The `Trail` for these policies.

  /// An engine that sends its variables and clauses to `host`, which must outlive it.
  template <ClauseSink Host>
  explicit Engine(Host& host, const Options& options = {})
      : sink_(std::make_unique<AnySink>(&host)), state_(*sink_, options) {
    if (detail::Basic<Policies> && options.check_reasons)
      throw UsageError("`check_reasons` needs `Solver`; `BasicSolver` leaves it out");
  }

  /// A copy of `other`, which is at level 0, for a host with the same variables and clauses.
  template <ClauseSink Host>
  Engine(const Engine& other, Host& host)
      : sink_(std::make_unique<AnySink>(&host)),
        state_(other.state_),
        fixpoint_(other.fixpoint_),
        completion_(other.completion_),
        undoers_(other.undoers_),
        advisers_(other.advisers_),
        first_essential_(other.first_essential_),
        next_implied_(other.next_implied_),
        exhaustive_(other.exhaustive_),
        refuted_(other.refuted_) {
    sink_->inherit(*other.sink_);
    state_.store.rebind(*sink_);
    state_.proof = nullptr;
  }

  /// @name Stating the problem
  /// @{

  /// A new variable. Throws `UsageError` if the domain is empty.
  Variable add_variable(const Domain& domain) {
    if (!domain.empty()) state_.trail.add_variable(domain);
    const Variable variable = state_.store.add_variable(domain);
    state_.roles.push_back(
        {.is_far = domain.lb() < -detail::far_value || domain.ub() > detail::far_top});
    return variable;
  }

  /// The literal for a bound, made if need be.
  Literal literal(Bound bound) { return state_.literal(bound); }

  /// Makes room on the trail for a literal that the host made.
  void reserve(Literal literal) { state_.trail.reserve(literal); }

  /// Makes sure that the host reports the literal, so that the trail knows its value.
  void observe(Literal literal) {
    sink_->observe(literal);
    state_.store.keep(literal);
    state_.trail.reserve(literal);
  }

  /// Adds a clause, which may hold constants.
  void add_clause(ClauseSpan clause) {
    state_.store.add_clause(clause);
    if (std::find(clause.begin(), clause.end(), Literal::constant(true)) != clause.end()) return;
    const auto is_open = [](Literal literal) { return !literal.is_constant(); };
    const auto open = std::count_if(clause.begin(), clause.end(), is_open);
    refuted_ = refuted_ || open == 0;
    if (open == 1) assign(*std::find_if(clause.begin(), clause.end(), is_open));
  }

  /// Adds a bound that always holds.
  void add(Bound bound, Origin origin = no_origin) {
    state_.trail.set_context(Literal(), origin);
    if (!refuted_ && !state_.trail.tighten(bound, {})) fail_if_root();
    state_.trail.set_context(Literal(), no_origin);
  }

  /// Adds an inequality, to be propagated lazily.
  void add(const Inequality& inequality, Origin origin = no_origin) {
    ++state_.statistics.lazy;
    observe(inequality.guard);
    if (detail::DifferenceGraph::accepts(inequality, state_.trail)) {
      return fixpoint_.add_difference(state_, inequality, origin);
    }
    for (const View<>& view : inequality.views)
      state_.roles[view.variable().index()].only_differences = false;
    fixpoint_.add_linear(state_, inequality, origin);
  }

  /// Adds a propagator, which runs while `guard` is true.
  template <Propagator<Bounds> P>
  void add(P propagator, Literal guard = Literal(), Origin origin = no_origin) {
    post(detail::hold<Bounds>(std::move(propagator)), guard, origin);
  }

  /// Propagates at level 0, and sends what follows to the host as unit clauses. Returns false,
  /// after sending the empty clause, if there is no solution.
  bool settle() {
    fixpoint_.creep_guard().restart(state_);
    for (bool progress = true; progress && propagate();) {
      progress = false;
      while (const auto implied = next_implied()) {
        state_.store.add_clause({*implied});
        progress = true;
      }
    }
    if (refuted_) state_.store.add_clause({});
    return !refuted_;
  }

  /// Applies the literal policy to the variables from number `first` to just before `end`. Call it
  /// once their constraints are added and settled.
  void prepare_literals(std::uint32_t first = 1, std::uint32_t end = ~0U);
  /// @}

  /// @name The members of `Theory`
  /// @{
  void assign(Literal literal) {
    state_.trail.reserve(literal);
    if (state_.trail.is_false(literal)) {
      if (!clash_) clash_ = ~literal;
    } else if (!state_.trail.is_true(literal)) {
      state_.trail.push(literal, Cause());
    }
  }

  void push_level() {
    state_.trail.push_level();
    fixpoint_.creep_guard().restart(state_);
    if constexpr (State::observed) state_.observer.on_level(state_.store, level());
  }

  void backtrack(std::uint32_t to) {
    if (to >= level()) return;
    if constexpr (State::observed) {
      fixpoint_.audit().review(state_);
      state_.observer.on_backtrack(state_.store, to);
    }
    fixpoint_.backtrack(state_, to);
    for (const std::uint32_t index : undoers_) state_.propagators[index].body().undo(state_.trail);
    next_implied_ = std::min(next_implied_, state_.trail.literals().size());
    clash_.reset();
  }

  std::uint32_t level() const { return state_.trail.level(); }

  bool propagate();

  std::optional<Literal> next_implied() {
    if (!has_implied()) return std::nullopt;
    const Literal implied = state_.trail.literals()[next_implied_++];
    if (state_.proof != nullptr) state_.proof->on_implied(implied);
    return implied;
  }

  ClauseSpan explain(Literal literal);

  ClauseSpan conflict();

  Verdict check();

  std::optional<Literal> decide() {
    auto wish = next_wish();
    if (!wish && brancher_) wish = brancher_();
    for (const std::uint32_t index : advisers_) {
      if (!wish) wish = state_.propagators[index].body().decide(state_.trail);
    }
    if (!wish) return std::nullopt;
    if (wish->is_literal()) return wish->literal();
    const Bound bound = wish->bound();
    if (state_.trail.is_true(bound) || state_.trail.is_false(bound)) return std::nullopt;
    return state_.passing_literal(bound);
  }

  Literal phase(Literal literal) const {
    const auto meaning = state_.store.meaning(literal);
    for (const std::uint32_t index : advisers_) {
      const auto own = state_.propagators[index].body().phase(state_.trail, literal, meaning);
      if (own) return *own;
    }
    if (const auto advised = completion_.guide().phase(literal, meaning)) return *advised;
    if (meaning && state_.roles[meaning->variable.index()].is_far) {
      // The side that is nearer to zero, if the other reaches far.
      if (meaning->value <= 0 && state_.trail.lb(meaning->variable) < -detail::far_value)
        return literal;
      if (meaning->value > 0 && state_.trail.ub(meaning->variable) > detail::far_value)
        return ~literal;
    }
    // Where only one sign asks for a difference, the other always looks better, though the rest of
    // the problem may need the first. So that advice comes in short spells, the first at the start.
    const bool is_order =
        fixpoint_.guards_difference(literal) && fixpoint_.guards_difference(~literal);
    if (!is_order && state_.trail.backtracks() / 100 % 8 != 0) return literal;
    return fixpoint_.shift_under(state_, ~literal) < fixpoint_.shift_under(state_, literal)
               ? ~literal
               : literal;
  }

  /// Optional for a host: shows the observer a learnt clause.
  void learnt(ClauseSpan clause) {
    if (on_conflict_) on_conflict_(clause);
    if constexpr (State::observed) state_.observer.on_learnt(state_.store, clause);
  }
  /// Optional for a host: shows the observer the rest of the clause that implied a literal.
  void antecedent(Literal literal, ClauseSpan others)
    requires State::observed
  {
    state_.observer.on_antecedent(state_.store, literal, others);
  }
  /// Optional for a host: shows the observer a clause of its own that is false.
  void falsified(ClauseSpan clause)
    requires State::observed
  {
    fixpoint_.audit().review(state_);
    state_.observer.on_falsified(state_.store, clause);
  }
  /// @}

  /// @name Steering search
  /// @{

  /// Asks `brancher` for each decision before the host chooses; it may return nothing.
  void branch_with(std::function<std::optional<Fact>()> brancher) {
    brancher_ = std::move(brancher);
  }
  /// Decides these facts before anything else, in order, each while it can still hold.
  void wish(const std::vector<Fact>& facts) {
    wishes_ = facts;
    next_wish_ = Reversible();
    for (const Fact& fact : wishes_) {
      if (fact.is_literal()) observe(fact.literal());
    }
  }

  /// A new literal that implies all the facts, so that one decision makes them true.
  Literal bundle(std::span<const Fact> facts) {
    const Literal all = sink_->new_variable();
    observe(all);
    for (const Fact& fact : facts)
      state_.store.add_clause({~all, fact.is_literal() ? fact.literal() : literal(fact.bound())});
    return all;
  }

  /// Calls `listener` with each clause that the engine gives as a conflict, and with each that the
  /// host says it has learnt.
  void on_conflict(std::function<void(ClauseSpan)> listener) { on_conflict_ = std::move(listener); }

  /// Tries low values of the view first. The first call for a variable counts.
  void prefer_low(const View<>& view) { completion_.guide().lean(view.variable()); }
  /// Tries this value of the view first.
  void hint(const View<>& view, Int value) {
    completion_.guide().aim(view.variable(), view.at_least(value).value);
    completion_.use_hint();
  }
  /// Tries the literal before its negation.
  void hint(Literal literal) {
    if (!literal.is_constant()) completion_.guide().aim(literal);
  }
  /// Ends the effect of `hint` and `follow_solution`.
  void forget_hints() { completion_.forget_hints(); }

  /// Searches near the last solution from now on.
  void follow_solution() {
    for (const Literal literal : last_solution_) completion_.guide().aim(literal);
    for (std::uint32_t i = 1; i < completion_.values().size(); ++i) {
      completion_.guide().aim(Variable::positive(i), completion_.values()[i]);
    }
  }
  /// Takes over the settings that matter only in search: `strength` up to `bounds`,
  /// `max_lazy_literals`, `detect_cycles`, `objective_steps` and `check_reasons`.
  void retune(const Options& options) {
    state_.options.strength = options.strength;
    state_.options.max_lazy_literals =
        options.strength > Strength::bounds ? options.max_lazy_literals : 0;
    state_.options.detect_cycles = options.detect_cycles;
    state_.options.objective_steps = options.objective_steps;
    state_.options.check_reasons = options.check_reasons;
  }
  /// Whether a solution needs every variable fixed by literals, as a host that enumerates does.
  void set_exhaustive(bool exhaustive) { exhaustive_ = exhaustive; }
  /// Lets a `RecyclingSink` give up the literals that search made and that no clause needs, which
  /// would slow down every move of their bounds. Requires level 0. Returns their number.
  template <RecyclingSink Host>
  std::size_t recycle(Host& host) {
    if (State::observed || state_.proof != nullptr) return 0;
    const auto is_link = [this](Literal a, Literal b) {
      const auto one = state_.store.meaning(~a);
      const auto other = state_.store.meaning(b);
      return one && other && one->variable == other->variable && one->value >= other->value;
    };
    std::vector<Literal> candidates = state_.store.passing_literals();
    std::erase_if(candidates, [&](Literal each) {
      return state_.trail.is_true(each) || state_.trail.is_false(each);
    });
    const std::vector<Literal> dropped = host.release(candidates, is_link);
    for (const Literal each : dropped) sink_->forget(each);
    state_.store.forget(dropped);
    fixpoint_.channel().credit(dropped.size());
    return dropped.size();
  }

  /// Long propagation ends early once the budget has expired.
  void set_budget(const Budget& budget) { state_.trail.set_budget(budget); }
  /// For a host that needs a clause for each implied literal at once: implies fewer of them.
  void imply_sparingly() { fixpoint_.imply_sparingly(); }
  /// @}

  /// The view's value, after `check` found a solution.
  Int value(const View<>& view) const { return view(completion_.value(view.variable())); }
  /// The current bounds and truth values.
  const Bounds& trail() const { return state_.trail; }
  /// The literals of the variables.
  Store& store() { return state_.store; }
  /// The literals of the variables.
  const Store& store() const { return state_.store; }
  /// The settings.
  const Options& options() const { return state_.options; }
  /// The observer.
  typename Policies::Observer& observer() { return state_.observer; }

  /// Tells `proof`, which may be null, where everything comes from. Call this before loading.
  void prove_to(ProofSink* proof) {
    state_.proof = proof;
    sink_->prove_to(proof);
  }

  /// The engine's insides, for a `ProofSink`. They are no part of the stable interface.
  State& state() { return state_; }

  /// Calls `visit` with each inequality that is propagated lazily, and its origin.
  template <class Visit>
  void for_each_inequality(Visit visit) const {
    const auto arcs = state_.differences.arcs();
    for (std::uint32_t i = 0; i < arcs.size(); i += 2) {
      visit(Inequality{arcs[i].guard, {arcs[i].source, -arcs[i].target}, -Wide{arcs[i].weight}},
            state_.differences.origin(i));
    }
    for (std::uint32_t i = 0; i < state_.linears.size(); ++i) {
      Inequality inequality{state_.linears.guard(i), {}, state_.linears.limit(i)};
      for (const Summand& term : state_.linears.terms(i))
        inequality.views.emplace_back(term.variable, term.coefficient);
      visit(inequality, state_.linears.origin(i));
    }
  }
  /// The origin of the first propagator that is not redundant, if there is one.
  std::optional<Origin> first_essential_propagator() const { return first_essential_; }

  /// The counts so far, less those of the host.
  Statistics statistics() const {
    Statistics counts = state_.statistics;
    counts.integers = state_.store.variable_count() - 1;
    counts.booleans = sink_->variables();
    counts.order_literals = state_.store.literal_count();
    counts.clauses = sink_->clauses();
    return counts;
  }

 private:
  template <PolicyBundle>
  friend class Builder;

  void post(std::unique_ptr<detail::AnyPropagator> body, Literal guard, Origin origin) {
    Subscription subscription;
    body->subscribe(subscription);
    const bool is_essential = !subscription.redundant && !subscription.always;
    if (!is_essential && state_.proof != nullptr) return;
    ++state_.statistics.lazy;
    if (is_essential && !first_essential_) first_essential_ = origin;
    observe(guard);
    for (const Literal literal : subscription.literals) observe(literal);
    for (const Literal literal : subscription.used) observe(literal);
    for (const Variable variable : subscription.variables) {
      if (!is_essential) break;
      state_.roles[variable.index()].only_differences = false;
      state_.roles[variable.index()].needs_value = true;
    }
    const auto index = static_cast<std::uint32_t>(state_.propagators.size());
    if (body->has().undo) undoers_.push_back(index);
    if (body->has().decide || body->has().phase) advisers_.push_back(index);
    state_.propagators.emplace_back(std::move(body), guard, origin, subscription,
                                    state_.options.check_reasons);
    fixpoint_.add_propagator(state_, subscription);
  }

  std::optional<Fact> next_wish() {
    auto next = static_cast<std::size_t>(next_wish_.value());
    if (next >= wishes_.size()) return std::nullopt;
    auto& trail = state_.trail;
    while (next < wishes_.size() && (trail.is_true(wishes_[next]) || trail.is_true(~wishes_[next])))
      ++next;
    trail.set(next_wish_, static_cast<Int>(next));
    return next < wishes_.size() ? std::optional(wishes_[next]) : std::nullopt;
  }

  /// Notes a failure that is on the trail.
  void fail_if_root() {
    if (level() > 0 || std::exchange(refuted_, true)) return;
    if (state_.proof != nullptr && !clash_) state_.proof->on_root_failure();
  }

  bool has_implied() {
    const auto literals = state_.trail.literals();
    while (next_implied_ < literals.size() &&
           state_.trail.assignment(literals[next_implied_]).cause.kind() == Cause::Kind::host) {
      ++next_implied_;
    }
    return next_implied_ < literals.size();
  }

  std::unique_ptr<AnySink> sink_;  // On the heap, so that the store's pointer survives a move.
  State state_;
  detail::Fixpoint<Policies> fixpoint_;
  detail::Explainer<Policies> explainer_;
  detail::Completion<Policies> completion_;
  std::function<std::optional<Fact>()> brancher_;
  std::function<void(ClauseSpan)> on_conflict_;
  std::vector<Fact> wishes_;
  Reversible next_wish_;
  std::vector<std::uint32_t> undoers_;   // The propagators that have `undo`.
  std::vector<std::uint32_t> advisers_;  // Those that have `decide` or `phase`.
  std::vector<Literal> last_solution_;
  std::optional<Literal> clash_;  // True here, but reported false by the host.
  std::optional<Origin> first_essential_;
  std::size_t next_implied_ = 0;
  bool exhaustive_ = false;
  bool refuted_ = false;
};

// Outside the class, so that `extern template` keeps these and all that they call from being
// compiled.

template <PolicyBundle Policies>
bool Engine<Policies>::propagate() {
  state_.trail.reserve(sink_->last());
  const bool consistent = !refuted_ && !clash_ && fixpoint_.run(state_);
  if (!consistent) fail_if_root();
  return consistent;
}

template <PolicyBundle Policies>
ClauseSpan Engine<Policies>::explain(Literal literal) {
  return explainer_.explain(state_, literal);
}

template <PolicyBundle Policies>
ClauseSpan Engine<Policies>::conflict() {
  if (refuted_) return {};
  const ClauseSpan clause = clash_ ? explain(*clash_) : explainer_.conflict(state_);
  if (on_conflict_) on_conflict_(clause);
  return clause;
}

template <PolicyBundle Policies>
Verdict Engine<Policies>::check() {
  Verdict verdict = Verdict::solution;
  for (std::uint64_t before = unlimited; before != state_.trail.work();) {
    if (!propagate()) return Verdict::conflict;
    if (has_implied()) return Verdict::refined;
    verdict = completion_.complete(state_, exhaustive_);
    before = state_.trail.work();
    if (verdict == Verdict::solution && !fixpoint_.confirm(state_)) {
      fail_if_root();
      return Verdict::conflict;
    }
  }
  if (verdict == Verdict::conflict) fail_if_root();
  if constexpr (State::observed) {
    if (verdict == Verdict::conflict) fixpoint_.audit().review_failure(state_);
    if (verdict == Verdict::solution)
      state_.observer.on_solution(state_.store, completion_.values());
  }
  if (verdict == Verdict::solution) {
    ++state_.statistics.solutions;
    last_solution_.assign(state_.trail.literals().begin(), state_.trail.literals().end());
  }
  return verdict;
}

template <PolicyBundle Policies>
void Engine<Policies>::prepare_literals(std::uint32_t first, std::uint32_t end) {
  const Options& settings = state_.options;
  for (std::uint32_t i = first; i < std::min(end, state_.store.variable_count()); ++i) {
    const Variable variable = Variable::positive(i);
    const Domain& domain = state_.store.domain(variable);
    const VariableProfile profile{domain.size(), state_.roles[i].only_differences};
    const auto gets_literals = [&](bool costly_reason, bool cheap_reason) {
      return settings.strength == Strength::literals ||
             (settings.strength == Strength::automatic &&
              Policies::Literals::on_new_bound(
                  {profile.size, profile.only_differences, costly_reason, cheap_reason}, settings));
    };
    state_.roles[i].gets_literals = gets_literals(false, false);
    state_.roles[i].gets_cheap_literals = gets_literals(false, true);
    state_.roles[i].gets_costly_literals = gets_literals(true, false);
    if (Policies::Literals::before_search(profile, settings) ||
        profile.size <= settings.min_literals) {
      state_.store.complete(variable);
      continue;
    }
    for (std::uint64_t k = 1; k <= settings.min_literals; ++k) {
      const Wide share = (Wide{domain.ub()} - domain.lb()) * k / (settings.min_literals + 1);
      literal({variable, static_cast<Int>(domain.lb() + share + 1)});
    }
  }
  state_.trail.reserve(sink_->last());
}

}  // namespace ladder
