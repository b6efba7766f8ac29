// Subtour cuts: a tour that visits nodes inside and outside a set has to leave the set.
//
// Each node has one successor, so this says that the arcs within the set number less than its
// nodes. The sets that are tried arise from joining nodes along the heaviest arcs first.
#pragma once

#include <ladder/relax/row.hpp>
#include <optional>
#include <vector>

namespace ladder::detail::lp {

/// The arcs that a tour may take. A node that is left out takes the arc to itself.
class Tour {
 public:
  struct Arc {
    std::size_t from;
    std::size_t to;
    Switch taken;
  };

  explicit Tour(std::size_t nodes) : leaving_(nodes), loops_(nodes) {}

  void add(const Arc& arc) {
    leaving_[arc.from].push_back(arc);
    if (arc.from == arc.to) loops_[arc.from] = arc.taken;
  }

  /// Adds cuts that the point breaks to `cuts`.
  void separate(const Box& box, const std::vector<double>& point, std::vector<Row>& cuts,
                Ticks& ticks) const {
    const std::size_t nodes = leaving_.size();
    std::vector<Arc> used;
    std::vector<std::size_t> sets(nodes);  // By node.
    for (std::size_t node = 0; node < nodes; ++node) {
      sets[node] = node;
      for (const Arc& arc : leaving_[node]) {
        if (arc.from != arc.to && arc.taken.value(point) > 1e-6) used.push_back(arc);
      }
      ticks += 2 * leaving_[node].size();
    }
    sort(used,
         [&](const Arc& a, const Arc& b) { return a.taken.value(point) > b.taken.value(point); });
    std::size_t left = nodes;
    for (const Arc& joint : used) {
      const std::size_t set = sets[joint.from];
      const std::size_t joined = sets[joint.to];
      if (set == joined) continue;
      if (--left == 1) break;
      for (std::size_t& each : sets) each = each == joined ? set : each;
      double out = 0;
      for (const Arc& arc : used) {
        if (sets[arc.from] == set && sets[arc.to] != set) out += arc.taken.value(point);
      }
      ticks += 2 * (nodes + used.size());
      if (out > 1 - least_violation) continue;
      if (auto cut = cut_around(sets, set, out, box, point, ticks)) cuts.push_back(std::move(*cut));
    }
  }

 private:
  static constexpr double least_violation = 0.01;

  std::optional<Row> cut_around(const std::vector<std::size_t>& sets, std::size_t set, double out,
                                const Box& box, const std::vector<double>& point,
                                Ticks& ticks) const {
    const auto absence = [&](std::size_t node) {
      return loops_[node] ? loops_[node]->value(point) : -1e-9;
    };
    std::size_t inside = none;  // The nodes on each side that are visited most.
    std::size_t outside = none;
    std::size_t size = 0;
    for (std::size_t node = 0; node < sets.size(); ++node) {
      std::size_t& best = sets[node] == set ? inside : outside;
      if (best == none || absence(node) < absence(best)) best = node;
      if (sets[node] == set) ++size;
    }
    if (out + absence(inside) + absence(outside) > 1 - least_violation) return std::nullopt;

    // As many arcs enter as leave, so the smaller side says the same in fewer terms.
    const bool side = 2 * size <= sets.size();
    Form form;
    form.shift(1);
    for (std::size_t node = 0; node < sets.size(); ++node) {
      if ((sets[node] == set) != side) continue;
      form.shift(-1);
      for (const Arc& arc : leaving_[node]) {
        if ((sets[arc.to] == set) == side) arc.taken.add_to(form, 1);
      }
      ticks += 15 * leaving_[node].size();
    }
    for (const std::size_t node : {inside, outside}) {
      if (loops_[node]) loops_[node]->add_to(form, -1);
    }
    return std::move(form).at_most_zero(box);
  }

  std::vector<std::vector<Arc>> leaving_;     // By node.
  std::vector<std::optional<Switch>> loops_;  // By node.
};

}  // namespace ladder::detail::lp
