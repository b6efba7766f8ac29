// The ladders: which literal stands for which bound.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <ladder/core/concepts.hpp>
#include <ladder/core/view.hpp>
#include <ladder/order/storage.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace ladder {
namespace detail {

/// A domain that reaches beyond this probably stands for no bound at all, so search stays away from
/// that end while it can.
inline constexpr Int far_value = Int{1} << 24;
/// Large upper bounds are more often meant, so a domain that is not far below has to reach beyond
/// this.
inline constexpr Int far_top = 1'000'000'000;

/// The least value of `variable`, which may be negated, that is at least `value`.
inline Int round_up(const Domain& domain, Variable variable, Int value) {
  return variable.negated() ? -domain.floor(-value) : domain.ceil(value);
}

}  // namespace detail

/// Makes the literals `x <= d` of integer variables on demand, and links each new one to its two
/// neighbours with binary clauses. Bounds that differ only by a hole share one literal, and bounds
/// outside the domain are constants.
template <ClauseSink Sink, LiteralStorage Storage = AdaptiveStorage>
class OrderLiteralStore {
 public:
  /// Sends variables and clauses to `sink`. Without `linked` no clauses join the neighbours, and
  /// the caller has to keep them consistent.
  explicit OrderLiteralStore(Sink& sink, bool linked = true) : sink_(&sink), linked_(linked) {
    add_variable(Domain(0, 0));
  }

  /// Continues with another sink, which must know everything that the first one was sent.
  void rebind(Sink& sink) { sink_ = &sink; }
  /// Where variables and clauses go.
  Sink& sink() const { return *sink_; }

  /// A new variable, with no literals yet. Throws `UsageError` if the domain is empty.
  Variable add_variable(Domain domain) {
    if (domain.empty()) throw UsageError("a variable of a store needs at least one value");
    ladders_.push_back({std::move(domain)});
    return Variable::positive(variable_count() - 1);
  }

  /// The number of variables, the constant zero included.
  std::uint32_t variable_count() const { return static_cast<std::uint32_t>(ladders_.size()); }
  /// The number of literals `x <= d` made so far.
  std::uint64_t literal_count() const { return literal_count_; }
  /// The domain of the plain, unnegated variable.
  const Domain& domain(Variable variable) const { return ladders_[variable.index()].domain; }
  /// The least value of a view.
  Int lb(const View<>& view) const { return view.lb(domain(view.variable())); }
  /// The greatest value of a view.
  Int ub(const View<>& view) const { return view.ub(domain(view.variable())); }

  /// Shrinks a domain. Requires that `bound` holds in every solution, leaves a value, and is known
  /// to the sink as far as literals for it exist.
  void restrict(Bound bound) {
    Domain& values = ladders_[bound.variable.index()].domain;
    values = values.intersect(bound.variable.negated() ? Domain(min_value, -bound.value)
                                                       : Domain(bound.value, max_value));
  }

  /// The literal for `bound`, if it is a constant or was made.
  std::optional<Literal> find(Bound bound) const {
    const Ladder& ladder = ladders_[bound.variable.index()];
    const Int cut = cut_of(bound);
    if (cut < ladder.domain.lb()) return oriented(bound.variable, Literal::constant(false));
    if (cut >= ladder.domain.ub()) return oriented(bound.variable, Literal::constant(true));
    const auto rung = storages_[ladder.rungs].at_or_below(cut);
    if (!rung || rung->value != ladder.domain.floor(cut)) return std::nullopt;
    return oriented(bound.variable, rung->literal);
  }

  /// The literal for `bound`, made if need be.
  Literal literal(Bound bound) {
    const Literal found = passing_literal(bound);
    keep(found);
    return found;
  }

  /// Takes a literal off the `passing_literals`.
  void keep(Literal literal) {
    if (literal.variable() < is_passing_.size()) is_passing_[literal.variable()] = 0;
  }

  /// The same for a caller that does not keep it, so that it stays among the `passing_literals`.
  Literal passing_literal(Bound bound) {
    if (const auto found = find(bound)) return *found;
    // Most solvers try false first, which then means the lower half, unless that is far from zero.
    const bool goes_up = cut_of(bound) < 0 && domain(bound.variable).lb() < -detail::far_value;
    const Literal fresh = sink_->new_variable();
    const Literal made = oriented(bound.variable, goes_up ? fresh : ~fresh);
    adopt(bound, made);
    is_passing_.resize(meanings_.size() / 2);
    is_passing_[made.variable()] = 1;
    return made;
  }

  /// The literals that only `passing_literal` was asked for.
  std::vector<Literal> passing_literals() const {
    std::vector<Literal> found;
    for (std::uint32_t i = 0; i < is_passing_.size(); ++i) {
      if (is_passing_[i] != 0) found.push_back(Literal::positive(i));
    }
    return found;
  }

  /// Takes out literals that the sink has dropped with their links, and links what they lay
  /// between.
  void forget(std::span<const Literal> dropped) {
    std::vector<std::uint32_t> touched;
    for (const Literal literal : dropped) {
      touched.push_back(meanings_[literal.code()].variable.index());
      meanings_[literal.code()] = meanings_[(~literal).code()] = {};
      is_passing_[literal.variable()] = 0;
    }
    detail::sort(touched);
    touched.erase(std::unique(touched.begin(), touched.end()), touched.end());
    for (const std::uint32_t variable : touched) {
      Storage& rungs = storages_[ladders_[variable].rungs];
      const Storage old = std::exchange(rungs, Storage());
      std::optional<Literal> below;
      bool has_gap = false;
      for (auto rung = old.at_or_above(min_value); rung; rung = old.at_or_above(rung->value + 1)) {
        const bool is_gone = !meaning(rung->literal);
        if (!is_gone) {
          rungs.insert(*rung);
          if (linked_ && has_gap && below) add_clause({~*below, rung->literal});
          below = rung->literal;
        }
        has_gap = is_gone;
      }
    }
  }
  /// The literal `view <= value`.
  Literal at_most(const View<>& view, Int value) { return literal(view.at_most(value)); }
  /// The literal `view >= value`.
  Literal at_least(const View<>& view, Int value) { return literal(view.at_least(value)); }

  /// The literal `view = value`, made with its three defining clauses if need be.
  Literal equals(const View<>& view, Int value) {
    const Bound from = view.at_least(value);
    const Bound to = view.at_most(value);
    const Int plain = from.variable.negated() ? -from.value : from.value;
    if (from.value != -to.value || !domain(from.variable).contains(plain)) {
      return Literal::constant(false);
    }
    std::uint32_t& known = ladders_[from.variable.index()].equalities;
    if (const auto rung = storages_[known].at_or_below(plain); rung && rung->value == plain)
      return rung->literal;
    const Literal above = literal(from);
    const Literal below = literal(to);
    if (above.is_constant()) return below;
    if (below.is_constant()) return above;
    const Literal made = sink_->new_variable();
    writable(known).insert({plain, made});
    add_clause({~made, above});
    add_clause({~made, below});
    add_clause({made, ~above, ~below});
    return made;
  }

  /// The literals `x = value` that were made for the plain variable, by rising value.
  std::vector<Rung> equalities(Variable variable) const {
    std::vector<Rung> made;
    const Storage& known = storages_[ladders_[variable.index()].equalities];
    for (Int from = min_value; const auto rung = known.at_or_above(from);) {
      made.push_back(*rung);
      from = rung->value + 1;
    }
    return made;
  }

  /// Makes every literal of a variable.
  void complete(Variable variable) {
    const Variable falling = -Variable::positive(variable.index());
    domain(variable).for_each([&](Int value) { literal({falling, -value}); });
  }

  /// Lets an existing literal stand for `bound`. Requires `!find(bound)` and `!meaning(literal)`.
  void adopt(Bound bound, Literal literal) {
    Ladder& ladder = ladders_[bound.variable.index()];
    const Rung rung{ladder.domain.floor(cut_of(bound)), oriented(bound.variable, literal)};
    const auto below = storages_[ladder.rungs].at_or_below(rung.value);
    const auto above = storages_[ladder.rungs].at_or_above(rung.value);
    writable(ladder.rungs).insert(rung);
    ++literal_count_;
    const Variable plain = Variable::positive(bound.variable.index());
    if (meanings_.size() <= literal.code()) meanings_.resize((literal.code() | 1U) + 1);
    meanings_[rung.literal.code()] = {-plain, -rung.value};
    meanings_[(~rung.literal).code()] = {plain, ladder.domain.ceil(rung.value + 1)};
    if constexpr (ObservingSink<Sink>) sink_->observe(literal);
    if (linked_ && below) add_clause({~below->literal, rung.literal});
    if (linked_ && above) add_clause({~rung.literal, above->literal});
  }

  /// The bound that a literal stands for, if any. Its value is never in a hole.
  std::optional<Bound> meaning(Literal literal) const {
    if (literal.code() >= meanings_.size()) return std::nullopt;
    const Bound bound = meanings_[literal.code()];
    return bound.variable.index() == 0 ? std::nullopt : std::optional(bound);
  }

  /// The strongest existing literal that follows from `bound`, whose value must be in the domain.
  std::optional<Literal> strongest_implied(Bound bound) const {
    const Storage& rungs = storages_[ladders_[bound.variable.index()].rungs];
    const auto rung = bound.variable.negated() ? rungs.at_or_above(-bound.value)
                                               : rungs.at_or_below(bound.value - 1);
    return rung ? std::optional(oriented(bound.variable, rung->literal)) : std::nullopt;
  }

  /// The weakest existing literal from which `bound` follows. The value just below the bound must
  /// be in the domain.
  std::optional<Literal> weakest_implying(Bound bound) const {
    const auto opposite = strongest_implied({-bound.variable, 1 - bound.value});
    return opposite ? std::optional(~*opposite) : std::nullopt;
  }

  /// Reads a view's value from an assignment: the least one that the true literals allow.
  template <std::predicate<Literal> IsTrue>
  Int value(const View<>& view, IsTrue is_true) const {
    const Ladder& ladder = ladders_[view.variable().index()];
    Int plain = ladder.domain.lb();
    while (plain < ladder.domain.ub()) {
      const auto rung = storages_[ladder.rungs].at_or_above(plain);
      if (!rung || rung->value >= ladder.domain.ub() || is_true(rung->literal)) break;
      plain = ladder.domain.ceil(rung->value + 1);
    }
    return view(view.variable().negated() ? -plain : plain);
  }

  /// Sends a clause to the sink, less its constants.
  void add_clause(ClauseSpan clause) {
    clause_.clear();
    for (const Literal literal : clause) {
      if (literal == Literal::constant(true)) return;
      if (!literal.is_constant()) clause_.push_back(literal);
    }
    sink_->add_clause(ClauseSpan(clause_));
  }
  /// Sends a clause to the sink, less its constants.
  void add_clause(std::initializer_list<Literal> clause) {
    add_clause(ClauseSpan(clause.begin(), clause.size()));
  }

 private:
  struct Ladder {
    Domain domain;
    std::uint32_t rungs = 0;       // In `storages_`: a rung at `d` is the literal `x <= d`.
    std::uint32_t equalities = 0;  // In `storages_`: a rung at `v` is the literal `x = v`.
  };

  /// Gives a variable a storage of its own in place of the empty one that all start with.
  Storage& writable(std::uint32_t& place) {
    if (place == 0) {
      place = static_cast<std::uint32_t>(storages_.size());
      storages_.emplace_back();
    }
    return storages_[place];
  }

  /// The `d` for which `bound` is `x <= d` or its opposite.
  static Int cut_of(Bound bound) {
    return bound.variable.negated() ? -bound.value : bound.value - 1;
  }
  /// Turns `x <= d` into the literal of a bound on `variable`, and back.
  static Literal oriented(Variable variable, Literal literal) {
    return variable.negated() ? literal : ~literal;
  }

  Sink* sink_;
  bool linked_;
  std::vector<Ladder> ladders_;
  std::vector<Bound> meanings_;  // By literal; a bound on variable 0 means none.
  std::vector<Storage> storages_ = std::vector<Storage>(1);
  std::vector<std::uint8_t> is_passing_;  // By Boolean variable.
  std::vector<Literal> clause_;
  std::uint64_t literal_count_ = 0;
};

}  // namespace ladder
