// Small seeded models for testing a host, a policy or a propagator against brute force.
#pragma once

#include <ladder/core/random.hpp>
#include <ladder/model/model.hpp>
#include <ladder/testing/multiple.hpp>
#include <vector>

namespace ladder::testing {

/// Grows a model at random, with every kind of statement, keeping it small enough to try every
/// assignment.
class RandomModel {
 public:
  /// An empty model. With `far`, some values and coefficients need more than 32 bits.
  explicit RandomModel(std::uint64_t seed, bool far = true) : random_(seed), far_(far) {}

  /// The model so far.
  const Model& model() const { return model_; }

  /// A number from `lb` to `ub`.
  Int between(Int lb, Int ub) {
    return lb + static_cast<Int>(random_.below(static_cast<std::uint64_t>(ub - lb + 1)));
  }

  /// Adds a few variables, while there is room, and a few constraints.
  void grow() {
    for (Int count = between(integers_.empty() ? 2 : 0, 4); count > 0 && space_ <= 70; --count)
      add_integer();
    for (Int count = between(booleans_.empty() ? 1 : 0, 3);
         count > 0 && (space_ <= 400 || booleans_.empty()); --count) {
      booleans_.push_back(model_.boolean());
      space_ *= 2;
    }
    for (Int count = between(1, 4); count > 0; --count) add_constraint();
  }

  /// Adds to the objective, at one of two priorities.
  void add_objective() {
    Expression cost = sum(3);
    model_.minimize(std::move(cost), static_cast<int>(between(0, 1)));
  }

  /// One of the Booleans, or its negation. Requires a call of `grow`.
  Boolean boolean() {
    const Boolean chosen = pick(booleans_);
    return one_in(2) ? chosen : !chosen;
  }

 private:
  bool one_in(std::uint64_t count) { return random_.below(count) == 0; }

  template <class Item>
  Item pick(const std::vector<Item>& items) {
    return items[random_.below(items.size())];
  }

  Domain domain(Int center) {
    const Int lb = center + between(-4, 1);
    if (!one_in(3)) return {lb, lb + between(one_in(8) ? 0 : 2, 7)};
    std::vector<Int> values;
    for (Int count = between(2, 6); count > 0; --count) values.push_back(lb + between(0, 11));
    return Domain::of(values);
  }

  /// Constraints see each integer less its center, so that far values are not trivially in or out.
  void add_integer() {
    const Int center = far_ && one_in(8) ? between(-3, 3) * (Int{1} << 52) : 0;
    const Domain values = domain(center);
    space_ *= values.size();
    integers_.push_back(model_.integer(values) - center);
  }

  Expression operand() {
    if (one_in(10)) return between(-2, 4);
    Expression variable = one_in(8) ? Expression(boolean()) : pick(integers_);
    if (!one_in(3)) return variable;
    const Int scale = between(-2, 2);
    return scale * variable + between(-2, 2);
  }

  Expression sum(Int most) {
    Expression total = between(-5, 5);
    for (Int count = between(1, most); count > 0; --count) {
      const Int scale = one_in(2) ? between(-3, 3) : 2 * between(0, 1) - 1;
      total += scale * (one_in(6) ? Expression(boolean()) : pick(integers_));
    }
    return total;
  }

  Expressions operands(Int count) {
    Expressions all;
    for (; count > 0; --count) all.push_back(one_in(10) ? sum(2) : operand());
    return all;
  }

  Linear linear() {
    const auto relation = static_cast<Relation>(between(0, 5));
    if (one_in(3)) {
      const Expressions pair{pick(integers_), pick(integers_), between(-3, 3)};
      return {pair[0] - pair[1] + pair[2], relation};
    }
    Expression total = sum(4);
    if (far_ && one_in(10) && detail::magnitude(total.constant()) < 100) {
      total *= Int{1} << 54;
      total += between(-1, 1);
    }
    return {total, relation};
  }

  /// An operand that has a fair chance to lie in `0..count-1`.
  Expression place(Int count) {
    return one_in(4) ? between(0, count - 1) : pick(integers_) + between(0, 1);
  }

  Statement global() {
    const Int count = between(1, 3);
    const auto sizes = [&] {
      Expressions all;
      while (std::ssize(all) < count) all.push_back(one_in(4) ? operand() : between(0, 2));
      return all;
    };
    switch (between(0, 8)) {
      case 0: return Product{operand(), operand(), operand()};
      case 1: return Quotient{operand(), operand(), operand()};
      case 2: return Remainder{operand(), operand(), operand()};
      case 3: return Absolute{operand(), operand()};
      case 4: return Maximum{operands(count), operand()};
      case 5: return Element{operands(count), place(count), operand()};
      case 6:
        return Cumulative{operands(count), sizes(), sizes(), one_in(3) ? operand() : between(1, 3)};
      case 7: {
        Expressions successors;
        while (std::ssize(successors) < count) successors.push_back(place(count));
        return Circuit{successors, one_in(2)};
      }
      default: {
        Table listed{operands(count), std::vector<std::vector<Int>>(random_.below(12))};
        for (std::vector<Int>& row : listed.rows) {
          while (std::ssize(row) < count) row.push_back(between(-2, 3));
        }
        return listed;
      }
    }
  }

  Statement statement() {
    const Int tasks = between(2, 4);
    switch (between(0, 19)) {
      case 5:
      case 6:
      case 7:
      case 8: return global();
      case 9:
        return Multiple{operand(), between(2, 3), static_cast<Multiple::Manner>(between(0, 2))};
      case 0:
      case 1: return Clause{{boolean(), boolean()}};
      case 2: return Member{sum(2), domain(0)};
      case 3: return Distinct{operands(tasks)};
      case 4: {
        Expressions durations;
        for (Int i = 0; i < tasks; ++i) durations.push_back(one_in(6) ? operand() : between(0, 3));
        return Disjunctive{operands(tasks), durations};
      }
      default: return linear();
    }
  }

  void add_constraint() {
    const Statement said = statement();
    switch (between(0, 2)) {
      case 0: return model_.add(said);
      case 1: return model_.add(implies(boolean(), said));
      default: return model_.add(iff(boolean(), said));
    }
  }

  Model model_;
  detail::Random random_;
  bool far_;
  std::vector<Expression> integers_;
  std::vector<Boolean> booleans_;
  std::uint64_t space_ = 1;  // The number of assignments.
};

}  // namespace ladder::testing
