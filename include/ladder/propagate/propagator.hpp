// What a propagator is.
#pragma once

#include <concepts>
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
  /// The propagator reads or implies the literal, but does not wake for it.
  void uses(Literal literal) { used.push_back(literal); }

  Effort effort = Effort::medium;  ///< What one run costs.
  /// Whether other constraints imply this one. The engine then need not fix its variables, and runs
  /// it less often while it finds nothing.
  bool redundant = false;

  std::vector<Variable> variables;  ///< Collected by `on_lower`.
  std::vector<Literal> literals;    ///< Collected by `on_true`.
  std::vector<Literal> used;        ///< Collected by `uses`.
};

/// Infers bounds and literals on a trail, each with a reason, and returns false on a conflict.
///
/// It must fail if all its variables are fixed and break its constraint. It need not reach a
/// fixpoint, since its own changes wake it again. It is copied for each thread and is not told of
/// backtracking. Its guard is the engine's job: it only runs under a true one.
template <class P, class State = Trail<>>
concept Propagator =
    std::copy_constructible<P> && requires(P propagator, Subscription& subscription, State& trail) {
      std::as_const(propagator).subscribe(subscription);
      { propagator.propagate(trail) } -> std::same_as<bool>;
    };

}  // namespace ladder
