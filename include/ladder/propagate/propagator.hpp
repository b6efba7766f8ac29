// What a propagator is.
#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <ladder/order/trail.hpp>
#include <utility>
#include <vector>

namespace ladder {

/// When a woken propagator runs: all cheaper ones reach their fixpoint first.
enum class Effort { low, medium, high };

/// Filled in by a propagator: the events that wake it, and how the engine should treat it.
struct Subscription {
  /// Wake when the view's lower bound rises.
  void on_lower(const View<>& view) { variables.push_back(view.variable()); }
  /// Wake when the view's upper bound falls.
  void on_upper(const View<>& view) { on_lower(-view); }
  /// Wake when either bound moves.
  void on_bounds(const View<>& view) {
    on_lower(view);
    on_upper(view);
  }
  /// Wake when the literal becomes true.
  void on_true(Literal literal) { literals.push_back(literal); }
  /// @name The same, and first hand `id` to the propagator's `notify`
  /// @{
  void on_lower(const View<>& view, std::uint32_t id) {
    on_lower(view);
    notices.push_back({Bound{view.variable()}, id});
  }
  void on_upper(const View<>& view, std::uint32_t id) { on_lower(-view, id); }
  void on_bounds(const View<>& view, std::uint32_t id) {
    on_lower(view, id);
    on_upper(view, id);
  }
  void on_true(Literal literal, std::uint32_t id) {
    on_true(literal);
    notices.push_back({literal, id});
  }
  /// @}

  /// The propagator reads or implies the literal, but does not wake for it.
  void uses(Literal literal) { used.push_back(literal); }

  Effort effort = Effort::medium;  ///< What one run costs.
  /// Whether other constraints imply this one. The engine then need not fix its variables, and runs
  /// it less often while it finds nothing.
  bool redundant = false;
  /// Whether to run it whenever all others are at their fixpoint and anything has changed. Such a
  /// propagator must be redundant and pace itself, and `check_reasons` cannot replay it.
  bool always = false;

  /// An event with its `id`.
  struct Notice {
    Fact event;        ///< A literal, or any bound on the variable.
    std::uint32_t id;  ///< For `notify`.
  };

  std::vector<Variable> variables;  ///< Collected by `on_lower`.
  std::vector<Literal> literals;    ///< Collected by `on_true`.
  std::vector<Literal> used;        ///< Collected by `uses`.
  std::vector<Notice> notices;      ///< Collected by the members that take an `id`.
};

/// Infers bounds and literals in a `Context`, each with a reason, and returns false on a conflict.
///
/// It must fail if all its variables are fixed and break its constraint. It need not reach a
/// fixpoint, since its own changes wake it again. It is copied for each thread. Its guard is the
/// engine's job: it only runs under a true one. These members are optional:
///
///   - `void notify(Context&, std::uint32_t id)` updates `Reversible` state, and infers nothing. It
///     is called once when a literal is true, and at the start and after any move for a bound.
///   - `void explain(const Past&, Fact inferred, std::uint32_t token, std::vector<Fact>& reason)`
///     appends the reason that was `Deferred`. Its facts must be true in the `Past`.
///   - `void undo(const Context&)` is called after each backtrack.
///   - `bool final_check(Context&)` is like `propagate`, but only runs on a solution to be.
///   - `std::optional<Fact> decide(const Context&)` proposes an open fact to branch on.
///   - `std::optional<Literal> phase(const Context&, Literal, std::optional<Bound> meaning)`
///     proposes a sign for the host's own choice.
template <class P, class State = Trail<>>
concept Propagator =
    std::copy_constructible<P> && requires(P propagator, Subscription& subscription, State& trail) {
      std::as_const(propagator).subscribe(subscription);
      { propagator.propagate(trail) } -> std::same_as<bool>;
    };

}  // namespace ladder
