// CaDiCaL's `ExternalPropagator`, in whichever form the installed header declares it.
#pragma once

#include <cadical.hpp>
#include <cstddef>
#include <exception>
#include <ladder/hosts/cadical/relay.hpp>
#include <type_traits>
#include <utility>
#include <vector>

// Before 1.6 the header lacks this name. Declaring it lets us ask whether it is complete.
namespace CaDiCaL {  // NOLINT(readability-identifier-naming)
class ExternalPropagator;
}

namespace ladder::detail {

template <class T>
concept Complete = requires { sizeof(T); };

inline constexpr bool cadical_propagates = Complete<CaDiCaL::ExternalPropagator>;

/// Has the callbacks of both generations of the interface. Those that `Base` declares override, and
/// the others are never called, which is why none can be marked `override`.
#if defined(__GNUC__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsuggest-override"
#endif
template <class Base>
class CadicalPropagator final : public Base {
 public:
  CadicalPropagator() {
    if constexpr (requires { this->are_reasons_forgettable; }) this->are_reasons_forgettable = true;
  }

  Relay& relay() { return relay_; }
  std::uint64_t decisions() const { return decisions_; }
  /// What the theory threw. It must not unwind through CaDiCaL, so the search is wound down first.
  std::exception_ptr& error() { return error_; }

  // NOLINTBEGIN(modernize-use-override)
  void notify_assignment(int literal, bool is_fixed) {
    if (is_fixed) {
      relay_.on_fixed(Literal::from_dimacs(literal));
    } else {
      relay_.on_assigned(Literal::from_dimacs(literal));
    }
  }
  void notify_assignment(const std::vector<int>& literals) {
    for (const int literal : literals) relay_.on_assigned(Literal::from_dimacs(literal));
  }
  void notify_new_decision_level() {
    ++decisions_;
    relay_.on_new_level();
  }
  void notify_backtrack(std::size_t level) { relay_.on_backtrack(level); }

  int cb_propagate() {
    return guarded(0, [&] { return relay_.next_implied().value_or(Literal()).dimacs(); });
  }
  int cb_decide() {
    return guarded(0, [&] { return relay_.decide().value_or(Literal()).dimacs(); });
  }
  bool cb_check_found_model(const std::vector<int>& /*model*/) {
    return guarded(true, [&] { return relay_.accept(); });
  }

  int cb_add_reason_clause_lit(int implied) {
    if (position_ == 0) {
      const Literal literal = Literal::from_dimacs(implied);
      const ClauseSpan reason = guarded(ClauseSpan(), [&] { return relay_.explain(literal); });
      clause_.assign(reason.begin(), reason.end());
      if (error_) clause_ = relay_.blunt_reason(literal);
    }
    return cb_add_external_clause_lit();
  }

  bool cb_has_external_clause(bool& forgettable) {
    if (relay_.waiting().empty()) return false;
    forgettable = relay_.waiting().front().forgettable;
    clause_ = std::move(relay_.waiting().front().literals);
    relay_.waiting().pop_front();
    return true;
  }
  bool cb_has_external_clause() {
    bool forgettable = false;
    return cb_has_external_clause(forgettable);
  }
  int cb_add_external_clause_lit() {
    if (position_ < clause_.size()) return clause_[position_++].dimacs();
    position_ = 0;
    return 0;
  }
  // NOLINTEND(modernize-use-override)

 private:
  template <class Result, class Call>
  Result guarded(Result fallback, Call call) {
    if (error_) return fallback;
    try {
      return call();
    } catch (...) {
      error_ = std::current_exception();
      return fallback;
    }
  }

  Relay relay_;
  std::vector<Literal> clause_;  // Being read out, one literal per call.
  std::size_t position_ = 0;
  std::uint64_t decisions_ = 0;
  std::exception_ptr error_;
};
#if defined(__GNUC__)
#pragma GCC diagnostic pop
#endif

struct NoPropagatorInterface {};

using InstalledPropagator = CadicalPropagator<
    std::conditional_t<cadical_propagates, CaDiCaL::ExternalPropagator, NoPropagatorInterface>>;

}  // namespace ladder::detail
