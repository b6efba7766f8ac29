// The global constraints that Ladder's MiniZinc library passes on whole.
#pragma once

#include <algorithm>
#include <ladder/flatzinc/builder.hpp>
#include <map>
#include <set>
#include <utility>
#include <vector>

namespace ladder::detail::fzn {

inline void post_distinct(Builder& b, Values a) { b.require(distinct(b.operands(a[0]))); }

inline void post_cumulative(Builder& b, Values a) {
  b.require(cumulative(b.operands(a[0]), b.operands(a[1]), b.operands(a[2]), b.operand(a[3])));
}

inline void post_disjunctive(Builder& b, Values a) {
  b.require(disjunctive(b.operands(a[0]), b.operands(a[1])));
}

/// Also keeps a task without duration from lying strictly inside another.
inline void post_strict_disjunctive(Builder& b, Values a) {
  const Expressions starts = b.operands(a[0]);
  const Expressions durations = b.operands(a[1]);
  b.require(disjunctive(starts, durations));
  for (std::size_t i = 0; i < starts.size(); ++i) {
    if (b.model().range(durations[i]).lb > 0) continue;
    for (std::size_t j = 0; j < starts.size(); ++j) {
      if (i == j) continue;
      b.require(b.model().reify(starts[i] <= starts[j]) ||
                b.model().reify(starts[j] + durations[j] <= starts[i]));
    }
  }
}

template <bool Partial>
void post_circuit(Builder& b, Values a) {
  Expressions successors = b.operands(a[0]);
  for (Expression& successor : successors) successor -= b.constant(a[1]);
  // MiniZinc's circuit has no loops, so it fails for a single node.
  if (!Partial && successors.size() == 1) return b.require(Clause());
  b.require(Circuit{std::move(successors), Partial});
}

inline void post_table(Builder& b, Values a) {
  Expressions columns = b.operands(a[0]);
  const std::vector<Int> cells = b.constants(a[1]);
  if (columns.empty() || cells.size() % columns.size() != 0) {
    throw UsageError("the cells do not fill whole rows");
  }
  std::vector<std::vector<Int>> rows;
  const auto width = static_cast<std::ptrdiff_t>(columns.size());
  for (auto row = cells.begin(); row != cells.end(); row += width)
    rows.emplace_back(row, row + width);
  b.require(table(std::move(columns), std::move(rows)));
}

inline void post_inverse(Builder& b, Values a) {
  const Values f = b.array(a[0]);
  const Values g = b.array(a[2]);
  if (f.size() != g.size()) return b.require(Clause());
  if (b.condition().wants_domain) b.require(distinct(b.operands(a[0])));
  const Int last = static_cast<Int>(f.size()) - 1;
  const Domain f_places(b.constant(a[1]), checked_add(b.constant(a[1]), last));
  const Domain g_places(b.constant(a[3]), checked_add(b.constant(a[3]), last));
  for (std::size_t i = 0; i < f.size(); ++i) {
    const Int f_place = f_places.lb() + static_cast<Int>(i);
    b.require(member(b.integer(f[i]), g_places));
    b.require(member(b.integer(g[i]), f_places));
    for (std::size_t j = 0; j < g.size(); ++j) {
      b.require_same(b.equals(f[i], g_places.lb() + static_cast<Int>(j)), b.equals(g[j], f_place));
    }
  }
}

/// An automaton unrolled over its input: a layer of states before each symbol, and one at the end.
/// A Boolean stands for each state of a layer, and for each pair of states that some symbols join.
/// Each needs support on both sides, so unit propagation removes every symbol on no accepting path.
class Regular {
 public:
  Regular(Builder& builder, Values a)
      : b_(&builder),
        input_(builder.array(a[0])),
        symbols_(builder.constant(a[2])),
        next_(builder.constants(a[3])) {
    const Int states = builder.constant(a[1]);
    const Int start = builder.constant(a[4]);
    const auto is_state = [&](Int state) { return 0 <= state && state <= states; };
    if (symbols_ < 1 || Wide{states} * symbols_ != static_cast<Wide>(next_.size()) || start < 1 ||
        start > states || !std::all_of(next_.begin(), next_.end(), is_state)) {
      throw UsageError("the transitions do not describe an automaton");
    }
    layers_.resize(input_.size() + 1);
    layers_[0][start] = {};
    for (std::size_t i = 0; i < input_.size(); ++i) {
      each_move(i, [&](Int /*from*/, Int /*symbol*/, Int to) { layers_[i + 1][to] = {}; });
    }
    std::erase_if(layers_.back(),
                  [&](const auto& state) { return !builder.set(a[5]).contains(state.first); });
  }

  void post() {
    name_states(layers_.back());
    for (std::size_t i = input_.size(); i-- > 0;) join(i);
    if (layers_[0].empty()) b_->require(Clause());
  }

 private:
  using Layer = std::map<Int, Boolean>;
  using Supports = std::map<Int, std::vector<Boolean>>;

  template <class Visit>
  void each_move(std::size_t i, Visit visit) const {
    const Domain allowed = b_->domain(input_[i]).intersect({1, symbols_});
    for (const auto& state : layers_[i]) {
      allowed.for_each([&](Int symbol) {
        const Int to = next_[static_cast<std::size_t>((state.first - 1) * symbols_ + symbol - 1)];
        if (to != 0) visit(state.first, symbol, to);
      });
    }
  }

  void name_states(Layer& layer) const {
    for (auto& [state, visited] : layer) {
      if (layer.size() > 1) visited = b_->model().boolean();
    }
  }

  void require_support(Boolean supported, std::vector<Boolean> supports) const {
    if (supports.size() == 1 && supports[0].same_as(supported)) return;
    supports.push_back(!supported);
    b_->require(any_of(std::move(supports)));
  }

  /// Drops the dead ends of layer `i`, and ties it to the next one.
  void join(std::size_t i) {
    std::map<Int, std::map<Int, std::vector<Int>>> edges;  // From, to, symbols.
    std::map<Int, std::set<Int>> sources;
    each_move(i, [&](Int from, Int symbol, Int to) {
      if (!layers_[i + 1].contains(to)) return;
      edges[from][to].push_back(symbol);
      sources[to].insert(from);
    });
    std::erase_if(layers_[i], [&](const auto& state) { return !edges.contains(state.first); });
    name_states(layers_[i]);

    Supports entering;
    Supports reading;
    for (const auto& [from, targets] : edges) {
      std::vector<Boolean> leaving;
      for (const auto& [to, symbols] : targets) {
        const Boolean source = layers_[i][from];
        const Boolean target = layers_[i + 1][to];
        Boolean edge = targets.size() == 1 ? source : target;
        if (targets.size() > 1 && sources[to].size() > 1) edge = b_->model().boolean();
        require_support(edge, {source});
        require_support(edge, {target});
        std::vector<Boolean> read;
        for (const Int symbol : symbols) {
          read.push_back(b_->equals(input_[i], symbol));
          reading[symbol].push_back(edge);
        }
        require_support(edge, std::move(read));
        leaving.push_back(edge);
        entering[to].push_back(edge);
      }
      require_support(layers_[i][from], std::move(leaving));
    }
    for (auto& [to, supports] : entering) require_support(layers_[i + 1][to], std::move(supports));
    std::vector<Int> readable;
    for (auto& [symbol, supports] : reading) {
      readable.push_back(symbol);
      require_support(b_->equals(input_[i], symbol), std::move(supports));
    }
    b_->require(member(b_->integer(input_[i]), Domain::of(readable)));
  }

  Builder* b_;
  Values input_;
  Int symbols_;
  std::vector<Int> next_;  // By state and symbol, both from 1; state 0 rejects.
  std::vector<Layer> layers_;
};

inline void post_regular(Builder& b, Values a) { Regular(b, a).post(); }

}  // namespace ladder::detail::fzn
