// The observer policy: what the engine tells about its work.
#pragma once

#include <concepts>
#include <ladder/core/concepts.hpp>
#include <ladder/core/inequality.hpp>
#include <ladder/order/trail.hpp>

namespace ladder {

/// Hears nothing, at no cost. To observe, derive from it, set `enabled` and hide the events that
/// matter. Each gets the `OrderLiteralStore`, whose `meaning` turns a literal into its bound.
struct NoObserver {
  /// The engine calls no event, and builds no reason for one, unless this is true.
  static constexpr bool enabled = false;

  /// Loading states a clause, which may hold constants. Order clauses are not told.
  void on_clause(const auto& /*store*/, ClauseSpan /*clause*/, Origin /*origin*/) {}
  /// Loading states an inequality, which is then translated or propagated.
  void on_inequality(const auto& /*store*/, const Inequality& /*inequality*/, Origin /*origin*/) {}
  /// Loading uses a literal for `view = value`.
  void on_equality(const auto& /*store*/, Literal /*literal*/, const View<>& /*view*/,
                   Int /*value*/) {}

  /// The host opened a decision level. The first literal that it then assigns is its decision.
  void on_level(const auto& /*store*/, std::uint32_t /*level*/) {}
  /// The host returned to `level`.
  void on_backtrack(const auto& /*store*/, std::uint32_t /*level*/) {}
  /// The host is about to report a literal that a clause implied, as its `others` are false. Not
  /// every host tells.
  void on_antecedent(const auto& /*store*/, Literal /*literal*/, ClauseSpan /*others*/) {}
  /// The host made a literal true.
  void on_assign(const auto& /*store*/, Literal /*literal*/) {}
  /// A literal was made for a bound.
  void on_literal(const auto& /*store*/, Literal /*literal*/, Bound /*bound*/) {}
  /// The engine inferred a bound or a literal. Where a literal only follows its bound or a bound
  /// its literal, the reason is that one fact and there is no origin.
  void on_inference(const auto& /*store*/, Fact /*fact*/, std::span<const Fact> /*reason*/,
                    Origin /*origin*/) {}
  /// The facts contradict a constraint.
  void on_conflict(const auto& /*store*/, std::span<const Fact> /*reason*/, Origin /*origin*/) {}
  /// A clause of the host is false. Not every host tells.
  void on_falsified(const auto& /*store*/, ClauseSpan /*clause*/) {}
  /// The host learnt a clause. Not every host tells.
  void on_learnt(const auto& /*store*/, ClauseSpan /*clause*/) {}
  /// A domain was split, at a new literal for `bound`.
  void on_split(const auto& /*store*/, Bound /*bound*/) {}
  /// The integers have these values, by variable, in a solution.
  void on_solution(const auto& /*store*/, std::span<const Int> /*values*/) {}
};

/// An observer of the engine.
template <class O>
concept ObserverPolicy = std::derived_from<O, NoObserver> && std::semiregular<O>;

}  // namespace ladder
