// Bounds of `result = values[index]`, with a literal for each value of the index.
//
// That a chosen entry equals the result is linear under its literal. What is left for a propagator
// is that some entry is chosen: the result lies within the hull of those that still can be.
#pragma once

#include <algorithm>
#include <array>
#include <ladder/constraints/linear.hpp>
#include <ladder/constraints/table.hpp>
#include <utility>
#include <vector>

namespace ladder {

/// Keeps a result between the bounds of the entries that can still be chosen.
class ElementPropagator {
 public:
  /// One place of the array.
  struct Entry {
    Literal chosen;  ///< Whether the index points here.
    View<> value;    ///< What stands here.
  };

  /// The constraint that some entry is chosen and equals `result`.
  ElementPropagator(std::vector<Entry> entries, View<> result)
      : entries_(std::move(entries)), result_(result) {}

  /// See `Propagator`.
  void subscribe(Subscription& subscription) const {
    for (const Entry& entry : entries_) {
      subscription.on_true(~entry.chosen);
      subscription.on_bounds(entry.value);
    }
  }

  /// See `Propagator`.
  bool propagate(Context& context) { return raise<false>(context) && raise<true>(context); }

 private:
  template <bool Mirrored>
  bool raise(Context& context) {
    const auto seen = [](const View<>& view) { return Mirrored ? -view : view; };
    const Int current = context.lb(seen(result_));
    std::size_t& support = supports_[Mirrored];
    Int least = context.ub(seen(result_)) + 1;
    for (std::size_t tried = 0; tried < entries_.size(); ++tried) {
      const Entry& entry = entries_[support];
      if (!context.is_false(entry.chosen)) least = std::min(least, context.lb(seen(entry.value)));
      if (least <= current) return true;
      if (++support == entries_.size()) support = 0;
    }
    facts_.clear();
    for (const Entry& entry : entries_) {
      const Bound high_enough = seen(entry.value).at_least(least);
      facts_.push_back(context.is_true(high_enough) ? Fact(high_enough) : Fact(~entry.chosen));
    }
    return context.tighten(seen(result_).at_least(least), facts_);
  }

  std::vector<Entry> entries_;
  View<> result_;
  std::array<std::size_t, 2> supports_{};  // The entries that last allowed the result's two bounds.
  std::vector<Fact> facts_;
};

/// The meaning and the encoding of `Element`; see `GlobalConstraint` for the members.
template <>
struct Definition<Element> {
  static constexpr const char* name = "element";
  static constexpr Wide operand_limit = max_value;

  static auto operands(Element& s) { return std::tie(s.values, s.index, s.result); }

  static bool holds(const Element& s, const Solution& solution) {
    const auto index = static_cast<std::size_t>(solution[s.index]);
    return index < s.values.size() && solution[s.values[index]] == solution[s.result];
  }

  static void post(const Element& s, Poster& to, Literal guard) {
    const View<> index = to.view(s.index);
    const View<> result = to.view(s.result);
    const std::vector<Int> places = to.places(guard, index, s.values.size());
    std::vector<ElementPropagator::Entry> entries;
    std::vector<std::vector<Int>> constants;
    for (const Int place : places) {
      const View<> value = to.view(s.values[static_cast<std::size_t>(place)]);
      entries.push_back({to.equals(index, place), value});
      if (to.trail().is_fixed(value)) constants.push_back({place, to.trail().lb(value)});
    }
    if (constants.size() == entries.size()) {
      return translate_table(to, guard, {index, result}, std::move(constants));
    }
    for (const auto& [chosen, value] : entries) {
      if (to.trail().is_fixed(value)) {
        to.clause({~guard, ~chosen, to.equals(result, to.trail().lb(value))});
      } else {
        to.zero(to.all_of({guard, chosen}), {value, -result});
      }
    }
    if (!to.is_eager()) to.add(ElementPropagator(std::move(entries), result), guard);
  }
};

/// `result = values[index]`, counting from 0.
inline Element element(Expressions values, Expression index, Expression result) {
  return {std::move(values), std::move(index), std::move(result)};
}
}  // namespace ladder
