// States linear constraints to an engine: brings them to the normal form, and picks for each one a
// clause, a translation, a weight constraint or lazy propagation.
#pragma once

#include <algorithm>
#include <ladder/core/sort.hpp>
#include <ladder/engine/engine.hpp>
#include <ladder/engine/sum.hpp>
#include <ladder/translate/translator.hpp>
#include <limits>
#include <vector>

namespace ladder {

/// The building blocks of encodings. Every helper variable that it makes is a function of the
/// variables it was given, so a host that enumerates assignments finds no solution twice.
template <PolicyBundle Policies = DefaultPolicies>
class Builder {
 public:
  /// The engine must outlive the builder, and be at level 0 whenever the builder is used.
  explicit Builder(Engine<Policies>& engine) : engine_(&engine), translator_(engine.store()) {}

  /// The engine that gets the constraints.
  Engine<Policies>& engine() const { return *engine_; }
  /// The engine's settings.
  const Options& options() const { return engine_->options(); }
  /// The bounds at level 0.
  const auto& trail() const { return engine_->trail(); }
  /// The constraint that is being stated.
  Origin origin() const { return origin_; }
  /// Credits what is stated from now on to this constraint.
  void set_origin(Origin origin) { origin_ = origin; }

  /// The values left for the view's plain variable.
  Domain domain(const View<>& view) const {
    const Variable plain = Variable::positive(view.variable().index());
    return engine_->store().domain(plain).intersect({trail().lb(plain), trail().ub(plain)});
  }

  /// A literal over a fresh Boolean variable.
  Literal new_literal() {
    const Literal made = engine_->store().sink().new_variable();
    engine_->reserve(made);
    if constexpr (Policies::Observer::enabled) engine_->observe(made);
    return made;
  }

  /// The literal for a bound; a constant if level 0 decides it.
  Literal literal(Bound bound) {
    if (trail().is_true(bound) || trail().is_false(bound))
      return Literal::constant(trail().is_true(bound));
    return engine_->literal(bound);
  }

  /// The literal `view = value`, shared by all who ask for it.
  Literal equals(const View<>& view, Int value) {
    const Literal found = engine_->store().equals(view, value);
    if constexpr (Policies::Observer::enabled)
      engine_->observer().on_equality(engine_->store(), found, view, value);
    engine_->reserve(engine_->store().sink().last());
    return found;
  }

  /// A literal that is true exactly when `sum <= 0`.
  Literal reify(Sum sum) {
    sum.simplify(trail());
    const auto [least, most] = sum.range(trail());
    if (most <= 0 || least > 0) return Literal::constant(most <= 0);
    if (sum.terms.size() == 1) return literal(only_bound(sum));
    const Literal holds = new_literal();
    at_most_zero(holds, sum);
    at_most_zero(~holds, -sum + 1);
    return holds;
  }

  /// A literal that is true exactly when `sum = 0`.
  Literal reify_zero(Sum sum) {
    sum.simplify(trail());
    if (sum.terms.empty() || !can_be_zero(sum)) return Literal::constant(can_be_zero(sum));
    if (sum.terms.size() == 1) return equals(sum.terms[0].variable, -only_bound(sum).value);
    const Literal holds = new_literal();
    zero(holds, sum);
    not_zero(~holds, sum);
    return holds;
  }

  /// A literal that is true exactly when all the given ones are.
  Literal all_of(std::vector<Literal> literals) {
    std::erase(literals, Literal::constant(true));
    if (literals.size() < 2) return literals.empty() ? Literal() : literals[0];
    if (std::count(literals.begin(), literals.end(), Literal::constant(false)) > 0)
      return Literal::constant(false);
    const Literal all = new_literal();
    for (Literal& each : literals) {
      clause({~all, each});
      each = ~each;
    }
    literals.push_back(all);
    clause(literals);
    return all;
  }

  /// A view that equals the sum: a new variable if it has several terms.
  View<> view(Sum sum) {
    sum.simplify(trail());
    if (sum.terms.empty()) return View<>::constant(detail::narrow(sum.constant));
    if (sum.terms.size() == 1 && detail::fits(sum.constant)) {
      return {sum.terms[0].variable, sum.terms[0].coefficient, static_cast<Int>(sum.constant)};
    }
    const auto [least, most] = sum.range(trail());
    const View<> total = engine_->add_variable({detail::narrow(least), detail::narrow(most)});
    shorten(sum);
    sum.add(-1, total);
    inequality(Literal(), sum);
    inequality(Literal(), -sum);
    return total;
  }

  /// A view that is 1 if the literal is true, else 0.
  View<> view(Literal literal) {
    engine_->observe(literal);
    if (trail().is_true(literal) || trail().is_false(literal))
      return View<>::constant(trail().is_true(literal) ? 1 : 0);
    const Bound one{engine_->add_variable({0, 1}), 1};
    if (engine_->store().meaning(literal)) {
      equate(literal, engine_->literal(one));
    } else {
      engine_->store().adopt(one, literal);
    }
    return one.variable;
  }

  /// At least one of the literals is true.
  void clause(ClauseSpan literals) {
    if constexpr (Policies::Observer::enabled)
      engine_->observer().on_clause(engine_->store(), literals, origin_);
    engine_->add_clause(literals);
  }
  /// At least one of the literals is true.
  void clause(std::initializer_list<Literal> literals) {
    clause(ClauseSpan(literals.begin(), literals.size()));
  }
  /// The two literals have the same value.
  void equate(Literal a, Literal b) {
    if (a == b) return;
    clause({~a, b});
    clause({a, ~b});
  }

  /// `guard -> bound`.
  void require(Literal guard, Bound bound) {
    if (guard == Literal::constant(true)) return engine_->add(bound, origin_);
    if (!guard.is_constant()) clause({~guard, literal(bound)});
  }

  /// `guard -> view in values`.
  void member(Literal guard, const View<>& view, const Domain& values) {
    const Domain left = domain(view);
    const Domain allowed = left.intersect(view.preimage(values));
    if (allowed == left || guard == Literal::constant(false)) return;
    if (allowed.empty()) return clause({~guard});
    const View<> plain(Variable::positive(view.variable().index()));
    require(guard, plain.at_least(allowed.lb()));
    require(guard, plain.at_most(allowed.ub()));
    const auto ranges = allowed.ranges();
    for (std::size_t i = 1; i < ranges.size(); ++i) {
      const Int first = left.ceil(ranges[i - 1].ub + 1);
      if (first == ranges[i].lb) continue;
      clause({~guard, literal(plain.at_most(ranges[i - 1].ub)),
              literal(plain.at_least(ranges[i].lb))});
    }
  }

  /// `guard -> sum <= 0`.
  void at_most_zero(Literal guard, Sum sum) {
    sum.simplify(trail());
    shorten(sum);
    inequality(guard, std::move(sum));
  }

  /// `guard -> sum = 0`.
  void zero(Literal guard, Sum sum) {
    sum.simplify(trail());
    if (options().divide_by_gcd && !can_be_zero(sum)) return clause({~guard});
    shorten(sum);
    inequality(guard, sum);
    inequality(guard, -std::move(sum));
  }

  /// `guard -> sum != 0`.
  void not_zero(Literal guard, Sum sum) {
    sum.simplify(trail());
    if (guard == Literal::constant(false) || !can_be_zero(sum)) return;
    if (sum.terms.size() < 2) return clause({~guard, ~reify_zero(std::move(sum))});
    if (sum.terms.size() == 2 && is_small(sum.terms[0]) && is_small(sum.terms[1])) {
      return forbid_pairs(guard, sum);
    }
    shorten(sum);
    const Literal below = new_literal();
    const Literal above = guard.is_constant() ? ~below : new_literal();
    if (!guard.is_constant()) {
      clause({~guard, below, above});
      clause({guard, ~below});
      clause({guard, ~above});
      clause({~below, ~above});
    }
    inequality(below, sum + 1);
    inequality(above, -sum + 1);
  }

  /// Under `guard`, at most one of the literals is true.
  void at_most_one(Literal guard, std::vector<Literal> literals) {
    std::erase(literals, Literal::constant(false));
    if (literals.size() <= max_pairwise || options().translate_clauses == unlimited) {
      for (std::size_t i = 0; i < literals.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) clause({~guard, ~literals[i], ~literals[j]});
      }
    } else if (takes_weights() && std::count(literals.begin(), literals.end(), Literal()) == 0) {
      std::vector<WeightedLiteral> terms;
      for (const Literal each : literals) terms.push_back({each, 1});
      engine_->store().sink().add_weights(guard, terms, 1);
    } else {
      add(AtMostOnePropagator(std::move(literals)), guard);
    }
  }

  /// Adds a propagator that runs under `guard`.
  template <class P>
  void add(P propagator, Literal guard) {
    if (guard != Literal::constant(false)) engine_->add(std::move(propagator), guard, origin_);
  }

 private:
  static constexpr std::size_t max_pairwise = 8;

  bool takes_weights() const {
    return options().translate_weights && engine_->store().sink().takes_weights();
  }

  bool is_small(const Summand& term) const {
    return engine_->store().domain(term.variable).size() <= options().eager_domain;
  }

  bool can_be_zero(const Sum& sum) const {
    const auto [least, most] = sum.range(trail());
    return least <= 0 && most >= 0 && sum.constant % sum.divisor() == 0;
  }

  /// What `sum <= 0` says of its only variable.
  static Bound only_bound(const Sum& sum) {
    const Summand term = sum.terms[0];
    return {-term.variable,
            detail::saturate(detail::ceil_div<Wide>(sum.constant, term.coefficient))};
  }

  /// Two small domains: a clause for each pair of values also removes values between the bounds.
  void forbid_pairs(Literal guard, const Sum& sum) {
    const Summand first = sum.terms[0];
    const Summand second = sum.terms[1];
    const Domain others = domain(second.variable);
    domain(first.variable).for_each([&](Int plain) {
      const Int value = first.variable.negated() ? -plain : plain;
      const Wide rest = -sum.constant - Wide{first.coefficient} * value;
      const Int other = detail::saturate(rest / second.coefficient);
      if (rest % second.coefficient != 0 ||
          !others.contains(second.variable.negated() ? -other : other))
        return;
      clause({~guard, ~equals(first.variable, value), ~equals(second.variable, other)});
    });
  }

  /// Replaces groups of terms by their partial sums until at most `split_sums` are left.
  void shorten(Sum& sum) {
    const std::size_t most = std::max<std::uint64_t>(options().split_sums, 2);
    while (options().split_sums != 0 && sum.terms.size() > most) {
      Sum part;
      const auto end = sum.terms.begin() + static_cast<std::ptrdiff_t>(most);
      part.terms.assign(sum.terms.begin(), end);
      const auto [least, greatest] = part.range(trail());
      if (std::max(-least, greatest) >= std::numeric_limits<typename Policies::Value>::max())
        return;
      sum.terms.erase(sum.terms.begin(), end);
      sum.add(1, view(std::move(part)));
    }
  }

  /// Requires that no two terms share a variable.
  void inequality(Literal guard, Sum sum);

  bool translate(const Inequality& normal) {
    return translator_.offer(normal, options()) || (takes_weights() && weigh(normal));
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
      terms.push_back({literal({term.variable(), trail().ub(term.variable())}),
                       static_cast<std::int32_t>(term.scale())});
    }
    engine_->store().sink().add_weights(normal.guard, terms, static_cast<std::int32_t>(limit));
    return true;
  }

  Engine<Policies>* engine_;
  Translator<AnySink, typename Policies::Storage, typename Policies::Translation> translator_;
  Origin origin_ = no_origin;
};

// Outside the class, so that `extern template` keeps it and all that it calls from being compiled.
template <PolicyBundle Policies>
void Builder<Policies>::inequality(Literal guard, Sum sum) {
  const auto [least, most] = sum.range(trail());
  if (most <= 0 || trail().is_false(guard)) return;
  if (least > 0) return clause({~guard});
  if (sum.terms.size() == 1) return require(guard, only_bound(sum));
  if (options().sort_terms) {
    const auto heavier = [](Summand a, Summand b) {
      return std::pair(b.coefficient, a.variable) < std::pair(a.coefficient, b.variable);
    };
    detail::sort(sum.terms, heavier);
  }
  const Int divisor = options().divide_by_gcd ? sum.divisor() : 1;
  Inequality normal{guard, {}, detail::floor_div<Wide>(-sum.constant, divisor)};
  normal.views.reserve(sum.terms.size());
  for (const Summand& term : sum.terms)
    normal.views.emplace_back(term.variable, term.coefficient / divisor);
  if constexpr (Policies::Observer::enabled)
    engine_->observer().on_inequality(engine_->store(), normal, origin_);
  if (translate(normal)) {
    ++engine_->state_.statistics.translated;
    engine_->reserve(engine_->store().sink().last());
  } else {
    engine_->add(normal, origin_);
  }
}

}  // namespace ladder
