// The strongly connected components of a graph, by Tarjan's method without recursion.
#pragma once

#include <algorithm>
#include <ladder/asp/lists.hpp>
#include <vector>

namespace ladder::asp::detail {

class Components {
 public:
  explicit Components(const Lists<Index>& successors)
      : component_(successors.size(), no_index), low_(successors.size(), no_index) {
    for (Index root = 0; root < successors.size(); ++root) {
      if (low_[root] == no_index) explore(successors, root);
    }
  }

  Index of(Index node) const { return component_[node]; }
  /// Whether the node shares its component with another.
  bool is_on_cycle(Index node) const { return sizes_[of(node)] > 1; }
  /// All nodes, each after its successors but for the edges that close a cycle.
  const std::vector<Index>& post_order() const { return post_order_; }

 private:
  struct Frame {
    Index node;
    Index place;  // In `open_`.
    Index next_edge = 0;
  };

  void enter(Index node) {
    low_[node] = static_cast<Index>(open_.size());
    path_.push_back({node, low_[node]});
    open_.push_back(node);
  }

  void explore(const Lists<Index>& successors, Index root) {
    for (enter(root); !path_.empty();) {
      Frame& frame = path_.back();
      const auto edges = successors[frame.node];
      if (frame.next_edge == edges.size()) {
        leave(frame);
      } else if (const Index next = edges[frame.next_edge]; low_[next] == no_index) {
        enter(next);
      } else {
        if (component_[next] == no_index) low_[frame.node] = std::min(low_[frame.node], low_[next]);
        ++frame.next_edge;
      }
    }
  }

  void leave(Frame frame) {
    path_.pop_back();
    post_order_.push_back(frame.node);
    if (low_[frame.node] < frame.place) return;
    const auto component = static_cast<Index>(sizes_.size());
    sizes_.push_back(static_cast<Index>(open_.size()) - frame.place);
    for (; open_.size() > frame.place; open_.pop_back()) component_[open_.back()] = component;
  }

  std::vector<Index> component_;  // By node.
  std::vector<Index> low_;        // By node: the earliest place in `open_` that it reaches.
  std::vector<Index> sizes_;      // By component.
  std::vector<Index> open_;       // Visited nodes that have no component yet.
  std::vector<Frame> path_;
  std::vector<Index> post_order_;
};

}  // namespace ladder::asp::detail
