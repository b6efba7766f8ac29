// A `Poster` for one engine. It picks for each inequality a translation, a weight constraint or
// lazy propagation.
#pragma once

#include <ladder/engine/engine.hpp>
#include <ladder/linear/translator.hpp>
#include <ladder/propagate/poster.hpp>
#include <limits>
#include <memory>
#include <utility>
#include <vector>

namespace ladder {

/// States constraints to an engine.
template <PolicyBundle Policies = DefaultPolicies>
class Builder : public Poster {
 public:
  /// The engine must outlive the builder, and be at level 0 whenever the builder is used.
  explicit Builder(Engine<Policies>& engine)
      : Poster(engine.trail(), engine.options()), engine_(&engine), translator_(engine.store()) {}

  /// The engine that gets the constraints.
  Engine<Policies>& engine() const { return *engine_; }
  /// The bounds at level 0.
  const auto& trail() const { return engine_->trail(); }

  /// Adds a propagator that runs under `guard`, and may ask for the whole `Trail`.
  template <class P>
  void add(P propagator, Literal guard) {
    if (guard != Literal::constant(false)) engine_->add(std::move(propagator), guard, origin());
  }

  /// @name See `Poster`
  /// @{
  std::uint32_t variable_count() const final { return engine_->store().variable_count(); }
  std::optional<Bound> meaning(Literal literal) const final {
    return engine_->store().meaning(literal);
  }
  std::vector<Rung> equalities(Variable variable) const final {
    return engine_->store().equalities(variable);
  }
  View<> variable(const Domain& domain) final { return engine_->add_variable(domain); }
  void prefer_low(const View<>& view) final { engine_->prefer_low(view); }

  Literal new_literal() final {
    const Literal made = engine_->store().sink().new_variable();
    engine_->reserve(made);
    if constexpr (Policies::Observer::enabled) engine_->observe(made);
    return made;
  }

  Literal equals(const View<>& view, Int value) final {
    const Literal found = engine_->store().equals(view, value);
    if constexpr (Policies::Observer::enabled)
      engine_->observer().on_equality(engine_->store(), found, view, value);
    engine_->reserve(engine_->store().sink().last());
    return found;
  }
  /// @}

 private:
  const Domain& root_domain(Variable variable) const final {
    return engine_->store().domain(variable);
  }
  Literal make_literal(Bound bound) final { return engine_->literal(bound); }
  void add_bound(Bound bound) final { engine_->add(bound, origin()); }
  Int value_limit() const final { return std::numeric_limits<typename Policies::Value>::max() - 1; }
  void settle() final { engine_->settle(); }
  Ledger* ledger() const final { return engine_->state().ledger.get(); }
  ProofSink* proof() const final { return engine_->state().proof; }

  View<> make_indicator(Literal literal) final {
    engine_->observe(literal);
    if (trail().is_true(literal) || trail().is_false(literal))
      return View<>::constant(trail().is_true(literal) ? 1 : 0);
    if (const auto bound = meaning(literal)) {
      const Int least = trail().lb(bound->variable);
      if (least == bound->value - 1 && trail().ub(bound->variable) == bound->value)
        return {bound->variable, 1, -least};
    }
    const Bound one{engine_->add_variable({0, 1}), 1};
    if (proof() != nullptr) proof()->on_indicator(one.variable, literal);
    if (engine_->store().meaning(literal)) {
      equate(literal, engine_->literal(one));
    } else {
      engine_->store().adopt(one, literal);
    }
    return one.variable;
  }

  void add_clause(ClauseSpan literals) final {
    if constexpr (Policies::Observer::enabled)
      engine_->observer().on_clause(engine_->store(), literals, origin());
    engine_->add_clause(literals);
  }

  void add_propagator(std::unique_ptr<detail::AnyPropagator> propagator, Literal guard) final {
    engine_->post(std::move(propagator), guard, origin());
  }

  void add_inequality(const Inequality& normal) final;

  bool takes_weights() const {
    return options().translate_weights && engine_->store().sink().takes_weights();
  }

  bool add_weights(Literal guard, const std::vector<Literal>& literals) final {
    if (!takes_weights() || std::count(literals.begin(), literals.end(), Literal()) > 0)
      return false;
    std::vector<WeightedLiteral> terms;
    for (const Literal each : literals) terms.push_back({each, 1});
    engine_->store().sink().add_weights(guard, terms, 1);
    return true;
  }

  /// Hands a sum of two-valued variables to the host.
  bool weigh(const Inequality& normal) {
    Wide limit = normal.limit;
    Wide total = 0;
    for (const View<>& term : normal.views) {
      if (Wide{trail().ub(term.variable())} - trail().lb(term.variable()) != 1) return false;
      limit -= Wide{term.scale()} * trail().lb(term.variable());
      total += term.scale();
    }
    if (total >= std::numeric_limits<std::int32_t>::max()) return false;
    std::vector<WeightedLiteral> terms;
    for (const View<>& term : normal.views) {
      terms.push_back({literal(Bound{term.variable(), trail().ub(term.variable())}),
                       static_cast<std::int32_t>(term.scale())});
    }
    engine_->store().sink().add_weights(normal.guard, terms, static_cast<std::int32_t>(limit));
    return true;
  }

  Engine<Policies>* engine_;
  Translator<AnySink, typename Policies::Storage, typename Policies::Translation> translator_;
};

// Outside the class, so that `extern template` keeps it and all that it calls from being compiled.
template <PolicyBundle Policies>
void Builder<Policies>::add_inequality(const Inequality& normal) {
  if constexpr (Policies::Observer::enabled)
    engine_->observer().on_inequality(engine_->store(), normal, origin());
  if (translator_.offer(normal, options()) || (takes_weights() && weigh(normal))) {
    ++engine_->state().statistics.translated;
    engine_->reserve(engine_->store().sink().last());
  } else {
    engine_->add(normal, origin());
  }
}

}  // namespace ladder
