// One cycle in a graph whose arcs are literals.
//
// Other constraints give every node one true arc out and one in, so the true arcs form paths and
// cycles. A node is left out of the cycle by its loop. Two rules remain. A path must not close
// while some node outside it has to be visited. And every visited node must be able to reach every
// other, along arcs that are not false.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <ladder/constraints/linear.hpp>
#include <vector>

namespace ladder {

/// Forbids a second cycle among the arcs of a permutation.
class CircuitPropagator {
 public:
  /// A possible step. From a node to itself it means that the node is left out.
  struct Arc {
    std::uint32_t from;  ///< Counts from 0.
    std::uint32_t to;    ///< Counts from 0.
    Literal taken;       ///< Whether `to` is the successor of `from`.
  };

  /// The constraint that the true arcs other than loops form at most one cycle.
  CircuitPropagator(std::uint32_t nodes, const std::vector<Arc>& arcs)
      : loops_(nodes, Literal::constant(false)), next_(nodes), marks_(nodes) {
    for (auto& side : links_) side.resize(nodes);
    for (const Arc& arc : arcs) {
      if (arc.from == arc.to) {
        loops_[arc.from] = arc.taken;
      } else {
        links_[0][arc.from].push_back({arc.to, arc.taken});
        links_[1][arc.to].push_back({arc.from, arc.taken});
      }
    }
  }

  /// See `Propagator`.
  void subscribe(Subscription& subscription) const {
    subscription.effort = Effort::high;
    for (Node node = 0; node < size(); ++node) {
      subscription.on_true(~loops_[node]);
      for (const Link& link : links_[0][node]) {
        subscription.on_true(link.taken);
        subscription.on_true(~link.taken);
      }
    }
  }

  /// See `Propagator`.
  bool propagate(Context& context) {
    required_.clear();
    entered_.assign(size(), false);
    for (Node node = 0; node < size(); ++node) {
      if (context.is_false(loops_[node])) required_.push_back(node);
      const std::vector<Link>& links = links_[0][node];
      const auto taken = std::find_if(links.begin(), links.end(), [&](const Link& link) {
        return context.is_true(link.taken);
      });
      next_[node] = taken == links.end() ? Link{node, Literal::constant(false)} : *taken;
      if (taken != links.end()) entered_[taken->other] = true;
    }
    if (required_.empty()) return true;
    const std::uint64_t before = stamp_;
    for (const bool in_cycle : {false, true}) {
      for (Node node = 0; node < size(); ++node) {
        const bool starts = next_[node].other != node && marks_[node] <= before;
        if (starts && entered_[node] == in_cycle && !follow(context, node)) return false;
      }
    }
    return connect(context, links_[0]) && connect(context, links_[1]);
  }

 private:
  using Node = std::uint32_t;

  struct Link {
    Node other = 0;
    Literal taken;
  };

  Node size() const { return static_cast<Node>(loops_.size()); }
  bool is_marked(Node node) const { return marks_[node] == stamp_; }

  /// Walks along true arcs.
  bool follow(Context& context, Node first) {
    ++stamp_;
    facts_.clear();
    Node last = first;
    for (; !is_marked(last); last = next_[last].other) {
      marks_[last] = stamp_;
      if (next_[last].other == last) return keep_open(context, first, last);
      facts_.emplace_back(next_[last].taken);
    }
    // Otherwise two arcs enter one node, which another constraint is about to refute.
    return last != first || leave_out_unmarked(context);
  }

  bool keep_open(Context& context, Node first, Node last) {
    const std::vector<Link>& links = links_[0][last];
    const auto closing = std::find_if(links.begin(), links.end(),
                                      [&](const Link& link) { return link.other == first; });
    if (closing == links.end() || context.is_false(closing->taken)) return true;
    const auto outside = std::find_if(required_.begin(), required_.end(),
                                      [&](Node node) { return !is_marked(node); });
    if (outside == required_.end()) return true;
    facts_.emplace_back(~loops_[*outside]);
    return context.imply(~closing->taken, facts_);
  }

  /// The cycle stays among the nodes that a required one can reach.
  bool connect(Context& context, const std::vector<std::vector<Link>>& links) {
    const Node root = required_.front();
    marks_[root] = ++stamp_;
    reached_.assign(1, root);
    for (std::size_t done = 0; done < reached_.size() && reached_.size() < size(); ++done) {
      for (const Link& link : links[reached_[done]]) {
        if (is_marked(link.other) || context.is_false(link.taken)) continue;
        marks_[link.other] = stamp_;
        reached_.push_back(link.other);
      }
    }
    bool is_news = false;
    for (Node node = 0; node < size(); ++node) {
      is_news = is_news || (!is_marked(node) && !context.is_true(loops_[node]));
    }
    if (!is_news) return true;
    facts_.assign(1, ~loops_[root]);
    for (const Node node : reached_) {
      for (const Link& link : links[node]) {
        if (!is_marked(link.other)) facts_.emplace_back(~link.taken);
      }
    }
    return leave_out_unmarked(context);
  }

  bool leave_out_unmarked(Context& context) {
    for (const Node node : required_) {
      if (!is_marked(node)) return context.imply(loops_[node], facts_);
    }
    for (Node node = 0; node < size(); ++node) {
      if (!is_marked(node) && !context.imply(loops_[node], facts_)) return false;
    }
    return true;
  }

  std::array<std::vector<std::vector<Link>>, 2> links_;  // By node: the arcs out, and the arcs in.
  std::vector<Literal> loops_;
  std::vector<Link> next_;  // By node: its true arc out, or a link to itself.
  std::vector<bool> entered_;
  std::vector<Node> required_;
  std::vector<Node> reached_;
  std::vector<std::uint64_t> marks_;
  std::uint64_t stamp_ = 0;
  std::vector<Fact> facts_;
};

/// The meaning and the encoding of `Circuit`; see `GlobalConstraint` for the members.
template <>
struct Definition<Circuit> {
  static constexpr const char* name = "circuit";

  static const char* name_of(const Circuit& s) { return s.partial ? "subcircuit" : name; }
  static auto operands(Circuit& s) { return std::tie(s.successors); }

  static bool holds(const Circuit& s, const Solution& solution) {
    const std::vector<Int> next = detail::values_of(s.successors, solution);
    std::vector<std::size_t> visited;
    for (std::size_t node = 0; node < next.size(); ++node) {
      if (!s.partial || static_cast<std::size_t>(next[node]) != node) visited.push_back(node);
    }
    std::size_t node = visited.empty() ? 0 : visited[0];
    for (std::size_t steps = 1; steps <= visited.size(); ++steps) {
      node = static_cast<std::size_t>(next[node]);
      if (node >= next.size() || (node == visited[0]) != (steps == visited.size())) return false;
    }
    return true;
  }

  static void post(const Circuit& s, Poster& to, Literal guard) {
    const std::vector<View<>> successors = to.views(s.successors);
    const auto nodes = static_cast<std::uint32_t>(successors.size());
    std::vector<CircuitPropagator::Arc> arcs;
    std::vector<std::vector<Literal>> entering(nodes);
    for (std::uint32_t from = 0; from < nodes; ++from) {
      for (const Int place : to.places(guard, successors[from], nodes)) {
        const CircuitPropagator::Arc arc{from, static_cast<std::uint32_t>(place),
                                         to.equals(successors[from], place)};
        if (arc.to == from && !s.partial && nodes > 1) {
          to.clause({~guard, ~arc.taken});
        } else {
          arcs.push_back(arc);
          entering[arc.to].push_back(arc.taken);
        }
      }
    }
    for (std::vector<Literal>& literals : entering) {
      to.at_most_one(guard, literals);
      literals.push_back(~guard);
      to.clause(literals);
    }
    to.add(CircuitPropagator(nodes, arcs), guard);
  }

  /// A rank grows along each arc but the one into the first node of the tour, so no other cycle
  /// can close. `post` has given each node a predecessor.
  static void decompose(const Circuit& s, Poster& to, Literal guard) {
    const std::vector<View<>> successors = to.views(s.successors);
    const auto nodes = static_cast<Int>(successors.size());
    Wide arcs = 0;
    std::vector<View<>> ranks;
    for (const View<>& successor : successors) {
      arcs += std::min<Wide>(to.domain(successor).size(), nodes);
      ranks.emplace_back(to.variable({1, nodes}));
    }
    to.expect_clauses(arcs * nodes);
    Literal is_first = Literal::constant(true);
    for (std::size_t head = 0; head < successors.size(); ++head) {
      const auto enters = [&](std::size_t from) {
        return to.equals(successors[from], static_cast<Int>(head));
      };
      for (std::size_t from = 0; from < successors.size(); ++from) {
        if (from == head) continue;
        to.at_most_zero(to.all_of({guard, ~is_first, enters(from)}),
                        Sum({ranks[from], -ranks[head]}, 1));
      }
      is_first = s.partial ? to.all_of({is_first, enters(head)}) : Literal::constant(false);
    }
  }
};

/// The successors, counting from 0, form one cycle through all nodes.
inline Circuit circuit(Expressions successors) { return {std::move(successors)}; }
/// Like `circuit`, but a node that is its own successor is left out.
inline Circuit subcircuit(Expressions successors) { return {std::move(successors), true}; }

}  // namespace ladder
