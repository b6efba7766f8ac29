// Parts the terms of a sum into sets of which at most one is on.
#pragma once

#include <algorithm>
#include <ladder/presolve/choices/exclusions.hpp>
#include <utility>
#include <vector>

namespace ladder::detail {

/// Terms of which at most one is on. Their weights may be negative or zero.
struct Rivals {
  std::vector<Toggle> terms;  // By literal.
  bool has_winner = false;    // Whether one of them must be on.
};

/// Looks for sets that raise the least value of a sum: choices, and savings that exclude each
/// other.
class RivalFinder {
 public:
  explicit RivalFinder(const Exclusions& exclusions) : exclusions_(exclusions) {}

  /// Requires toggles over different leaders. Takes those that it puts into a set out of `toggles`,
  /// and adds to `constant` what keeps the sum the same.
  std::vector<Rivals> part(std::vector<Toggle>& toggles, Wide& constant) {
    sort(toggles, [](Toggle a, Toggle b) { return is_lighter(b, a); });
    for (const Toggle& toggle : toggles) weigh(toggle.literal, toggle.weight);
    std::vector<Rivals> found;
    const auto take = [&](std::vector<Literal> literals, bool has_winner) {
      if (literals.size() < 2) return;
      sort(literals);
      Rivals& rivals = found.emplace_back(Rivals{{}, has_winner});
      for (const Literal literal : literals) {
        rivals.terms.push_back({literal, slot(literal).weight});
        constant -= std::min<Int>(slot(literal).weight, 0);
        weigh(literal, 0);
      }
    };
    for (const Toggle& seed : toggles) {
      for (const Literal side : {seed.literal, ~seed.literal}) take(choice_with(side), true);
    }
    for (const Toggle& seed : toggles) take(savings_with(~seed.literal), false);
    std::erase_if(toggles, [&](Toggle each) { return !is_left(each.literal); });
    for (const Toggle& rest : toggles) weigh(rest.literal, 0);
    return found;
  }

 private:
  static constexpr std::uint64_t max_work = 10'000'000;

  struct Slot {
    Int weight = 0;          // What the literal adds to the sum; 0 once it is in a set.
    std::uint64_t mark = 0;  // Equals `stamp_` if it excludes the literal last asked about.
  };

  Slot& slot(Literal literal) {
    if (slots_.size() <= literal.code()) slots_.resize(2 * std::size_t{literal.code()} + 2);
    return slots_[literal.code()];
  }
  bool is_left(Literal literal) { return slot(literal).weight != 0; }
  void weigh(Literal literal, Int weight) {
    slot(literal).weight = weight;
    slot(~literal).weight = -weight;
  }

  /// Marks what the literal excludes, and calls `visit` once with each.
  template <class Visit>
  void mark_rivals(Literal literal, Visit visit) {
    ++stamp_;
    for (const std::uint32_t set : exclusions_.rivals().sets_with(literal)) {
      work_ += exclusions_.rivals()[set].size();
      for (const Literal other : exclusions_.rivals()[set]) {
        if (other != literal && std::exchange(slot(other).mark, stamp_) != stamp_) visit(other);
      }
    }
  }

  /// Takes literals from the back, and drops those that a taken one does not exclude.
  std::vector<Literal> clique_among(std::vector<Literal> open) {
    std::vector<Literal> clique;
    while (!open.empty() && work_ < max_work) {
      clique.push_back(open.back());
      mark_rivals(open.back(), [](Literal /*rival*/) {});
      work_ += open.size();
      std::erase_if(open, [&](Literal other) { return slot(other).mark != stamp_; });
    }
    return clique;
  }

  /// Literals of which exactly one is true and at least half are in the sum, `seed` among them.
  std::vector<Literal> choice_with(Literal seed) {
    for (const std::uint32_t set : exclusions_.choices().sets_with(seed)) {
      if (!is_left(seed) || work_ >= max_work) break;
      const ClauseSpan choice = exclusions_.choices()[set];
      work_ += choice.size();
      const auto left = std::ranges::count_if(choice, [&](Literal each) { return is_left(each); });
      if (left < 2 || 2 * left < std::ssize(choice)) continue;
      std::vector<Literal> clique = clique_among({choice.begin(), choice.end()});
      if (clique.size() == choice.size()) return clique;
    }
    return {};
  }

  /// Literals that lower the sum and exclude each other: `seed`, and then the greatest savings.
  std::vector<Literal> savings_with(Literal seed) {
    if (!is_left(seed) || work_ >= max_work) return {};
    std::vector<Literal> open;
    mark_rivals(seed, [&](Literal rival) {
      if (slot(rival).weight < 0) open.push_back(rival);
    });
    sort(open, [&](Literal a, Literal b) {
      return is_lighter({b, slots_[b.code()].weight}, {a, slots_[a.code()].weight});
    });
    open.push_back(seed);
    return clique_among(std::move(open));
  }

  const Exclusions& exclusions_;
  std::vector<Slot> slots_;  // By literal.
  std::uint64_t stamp_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace ladder::detail
