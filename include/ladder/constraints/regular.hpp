// A sequence that an automaton accepts.
#pragma once

#include <ladder/constraints/linear.hpp>
#include <map>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

namespace ladder {

/// One move of an automaton. States and symbols are any numbers.
struct Transition {
  Int from;    ///< The state that it leaves.
  Int symbol;  ///< What it reads.
  Int to;      ///< The state that it enters.
};

namespace detail {

/// An automaton unrolled over its input: a layer of states before each symbol, and one at the end.
class UnrolledAutomaton {
 public:
  /// By state and symbol.
  using Moves = std::map<Int, std::map<Int, Int>>;

  /// Keeps the states that lie on an accepting path.
  UnrolledAutomaton(Poster& to, Literal guard, std::vector<View<>> input, Moves moves, Int start,
                    const Domain& accepting)
      : to_(to),
        guard_(guard),
        input_(std::move(input)),
        moves_(std::move(moves)),
        layers_(input_.size() + 1) {
    layers_[0][start] = {};
    for (std::size_t i = 0; i < input_.size(); ++i) {
      each_move(i, [&](Int /*from*/, Int /*symbol*/, Int next) { layers_[i + 1][next] = {}; });
    }
    std::erase_if(layers_.back(),
                  [&](const auto& state) { return !accepting.contains(state.first); });
    for (std::size_t i = input_.size(); i-- > 0;) {
      Layer alive;
      each_move(i, [&](Int from, Int /*symbol*/, Int next) {
        if (layers_[i + 1].contains(next)) alive[from] = {};
      });
      layers_[i] = std::move(alive);
    }
  }

  /// A literal stands for each state of a layer, and for each pair of states that some symbols
  /// join. Each needs support on both sides, so unit propagation removes every symbol on no
  /// accepting path.
  void post_acceptance() {
    if (layers_[0].empty()) return to_.clause({~guard_});
    if (to_.is_proving()) return require_support(Literal(), follow_input());
    for (Layer& layer : layers_) {
      for (auto& [state, visited] : layer) {
        if (layer.size() > 1) visited = helper();
      }
    }
    for (std::size_t i = 0; i < input_.size(); ++i) join(i);
  }

  void post_rejection() {
    for (const Literal accepted : follow_input()) to_.clause({~guard_, ~accepted});
  }

 private:
  using Layer = std::map<Int, Literal>;
  using Supports = std::map<Int, std::vector<Literal>>;

  /// Defines each state by the layer before, as a certificate needs. Returns those of the last.
  std::vector<Literal> follow_input() {
    for (std::size_t i = 0; i < input_.size(); ++i) {
      Supports unused;
      each_move(i, [&](Int from, Int symbol, Int next) {
        if (!layers_[i + 1].contains(next)) return;
        unused[next].push_back(~to_.all_of({layers_[i][from], to_.equals(input_[i], symbol)}));
      });
      for (auto& [next, moves] : unused) layers_[i + 1][next] = ~to_.all_of(std::move(moves));
    }
    std::vector<Literal> last;
    for (const auto& [state, visited] : layers_.back()) last.push_back(visited);
    return last;
  }

  template <class Visit>
  void each_move(std::size_t i, Visit visit) const {
    const View<>& view = input_[i];
    const Domain values = to_.domain(view);
    for (const auto& state : layers_[i]) {
      const auto own = moves_.find(state.first);
      if (own == moves_.end()) continue;
      to_.poll();
      for (const auto& [symbol, next] : own->second) {
        const Int least = view.at_least(symbol).value;
        if (least == -view.at_most(symbol).value &&
            values.contains(view.variable().negated() ? -least : least)) {
          visit(state.first, symbol, next);
        }
      }
    }
  }

  Literal helper() {
    const Literal made = to_.new_literal();
    to_.clause({guard_, ~made});
    return made;
  }

  void require_support(Literal supported, std::vector<Literal> supports) const {
    if (supports.size() == 1 && supports[0] == supported) return;
    supports.insert(supports.end(), {~supported, ~guard_});
    to_.clause(supports);
  }

  /// Ties layer `i` to the next one.
  void join(std::size_t i) {
    std::map<Int, std::map<Int, std::vector<Int>>> edges;  // From, to, symbols.
    std::map<Int, std::set<Int>> sources;
    std::vector<Int> readable;
    each_move(i, [&](Int from, Int symbol, Int next) {
      if (!layers_[i + 1].contains(next)) return;
      edges[from][next].push_back(symbol);
      sources[next].insert(from);
      readable.push_back(symbol);
    });
    to_.member(guard_, input_[i], Domain::of(readable));

    Supports entering;
    Supports reading;
    for (const auto& [from, targets] : edges) {
      std::vector<Literal> leaving;
      for (const auto& [next, symbols] : targets) {
        const Literal source = layers_[i][from];
        const Literal target = layers_[i + 1][next];
        Literal edge = targets.size() == 1 ? source : target;
        if (targets.size() > 1 && sources[next].size() > 1) edge = helper();
        require_support(edge, {source});
        require_support(edge, {target});
        std::vector<Literal> read;
        for (const Int symbol : symbols) {
          read.push_back(to_.equals(input_[i], symbol));
          reading[symbol].push_back(edge);
        }
        require_support(edge, std::move(read));
        leaving.push_back(edge);
        entering[next].push_back(edge);
      }
      require_support(layers_[i][from], std::move(leaving));
    }
    for (auto& [next, supports] : entering)
      require_support(layers_[i + 1][next], std::move(supports));
    for (auto& [symbol, supports] : reading) {
      require_support(to_.equals(input_[i], symbol), std::move(supports));
    }
  }

  Poster& to_;
  Literal guard_;
  std::vector<View<>> input_;
  Moves moves_;
  std::vector<Layer> layers_;
};

}  // namespace detail

/// Reading `values` takes a deterministic automaton from `start` to an accepting state.
struct Regular {
  Expressions values;  ///< The symbols, in order.
  std::vector<Transition>
      transitions;   ///< At most one for a state and a symbol; with none it rejects.
  Int start = 0;     ///< The first state.
  Domain accepting;  ///< The states that it may end in.

  /// @name See `GlobalConstraint`
  /// @{
  static constexpr const char* name = "regular";
  static constexpr Wide operand_limit = max_value;

  auto operands() { return std::tie(values); }
  void validate() const { moves(); }

  bool holds(const Solution& solution) const {
    detail::UnrolledAutomaton::Moves all = moves();
    Int state = start;
    for (const Expression& value : values) {
      const auto move = all[state].find(solution[value]);
      if (move == all[state].end()) return false;
      state = move->second;
    }
    return accepting.contains(state);
  }

  void post(Poster& to, Literal guard) const { unroll(to, guard).post_acceptance(); }
  void post_negation(Poster& to, Literal guard) const { unroll(to, guard).post_rejection(); }
  /// @}

 private:
  detail::UnrolledAutomaton::Moves moves() const {
    detail::UnrolledAutomaton::Moves all;
    for (const auto& [from, symbol, to] : transitions) {
      if (all[from].try_emplace(detail::narrow(symbol), to).first->second == to) continue;
      throw UsageError("regular: state " + std::to_string(from) +
                       " has two transitions for symbol " + std::to_string(symbol));
    }
    return all;
  }

  detail::UnrolledAutomaton unroll(Poster& to, Literal guard) const {
    return {to, guard, to.views(values), moves(), start, accepting};
  }
};

/// The automaton accepts `values`.
inline Regular regular(Expressions values, std::vector<Transition> transitions, Int start,
                       Domain accepting) {
  return {std::move(values), std::move(transitions), start, std::move(accepting)};
}

}  // namespace ladder
