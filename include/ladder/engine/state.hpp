// The data that the parts of one engine share.
#pragma once

#include <ladder/engine/any_sink.hpp>
#include <ladder/engine/policies.hpp>
#include <ladder/engine/propagators.hpp>
#include <ladder/engine/statistics.hpp>
#include <ladder/linear/difference.hpp>
#include <ladder/linear/propagator.hpp>
#include <ladder/propagate/ledger.hpp>
#include <ladder/propagate/proof_sink.hpp>
#include <memory>
#include <optional>
#include <vector>

namespace ladder::detail {

template <class Policies>
struct EngineState {
  using Store = OrderLiteralStore<AnySink, typename Policies::Storage>;
  using Bounds = Trail<typename Policies::Value>;
  using Linears = LinearPropagator<typename Policies::Explanation>;
  using Position = typename Bounds::Position;
  static constexpr bool observed = Policies::Observer::enabled;

  /// How a variable is used.
  struct Role {
    bool only_differences = true;
    bool needs_value = false;          // A propagator can judge a solution only once this is fixed.
    bool gets_literals = false;        // One for each new bound.
    bool is_far = false;               // Whether its domain seems to stand for no bound.
    bool gets_cheap_literals = false;  // See `VariableProfile::cheap_reason`.
    bool gets_costly_literals = false;  // See `VariableProfile::costly_reason`.
  };

  EngineState(AnySink& sink, const Options& settings)
      : options(settings), store(sink, settings.order_clauses) {
    if (settings.check_reasons) ledger = std::make_shared<Ledger>();
  }

  /// The literal for a bound, with room for it on the trail.
  Literal literal(Bound bound) {
    const Literal made = store.literal(bound);
    trail.reserve(made);
    return made;
  }

  /// The same for search itself, which keeps no literal.
  Literal passing_literal(Bound bound) {
    const Literal made = store.passing_literal(bound);
    trail.reserve(made);
    return made;
  }

  /// The guard of the linear or difference constraint behind a cause.
  Literal guard(Cause cause) const {
    return cause.kind() == Cause::Kind::linear ? linears.guard(cause.index())
                                               : differences.arc(cause.index()).guard;
  }

  Origin origin(Cause cause) const {
    switch (cause.kind()) {
      case Cause::Kind::linear: return linears.origin(cause.index());
      case Cause::Kind::difference: return differences.origin(cause.index());
      case Cause::Kind::stored: return trail.origin(cause);
      case Cause::Kind::deferred: return propagators[trail.promise(cause).author].origin();
      default: return no_origin;
    }
  }

  /// Lists why the constraint behind `cause` inferred a bound at `time` or, without one, could not
  /// hold. `on_bound` also gets the change that made its bound true. The guard of a linear or
  /// difference constraint is not listed.
  template <class OnLiteral, class OnBound>
  void for_each_premise(Cause cause, Position time, std::optional<Bound> inferred,
                        OnLiteral on_literal, OnBound on_bound) {
    const auto list = [&](std::span<const Premise> premises) {
      for (const Premise& premise : premises) on_bound(premise.bound, premise.position);
    };
    if (!cause.is_inequality()) {
      for (const Fact& fact : facts(cause)) {
        fact.is_literal() ? on_literal(fact.literal())
                          : on_bound(fact.bound(), trail.first_reaching(fact.bound()));
      }
    } else if (cause.kind() == Cause::Kind::linear) {
      list(linears.explain(cause.index(), trail, time, inferred));
    } else if (inferred) {
      const Arc& arc = differences.arc(cause.index());
      const Bound source{arc.source, inferred->value - arc.weight};
      on_bound(source, trail.first_reaching(source));
    } else {
      list(differences.template explain_violation<typename Policies::Explanation>(cause.index(),
                                                                                  trail, time));
    }
  }

  /// The reason that a propagator stored, or else builds now. Valid until the next call.
  std::span<const Fact> facts(Cause cause) {
    if (cause.kind() == Cause::Kind::stored) return trail.facts(cause);
    const auto& promise = trail.promise(cause);
    PostedPropagator& author = propagators[promise.author];
    deferred.clear();
    author.body().explain(Past(trail, promise.changes, promise.literals), promise.fact,
                          promise.token, deferred);
    if (!author.guard().is_constant()) deferred.emplace_back(author.guard());
    return deferred;
  }

  Options options;
  Store store;
  Bounds trail;
  Linears linears;
  DifferenceGraph differences;
  std::vector<Role> roles{Role()};  // By variable.
  std::vector<PostedPropagator> propagators;
  std::vector<Fact> deferred;
  std::shared_ptr<Ledger> ledger;  // Null unless someone reads it. Only loading writes to it.
  ProofSink* proof = nullptr;
  Statistics statistics;
  [[no_unique_address]] typename Policies::Observer observer;
};

}  // namespace ladder::detail
