// Solves, enumerates and optimises a model on any host.
#pragma once

#include <atomic>
#include <functional>
#include <ladder/hosts/embedded.hpp>
#include <ladder/search/call.hpp>
#include <ladder/search/rounds.hpp>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

namespace ladder {

/// Solves a `Model` on a host. The model must outlive the solver. What is added to it between calls
/// is picked up, and what was learnt is kept; it must not change during a call. Every solution is
/// checked by the plain evaluator before it is reported.
///
/// A host that cannot call back during search is driven by `Rounds`. Only `interrupt` may be called
/// from another thread.
template <IncrementalSolver Host = Embedded, PolicyBundle Policies = DefaultPolicies>
class Solver {
 public:
  /// A solver with a host of its own.
  explicit Solver(const Model& model, const Options& options = {})
      : model_(model),
        owned_(std::make_unique<Host>()),
        host_(*owned_),
        driver_(host_),
        engine_(driver_, options),
        encoder_(model, engine_) {
    if constexpr (SeededSolver<Host>) host_.seed(options.seed);
  }

  /// A solver on the caller's host, which may already hold clauses and must outlive the solver.
  Solver(const Model& model, Host& host, const Options& options = {})
      : model_(model),
        host_(host),
        driver_(host),
        engine_(driver_, options),
        encoder_(model, engine_) {}

  /// A temporary model would not outlive the solver.
  explicit Solver(const Model&&, const Options& = {}) = delete;

  /// Says that a Boolean of the model is this literal of the host.
  void bind(Boolean boolean, Literal literal) {
    if (!literal.is_constant()) engine_.observe(literal);
    encoder_.bind(boolean, literal);
  }

  /// Finds a solution or, if the model has an objective, a best one.
  Result solve(const Request& request = {});

  /// Calls `on_solution` once with each solution, until it returns false. Objectives play no part.
  Result enumerate(const std::function<bool(const Solution&)>& on_solution,
                   const Request& request = {});

  /// Makes the next call try this value first. A hint never changes which solutions exist.
  void hint(Integer variable, Int value) {
    model_.require(variable);
    hints_.emplace_back(variable.index(), detail::saturate(value));
  }
  /// Makes the next call try this value first.
  void hint(Boolean boolean, bool value) {
    model_.require(boolean);
    hints_.emplace_back(boolean.index(), value != boolean.negated() ? 1 : 0);
  }
  /// Makes the next call try these values first.
  void hint(const Solution& solution) {
    for (std::size_t i = 1; i < solution.values().size(); ++i)
      hint(model_.integer_at(i), solution[model_.integer_at(i)]);
  }

  /// Ends the running call soon or, if none runs, the next one. Safe in a signal handler.
  void interrupt() { interrupted_.store(true); }

  /// Asks `brancher` for each decision before the host chooses; it may return nothing.
  void branch_with(std::function<std::optional<Fact>()> brancher) {
    engine_.branch_with(std::move(brancher));
  }

  /// The counts over all calls so far.
  Statistics statistics() const {
    Statistics counts = engine_.statistics();
    if constexpr (CountingSolver<Driver>)
      static_cast<SearchStatistics&>(counts) = driver_.statistics();
    return counts;
  }

  /// The SAT solver.
  Host& host() { return host_; }
  /// The engine, for adding a propagator or reaching the observer.
  Engine<Policies>& engine() { return engine_; }
  /// The encoder, whose `update` loads the model and which then maps its variables to views.
  Encoder<Policies>& encoder() { return encoder_; }

 private:
  using Driver = std::conditional_t<PropagatingSolver<Host>, Host, Rounds<Host>>;
  using Call = detail::Call<Driver, Policies>;

  template <class Job>
  Result run(const Request& request, Job job) {
    // However the call ends, its deadline and its interruption end with it.
    const auto finish = [](Solver* solver) {
      solver->engine_.set_budget({});
      solver->engine_.backtrack(0);
      solver->interrupted_.store(false);
    };
    const std::unique_ptr<Solver, decltype(finish)> scope(this, finish);
    Call call(model_, driver_, encoder_, request, interrupted_);
    for (const auto& [variable, value] : std::exchange(hints_, {})) apply_hint(variable, value);
    return job(call);
  }

  void apply_hint(std::uint32_t variable, Int value) {
    if (const auto view = encoder_.find_view(variable)) engine_.hint(*view, value);
    const auto literal = encoder_.find_literal(variable);
    if (!literal || literal->is_constant()) return;
    engine_.hint(value != 0 ? *literal : ~*literal);
    if constexpr (PhaseSink<Host>) host_.prefer(value != 0 ? *literal : ~*literal);
  }

  const Model& model_;
  std::unique_ptr<Host> owned_;
  Host& host_;
  std::conditional_t<PropagatingSolver<Host>, Host&, Rounds<Host>> driver_;
  Engine<Policies> engine_;
  Encoder<Policies> encoder_;
  std::vector<std::pair<std::uint32_t, Int>> hints_;
  std::atomic<bool> interrupted_ = false;
};

// Outside the class, so that `extern template` keeps these and all that they call from being
// compiled.

template <IncrementalSolver Host, PolicyBundle Policies>
Result Solver<Host, Policies>::solve(const Request& request) {
  return run(request, [](Call& call) { return call.solve(); });
}

template <IncrementalSolver Host, PolicyBundle Policies>
Result Solver<Host, Policies>::enumerate(const std::function<bool(const Solution&)>& on_solution,
                                         const Request& request) {
  return run(request, [&](Call& call) { return call.enumerate(on_solution); });
}

}  // namespace ladder
