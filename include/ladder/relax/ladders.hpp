// Rows that tie an integer to those of its literals that have columns.
#pragma once

#include <algorithm>
#include <ladder/relax/draft.hpp>
#include <utility>
#include <vector>

namespace ladder::detail::lp {

class LadderRows {
 public:
  /// Call this once all other rows are in the draft.
  static void add_all(Draft& draft) {
    std::vector<std::vector<Step>> steps(draft.poster().variable_count());
    for (const Column& column : draft.problem().columns) {
      const auto bound =
          column.is_literal() ? draft.poster().meaning(column.literal) : std::nullopt;
      if (!bound) continue;
      const Literal rising = bound->variable.negated() ? ~column.literal : column.literal;
      steps[bound->variable.index()].push_back({draft.poster().meaning(rising)->value, rising});
    }
    for (std::uint32_t i = 1; i < steps.size(); ++i) {
      LadderRows(draft, Variable::positive(i), std::move(steps[i])).add();
    }
  }

 private:
  /// The literal `x >= value` or `x = value`.
  struct Step {
    Int value;
    Literal literal;
  };

  LadderRows(Draft& draft, Variable x, std::vector<Step> steps)
      : draft_(draft),
        x_(x),
        lb_(draft.poster().trail().lb(x)),
        ub_(draft.poster().trail().ub(x)),
        steps_(std::move(steps)) {
    std::erase_if(steps_, [&](const Step& step) { return step.value <= lb_ || step.value > ub_; });
    sort(steps_, [](const Step& a, const Step& b) { return a.value < b.value; });
    for (const Rung& rung : draft.poster().equalities(x)) {
      if (rung.value < lb_ || rung.value > ub_) continue;
      if (draft.problem().find(rung.literal)) values_.push_back({rung.value, rung.literal});
      if (rung.value > lb_ && rung.value < ub_) ++inner_values_;
    }
  }

  void add() {
    if (lb_ == ub_ || (steps_.empty() && values_.empty())) return;
    const Domain domain = draft_.poster().domain(x_);
    if (!values_.empty() && inner_values_ + 2 >= domain.size() &&
        3 * values_.size() + 2 >= domain.size()) {
      return add_all_values(domain);
    }
    if (!steps_.empty()) add_steps(domain);
    if (!values_.empty()) add_some_values(domain);
  }

  Rank best_rank(const std::vector<Step>& steps) const {
    Rank best = Rank::secondary;
    for (const Step& step : steps)
      best = std::min(best, draft_.rank(draft_.problem().find(step.literal)->column));
    return best;
  }

  /// Adds `sign * x + form <= 0`, unless no row needs the integer itself.
  void tie(Wide sign, Form form, Rank rank) {
    const std::size_t j = draft_.problem().find(x_);
    if (j == none) return;
    draft_.add(form, sign, x_);
    draft_.at_most_zero(std::move(form), std::max(rank, draft_.rank(j)));
  }

  /// Exactly one value is taken, and that is what the integer and each `x >= d` are made of.
  void add_all_values(const Domain& domain) {
    const Rank rank = best_rank(values_);
    values_.clear();
    domain.for_each([&](Int value) {
      values_.push_back({value, draft_.poster().equals(x_, value)});
    });
    Form count;
    Form total;
    count.shift(-1);
    total.shift(lb_);
    for (const auto& [value, literal] : values_) {
      draft_.add(count, 1, literal);
      draft_.add(total, Wide{value} - lb_, literal);
    }
    // From the top, each `x >= d` is the one above it and the values in between.
    Literal above = Literal::constant(false);
    for (std::size_t k = steps_.size(); k-- > 0;) {
      const Step step = steps_[k];
      Form form;
      draft_.add(form, -1, step.literal);
      draft_.add(form, 1, std::exchange(above, step.literal));
      for (; values_.back().value >= step.value; values_.pop_back())
        draft_.add(form, 1, values_.back().literal);
      // For `x > lb` alone, this would repeat the count.
      const bool is_count = values_.size() == 1 && values_[0].literal == ~step.literal;
      if (!is_count) draft_.zero(std::move(form), std::max(rank, best_rank(steps_)));
    }
    draft_.zero(std::move(count), rank);
    tie(1, -total, rank);
    tie(-1, std::move(total), rank);
  }

  /// Each step implies the one below, and raises both bounds of the integer.
  void add_steps(const Domain& domain) {
    const Rank rank = best_rank(steps_);
    Form least;
    Form most;
    least.shift(lb_);
    most.shift(domain.floor(steps_[0].value - 1));
    for (std::size_t k = 0; k < steps_.size(); ++k) {
      const auto [value, literal] = steps_[k];
      const Int top = k + 1 < steps_.size() ? domain.floor(steps_[k + 1].value - 1) : ub_;
      draft_.add(least, Wide{value} - (k > 0 ? steps_[k - 1].value : lb_), literal);
      draft_.add(most, Wide{top} - domain.floor(value - 1), literal);
      if (k == 0) continue;
      Form order;
      draft_.add(order, 1, literal);
      draft_.add(order, -1, steps_[k - 1].literal);
      draft_.at_most_zero(std::move(order), rank);
    }
    tie(-1, std::move(least), rank);
    tie(1, -most, rank);
  }

  /// At most one value is taken, and it pulls both bounds of the integer to itself.
  void add_some_values(const Domain& domain) {
    const Rank rank = best_rank(values_);
    for (const Step& step : steps_) {
      if (domain.floor(step.value - 1) == lb_ && values_[0].value != lb_) {
        values_.insert(values_.begin(), {lb_, ~step.literal});
      }
      if (step.value == ub_ && values_.back().value != ub_) values_.push_back(step);
    }
    Form count;
    Form least;
    Form most;
    count.shift(-1);
    least.shift(lb_);
    most.shift(ub_);
    for (const auto& [value, literal] : values_) {
      draft_.add(count, 1, literal);
      draft_.add(least, Wide{value} - lb_, literal);
      draft_.add(most, Wide{value} - ub_, literal);
    }
    draft_.at_most_zero(std::move(count), rank);
    tie(-1, std::move(least), rank);
    tie(1, -most, rank);
  }

  Draft& draft_;
  Variable x_;
  Int lb_;
  Int ub_;
  std::vector<Step> steps_;
  std::vector<Step> values_;
  std::uint64_t inner_values_ = 0;  // How many have a literal, with or without a column.
};

}  // namespace ladder::detail::lp
