// A constraint of one's own: at most `limit` of the values are positive.
#pragma once

#include <cstdint>
#include <ladder/constraints/linear.hpp>
#include <tuple>
#include <utility>
#include <vector>

namespace example {

using namespace ladder;

class FewPositivePropagator {
 public:
  FewPositivePropagator(std::vector<View<>> values, View<> limit)
      : values_(std::move(values)), limit_(limit), is_counted_(values_.size()) {}

  void subscribe(Subscription& events) const {
    for (std::uint32_t i = 0; i < values_.size(); ++i) events.on_lower(values_[i], i);
    events.on_upper(limit_);
  }

  // The lower bound of value `i` may have risen.
  void notify(Context& now, std::uint32_t i) {
    if (now.lb(values_[i]) <= 0 || is_counted_[i].value() != 0) return;
    now.set(is_counted_[i], 1);
    now.set(count_, count_.value() + 1);
  }

  bool propagate(Context& now) const {
    const Int count = count_.value();
    if (!now.tighten(limit_.at_least(count), Deferred{limit_rose})) return false;
    for (std::size_t i = 0; count == now.ub(limit_) && i < values_.size(); ++i) {
      if (is_counted_[i].value() != 0) continue;
      if (!now.tighten(values_[i].at_most(0), Deferred{value_fell})) return false;
    }
    return true;
  }

  void explain(const Past& then, Fact /*inferred*/, std::uint32_t token,
               std::vector<Fact>& reason) const {
    for (const View<>& value : values_) {
      if (then.lb(value) > 0) reason.emplace_back(value.at_least(1));
    }
    if (token == value_fell) reason.emplace_back(then.upper(limit_));
  }

 private:
  enum Token : std::uint32_t { limit_rose, value_fell };

  std::vector<View<>> values_;
  View<> limit_;
  std::vector<Reversible> is_counted_;
  Reversible count_;
};

struct FewPositive {
  Expressions values;
  Expression limit;

  static constexpr const char* name = "few_positive";
  auto operands() { return std::tie(values, limit); }

  bool holds(const Solution& solution) const {
    Int count = 0;
    for (const Expression& value : values) count += solution[value] > 0 ? 1 : 0;
    return count <= solution[limit];
  }

  void post(Poster& to, Literal guard) const {
    std::vector<View<>> views = to.views(values);
    to.add(FewPositivePropagator(std::move(views), to.view(limit)), guard);
  }
};

}  // namespace example
