// What a model remembers of its helper variables, so that equal sub-expressions share one.
#pragma once

#include <algorithm>
#include <cstdint>
#include <ladder/model/guarded.hpp>
#include <span>
#include <unordered_map>
#include <vector>

namespace ladder::detail::flat {

/// What a helper stands for, as numbers: a `Stands`, then the operands.
using Key = std::vector<Int>;

enum Stands : Int {
  for_clause,     ///< Then `2 * variable + negated` for each Boolean.
  for_differ,     ///< Likewise, for two Booleans.
  for_at_most,    ///< `sum <= 0`: the constant, then each coefficient and variable.
  for_equal,      ///< Likewise for `sum = 0`.
  for_statement,  ///< Any other statement, which is kept in `HelperTable::statements`.
  for_function,   ///< An integer.
};

/// A tree once it is flattened.
struct Flat {
  Boolean truth;           ///< Whether it holds or, for a number, is defined.
  Expression value = {};   ///< Of a number.
  std::uint32_t sums = 0;  ///< How many sums, one inside the other, have copied these terms.
};

/// A model's attachment. It is a hash table over one array of keys, as a large model has millions.
class HelperTable {
 public:
  /// The helper with this key, or 0.
  std::uint32_t find(const Key& key) const {
    if (slots_.empty()) return 0;
    const std::uint32_t hash = hash_of(key);
    for (std::size_t i = hash; slot(i).variable != 0; ++i) {
      if (slot(i).hash == hash && std::ranges::equal(key_of(slot(i).variable), key))
        return slot(i).variable;
    }
    return 0;
  }

  /// Requires a variable that is newer than all before it.
  void insert(const Key& key, std::uint32_t variable) {
    starts_.resize(variable + 1, words_.size());
    words_.insert(words_.end(), key.begin(), key.end());
    starts_.push_back(words_.size());
    stated_.resize(2 * (std::size_t{variable} + 1));
    helpers_.push_back({hash_of(key), variable});
    if (2 * helpers_.size() <= slots_.size()) return place(helpers_.back());
    slots_.assign(std::max<std::size_t>(16, 2 * slots_.size()), {});
    for (const Slot helper : helpers_) place(helper);
  }

  /// Empty for a variable that is no helper.
  std::span<const Int> key_of(std::size_t variable) const {
    if (variable + 1 >= starts_.size()) return {};
    return std::span(words_).subspan(starts_[variable], starts_[variable + 1] - starts_[variable]);
  }

  /// Whether the model says that this Boolean implies what it stands for. Requires a helper.
  bool is_stated(Boolean helper) const { return stated_[code_of(helper)]; }

  /// Notes that the constraints from `position` on say so.
  void set_stated(Boolean helper, std::size_t position) {
    stated_[code_of(helper)] = true;
    history_.push_back({position, code_of(helper)});
  }

  /// Forgets what an undone transaction added to the model.
  void truncate(std::size_t variables, std::size_t constraints) {
    for (; !history_.empty() && history_.back().position >= constraints; history_.pop_back())
      stated_[history_.back().code] = false;
    // The newest key lies on no older key's path, so its slot can simply be cleared.
    for (; !helpers_.empty() && helpers_.back().variable >= variables; helpers_.pop_back()) {
      const auto [hash, variable] = helpers_.back();
      std::size_t i = hash;
      while (slot(i).variable != variable) ++i;
      slots_[i & (slots_.size() - 1)] = {};
      statements.erase(variable);
    }
    if (variables < starts_.size()) {
      starts_.resize(variables + 1);
      words_.resize(starts_.back());
    }
    trees.clear();
  }

  static std::uint32_t code_of(Boolean b) { return 2 * b.index() + (b.negated() ? 1 : 0); }

  std::unordered_map<std::uint32_t, RuledStatement> statements;  // By variable.
  std::unordered_map<std::uint64_t, Flat> trees;                 // By `Node::id`.

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t variable = 0;
  };
  struct Stated {
    std::size_t position;
    std::uint32_t code;
  };

  static std::uint32_t hash_of(const Key& key) {
    std::uint64_t hash = 0;
    for (const Int word : key) {
      hash = (hash + static_cast<std::uint64_t>(word) + 1) * 0x9E3779B97F4A7C15U;
      hash ^= hash >> 32U;
    }
    return static_cast<std::uint32_t>(hash);
  }

  const Slot& slot(std::size_t i) const { return slots_[i & (slots_.size() - 1)]; }

  void place(Slot helper) {
    std::size_t i = helper.hash;
    while (slot(i).variable != 0) ++i;
    slots_[i & (slots_.size() - 1)] = helper;
  }

  std::vector<Int> words_;
  std::vector<std::size_t> starts_;  // By variable, into `words_`; then one for the end.
  std::vector<Slot> helpers_;        // In order of creation.
  std::vector<Slot> slots_;          // A power of two many, at most half of them taken.
  std::vector<bool> stated_;         // By code.
  std::vector<Stated> history_;
};

}  // namespace ladder::detail::flat
