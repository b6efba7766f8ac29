// Bounds of `result = values[index]`, with a literal for each value of the index.
//
// That a chosen entry equals the result is linear under its literal. What is left for a propagator
// is that some entry is chosen: the result lies within the hull of those that still can be.
#pragma once

#include <ladder/constraints/linear.hpp>
#include <ladder/constraints/table.hpp>
#include <ladder/propagate/least_entry.hpp>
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
  bool propagate(Context& context) {
    return lower_.propagate(context, entries_, result_) &&
           upper_.propagate(context, entries_, result_);
  }

 private:
  std::vector<Entry> entries_;
  View<> result_;
  detail::LeastEntry<false> lower_;
  detail::LeastEntry<true> upper_;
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
