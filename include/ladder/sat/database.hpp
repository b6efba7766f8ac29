// The clauses, the assignment, and unit propagation with two watched literals.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <ladder/core/sort.hpp>
#include <ladder/sat/arena.hpp>
#include <span>
#include <utility>
#include <vector>

namespace ladder::detail::cdcl {

/// Why a literal is true: a clause in the arena, the other literal of a binary clause, the theory,
/// or nothing.
class Antecedent {
 public:
  static constexpr Antecedent none() { return Antecedent(Arena::capacity + 1); }
  static constexpr Antecedent theory() { return Antecedent(Arena::capacity + 2); }
  static constexpr Antecedent of(ClauseRef clause) { return Antecedent(clause); }
  static constexpr Antecedent of(Literal other) { return Antecedent(other.code() | binary); }

  bool is_clause() const { return code_ < Arena::capacity; }
  bool is_binary() const { return (code_ & binary) != 0; }
  ClauseRef clause() const { return code_; }
  Literal other() const { return Literal::from_code(code_ & ~binary); }
  bool operator==(const Antecedent&) const = default;

 private:
  static constexpr std::uint32_t binary = 1U << 31U;
  explicit constexpr Antecedent(std::uint32_t code) : code_(code) {}

  std::uint32_t code_;
};

class Database {
 public:
  Database() {
    add_variable();
    values_[Literal::constant(true).code()] = 1;
    values_[Literal::constant(false).code()] = -1;
  }

  Literal add_variable() {
    values_.push_back(0);
    values_.push_back(0);
    watches_.resize(values_.size());
    sources_.push_back({Antecedent::none(), 0});
    return Literal::positive(variable_count() - 1);
  }

  std::uint32_t variable_count() const { return static_cast<std::uint32_t>(sources_.size()); }
  bool is_true(Literal literal) const { return values_[literal.code()] > 0; }
  bool is_false(Literal literal) const { return values_[literal.code()] < 0; }
  bool is_free(Literal literal) const { return values_[literal.code()] == 0; }
  std::uint32_t level(Literal literal) const { return sources_[literal.variable()].level; }
  Antecedent antecedent(Literal literal) const { return sources_[literal.variable()].antecedent; }
  std::uint32_t level() const { return static_cast<std::uint32_t>(level_starts_.size()); }
  /// Requires that the level, counted from 1, has a decision.
  Literal decision(std::uint32_t level) const { return trail_[level_starts_[level - 1]]; }
  const std::vector<Literal>& trail() const { return trail_; }
  /// The literals of the levels below the current one. Requires `level() > 0`.
  ClauseSpan earlier_levels() const { return {trail_.data(), level_starts_.back()}; }
  Arena& arena() { return arena_; }
  std::uint64_t propagations() const { return propagations_; }
  std::size_t learnt_count() const { return learnts_.size(); }

  void push_level() { level_starts_.push_back(trail_.size()); }

  void assign(Literal literal, Antecedent antecedent) {
    values_[literal.code()] = 1;
    values_[(~literal).code()] = -1;
    sources_[literal.variable()] = {antecedent, level()};
    trail_.push_back(literal);
  }

  /// Undoes the levels above `level`, calling `on_undo` with each literal.
  template <class OnUndo>
  void backtrack(std::uint32_t level, OnUndo on_undo) {
    for (; trail_.size() > level_starts_[level]; trail_.pop_back()) {
      const Literal literal = trail_.back();
      values_[literal.code()] = values_[(~literal).code()] = 0;
      on_undo(literal);
    }
    level_starts_.resize(level);
    head_ = std::min(head_, trail_.size());
  }

  /// Watches the first two of at least two literals. `glue` is 0 for a clause that must be kept.
  /// Returns the antecedent that it gives its first literal.
  Antecedent attach(ClauseSpan clause, std::uint32_t glue, std::uint32_t now = 0) {
    if (clause.size() == 2) {
      watches_[clause[0].code()].push_back({clause[1], no_clause});
      watches_[clause[1].code()].push_back({clause[0], no_clause});
      return Antecedent::of(clause[1]);
    }
    const ClauseRef stored = arena_.add(clause, glue);
    arena_.set_last_use(stored, now);
    (glue == 0 ? originals_ : learnts_).push_back(stored);
    watch(stored);
    return Antecedent::of(stored);
  }

  /// Keeps the theory's explanation of its first literal for as long as that is true.
  Antecedent remember(ClauseSpan explanation) {
    const Antecedent antecedent = explanation.size() == 2
                                      ? Antecedent::of(explanation[1])
                                      : Antecedent::of(arena_.add(explanation, 0));
    sources_[explanation[0].variable()].antecedent = antecedent;
    if (antecedent.is_clause()) unwatched_words_ += explanation.size() + Arena::header;
    return antecedent;
  }

  /// Propagates to the fixpoint. Returns a falsified clause, or an empty span if there is none.
  ClauseSpan propagate() {
    ClauseSpan conflict;
    while (conflict.empty() && head_ < trail_.size()) {
      ++propagations_;
      conflict = visit_watches(~trail_[head_++]);
    }
    return conflict;
  }

  /// Deletes the worse half of the learnt clauses: those that span many levels and were not used
  /// since conflict number `recently`. `on_delete` hears of those that imply nothing just now.
  void reduce(std::uint32_t recently, const std::function<void(ClauseSpan)>& on_delete) {
    const auto kept_anyway = [&](ClauseRef clause) {
      return arena_.glue(clause) <= 2 ||
             (arena_.glue(clause) <= 6 && arena_.last_use(clause) >= recently);
    };
    const auto worth = [&](ClauseRef clause) {
      return kept_anyway(clause) ? ~0U : arena_.last_use(clause);
    };
    detail::sort(learnts_, [&](ClauseRef a, ClauseRef b) { return worth(a) > worth(b); });
    const auto rest = std::partition_point(learnts_.begin(), learnts_.end(), kept_anyway);
    const auto worse = rest + (learnts_.end() - rest) / 2;
    for (auto clause = worse; clause != learnts_.end(); ++clause) {
      const Literal first = arena_[*clause][0];
      if (!is_true(first) || antecedent(first) != Antecedent::of(*clause))
        on_delete(arena_[*clause]);
    }
    learnts_.erase(worse, learnts_.end());
    compact();
  }

  /// Whether explanations fill most of the arena.
  bool is_cluttered() const { return unwatched_words_ > (1U << 20U) + arena_.size() / 2; }

  /// Moves the clauses that are listed or are antecedents to a fresh arena, less those that hold at
  /// level 0.
  void compact() {
    for (auto& list : watches_) std::erase_if(list, [](Watch w) { return w.clause != no_clause; });
    Arena old = std::exchange(arena_, Arena());
    arena_.reserve(old.size());
    const auto settled = [&](Literal literal) { return is_true(literal) && level(literal) == 0; };
    for (auto* list : {&originals_, &learnts_}) {
      std::erase_if(*list, [&](ClauseRef clause) {
        return std::any_of(old[clause].begin(), old[clause].end(), settled);
      });
      for (ClauseRef& clause : *list) {
        clause = old.move_to(arena_, clause);
        watch(clause);
      }
    }
    for (const Literal literal : trail_) {
      Antecedent& source = sources_[literal.variable()].antecedent;
      if (source.is_clause()) source = Antecedent::of(old.move_to(arena_, source.clause()));
    }
    unwatched_words_ = 0;
  }

  /// Takes those of the free candidates out of all clauses that are in none but binary ones for
  /// which `is_link` holds, and returns them. Requires level 0.
  template <class IsLink>
  std::vector<Literal> detach(ClauseSpan candidates, IsLink is_link) {
    compact();
    std::vector<bool> needed(variable_count());
    for (const auto* list : {&originals_, &learnts_}) {
      for (const ClauseRef clause : *list) {
        for (const Literal literal : arena_[clause]) needed[literal.variable()] = true;
      }
    }
    const auto only_links = [&](Literal literal) {
      return std::ranges::all_of(watches_[literal.code()], [&](Watch watch) {
        return is_true(watch.blocker) || is_link(literal, watch.blocker);
      });
    };
    std::vector<Literal> detached;
    for (const Literal literal : candidates) {
      if (!is_free(literal) || needed[literal.variable()] || !only_links(literal) ||
          !only_links(~literal))
        continue;
      needed[literal.variable()] = true;  // It may be listed twice.
      detached.push_back(literal);
    }
    std::vector<bool> gone(variable_count());
    for (const Literal literal : detached) {
      gone[literal.variable()] = true;
      for (const Literal side : {literal, ~literal}) watches_[side.code()].clear();
    }
    for (auto& list : watches_)
      std::erase_if(list, [&](Watch w) { return gone[w.blocker.variable()]; });
    return detached;
  }

 private:
  static constexpr ClauseRef no_clause = ~0U;
  static constexpr std::size_t short_clause = 12;

  struct Watch {
    Literal blocker;   // Another literal of the clause: if it is true, there is nothing to do.
    ClauseRef clause;  // `no_clause` for a binary clause, which is just its blocker.
  };

  struct Source {
    Antecedent antecedent;
    std::uint32_t level;
  };

  void watch(ClauseRef clause) {
    const auto literals = arena_[clause];
    watches_[literals[0].code()].push_back({literals[1], clause});
    watches_[literals[1].code()].push_back({literals[0], clause});
  }

  /// A literal after the two watches that is not false, or null. In a long clause the search goes
  /// on
  /// from where the last one ended, or it would read the same false literals again and again.
  Literal* find_watch(ClauseRef clause) {
    const auto literals = arena_[clause];
    const std::uint32_t start = arena_.position(clause);
    std::uint32_t place = start;
    while (place < literals.size() && is_false(literals[place])) ++place;
    if (place == literals.size()) {
      for (place = 2; place < start && is_false(literals[place]);) ++place;
      if (place == start) return nullptr;
    }
    if (literals.size() > short_clause) arena_.set_position(clause, place);
    return &literals[place];
  }

  /// Finds each clause that watches `falsified` another watch, or else asserts its last literal.
  ClauseSpan visit_watches(Literal falsified) {
    std::vector<Watch>& list = watches_[falsified.code()];
    ClauseSpan conflict;
    auto kept = list.begin();
    auto next = list.begin();
    for (const auto end = list.end(); next != end;) {
      const Watch current = *kept++ = *next++;
      if (is_true(current.blocker)) continue;
      if (current.clause == no_clause) {
        if (is_false(current.blocker)) {
          binary_conflict_ = {falsified, current.blocker};
          conflict = binary_conflict_;
          break;
        }
        assign(current.blocker, Antecedent::of(falsified));
        continue;
      }
      const auto literals = arena_[current.clause];
      const Literal other =
          Literal::from_code(literals[0].code() ^ literals[1].code() ^ falsified.code());
      (kept - 1)->blocker = other;
      if (is_true(other)) continue;
      Literal* const open = find_watch(current.clause);
      literals[0] = other;
      if (open != nullptr) {
        literals[1] = std::exchange(*open, falsified);
        watches_[literals[1].code()].push_back(*--kept);
        continue;
      }
      literals[1] = falsified;
      if (is_false(other)) {
        conflict = literals;
        break;
      }
      assign(other, Antecedent::of(current.clause));
    }
    list.erase(kept, next);
    return conflict;
  }

  Arena arena_;
  std::vector<ClauseRef> originals_;
  std::vector<ClauseRef> learnts_;
  std::vector<std::vector<Watch>> watches_;  // By the literal whose falsity calls for a visit.
  std::vector<std::int8_t> values_;          // By literal.
  std::vector<Source> sources_;              // By variable.
  std::vector<Literal> trail_;
  std::vector<std::size_t> level_starts_;
  std::size_t head_ = 0;  // The first literal of the trail that is not propagated.
  std::size_t unwatched_words_ = 0;
  std::uint64_t propagations_ = 0;
  std::array<Literal, 2> binary_conflict_;
};

}  // namespace ladder::detail::cdcl
