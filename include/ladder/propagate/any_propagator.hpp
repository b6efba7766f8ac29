// A propagator of any type, behind one indirect call.
#pragma once

#include <ladder/propagate/propagator.hpp>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace ladder::detail {

class AnyPropagator {
 public:
  /// Which of the optional members that are called for all propagators alike it has.
  struct Has {
    bool undo;
    bool decide;
    bool phase;
  };

  virtual ~AnyPropagator() = default;
  virtual std::unique_ptr<AnyPropagator> copy() const = 0;
  virtual Has has() const = 0;
  virtual void subscribe(Subscription& subscription) const = 0;
  virtual bool propagate(Context& context) = 0;
  virtual void notify(Context& context, std::uint32_t id) = 0;
  virtual void explain(const Past& past, Fact inferred, std::uint32_t token,
                       std::vector<Fact>& reason) = 0;
  virtual void undo(const Context& context) = 0;
  virtual bool final_check(Context& context) = 0;
  virtual std::optional<Fact> decide(const Context& context) = 0;
  virtual std::optional<Literal> phase(const Context& context, Literal literal,
                                       std::optional<Bound> meaning) = 0;
};

/// `State` is what `propagate` gets: the `Context`, or the `Trail` that it is part of.
template <class P, class State = Context>
class HeldPropagator final : public AnyPropagator {
 public:
  explicit HeldPropagator(P propagator) : p_(std::move(propagator)) {}

  std::unique_ptr<AnyPropagator> copy() const override {
    return std::unique_ptr<AnyPropagator>(new HeldPropagator(p_));
  }

  Has has() const override { return {has_undo, has_decide, has_phase}; }
  void subscribe(Subscription& subscription) const override { p_.subscribe(subscription); }
  bool propagate(Context& context) override { return p_.propagate(static_cast<State&>(context)); }

  void notify([[maybe_unused]] Context& context, [[maybe_unused]] std::uint32_t id) override {
    if constexpr (requires { p_.notify(context, id); }) {
      p_.notify(context, id);
    } else {
      throw UsageError("a propagator that subscribes with an id needs the member `notify`");
    }
  }

  void explain([[maybe_unused]] const Past& past, [[maybe_unused]] Fact inferred,
               [[maybe_unused]] std::uint32_t token,
               [[maybe_unused]] std::vector<Fact>& reason) override {
    if constexpr (requires { p_.explain(past, inferred, token, reason); }) {
      p_.explain(past, inferred, token, reason);
    } else {
      throw UsageError("a propagator that defers a reason needs the member `explain`");
    }
  }

  void undo([[maybe_unused]] const Context& context) override {
    if constexpr (has_undo) p_.undo(context);
  }

  bool final_check([[maybe_unused]] Context& context) override {
    if constexpr (requires { p_.final_check(context); }) return p_.final_check(context);
    return true;
  }

  std::optional<Fact> decide([[maybe_unused]] const Context& context) override {
    if constexpr (has_decide) return p_.decide(context);
    return std::nullopt;
  }

  std::optional<Literal> phase([[maybe_unused]] const Context& context,
                               [[maybe_unused]] Literal literal,
                               [[maybe_unused]] std::optional<Bound> meaning) override {
    if constexpr (has_phase) return p_.phase(context, literal, meaning);
    return std::nullopt;
  }

 private:
  static constexpr bool has_undo = requires(P p, const Context& now) { p.undo(now); };
  static constexpr bool has_decide = requires(P p, const Context& now) { p.decide(now); };
  static constexpr bool has_phase =
      requires(P p, const Context& now) { p.phase(now, Literal(), std::optional<Bound>()); };

  P p_;
};

template <class State, class P>
std::unique_ptr<AnyPropagator> hold(P propagator) {
  return std::unique_ptr<AnyPropagator>(new HeldPropagator<P, State>(std::move(propagator)));
}

}  // namespace ladder::detail
