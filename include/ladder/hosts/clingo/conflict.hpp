// The way from what clingo knows to a conflict that the engine found.
//
// The engine runs ahead of clingo. If it meets a conflict there, all that it implied is about to be
// undone, so only the literals that the conflict rests on are worth a reason.
#pragma once

#include <algorithm>
#include <ladder/engine/engine.hpp>
#include <ladder/hosts/clingo/api.hpp>
#include <vector>

namespace ladder::detail {

class ConflictChain {
 public:
  /// Hands `add` the reasons that clingo lacks, oldest first, and then the conflict. Stops when
  /// `add` returns false or `go_on` does, and says whether neither did.
  template <class Policies, class Add, class GoOn>
  bool deliver(Engine<Policies>& engine, ClingoAssignment assignment, Add add, GoOn go_on) {
    literals_.clear();
    starts_.clear();
    wanted_.clear();
    const auto& trail = engine.trail();
    const auto want = [&](ClauseSpan premises) {
      for (const Literal literal : premises) {
        if (assignment.is_false(literal)) continue;
        wanted_.push_back(trail.assignment(literal).order);
        std::push_heap(wanted_.begin(), wanted_.end());
      }
    };
    want(keep(engine.conflict()));
    while (!wanted_.empty()) {
      if (!go_on()) return false;
      want(keep(engine.explain(trail.literals()[pop_newest()])).subspan(1));
    }

    for (; !starts_.empty(); starts_.pop_back()) {
      if (!add(ClauseSpan(literals_).subspan(starts_.back()))) return false;
      literals_.resize(starts_.back());
    }
    return true;
  }

 private:
  ClauseSpan keep(ClauseSpan clause) {
    starts_.push_back(literals_.size());
    literals_.insert(literals_.end(), clause.begin(), clause.end());
    return clause;
  }

  /// Takes the newest of the wanted places, however often it was asked for.
  std::uint32_t pop_newest() {
    const std::uint32_t newest = wanted_.front();
    for (; !wanted_.empty() && wanted_.front() == newest; wanted_.pop_back())
      std::pop_heap(wanted_.begin(), wanted_.end());
    return newest;
  }

  std::vector<Literal> literals_;      // Of all clauses, the conflict first.
  std::vector<std::size_t> starts_;    // By clause.
  std::vector<std::uint32_t> wanted_;  // A max-heap of places among the engine's true literals.
};

}  // namespace ladder::detail
