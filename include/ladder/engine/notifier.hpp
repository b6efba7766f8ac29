// Tells propagators which of their operands moved.
#pragma once

#include <ladder/core/lists.hpp>
#include <ladder/engine/propagators.hpp>
#include <ladder/order/trail.hpp>
#include <vector>

namespace ladder::detail {

/// How far it has read the trail is reversible, as is what the propagators made of that. So the two
/// agree after any backtrack, even if the host opened a level before they had caught up.
class Notifier {
 public:
  /// Requires level 0.
  template <class Bounds>
  void add(Bounds& trail, AnyPropagator& body, std::uint32_t propagator,
           const Subscription& subscription) {
    for (const auto& [event, id] : subscription.notices) {
      if (!event.is_literal()) {
        by_variable_.add(event.bound().variable.code(), {propagator, id});
        body.notify(trail, id);
        continue;
      }
      const Literal literal = event.literal();
      by_literal_.add(literal.code(), {propagator, id});
      if (trail.is_true(literal) &&
          (literal.is_constant() || trail.assignment(literal).order < literals_.value())) {
        body.notify(trail, id);
      }
    }
  }

  template <class Bounds>
  void catch_up(Bounds& trail, std::vector<PostedPropagator>& propagators) {
    const auto tell = [&](std::span<const Listener> listeners) {
      for (const Listener each : listeners)
        propagators[each.propagator].body().notify(trail, each.id);
    };
    if (!by_literal_.empty() && literals_.value() < std::ssize(trail.literals())) {
      for (const Literal literal :
           trail.literals().subspan(static_cast<std::size_t>(literals_.value())))
        tell(by_literal_[literal.code()]);
      trail.set(literals_, std::ssize(trail.literals()));
    }
    if (by_variable_.empty() || changes_.value() == trail.time()) return;
    for (auto time = static_cast<std::uint32_t>(changes_.value()); time < trail.time(); ++time) {
      const Variable moved = trail.change(time).variable;
      if (trail.latest(moved) == time) tell(by_variable_[moved.code()]);
    }
    trail.set(changes_, trail.time());
  }

  void forget_history() { changes_ = Reversible(); }

 private:
  struct Listener {
    std::uint32_t propagator;
    std::uint32_t id;
  };

  Lists<Listener> by_variable_;
  Lists<Listener> by_literal_;
  Reversible changes_;
  Reversible literals_;
};

}  // namespace ladder::detail
