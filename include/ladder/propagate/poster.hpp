// All that stating a constraint may do: make variables and literals, and add clauses, inequalities
// and propagators.
#pragma once

#include <algorithm>
#include <array>
#include <ladder/core/options.hpp>
#include <ladder/core/sum.hpp>
#include <ladder/model/statement.hpp>
#include <ladder/propagate/any_propagator.hpp>
#include <ladder/propagate/at_most_one.hpp>
#include <ladder/propagate/images.hpp>
#include <ladder/propagate/ledger.hpp>
#include <ladder/propagate/proof_sink.hpp>
#include <memory>
#include <utility>
#include <vector>

namespace ladder {
namespace detail {

class Loader;

/// Ends loading when time is up. It never reaches the user.
struct Expired {};

/// The sum that is at most zero exactly when `sum relation 0`, for the four inequalities.
inline Sum oriented(Sum sum, Relation relation) {
  switch (relation) {
    case Relation::less: return std::move(sum) + 1;
    case Relation::greater_equal: return -std::move(sum);
    case Relation::greater: return -std::move(sum) + 1;
    default: return sum;
  }
}

/// Calls `visit` with each two of the numbers below `count`, the smaller first.
template <class Visit>
void for_each_pair(std::size_t count, Visit visit) {
  for (std::size_t first = 0; first < count; ++first) {
    for (std::size_t second = first + 1; second < count; ++second) visit(first, second);
  }
}

}  // namespace detail

/// The building blocks of encodings, the same for every host and policy. Each helper variable that
/// it makes is a function of the variables it was given, so that a host which enumerates
/// assignments finds no solution twice; keep to that with `new_literal` and `variable`.
class Poster {
 public:
  virtual ~Poster() = default;

  /// The engine's settings.
  const Options& options() const { return *options_; }
  /// The bounds and truth values at level 0.
  const Context& trail() const { return *trail_; }
  /// The constraint that is being stated.
  Origin origin() const { return origin_; }

  /// Credits what is stated from now on to this constraint.
  void set_origin(Origin origin) {
    origin_ = origin;
    if (proof() != nullptr) proof()->on_origin(origin);
  }

  /// The values left for the view's plain variable.
  Domain domain(const View<>& view) const {
    const Variable plain = Variable::positive(view.variable().index());
    return root_domain(plain).intersect({trail().lb(plain), trail().ub(plain)});
  }

  /// The number of integer variables, the constant zero included.
  virtual std::uint32_t variable_count() const = 0;
  /// The bound that a literal stands for, if any.
  virtual std::optional<Bound> meaning(Literal literal) const = 0;
  /// The literals `x = value` that were made for the plain variable, by rising value.
  virtual std::vector<Rung> equalities(Variable variable) const = 0;

  /// @name The variables of the model
  /// @{

  /// The literal of a Boolean.
  Literal literal(Boolean boolean) {
    const Literal plain = literal_at(boolean.index());
    return boolean.negated() ? ~plain : plain;
  }

  /// An expression over the engine's variables.
  Sum sum(const Expression& expression) {
    Sum total({}, expression.constant());
    total.terms.reserve(expression.terms().size());
    for (const Term term : expression.terms()) total.add(term.coefficient, view_at(term.variable));
    return total;
  }

  /// A view that equals an expression.
  View<> view(const Expression& expression) { return view(sum(expression)); }

  /// A view for each expression.
  std::vector<View<>> views(const Expressions& expressions) {
    std::vector<View<>> all;
    all.reserve(expressions.size());
    for (const Expression& expression : expressions) all.push_back(view(expression));
    return all;
  }

  /// The view of the variable at a position of the model; none for a Boolean in no sum.
  std::optional<View<>> find_view(std::size_t variable) const { return images_.view(variable); }
  /// The literal of the Boolean at a position of the model; none for an integer.
  std::optional<Literal> find_literal(std::size_t variable) const {
    return images_.literal(variable);
  }
  /// @}

  /// A new integer variable. Throws `UsageError` if the domain is empty.
  virtual View<> variable(const Domain& domain) = 0;
  /// A literal over a fresh Boolean variable.
  virtual Literal new_literal() = 0;
  /// The literal `view = value`, shared by all who ask for it.
  virtual Literal equals(const View<>& view, Int value) = 0;

  /// The literal for a bound; a constant if level 0 decides it.
  Literal literal(Bound bound) {
    if (trail().is_true(bound) || trail().is_false(bound))
      return Literal::constant(trail().is_true(bound));
    return make_literal(bound);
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
    const View<> total = variable({detail::narrow(least), detail::narrow(most)});
    if (proof() != nullptr) proof()->on_sum(total.variable(), sum);
    shorten(sum);
    sum.add(-1, total);
    inequality(Literal(), sum);
    inequality(Literal(), -sum);
    return total;
  }

  /// A view that is 1 if the literal is true, else 0.
  View<> view(Literal literal) { return make_indicator(literal); }

  /// A literal that is true exactly when `sum relation 0`.
  Literal reify(Sum sum, Relation relation) {
    if (relation == Relation::equal) return reify_zero(std::move(sum));
    if (relation == Relation::not_equal) return ~reify_zero(std::move(sum));
    return reify(detail::oriented(std::move(sum), relation));
  }

  /// At least one of the literals is true.
  void clause(ClauseSpan literals) {
    if (ledger() != nullptr) ledger()->add_clause(literals, origin_);
    add_clause(literals);
    poll();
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
    if (guard == Literal::constant(true)) return add_bound(bound);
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

  /// `guard -> sum relation 0`.
  void compare(Literal guard, Sum sum, Relation relation) {
    if (relation == Relation::equal) return zero(guard, std::move(sum));
    if (relation == Relation::not_equal) return not_zero(guard, std::move(sum));
    at_most_zero(guard, detail::oriented(std::move(sum), relation));
  }

  /// Keeps `index` within `0..count-1` under `guard`, and returns the places that it can take.
  std::vector<Int> places(Literal guard, const View<>& index, std::size_t count) {
    const Domain all(0, static_cast<Int>(count) - 1);
    member(guard, index, all);
    std::vector<Int> open;
    index.image(domain(index).intersect(index.preimage(all))).for_each([&](Int place) {
      open.push_back(place);
    });
    return open;
  }

  /// Under `guard`, at most one of the literals is true.
  void at_most_one(Literal guard, std::vector<Literal> literals) {
    std::erase(literals, Literal::constant(false));
    note_at_most_one(guard, literals);
    if (literals.size() <= max_pairwise || is_eager() || options().translate_clauses == unlimited) {
      for (std::size_t i = 0; i < literals.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j)
          add_clause(std::array{~guard, ~literals[i], ~literals[j]});
      }
    } else if (!add_weights(guard, literals)) {
      add(AtMostOnePropagator(std::move(literals)), guard);
    }
  }

  /// Tells techniques of an at-most-one that already follows from what was stated.
  void note_at_most_one(Literal guard, const std::vector<Literal>& literals) {
    if (ledger() != nullptr) ledger()->at_most_ones.push_back({guard, literals, origin_});
  }

  /// Adds a propagator that runs under `guard`.
  template <Propagator<Context> P>
  void add(P propagator, Literal guard) {
    if (guard != Literal::constant(false))
      add_propagator(detail::hold<Context>(std::move(propagator)), guard);
  }

  /// States another constraint, over variables of the model, as part of this one.
  template <class Kind>
  void post(Literal guard, const Kind& statement) {
    Definition<Kind>::post(statement, *this, guard);
  }

  /// Makes search try low values of the view first. The first call for a variable counts.
  virtual void prefer_low(const View<>& view) = 0;

  /// Whether the whole model is to become clauses, so that `decompose` will be called.
  bool is_eager() const { return size_limit_ != nullptr; }

  /// Whether a certificate is being written, whose checker cannot follow counting arguments.
  bool is_proving() const { return proof() != nullptr; }

  /// In `decompose`: throws `LimitError` if this many clauses would be too many.
  void expect_clauses(Wide count) const {
    if (is_eager()) size_limit_->require(count, origin_);
  }

  /// Call this now and then during long work. If time is up, it ends loading by an exception, and
  /// the constraint is stated again from its start later.
  void poll() {
    if (interruptible_ && ++polls_ % 256 == 0 && trail().expired()) throw detail::Expired();
  }

  /// How large an eager translation may be.
  class SizeLimit {
   public:
    /// Throws `LimitError` unless `estimate` is within the limit. `culprit` has the largest share.
    virtual void require(Wide estimate, Origin culprit) const = 0;

   protected:
    ~SizeLimit() = default;
  };

  /// Makes `is_eager` true. The limit must outlive this.
  void set_size_limit(const SizeLimit& limit) { size_limit_ = &limit; }

 protected:
  /// Both must outlive this.
  Poster(const Context& trail, const Options& options) : trail_(&trail), options_(&options) {}

 private:
  friend class detail::Loader;
  static constexpr std::size_t max_pairwise = 8;

  virtual const Domain& root_domain(Variable variable) const = 0;
  virtual Literal make_literal(Bound bound) = 0;
  virtual View<> make_indicator(Literal literal) = 0;
  virtual void add_clause(ClauseSpan literals) = 0;
  virtual void add_bound(Bound bound) = 0;
  virtual void add_inequality(const Inequality& normal) = 0;
  virtual void add_propagator(std::unique_ptr<detail::AnyPropagator> propagator, Literal guard) = 0;
  /// Hands an at-most-one to the host, if that takes it.
  virtual bool add_weights(Literal guard, const std::vector<Literal>& literals) = 0;
  /// The greatest magnitude that a variable may have.
  virtual Int value_limit() const = 0;
  /// Propagates at level 0.
  virtual void settle() = 0;
  virtual Ledger* ledger() const = 0;
  virtual ProofSink* proof() const = 0;

  /// A Boolean gets its literal on first use, so that a constraint that defines it can supply one.
  Literal literal_at(std::size_t variable) {
    if (variable >= images_.size()) throw UsageError("the variable is not loaded");
    if (!images_.literal(variable)) images_.set(variable, new_literal());
    return *images_.literal(variable);
  }

  View<> view_at(std::size_t variable) {
    if (!images_.view(variable)) images_.set(variable, view(literal_at(variable)));
    return *images_.view(variable);
  }

  bool is_small(const Summand& term) const {
    return root_domain(term.variable).size() <= options().eager_domain;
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
    std::ptrdiff_t done = 0;
    while (options().split_sums != 0 && sum.terms.size() - static_cast<std::size_t>(done) > most) {
      Sum part;
      part.terms.resize(most);
      std::copy_n(sum.terms.begin() + done, most, part.terms.begin());
      const auto [least, greatest] = part.range(trail());
      if (std::max(-least, greatest) > value_limit()) break;
      done += static_cast<std::ptrdiff_t>(most);
      sum.add(1, view(std::move(part)));
    }
    sum.terms.erase(sum.terms.begin(), sum.terms.begin() + done);
  }

  /// Brings `guard -> sum <= 0` to the normal form. Requires that no two terms share a variable.
  void inequality(Literal guard, Sum sum) {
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
    add_inequality(normal);
    if (ledger() != nullptr) ledger()->inequalities.push_back({std::move(normal), origin_});
    poll();
  }

  const Context* trail_;
  const Options* options_;
  const SizeLimit* size_limit_ = nullptr;
  detail::Images images_;
  Origin origin_ = no_origin;
  std::uint32_t polls_ = 0;
  bool interruptible_ = false;
};

}  // namespace ladder
