// The engine's propagators other than linear ones.
#pragma once

#include <algorithm>
#include <functional>
#include <ladder/propagate/builtin.hpp>
#include <ladder/propagate/propagator.hpp>
#include <utility>
#include <variant>

namespace ladder::detail {

/// A propagator of the user's, behind one indirect call.
template <class State>
class CustomPropagator {
 public:
  template <class P>
    requires(!std::same_as<P, CustomPropagator>)
  explicit CustomPropagator(P propagator) {
    propagator.subscribe(subscription_);
    run_ = [own = std::move(propagator)](State& trail) mutable { return own.propagate(trail); };
  }
  void subscribe(Subscription& subscription) const { subscription = subscription_; }
  bool propagate(State& trail) { return run_(trail); }

 private:
  Subscription subscription_;
  std::function<bool(State&)> run_;
};

/// A propagator with its guard, and the record of how useful it is.
template <class State>
class PostedPropagator {
 public:
  template <class P>
  PostedPropagator(P propagator, Literal guard, Origin origin)
      : body_(wrap(std::move(propagator))), guard_(guard), origin_(origin) {
    const Subscription wishes = subscription();
    effort_ = wishes.effort;
    redundant_ = wishes.redundant;
  }

  Literal guard() const { return guard_; }
  Effort effort() const { return effort_; }

  Subscription subscription() const {
    Subscription wishes;
    std::visit([&](const auto& propagator) { propagator.subscribe(wishes); }, body_);
    return wishes;
  }

  /// Runs it whatever its guard and its record.
  bool propagate(State& trail) {
    return std::visit([&](auto& propagator) { return propagator.propagate(trail); }, body_);
  }

  /// Runs it if its guard is true. A redundant one that has found nothing for long skips most
  /// turns.
  bool run(State& trail) {
    if (!trail.is_true(guard_) || (redundant_ && credit_ == 0 && ++skipped_ % rest != 0))
      return true;
    const auto progress = [&] { return trail.time() + trail.literals().size(); };
    const auto before = progress();
    trail.set_context(guard_, origin_);
    const bool consistent = propagate(trail);
    trail.set_context(Literal(), no_origin);
    if (!consistent || progress() != before) credit_ = std::min(credit_ + reward, max_credit);
    if (credit_ > 0) --credit_;
    return consistent;
  }

 private:
  using Body = BuiltinOr<CustomPropagator<State>>;
  static constexpr std::uint32_t reward = 8;
  static constexpr std::uint32_t max_credit = 200;
  static constexpr std::uint32_t rest = 16;

  template <class P>
  static Body wrap(P propagator) {
    if constexpr (std::constructible_from<Body, P>) {
      return Body(std::move(propagator));
    } else {
      return Body(CustomPropagator<State>(std::move(propagator)));
    }
  }

  Body body_;
  Literal guard_;
  Origin origin_;
  Effort effort_;
  bool redundant_;
  std::uint32_t credit_ = max_credit;
  std::uint32_t skipped_ = 0;
};

}  // namespace ladder::detail
