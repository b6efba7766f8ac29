// Eager translation of `guard -> sum of views <= limit` into clauses.
//
// For the first view, take each value `d` that could help to violate the constraint, add `view >=
// d` to a nogood, and go on with the other views and `limit - d`. Once the lower bounds of the rest
// already violate it, the nogood is a clause. One that stays violated with a smaller `d` somewhere
// follows from that other one, and is left out.
#pragma once

#include <algorithm>
#include <concepts>
#include <ladder/core/inequality.hpp>
#include <ladder/core/options.hpp>
#include <ladder/core/sort.hpp>
#include <ladder/order/store.hpp>
#include <vector>

namespace ladder {

/// Chooses what to translate, from the estimate for one constraint and the total so far.
template <class P>
concept TranslationPolicy = requires(std::uint64_t clauses, const Options& options) {
  { P::wants(clauses, clauses, options) } -> std::same_as<bool>;
};

/// Translates within `Options::translate_clauses` and `Options::translate_total`.
struct TranslateSmall {
  /// See `TranslationPolicy`.
  static bool wants(std::uint64_t estimate, std::uint64_t total, const Options& options) {
    return options.translate_clauses == unlimited ||
           (estimate <= options.translate_clauses &&
            Wide{total} + estimate <= options.translate_total);
  }
};

/// Translates everything, whatever it costs.
struct TranslateAll {
  /// See `TranslationPolicy`.
  static bool wants(std::uint64_t /*estimate*/, std::uint64_t /*total*/,
                    const Options& /*options*/) {
    return true;
  }
};

/// Leaves everything to propagation.
struct TranslateNone {
  /// See `TranslationPolicy`.
  static bool wants(std::uint64_t /*estimate*/, std::uint64_t /*total*/,
                    const Options& /*options*/) {
    return false;
  }
};

/// Turns inequalities into clauses over the literals of a store.
template <ClauseSink Sink, LiteralStorage Storage = AdaptiveStorage,
          TranslationPolicy Policy = TranslateSmall>
class Translator {
 public:
  /// The store must outlive the translator.
  explicit Translator(OrderLiteralStore<Sink, Storage>& store) : store_(&store) {}

  /// At least the number of clauses that `translate` makes: the product of the sizes of all domains
  /// but the largest. It is `unlimited` if that does not fit.
  std::uint64_t estimate(const Inequality& inequality) const {
    Wide product = 1;
    std::uint64_t largest = 1;
    for (const View<>& view : inequality.views) {
      const std::uint64_t size = store_->domain(view.variable()).size();
      if (__builtin_mul_overflow(product, std::min(size, largest), &product) ||
          product >= unlimited) {
        return unlimited;
      }
      largest = std::max(size, largest);
    }
    return static_cast<std::uint64_t>(product);
  }

  /// Translates the inequality if the policy wants that, and says whether it did.
  bool offer(const Inequality& inequality, const Options& options) {
    const std::uint64_t size = estimate(inequality);
    if (!Policy::wants(size, estimated_, options)) return false;
    if (size > max_clauses) {
      throw LimitError("translating a constraint would take an estimated " + std::to_string(size) +
                       " clauses or more; the limit is " + std::to_string(max_clauses));
    }
    estimated_ += size;
    translate(inequality);
    return true;
  }

  /// `offer` throws `LimitError` if the policy wants a constraint with a larger estimate.
  static constexpr std::uint64_t max_clauses = 1'000'000'000;

  /// Sends the clauses of the inequality to the store's sink, and returns their number.
  std::uint64_t translate(const Inequality& inequality) {
    terms_.clear();
    Wide slack = inequality.limit;
    for (const View<>& view : inequality.views) {
      const View<> plain(view.variable());
      const Range range{store_->lb(plain), store_->ub(plain)};
      slack -= Wide{view.scale()} * range.lb + view.offset();
      if (range.lb < range.ub) terms_.push_back({view.scale(), plain.variable(), range});
    }
    // The last view costs one step however many values it has.
    detail::sort(terms_, [&](const Item& a, const Item& b) {
      return store_->domain(a.variable).size() < store_->domain(b.variable).size();
    });
    Wide rest = 0;
    for (auto term = terms_.rbegin(); term != terms_.rend(); ++term) {
      term->rest = rest;
      rest += term->rise(term->range.ub);
    }
    guard_ = inequality.guard;
    clauses_ = 0;
    if (slack < rest) descend(0, slack, Wide{1} << 126);
    return clauses_;
  }

 private:
  struct Item {
    Int scale;
    Variable variable;
    Range range;
    Wide rest = 0;  // How far the later terms together can rise above their lower bounds.

    Wide rise(Int value) const { return Wide{scale} * (Wide{value} - range.lb); }
  };

  /// Requires that the terms from `depth` on can exceed `slack`. `step` is the least that the sum
  /// falls when one bound of the nogood is lowered to the value before.
  void descend(std::size_t depth, Wide slack, Wide step) {
    if (slack < 0) {
      if (slack + step >= 0) emit();
      return;
    }
    const Item& term = terms_[depth];
    const Domain& domain = store_->domain(term.variable);
    if (term.rest > slack) descend(depth + 1, slack, step);
    const Wide harmless = std::max<Wide>(slack - term.rest, 0) / term.scale;
    for (auto value = static_cast<Int>(term.range.lb + harmless); value < term.range.ub;) {
      value = detail::round_up(domain, term.variable, value + 1);
      const Int before = -detail::round_up(domain, -term.variable, 1 - value);
      nogood_.push_back({term.variable, value});
      descend(depth + 1, slack - term.rise(value),
              std::min(step, term.rise(value) - term.rise(before)));
      nogood_.pop_back();
      if (term.rise(value) > slack) break;
    }
  }

  void emit() {
    clause_.assign(1, ~guard_);
    for (const Bound bound : nogood_) clause_.push_back(~store_->literal(bound));
    store_->add_clause(clause_);
    ++clauses_;
  }

  OrderLiteralStore<Sink, Storage>* store_;
  std::vector<Item> terms_;
  std::vector<Bound> nogood_;
  std::vector<Literal> clause_;
  Literal guard_;
  std::uint64_t clauses_ = 0;
  std::uint64_t estimated_ = 0;
};

}  // namespace ladder
