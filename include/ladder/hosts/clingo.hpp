// The clingo host: a propagator to register on a `Control` of clingo 5.6 to 5.8.
#pragma once

#include <algorithm>
#include <atomic>
#include <functional>
#include <ladder/hosts/clingo/thread.hpp>
#include <ladder/hosts/clingo/tuning.hpp>
#include <ladder/optimise/strategies/local_search.hpp>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ladder {

/// Makes clingo respect a `Model`, with one engine for each solver thread. clingo drives the
/// search, so its modes, assumptions and multi-shot solving all apply. The model's objective joins
/// clingo's `#minimize` at the same priorities.
///
/// The model may grow between solve calls. It and this object must outlive the control's last call.
template <PolicyBundle Policies = DefaultPolicies>
class ClingoPropagator {
 public:
  /// A propagator for `model`.
  explicit ClingoPropagator(const Model& model, const Options& options = {})
      : model_(model), options_(options) {}

  ClingoPropagator(const ClingoPropagator&) = delete;
  ClingoPropagator& operator=(const ClingoPropagator&) = delete;
  ClingoPropagator(ClingoPropagator&&) = delete;
  ClingoPropagator& operator=(ClingoPropagator&&) = delete;
  ~ClingoPropagator() = default;

  /// The settings, which can change until the first solve call.
  Options& options() { return options_; }
  /// Settings of one thread, at first a copy of `options()`. `Engine::retune` says which ones
  /// count.
  Options& thread_options(clingo_id_t thread) {
    return thread_options_.try_emplace(thread, options_).first->second;
  }

  /// Registers with a control, before it grounds anything.
  void attach(clingo_control_t* control) {
    if (control_ != nullptr) throw UsageError("a ClingoPropagator serves one control");
    control_ = control;
    detail::avoid_lost_optima(control);
    if (options_.tune_host && !tunes_later_) detail::tune_clingo(control);
    clingo_ground_program_observer_t observer{};
    observer.minimize = note_minimize;
    observer.rule = note_rule;
    detail::clingo_attach(control, {init, propagate, undo, check, decide}, observer, this);
  }

  /// Before `attach`: leaves `Options::tune_host` to `tune`, which knows the program.
  void tune_later() { tunes_later_ = true; }

  /// Between grounding and solving, with the number of constraints that the step brings. Where the
  /// rules far outnumber those, clingo's own settings are the best there are, and stay.
  void tune(std::size_t constraints) {
    constexpr std::size_t rules_per_constraint = 20;
    constraints_ += constraints;
    if (!tunes_later_ || !options_.tune_host) return;
    if (constraints_ * rules_per_constraint <= rules_) return;
    tunes_later_ = false;
    detail::tune_clingo(control_);
  }

  /// Adds a technique. Throws `UsageError` after the first solve call.
  template <Technique T>
  void use(T technique) {
    require_unloaded();
    techniques_.emplace_back([=](Encoder<Policies>& encoder) { encoder.use(technique); });
  }

  /// Adds a strategy, whose `Search::poster` is null here. Throws `UsageError` after the first
  /// solve call.
  template <Strategy S>
  void use(S strategy) {
    require_unloaded();
    strategies_.emplace_back([=](Strategies& all) { all.add(strategy); });
  }

  /// Adds several, such as `all_techniques`.
  template <class Set>
    requires requires(const Set& set, ClingoPropagator& target) { set.add_to(target); }
  void use(const Set& set) {
    set.add_to(*this);
  }

  /// Says that a Boolean of the model is this literal of the ground program.
  void bind(Boolean boolean, clingo_literal_t program_literal) {
    model_.require(boolean);
    bindings_.emplace_back(boolean, program_literal);
    has_bindings_ = true;
  }

  /// Makes the next solve call try this value first. A hint never changes which models exist.
  void hint(Integer variable, Int value) {
    model_.require(variable);
    hints_.emplace_back(variable.index(), detail::saturate(value));
  }
  /// Makes the next solve call try this value first.
  void hint(Boolean boolean, bool value) {
    model_.require(boolean);
    hints_.emplace_back(boolean.index(), value != boolean.negated() ? 1 : 0);
  }
  /// Makes the next solve call try these values first.
  void hint(const Solution& solution) {
    for (std::size_t i = 1; i < solution.values().size(); ++i)
      hint(model_.integer_at(i), solution[model_.integer_at(i)]);
  }

  /// clingo heeds an interruption only between callbacks, and one callback can take long. With a
  /// flag that is set whenever clingo is interrupted, and only then, callbacks return at once.
  void watch_interruptions(const std::atomic<bool>& interrupted) { interrupted_ = &interrupted; }

  /// Says that the caller tells models apart by their Booleans alone, and has made clingo project
  /// onto those. Enumeration then need not fix every integer.
  void enumerate_booleans_only() { booleans_only_ = true; }

  /// Calls `listener` before each solve call, where it may read theory atoms and grow the model.
  void on_init(std::function<void(clingo_propagate_init_t*)> listener) {
    on_init_ = std::move(listener);
  }

  /// Calls `listener` once, with the new encoder, before that loads anything: the place for a
  /// `Tracer`.
  void on_encoder(std::function<void(Encoder<Policies>&)> listener) {
    on_encoder_ = std::move(listener);
  }

  /// Call this with each model. Answers are right without it, but optimisation is much slower.
  void on_model(const clingo_model_t* model) {
    const clingo_id_t thread = detail::ClingoSearch::thread_of(model);
    std::vector<Int> found = costs(model_, solution(thread));
    if (!found.empty()) incumbent_->offer(solution(thread), std::move(found));
  }

  /// The values in the model that a thread is reporting, checked by the plain evaluator.
  const Solution& solution(clingo_id_t thread) const { return threads_.at(thread)->solution(); }

  /// After a solve call that ended early: no better model costs less at the objective's first
  /// level.
  std::optional<Int> lower_bound() const {
    Incumbent::Snapshot known;
    if (incumbent_) incumbent_->refresh(known);
    if (known.lower_bounds.empty() || known.lower_bounds[0] == min_value) return std::nullopt;
    return known.lower_bounds[0];
  }

  /// A thread's engine in the current or last solve call, for reaching its observer.
  Engine<Policies>& engine(clingo_id_t thread) { return threads_.at(thread)->engine(); }
  /// The encoder, from the first solve call on.
  const Encoder<Policies>& encoder() const { return encoder_.value(); }

  /// The counts of the last solve call, over all threads. Not for use during search.
  Statistics statistics() const {
    const Statistics base = engine_ ? engine_->statistics() : Statistics();
    Statistics total = base;
    for (const auto& thread : threads_) {
      const Statistics own = thread->engine().statistics();
      for (const auto count : {&Statistics::booleans, &Statistics::order_literals,
                               &Statistics::clauses, &Statistics::bounds, &Statistics::reasons,
                               &Statistics::splits, &Statistics::cycles, &Statistics::solutions}) {
        total.*count += own.*count - base.*count;
      }
    }
    return total;
  }

 private:
  using Thread = detail::ClingoThread<Policies>;

  std::string setting(const char* path) const { return detail::clingo_setting(control_, path); }

  void require_unloaded() const {
    if (encoder_) throw UsageError("add techniques and strategies before the first solve call");
  }

  void load(clingo_propagate_init_t* step) {
    threads_.clear();
    const detail::ClingoInit init(step);
    setup_.begin(init);
    if (on_init_) on_init_(step);
    if (!model_.assumptions().empty())
      throw UsageError(
          "clingo cannot take a model's assumptions; bind them, and pass them to its solve call");
    if (!engine_) {
      encoder_.emplace(model_, engine_.emplace(setup_, options_));
      if (on_encoder_) on_encoder_(*encoder_);
      if (!strategies_.empty() && !model_.objectives().empty()) encoder_->keep_ledger();
      for (const auto& add : techniques_) add(*encoder_);
    }
    for (const auto& [boolean, program_literal] : std::exchange(bindings_, {})) {
      const Literal literal = init.solver_literal(program_literal);
      init.freeze(literal);
      encoder_->bind(boolean, init.assignment().settled(literal));
    }
    encoder_->update();
    encoder_->make_exact();
    objective_.update(*encoder_, setup_,
                      options_.flatten_objective || (is_core_guided() && has_small_terms()));
    encoder_->update();
    start_threads(init, hinted_literals());
    setup_.finish();
  }

  /// A solution is a set of decisions without a conflict, so clingo finds it first.
  std::vector<Literal> hinted_literals() {
    std::vector<Literal> literals;
    for (const auto& [variable, value] : std::exchange(hints_, {})) {
      if (const auto literal = encoder_->find_literal(variable)) {
        literals.push_back(value != 0 ? *literal : ~*literal);
      } else if (const auto view = encoder_->find_view(variable)) {
        literals.push_back(engine_->literal(view->at_least(value)));
        literals.push_back(engine_->literal(view->at_most(value)));
      }
    }
    return literals;
  }

  bool is_core_guided() const { return setting("solver.opt_strategy").starts_with("usc"); }

  /// Cores are about single terms only if those have few digits.
  bool has_small_terms() const {
    const auto is_small = [&](Summand term) {
      return engine_->store().domain(term.variable).size() <= 16;
    };
    return std::ranges::all_of(encoder_->objectives(), [&](const auto& level) {
      return std::ranges::all_of(level.terms.terms, is_small);
    });
  }

  void start_threads(detail::ClingoInit init, std::vector<Literal> hints) {
    const clingo_id_t count = init.threads();
    const std::string mode = setting("solve.opt_mode");
    const std::string models = setting("solve.models");
    const std::string enumeration = setting("solve.enum_mode");
    const bool has_objective =
        (highest_minimize_ || !model_.objectives().empty()) && !mode.starts_with("ignore");
    const bool optimising = has_objective && mode.starts_with("opt");
    const bool consequences =
        enumeration == "brave" || enumeration == "cautious" || enumeration == "query";
    const bool improving = optimising && !mode.starts_with("optN") && !consequences;
    const bool one_model = (models == "1" && !optimising) || (models == "-1" && !has_objective);
    engine_->set_exhaustive(!improving && !one_model && !consequences && !booleans_only_);

    detail::SteeringRules rules;
    rules.whole_space = count == 1 || setting("solve.parallel_mode").ends_with("compete");
    // A bound on a later level rests on a proof for the earlier ones. Other threads and other
    // strategies of clingo assume things of their own, which such a proof could depend on.
    const bool is_alone = count == 1 && setting("solver.opt_strategy") == "bb,lin";
    for (const auto& level : encoder_->objectives()) {
      if (!optimising || consequences || is_core_guided() || highest_minimize_ >= level.priority ||
          (!is_alone && rules.levels > 0)) {
        break;
      }
      ++rules.levels;
    }
    rules.strict = improving && !highest_minimize_ && rules.levels == model_.objectives().size();
    // Local search knows nothing of the rules, so it runs only where no atom depends on a value.
    const bool walks =
        options_.local_search && !has_bindings_ && hints.empty() &&
        ((one_model && !consequences && !has_objective) || (rules.strict && rules.levels > 0));
    const bool keeps_signs = setting("solver.heuristic").starts_with("domain");
    const detail::ClingoPlan<Policies> plan{&*encoder_,
                                            &setup_,
                                            &objective_,
                                            interrupted_,
                                            std::move(hints),
                                            optimising,
                                            one_model && !booleans_only_,
                                            keeps_signs};
    incumbent_.emplace();
    for (clingo_id_t id = 0; id < count; ++id) {
      Thread& thread = *threads_.emplace_back(std::make_unique<Thread>(*engine_, plan));
      const auto own = thread_options_.find(id);
      if (own != thread_options_.end()) thread.engine().retune(own->second);
      if (!walks && rules.levels == 0) continue;
      Strategies strategies;
      if (walks) strategies.add(LocalSearch());
      for (const auto& add : strategies_) add(strategies);
      if (count > 1) strategies.specialise(id);
      strategies.suspend(keeps_signs || (optimising && !improving));
      thread.steer(*incumbent_, std::move(strategies), rules);
    }
    init.check_at_fixpoints(walks || !model_.objectives().empty());
  }

  static ClingoPropagator& self(void* data) { return *static_cast<ClingoPropagator*>(data); }
  static Thread& thread_of(const clingo_propagate_control_t* control, void* data) {
    return *self(data).threads_[detail::ClingoSearch::thread_of(control)];
  }

  static bool init(clingo_propagate_init_t* step, void* data) {
    return detail::clingo_guard([&] { self(data).load(step); });
  }
  static bool propagate(clingo_propagate_control_t* control, const clingo_literal_t* changes,
                        std::size_t size, void* data) {
    return detail::clingo_guard([&] {
      thread_of(control, data).propagate(control, {changes, size});
    });
  }
  static void undo(const clingo_propagate_control_t* control, const clingo_literal_t* /*changes*/,
                   std::size_t /*size*/, void* data) {
    thread_of(control, data).undo(control);
  }
  static bool check(clingo_propagate_control_t* control, void* data) {
    return detail::clingo_guard([&] { thread_of(control, data).check(control); });
  }
  static bool decide(clingo_id_t thread, const clingo_assignment_t* assignment,
                     clingo_literal_t fallback, void* data, clingo_literal_t* decision) {
    return detail::clingo_guard([&] {
      const Literal choice = self(data).threads_[thread]->decide(
          detail::ClingoAssignment(assignment), Literal::from_dimacs(fallback));
      *decision = choice.dimacs() == fallback ? 0 : choice.dimacs();
    });
  }
  static bool note_rule(bool /*choice*/, const clingo_atom_t* /*head*/, std::size_t /*head_size*/,
                        const clingo_literal_t* /*body*/, std::size_t body_size, void* data) {
    if (body_size > 0) ++self(data).rules_;
    return true;
  }
  static bool note_minimize(clingo_weight_t priority, const clingo_weighted_literal_t* /*literals*/,
                            std::size_t /*size*/, void* data) {
    self(data).highest_minimize_ = std::max(self(data).highest_minimize_, std::optional(priority));
    return true;
  }

  const Model& model_;
  Options options_;
  std::map<clingo_id_t, Options> thread_options_;
  clingo_control_t* control_ = nullptr;
  std::function<void(clingo_propagate_init_t*)> on_init_;
  std::function<void(Encoder<Policies>&)> on_encoder_;
  std::vector<std::pair<Boolean, clingo_literal_t>> bindings_;  // Not yet passed to the encoder.
  std::optional<int> highest_minimize_;                         // Of the program's own `#minimize`.
  std::vector<std::pair<std::uint32_t, Int>> hints_;
  const std::atomic<bool>* interrupted_ = nullptr;
  std::vector<std::function<void(Encoder<Policies>&)>> techniques_;
  std::vector<std::function<void(Strategies&)>> strategies_;
  std::size_t rules_ = 0;  // With a body, over all steps.
  std::size_t constraints_ = 0;
  bool tunes_later_ = false;
  bool has_bindings_ = false;
  bool booleans_only_ = false;
  detail::ClingoSetup setup_;
  std::optional<Engine<Policies>> engine_;  // Stays at level 0; each thread starts as a copy.
  std::optional<Encoder<Policies>> encoder_;
  detail::ClingoObjective objective_;
  std::optional<Incumbent> incumbent_;  // Of the current or last solve call.
  std::vector<std::unique_ptr<Thread>> threads_;
};

}  // namespace ladder
