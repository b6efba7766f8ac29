// Cover cuts: of some items that overfill a knapsack together, one stays out.
//
// An item outside a minimal cover that weighs as much as the `h` heaviest inside counts for `h`.
#pragma once

#include <algorithm>
#include <ladder/relax/row.hpp>
#include <optional>
#include <vector>

namespace ladder::detail::lp {

/// A cut from one side of a row: the upper if `sign` is 1, the lower if it is -1.
inline std::optional<Row> cover_cut(const Row& row, Int sign, const Box& box,
                                    const std::vector<double>& point, Ticks& ticks) {
  struct Item {
    Switch taken;
    Int weight;
    double value;
    bool covers = false;
  };
  std::vector<Item> items;
  Wide room = sign > 0 ? row.ub : -row.lb;
  for (const auto& [j, coefficient] : row.terms) {
    const Int a = sign * coefficient;
    room -= Wide{a} * (a > 0 ? box[j].lb : box[j].ub);
    const Switch taken{j, a < 0};
    if (box[j].lb == 0 && box[j].ub == 1)
      items.push_back({taken, magnitude(a), taken.value(point)});
  }
  ticks += 40 * row.terms.size();
  if (room < 0) return std::nullopt;
  sort(items, [](const Item& a, const Item& b) {
    return (1 - a.value) * static_cast<double>(b.weight) <
           (1 - b.value) * static_cast<double>(a.weight);
  });
  std::vector<Item*> cover;
  for (Item& item : items) {
    if (room < 0 || item.value < 1e-6) continue;
    room -= item.weight;
    cover.push_back(&item);
  }
  if (room >= 0) return std::nullopt;

  sort(cover, [](const Item* a, const Item* b) { return a->value < b->value; });
  std::vector<Int> heaviest;  // In the end, the weight of the 1, 2, ... heaviest.
  for (Item* item : cover) {
    item->covers = room + item->weight >= 0;
    if (item->covers) heaviest.push_back(item->weight);
    if (!item->covers) room += item->weight;
  }
  sort(heaviest, [](Int a, Int b) { return a > b; });
  for (std::size_t h = 1; h < heaviest.size(); ++h) heaviest[h] += heaviest[h - 1];

  Form form;
  form.shift(1 - static_cast<Wide>(heaviest.size()));
  for (const Item& item : items) {
    const auto outweighs = std::upper_bound(heaviest.begin(), heaviest.end(), item.weight);
    item.taken.add_to(form, item.covers ? 1 : outweighs - heaviest.begin());
  }
  return std::move(form).at_most_zero(box);
}

}  // namespace ladder::detail::lp
