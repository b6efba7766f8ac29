// Solves, enumerates and optimises a model on any host.
#pragma once

#include <atomic>
#include <functional>
#include <ladder/hosts/embedded.hpp>
#include <ladder/search/call.hpp>
#include <ladder/search/rounds.hpp>
#include <memory>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace ladder {
namespace detail {

/// In `optimise/strategies/local_search.hpp`, which `BasicPolicies` do without.
template <class Policies>
struct StandardStrategies;

}  // namespace detail

/// Solves a `Model` on a host. What is added to the model between calls is picked up, and what was
/// learnt is kept. Every solution is checked by the plain evaluator before it is reported.
///
/// A call throws `UsageError` once the model was assigned to, moved or destroyed, and from inside
/// another call of the same solver. A host that cannot call back during search is driven by
/// `Rounds`. Only `interrupt` may be called from another thread. References into a solver survive
/// its move.
template <IncrementalSolver Host = Embedded, PolicyBundle Policies = DefaultPolicies>
class Solver {
 public:
  /// A solver with a host of its own.
  explicit Solver(const Model& model, const Options& options = {}) {
    auto owned = std::make_unique<Host>();
    if constexpr (SeededSolver<Host>) owned->seed(options.seed);
    Host& host = *owned;
    parts_ = std::make_shared<Parts>(model, host, options, std::move(owned));
  }

  /// A solver on the caller's host, which may already hold clauses and must outlive the solver.
  Solver(const Model& model, Host& host, const Options& options = {})
      : parts_(std::make_shared<Parts>(model, host, options, nullptr)) {}

  /// A temporary model would not outlive the solver.
  explicit Solver(const Model&&, const Options& = {}) = delete;

  /// @name A solver can be moved, but not copied
  /// @{
  Solver(Solver&&) noexcept = default;
  Solver& operator=(Solver&&) noexcept = default;
  ~Solver() = default;
  /// @}

  /// Adds a technique. Throws `UsageError` once the model is loaded.
  template <Technique T>
  void use(T technique) {
    encoder().use(std::move(technique));
  }

  /// Adds a strategy. Throws `UsageError` once the model is loaded.
  template <Strategy S>
  void use(S strategy) {
    encoder().keep_ledger();
    strategies().add(std::move(strategy));
  }

  /// Adds several, such as `all_techniques`.
  template <class Set>
    requires requires(const Set& set, Solver& solver) { set.add_to(solver); }
  void use(const Set& set) {
    set.add_to(*this);
  }

  /// Says that a Boolean of the model is this literal of the host.
  void bind(Boolean boolean, Literal literal) {
    require_idle();
    if (!literal.is_constant()) engine().observe(literal);
    encoder().bind(boolean, literal);
  }

  /// Finds a solution or, if the model has an objective, a best one.
  Result solve(const Request& request = {});

  /// Calls `on_solution` once with each solution, until it returns false. Objectives play no part.
  Result enumerate(const std::function<bool(const Solution&)>& on_solution,
                   const Request& request = {});

  /// Like `solve`, with an incumbent that other solvers of the same model and assumptions share.
  Result solve(const Request& request, Incumbent& incumbent);

  /// Makes the next call try this value first. If the hints are part of a solution, that is the
  /// first one found. A hint never changes which solutions exist.
  void hint(Integer variable, Int value) {
    encoder().model().require(variable);
    parts().hints.push_back({variable.index(), detail::saturate(value)});
  }

  /// Makes the next call try this value first.
  void hint(Boolean boolean, bool value) {
    encoder().model().require(boolean);
    parts().hints.push_back({boolean.index(), value != boolean.negated() ? 1 : 0});
  }

  /// Makes the next call try these values first.
  void hint(const Solution& solution) {
    const Model& model = encoder().model();
    for (std::size_t i = 1; i < solution.values().size(); ++i)
      hint(model.integer_at(i), solution[model.integer_at(i)]);
  }

  /// Ends the running call soon or, if none runs, the next one. Safe in a signal handler.
  void interrupt() {
    if (parts_) parts_->interrupted.store(true);
  }

  /// Asks `brancher` for each decision before the host chooses; it may return nothing. That
  /// suspends the strategies, so that solutions come in its order, until
  /// `strategies().suspend(false)`.
  void branch_with(std::function<std::optional<Fact>()> brancher) {
    strategies().suspend(brancher != nullptr);
    engine().branch_with(std::move(brancher));
  }

  /// The counts over all calls so far.
  Statistics statistics() const {
    Statistics counts = parts().engine.statistics();
    if constexpr (CountingSolver<Driver>)
      static_cast<SearchStatistics&>(counts) = parts().driver.statistics();
    return counts;
  }

  /// The SAT solver.
  Host& host() { return parts().host; }
  /// The engine, for adding a propagator or reaching the observer.
  Engine<Policies>& engine() { return parts().engine; }
  /// The encoder, whose `update` loads the model and which then maps its variables to views.
  Encoder<Policies>& encoder() { return parts().encoder; }
  /// The strategies besides `Descent`.
  Strategies& strategies() { return parts().strategies; }

 private:
  using Driver = std::conditional_t<PropagatingSolver<Host>, Host, Rounds<Host>>;
  using Call = detail::Call<Driver, Policies>;

  struct Parts {
    Parts(const Model& model, Host& used, const Options& options, std::unique_ptr<Host> own);

    std::unique_ptr<Host> owned;
    Host& host;
    std::conditional_t<PropagatingSolver<Host>, Host&, Rounds<Host>> driver;
    Engine<Policies> engine;
    Encoder<Policies> encoder;
    Strategies strategies;
    std::vector<detail::Hint> hints;
    std::atomic<bool> interrupted = false;
    bool is_running = false;
    bool is_spent = false;  // Whether it had its last call.
  };

  /// Lasts for one call. However that ends, its deadline, hints and interruption end with it. It
  /// keeps the parts alive, as a callback may destroy the solver.
  struct Running {
    explicit Running(std::shared_ptr<Parts> of)
        : parts(std::move(of)),
          lease(parts->encoder.model().lease()),
          has_hints(!parts->hints.empty()) {
      parts->is_running = true;
      ++lease->calls;
      if (has_hints) parts->engine.forget_hints();
    }

    Running(const Running&) = delete;
    Running& operator=(const Running&) = delete;

    ~Running() {
      parts->engine.set_budget({});
      parts->engine.backtrack(0);
      parts->engine.wish({});
      if (has_hints) parts->engine.forget_hints();
      parts->interrupted.store(false);
      parts->is_running = false;
      --lease->calls;
    }

    std::shared_ptr<Parts> parts;
    std::shared_ptr<detail::Identity::Lease> lease;
    bool has_hints;
  };

  Parts& parts() const {
    if (!parts_) throw UsageError("the solver was moved from");
    return *parts_;
  }

  void require_idle() const {
    if (parts().is_running) throw UsageError("a solver must not be called from its own callback");
    if (parts().is_spent) throw UsageError("the solver has had a call with `is_last`");
  }

  template <class Job>
  Result run(const Request& request, Job job) {
    require_idle();
    const Running running(parts_);
    Parts& own = *running.parts;
    Call call(own.driver, own.encoder, request, own.interrupted);
    own.is_spent = request.is_last;
    return call.load(std::exchange(own.hints, {})) ? job(call, own) : Result();
  }

  std::shared_ptr<Parts> parts_;
};

/// A solver on the embedded host that compiles fast; see `BasicPolicies`.
using BasicSolver = Solver<Embedded, BasicPolicies>;

// Outside the class, so that `extern template` keeps these and all that they call from being
// compiled.

template <IncrementalSolver Host, PolicyBundle Policies>
Solver<Host, Policies>::Parts::Parts(const Model& model, Host& used, const Options& options,
                                     std::unique_ptr<Host> own)
    : owned(std::move(own)),
      host(used),
      driver(used),
      engine(driver, options),
      encoder(model, engine) {
  if constexpr (!detail::Basic<Policies>) detail::StandardStrategies<Policies>::add_to(strategies);
}

template <IncrementalSolver Host, PolicyBundle Policies>
Result Solver<Host, Policies>::solve(const Request& request) {
  Incumbent incumbent;
  return solve(request, incumbent);
}

template <IncrementalSolver Host, PolicyBundle Policies>
Result Solver<Host, Policies>::solve(const Request& request, Incumbent& incumbent) {
  return run(request,
             [&](Call& call, Parts& own) { return call.solve(incumbent, own.strategies); });
}

template <IncrementalSolver Host, PolicyBundle Policies>
Result Solver<Host, Policies>::enumerate(const std::function<bool(const Solution&)>& on_solution,
                                         const Request& request) {
  return run(request, [&](Call& call, Parts& /*own*/) { return call.enumerate(on_solution); });
}

}  // namespace ladder
