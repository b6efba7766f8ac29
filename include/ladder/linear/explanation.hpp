// Explanation policies: which bounds a linear constraint gives as its reason.
#pragma once

#include <concepts>
#include <ladder/order/trail.hpp>
#include <span>

namespace ladder {

/// The lower bound that one term of a violated sum relies on.
struct Premise {
  Int coefficient;         ///< Positive.
  Bound bound;             ///< Starts as the bound at the time of the inference.
  std::uint32_t position;  ///< The change that made `bound` hold, or `Trail::none`.
};

/// `relax(premises, slack, trail)` may lower the premises' bounds, by at most `slack` in all when
/// weighted by their coefficients. It keeps each `position` true to its bound.
template <class P>
concept ExplanationPolicy = requires(std::span<Premise> premises, Int slack, const Trail<>& trail) {
  P::relax(premises, slack, trail);
};

/// Gives the bounds as they were.
struct PlainExplanation {
  /// Leaves the premises alone.
  template <class State>
  static void relax(std::span<Premise> /*premises*/, Int /*slack*/, const State& /*trail*/) {}
};

/// Spends the slack on older bounds, so the learnt clause is shorter and applies more often.
struct RelaxedExplanation {
  /// Steps each premise back through its history while the slack lasts.
  template <class State>
  static void relax(std::span<Premise> premises, Int slack, const State& trail) {
    Premise* newest = nullptr;
    for (Premise& premise : premises) {
      while (premise.position != State::none && slack > 0) {
        const auto& change = trail.change(premise.position);
        const Wide price = (Wide{premise.bound.value} - change.old) * premise.coefficient;
        if (price > slack) break;
        slack -= static_cast<Int>(price);
        premise.bound.value = change.old;
        premise.position = change.previous;
      }
      if (premise.position != State::none &&
          (newest == nullptr || premise.position > newest->position)) {
        newest = &premise;
      }
    }
    // What is left pays for no whole step, but may reach a weaker literal or weaken a reason.
    if (newest != nullptr && slack >= newest->coefficient) {
      newest->bound.value -= newest->coefficient == 1 ? slack : slack / newest->coefficient;
    }
  }
};

}  // namespace ladder
