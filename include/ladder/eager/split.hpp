// Breaks a long inequality into ones of three views, whose translation is at most quadratic.
//
// The two views with the fewest values are replaced, again and again, by a variable that is at
// least their sum. It gets only the values that the sum can take and that matter to the inequality,
// so large coefficients cost nothing by themselves.
#pragma once

#include <algorithm>
#include <ladder/core/inequality.hpp>
#include <ladder/engine/engine.hpp>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace ladder::detail {

class Splitter {
 public:
  explicit Splitter(Engine<>::Store& store) : store_(store) {}

  /// Inequalities that can all hold exactly when `whole` does. Its views must have no offset.
  std::vector<Inequality> split(const Inequality& whole) {
    std::multimap<std::uint64_t, View<>> open;  // By number of values.
    std::pair<Wide, Wide> total;
    const auto count = [&](const View<>& view, int sign) {
      total.first += sign * least(view);
      total.second -= sign * least(-view);
    };
    for (const View<>& view : whole.views) {
      open.emplace(size(view), view);
      count(view, 1);
    }
    std::vector<Inequality> parts;
    Inequality rest{whole.guard, {}, whole.limit};
    while (open.size() > 1 && open.size() + rest.views.size() > 3) {
      const View<> a = open.extract(open.begin()).mapped();
      const View<> b = open.extract(open.begin()).mapped();
      count(a, -1);
      count(b, -1);
      const auto sum = add_sum(a, b, whole.limit - total.second, whole.limit - total.first);
      if (sum) {
        parts.push_back({whole.guard, {a, b, -*sum}, 0});
        open.emplace(size(*sum), *sum);
        count(*sum, 1);
      } else {
        rest.views.insert(rest.views.end(), {a, b});
        count(a, 1);
        count(b, 1);
      }
    }
    for (const auto& entry : open) rest.views.push_back(entry.second);
    parts.push_back(std::move(rest));
    return parts;
  }

 private:
  static constexpr Wide max_listed_pairs = 1 << 16;

  std::uint64_t size(const View<>& view) const { return store_.domain(view.variable()).size(); }
  Wide least(const View<>& view) const { return Wide{view.scale()} * store_.lb(view.variable()); }

  /// A new view for `a + b`, or nothing if that does not fit. No sum up to `harmless` can violate
  /// the inequality, and each one above `most` does.
  std::optional<View<>> add_sum(const View<>& a, const View<>& b, Wide harmless, Wide most) {
    const Int step = gcd(a.scale(), b.scale());
    const Wide lowest = (least(a) + least(b)) / step;
    const Wide highest = -(least(-a) + least(-b)) / step;
    if (!fits(lowest) || !fits(highest)) return std::nullopt;
    const auto clipped = [&](Wide sum) {
      return static_cast<Int>(std::clamp(floor_div<Wide>(sum, step), lowest, highest));
    };
    const Range range{clipped(harmless), clipped(most)};
    if (Wide{size(a)} * size(b) > max_listed_pairs)
      return View<>(store_.add_variable({range.lb, range.ub}), step);
    std::vector<Int> values{range.lb};
    for_each_value(a, [&](Wide first) {
      for_each_value(b, [&](Wide second) {
        const auto value = static_cast<Int>((first + second) / step);
        if (range.lb < value && value <= range.ub) values.push_back(value);
      });
    });
    return View<>(store_.add_variable(Domain::of(values)), step);
  }

  template <class Visit>
  void for_each_value(const View<>& view, Visit visit) const {
    const Wide scale = view.variable().negated() ? -view.scale() : view.scale();
    store_.domain(view.variable()).for_each([&](Int plain) { visit(scale * plain); });
  }

  Engine<>::Store& store_;
};

}  // namespace ladder::detail
