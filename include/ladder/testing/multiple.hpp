// A constraint with poor propagators, such as users write, for testing that the engine copes.
#pragma once

#include <ladder/constraints/linear.hpp>
#include <tuple>
#include <vector>

namespace ladder::testing {

/// `value` is a multiple of `step`.
struct Multiple {
  /// How its propagator works. Each way is sound, and fails on a fixed value that is no multiple.
  enum class Manner {
    lazy,       ///< It waits until the value is fixed.
    stepping,   ///< It raises the lower bound by one in each run.
    deferring,  ///< It lowers the upper bound by one, and gives its reason later.
  };

  Expression value;  ///< What is restricted.
  Int step;          ///< Positive.
  Manner manner;     ///< Makes no difference to the meaning.

  /// @name See `GlobalConstraint`
  /// @{
  static constexpr const char* name = "multiple";
  auto operands() { return std::tie(value); }
  bool holds(const Solution& solution) const { return solution[value] % step == 0; }
  void post(Poster& to, Literal guard) const { to.add(Rule{to.view(value), step, manner}, guard); }
  /// @}

 private:
  struct Rule {
    View<> x;
    Int step;
    Manner manner;

    void subscribe(Subscription& events) const { events.on_bounds(x); }

    bool propagate(Context& now) const {
      if (manner == Manner::deferring)
        return now.ub(x) % step == 0 || now.tighten(x.at_most(now.ub(x) - 1), Deferred());
      if (now.lb(x) % step == 0) return true;
      if (manner == Manner::stepping) return now.tighten(x.at_least(now.lb(x) + 1), {now.lower(x)});
      return !now.is_fixed(x) || now.fail({now.lower(x), now.upper(x)});
    }

    void explain(const Past& then, Fact /*inferred*/, std::uint32_t /*token*/,
                 std::vector<Fact>& reason) const {
      reason.emplace_back(then.upper(x));
    }
  };
};

}  // namespace ladder::testing
