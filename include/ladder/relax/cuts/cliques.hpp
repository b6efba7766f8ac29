// Clique cuts: of literals that exclude each other pair by pair, at most one is true.
//
// The pairs alone allow a half for each, however many there are.
#pragma once

#include <algorithm>
#include <ladder/relax/row.hpp>
#include <vector>

namespace ladder::detail::lp {

/// Which literals exclude each other.
class ConflictGraph {
 public:
  ConflictGraph() = default;
  explicit ConflictGraph(std::size_t columns) : groups_of_(2 * columns) {}

  /// Notes the items of a row that are so heavy that no two of them fit.
  void learn(const Row& row, const Box& box) {
    for (const Int sign : {1, -1}) {
      Wide room = sign > 0 ? row.ub : -row.lb;
      for (const auto& [j, a] : row.terms)
        room -= Wide{sign * a} * (sign * a > 0 ? box[j].lb : box[j].ub);
      std::vector<Switch> group;
      for (const auto& [j, a] : row.terms) {
        if (box[j].lb == 0 && box[j].ub == 1 && 2 * magnitude(a) > room)
          group.push_back({j, sign * a < 0});
      }
      if (group.size() < 2) continue;
      for (const Switch member : group) groups_of_[member.code()].push_back(groups_.size());
      groups_.push_back(std::move(group));
    }
  }

  /// Whether these are different literals, and each excludes all the others.
  bool is_clique(const std::vector<Switch>& literals) const {
    std::vector<std::size_t> codes;
    for (const Switch literal : literals) codes.push_back(literal.code());
    sort(codes);
    if (codes.back() >= groups_of_.size() || std::ranges::adjacent_find(codes) != codes.end())
      return false;
    for (const std::size_t code : codes) {
      std::vector<bool> is_excluded(codes.size());
      for (const std::size_t group : groups_of_[code]) {
        std::size_t members = 0;
        for (const Switch other : groups_[group]) {
          const auto at = std::ranges::lower_bound(codes, other.code());
          if (at == codes.end() || *at != other.code()) continue;
          is_excluded[static_cast<std::size_t>(at - codes.begin())] = true;
          if (++members == codes.size()) return true;
        }
      }
      if (std::ranges::count(is_excluded, false) > 0) return false;
    }
    return true;
  }

  /// Grows a clique from each fractional literal of the listed columns, greedily by value, and adds
  /// those that the point breaks to `cuts`.
  void separate(const std::vector<std::size_t>& columns, const Box& box,
                const std::vector<double>& point, std::vector<Row>& cuts, Ticks& ticks) const {
    if (groups_.empty()) return;
    const Ticks deadline = ticks + max_ticks;
    Search search{*this, point, ticks, std::vector<std::size_t>(groups_of_.size(), none)};
    for (const std::size_t j : columns) search.marks[2 * j] = search.marks[2 * j + 1] = 0;
    std::vector<bool> covered(groups_of_.size());
    ticks += groups_of_.size();
    for (const std::size_t j : columns) {
      for (const Switch seed : {Switch{j, false}, Switch{j, true}}) {
        const double value = seed.value(point);
        if (value < 0.05 || value > 0.95 || covered[seed.code()] || ticks > deadline ||
            groups_of_[seed.code()].size() < 2) {
          continue;
        }
        Form form;
        form.shift(-1);
        for (const Switch member : search.grow(seed)) {
          member.add_to(form, 1);
          covered[member.code()] = true;
        }
        if (auto cut = std::move(form).at_most_zero(box)) cuts.push_back(std::move(*cut));
      }
    }
  }

 private:
  static constexpr Ticks max_ticks = 5'000'000;

  struct Search {
    /// A maximal clique that the point breaks, or nothing.
    std::vector<Switch> grow(Switch seed) {
      std::vector<Switch> clique{seed};
      std::vector<Switch> open;
      mark_neighbours(seed, &open);
      sort(open, [&](Switch a, Switch b) { return a.value(point) < b.value(point); });
      ticks += 20 * open.size();
      double weight = seed.value(point);
      while (!open.empty() && (weight > broken || open.back().value(point) > 1e-6)) {
        clique.push_back(open.back());
        weight += open.back().value(point);
        mark_neighbours(open.back(), nullptr);
        std::erase_if(open, [&](Switch other) { return marks[other.code()] != stamp; });
      }
      if (weight <= broken) clique.clear();
      return clique;
    }

    void mark_neighbours(Switch literal, std::vector<Switch>* list) {
      ++stamp;
      for (const std::size_t group : graph.groups_of_[literal.code()]) {
        for (const Switch other : graph.groups_[group]) {
          std::size_t& mark = marks[other.code()];
          if (mark >= stamp || other.code() == literal.code()) continue;
          mark = stamp;
          if (list != nullptr) list->push_back(other);
        }
        ticks += 4 + 2 * graph.groups_[group].size();
      }
    }

    static constexpr double broken = 1.02;

    const ConflictGraph& graph;
    const std::vector<double>& point;
    Ticks& ticks;
    std::vector<std::size_t> marks;  // By literal; `none` for one that takes no part.
    std::size_t stamp = 0;
  };

  std::vector<std::vector<Switch>> groups_;          // At most one of each is true.
  std::vector<std::vector<std::size_t>> groups_of_;  // By literal.
};

}  // namespace ladder::detail::lp
