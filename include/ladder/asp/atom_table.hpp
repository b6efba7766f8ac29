// What is known of each atom, over all steps.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <ladder/asp/atom.hpp>
#include <ladder/asp/gates.hpp>
#include <ladder/asp/rules.hpp>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace ladder::asp::detail {

/// An atom can get rules in the step that first mentions it and, while it is external, later.
class AtomTable {
 public:
  struct Entry {
    Atom number;
    std::optional<Boolean> boolean = {};    // From the end of its first step on.
    std::optional<External> external = {};  // Until it gets rules or is released.
    Index in_step = no_index;               // Its number in the current step, if it has one.
    bool is_closed = false;                 // Whether it is too late for rules.
    bool is_guessed = false;
    bool was_head = false;
    bool was_read = false;  // Whether it stood in a body, a condition or an objective.
  };

  static void require_literal(ProgramLiteral literal) {
    if (literal == 0 || literal == std::numeric_limits<ProgramLiteral>::min())
      throw UsageError(std::to_string(literal) + " is not a literal");
  }
  static void require_atom(Atom atom) {
    if (atom <= 0) throw UsageError("an atom is a positive number, not " + std::to_string(atom));
  }

  std::size_t size() const { return entries_.size(); }

  const Entry* find(Atom atom) const {
    const Index position = positions_.find(static_cast<std::uint32_t>(atom));
    return position == no_index ? nullptr : &entries_[position];
  }

  Atom unused() const {
    if (greatest_ == std::numeric_limits<Atom>::max()) throw LimitError("no atom number is left");
    return greatest_ + 1;
  }

  /// The entry of an atom, which from now on takes part in the step.
  Entry& use(Atom atom, Rules& rules) {
    Index position = positions_.find(static_cast<std::uint32_t>(atom));
    if (position == no_index) {
      position = static_cast<Index>(entries_.size());
      entries_.push_back({atom});
      positions_.set(static_cast<std::uint32_t>(atom), position);
      greatest_ = std::max(greatest_, atom);
    }
    Entry& entry = entries_[position];
    if (entry.in_step == no_index) {
      entry.in_step = rules.add_atom(entry.boolean);
      used_.push_back(position);
    }
    return entry;
  }

  void set_external(Atom atom, External value, Rules& rules) {
    Entry& entry = use(atom, rules);
    if (entry.is_closed || entry.external == External::release) return;
    if (!entry.external) externals_.push_back(atom);
    entry.external = value;
  }

  /// The number that the user knows an atom of the step by.
  Atom number_of(Index in_step) const {
    return std::ranges::find(entries_, in_step, &Entry::in_step)->number;
  }

  /// A guessed atom that is read must be free to be true, whatever rules it has.
  void free_guessed(Rules& rules) const {
    for (const Index position : used_) {
      const Entry& entry = entries_[position];
      if (entry.is_guessed && entry.was_head && entry.was_read && !entry.is_closed)
        rules.add({entry.in_step}, {}, true);
    }
  }

  /// Before the completion: says which atoms need no rule.
  void mark_open(Rules& rules) {
    for (const Index position : used_) {
      Entry& entry = entries_[position];
      Rules::AtomInfo& info = rules.atom(entry.in_step);
      const bool is_released = entry.external == External::release;
      if (info.has_rules || is_released) entry.external.reset();
      info.is_open = entry.is_closed || entry.external.has_value() ||
                     (entry.is_guessed && !entry.was_head && !is_released);
    }
    std::erase_if(externals_, [&](Atom atom) { return !find(atom)->external; });
  }

  /// After the completion: keeps the Booleans.
  void close(const Rules& rules) {
    for (const Index position : std::exchange(used_, {})) {
      Entry& entry = entries_[position];
      entry.boolean = rules.atom(std::exchange(entry.in_step, no_index)).boolean;
      entry.is_closed = !entry.external;
    }
  }

  /// Appends what the values of the externals say.
  void assume_externals(std::vector<Boolean>& assumptions) const {
    for (const Atom atom : externals_) {
      const Entry& entry = *find(atom);
      if (entry.external == External::free) continue;
      assumptions.push_back(entry.external == External::yes ? *entry.boolean : !*entry.boolean);
    }
  }

 private:
  std::vector<Entry> entries_;
  Numbering positions_;
  std::vector<Index> used_;  // The entries that take part in the step.
  std::vector<Atom> externals_;
  Atom greatest_ = 0;
};

}  // namespace ladder::asp::detail
