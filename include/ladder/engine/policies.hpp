// The choices that differ in code, gathered in one bundle.
#pragma once

#include <concepts>
#include <ladder/core/options.hpp>
#include <ladder/engine/observer.hpp>
#include <ladder/linear/explanation.hpp>
#include <ladder/linear/translator.hpp>
#include <ladder/order/storage.hpp>

namespace ladder {

/// What a literal policy knows of a variable before search.
struct VariableProfile {
  std::uint64_t size;     ///< The number of its values.
  bool only_differences;  ///< Whether it occurs in nothing but `x - y <= k` and redundant
                          ///< constraints.
  /// Whether the question is only about bounds that a `Propagator` infers, on a host that wants
  /// each reason at once. Without a literal, their long reasons are built again for all that
  /// follows.
  bool costly_reason = false;
  /// Whether it is only about bounds that an inequality infers, on a host that asks for reasons
  /// late. Looking through those costs less than moving a long ladder of literals.
  bool cheap_reason = false;
};

/// Decides which variables get all literals before search, and which get one for each new bound.
/// The others get literals only from splitting, and reasons look through their bounds.
template <class P>
concept LiteralPolicy = requires(VariableProfile profile, const Options& options) {
  { P::before_search(profile, options) } -> std::same_as<bool>;
  { P::on_new_bound(profile, options) } -> std::same_as<bool>;
};

/// Small domains get literals, by `Options::eager_domain` and `Options::lazy_domain`. For a
/// variable in difference constraints alone the latter is a twentieth, as its bounds follow from
/// the guards; but there a bound with a costly reason gets a literal in a domain of any size. For a
/// bound with a cheap reason it is a 150th.
struct AdaptiveLiterals {
  /// See `LiteralPolicy`.
  static bool before_search(VariableProfile profile, const Options& options) {
    return profile.size <= options.eager_domain;
  }
  /// See `LiteralPolicy`.
  static bool on_new_bound(VariableProfile profile, const Options& options) {
    if (profile.cheap_reason) return profile.size <= options.lazy_domain / 150;
    if (!profile.only_differences) return profile.size <= options.lazy_domain;
    return profile.costly_reason || profile.size <= options.lazy_domain / 20;
  }
};

/// A literal for each bound that search reaches, and none before: the scheme of clingcon 3.
struct LiteralsOnPropagation {
  /// See `LiteralPolicy`.
  static bool before_search(VariableProfile /*profile*/, const Options& /*options*/) {
    return false;
  }
  /// See `LiteralPolicy`.
  static bool on_new_bound(VariableProfile /*profile*/, const Options& /*options*/) { return true; }
};

/// As few literals as possible.
struct LiteralsOnSplit : LiteralsOnPropagation {
  /// See `LiteralPolicy`.
  static bool on_new_bound(VariableProfile /*profile*/, const Options& /*options*/) {
    return false;
  }
};

/// `point(lb, ub)` is the `d` with `lb <= d < ub` at which `x <= d` splits an open domain.
template <class P>
concept SplitPolicy = requires(Int bound) {
  { P::point(bound, bound) } -> std::same_as<Int>;
};

/// Splits in the middle.
struct SplitInHalf {
  /// See `SplitPolicy`.
  static Int point(Int lb, Int ub) { return static_cast<Int>(lb + (Wide{ub} - lb) / 2); }
};

/// Splits off the least value.
struct SplitAtLowest {
  /// See `SplitPolicy`.
  static Int point(Int lb, Int /*ub*/) { return lb; }
};

/// The fastest policies measured. To change one, derive from this and hide its name.
struct DefaultPolicies {
  using Value = Int;                       ///< What values fit in: a `ValueType`.
  using Storage = AdaptiveStorage;         ///< A `LiteralStorage`.
  using Literals = AdaptiveLiterals;       ///< A `LiteralPolicy`.
  using Explanation = RelaxedExplanation;  ///< An `ExplanationPolicy`.
  using Split = SplitInHalf;               ///< A `SplitPolicy`.
  using Translation = TranslateSmall;      ///< A `TranslationPolicy`.
  using Observer = NoObserver;             ///< An `ObserverPolicy`.
};

/// Leaves out what takes long to compile and only some models gain from: the techniques that
/// `Solver` starts with, and `Options::check_reasons`.
struct BasicPolicies : DefaultPolicies {
  /// Marks the bundle.
  static constexpr bool basic = true;
};

namespace detail {

template <class Policies>
concept Basic = Policies::basic;

}  // namespace detail

/// A bundle with the members of `DefaultPolicies`.
template <class P>
concept PolicyBundle =
    ValueType<typename P::Value> && LiteralStorage<typename P::Storage> &&
    LiteralPolicy<typename P::Literals> && ExplanationPolicy<typename P::Explanation> &&
    SplitPolicy<typename P::Split> && TranslationPolicy<typename P::Translation> &&
    ObserverPolicy<typename P::Observer>;

}  // namespace ladder
