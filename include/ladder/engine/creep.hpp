// Notices a bound that moves again and again, and ends that.
#pragma once

#include <bit>
#include <ladder/engine/state.hpp>
#include <ladder/linear/cycle.hpp>
#include <vector>

namespace ladder::detail {

/// First it tries to sum up the cycle. If a bound keeps creeping all the same, it tells the engine
/// to let it rest, so that time and memory between two decisions are bounded and splitting takes
/// over.
template <class Policies>
class CreepGuard {
 public:
  using State = EngineState<Policies>;
  using Position = typename State::Position;

  enum class Advice { follow, ignore, conflict };

  /// Starts counting afresh, at a decision or after backtracking.
  void restart(const State& state) {
    ++epoch_;
    since_ = state.trail.level() == 0 ? 0 : state.trail.time();
    expired_ = false;
  }

  /// Looks at a change before its consequences are drawn. `keep` gets each lemma that holds
  /// everywhere under one guard.
  template <class Keep>
  Advice inspect(State& state, Position position, Keep keep) {
    if (++state.statistics.bounds % 4096 == 0) expired_ = state.trail.expired();
    const std::uint32_t code = state.trail.change(position).variable.code();
    if (counts_.size() <= code) counts_.resize(2 * std::size_t{state.store.variable_count()});
    Count& count = counts_[code];
    count = {epoch_, count.epoch == epoch_ ? count.steps + 1 : 1};
    if (count.steps < first_look) return expired_ ? Advice::ignore : Advice::follow;
    // Without a cycle, a bound moves about once for each variable at most.
    if (expired_ || count.steps > patience + counts_.size() || position - since_ > max_changes) {
      return Advice::ignore;
    }
    const bool look = std::has_single_bit(count.steps) && state.options.detect_cycles;
    return look && !shortcut(state, position, keep) ? Advice::conflict : Advice::follow;
  }

 private:
  static constexpr std::uint32_t first_look = 4;
  static constexpr std::uint32_t patience = 1024;
  static constexpr std::uint32_t max_changes = 1U << 23U;
  static constexpr std::uint32_t max_kept = 1000;

  struct Count {
    std::uint32_t epoch = 0;
    std::uint32_t steps = 0;
  };

  /// Returns false on a conflict.
  template <class Keep>
  bool shortcut(State& state, Position position, Keep keep) {
    const CycleFinder finder(state.trail, state.linears, state.differences);
    if (!finder.trace(position, since_, path_)) return true;
    const Origin origin = state.proof != nullptr ? state.proof->on_cycle(path_) : no_origin;
    for (const bool fold : {false, true}) {
      auto lemma = finder.combine(path_, fold);
      if (!lemma) continue;
      const Position before = state.trail.time();
      state.trail.set_context(Literal(), origin);
      const bool consistent = apply(state, *lemma);
      state.trail.set_context(Literal(), no_origin);
      if (consistent && state.trail.time() == before) continue;
      ++state.statistics.cycles;
      if (!fold && kept_ < max_kept && lemma->inequality.views.size() > 1 &&
          take_guard(state, *lemma)) {
        ++kept_;
        keep(lemma->inequality, origin);
      }
      return consistent;
    }
    return true;
  }

  /// Makes the lemma's only open condition its guard. Returns false if it has several.
  static bool take_guard(const State& state, Lemma& lemma) {
    Literal& guard = lemma.inequality.guard;
    for (const Fact& condition : lemma.conditions) {
      if (state.trail.is_root(condition.literal())) continue;
      if (!guard.is_constant() && guard != condition.literal()) return false;
      guard = condition.literal();
    }
    return true;
  }

  /// Propagates the lemma once.
  static bool apply(State& state, const Lemma& lemma) {
    auto& trail = state.trail;
    const auto& views = lemma.inequality.views;
    Wide slack = lemma.inequality.limit;
    std::vector<Fact> facts = lemma.conditions;
    for (const View<>& view : views) {
      slack -= Wide{view.scale()} * trail.lb(view.variable());
      facts.emplace_back(trail.lower(view));
    }
    if (slack < 0) return trail.fail(facts);
    for (std::size_t i = 0; i < views.size(); ++i) {
      const Variable variable = views[i].variable();
      Fact& own = facts[lemma.conditions.size() + i];
      const Fact lower = std::exchange(own, Literal());
      trail.tighten({-variable, saturate(-(trail.lb(variable) + slack / views[i].scale()))}, facts);
      own = lower;
    }
    return true;
  }

  std::vector<Count> counts_;  // By signed variable.
  std::vector<Position> path_;
  std::uint32_t epoch_ = 1;
  std::uint32_t kept_ = 0;
  Position since_ = 0;
  bool expired_ = false;
};

}  // namespace ladder::detail
