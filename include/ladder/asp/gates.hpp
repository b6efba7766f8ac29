// Booleans that are functions of others. Each is made once, and not at all if one exists that does
// the job. So an answer set is exactly one solution of the model.
#pragma once

#include <algorithm>
#include <ladder/constraints/linear.hpp>
#include <ladder/core/sort.hpp>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

namespace ladder::asp::detail {

inline bool is_constant(Boolean boolean, bool value) {
  return boolean.is_constant() && boolean.negated() != value;
}

/// Sorts a Boolean next to its negation.
inline Int code_of(Boolean boolean) {
  return 2 * Int{boolean.index()} + (boolean.negated() ? 1 : 0);
}

struct WeightedBoolean {
  Boolean boolean;
  Int weight;
};

/// Given a `target`, a gate makes that equal to the function, and returns it.
class Gates {
 public:
  using Target = std::optional<Boolean>;

  explicit Gates(Model& model) : model_(&model) {}

  Boolean fresh() { return model_->boolean(); }
  void clause(std::vector<Boolean> booleans) {
    if (simplify_clause(booleans)) model_->add(Clause{std::move(booleans)});
  }

  Boolean any(std::vector<Boolean> booleans, Target target = {}) {
    if (!simplify_clause(booleans)) return equate(Boolean::constant(true), target);
    if (booleans.empty()) return equate(Boolean::constant(false), target);
    if (booleans.size() == 1) return equate(booleans[0], target);
    if (target && is_constant(*target, false)) {
      for (const Boolean boolean : booleans) clause({!boolean});
      return *target;
    }
    Key key;
    key.reserve(booleans.size());
    for (const Boolean boolean : booleans) key.push_back(code_of(boolean));
    return define(std::move(key), Clause{std::move(booleans)}, target);
  }

  Boolean all(std::vector<Boolean> booleans, Target target = {}) {
    for (Boolean& boolean : booleans) boolean = !boolean;
    return !any(std::move(booleans), target ? Target(!*target) : target);
  }

  /// Requires positive weights whose sum fits.
  Boolean at_least(std::vector<WeightedBoolean> terms, Int bound, Target target = {}) {
    bound -= merge(terms);
    if (bound <= 0) return equate(Boolean::constant(true), target);
    Int total = 0;
    Int lightest = bound;
    std::vector<Boolean> booleans;
    for (WeightedBoolean& term : terms) {
      term.weight = std::min(term.weight, bound);
      total += term.weight;
      lightest = std::min(lightest, term.weight);
      booleans.push_back(term.boolean);
    }
    if (total < bound) return equate(Boolean::constant(false), target);
    if (lightest == bound) return any(std::move(booleans), target);
    if (total - lightest < bound) return all(std::move(booleans), target);

    if (target && target->is_constant() && Wide{lightest} * std::ssize(terms) == total &&
        require_count(booleans, (bound - 1) / lightest + 1, !target->negated()))
      return *target;

    Key key{-bound};
    Expression sum;
    for (const WeightedBoolean& term : terms) {
      key.insert(key.end(), {code_of(term.boolean), term.weight});
      sum += term.weight * term.boolean;
    }
    if (!target || !is_constant(*target, false))
      return define(std::move(key), sum >= bound, target);
    model_->add(std::move(sum) < bound);
    return *target;
  }

 private:
  using Key = std::vector<Int>;

  static constexpr std::size_t max_pairwise = 16;
  static constexpr Int max_counter = 2000;

  struct Hash {
    std::size_t operator()(const Key& key) const {
      std::uint64_t hash = 0;
      for (const Int part : key)
        hash = (hash ^ (hash >> 29U) ^ static_cast<std::uint64_t>(part)) * 0x9E3779B97F4A7C15U;
      return static_cast<std::size_t>(hash);
    }
  };

  /// Returns false if the clause always holds.
  static bool simplify_clause(std::vector<Boolean>& booleans) {
    std::erase_if(booleans, [](Boolean b) { return is_constant(b, false); });
    ladder::detail::sort(booleans, [](Boolean a, Boolean b) { return code_of(a) < code_of(b); });
    const auto same = [](Boolean a, Boolean b) { return a.same_as(b); };
    booleans.erase(std::unique(booleans.begin(), booleans.end(), same), booleans.end());
    return (booleans.empty() || !booleans[0].is_constant()) &&
           std::ranges::adjacent_find(booleans, {}, &Boolean::index) == booleans.end();
  }

  /// Leaves one term for each variable, and returns the weight that is there in any case.
  static Int merge(std::vector<WeightedBoolean>& terms) {
    ladder::detail::sort(terms, [](const WeightedBoolean& a, const WeightedBoolean& b) {
      return code_of(a.boolean) < code_of(b.boolean);
    });
    Int certain = 0;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < terms.size();) {
      const Boolean boolean = terms[i].boolean;
      Int if_true = 0;
      Int if_false = 0;
      for (; i < terms.size() && terms[i].boolean.index() == boolean.index(); ++i)
        (terms[i].boolean.same_as(boolean) ? if_true : if_false) += terms[i].weight;
      if (boolean.is_constant()) {
        certain += boolean.negated() ? if_false : if_true;
        continue;
      }
      certain += std::min(if_true, if_false);
      if (if_true > if_false) terms[kept++] = {boolean, if_true - if_false};
      if (if_true < if_false) terms[kept++] = {!boolean, if_false - if_true};
    }
    terms.resize(kept);
    return certain;
  }

  /// States by clauses that `count` of the Booleans are true, or that fewer are. Returns false if
  /// that would take too many. Learnt clauses can then speak of partial counts, which can make a
  /// proof exponentially shorter.
  bool require_count(std::vector<Boolean> booleans, Int count, bool is_reached) {
    if (2 * count > std::ssize(booleans) + 1) {
      for (Boolean& boolean : booleans) boolean = !boolean;
      count = std::ssize(booleans) + 1 - count;
      is_reached = !is_reached;
    }
    if (count == 2 && !is_reached && booleans.size() <= max_pairwise) {
      for (std::size_t i = 0; i < booleans.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) clause({!booleans[j], !booleans[i]});
      }
      return true;
    }
    if (count == 2 && !is_reached) return false;  // A relaxation can read only the sum.
    const Int size = count * std::ssize(booleans);
    if (size > max_counter || size > counter_budget_) return false;
    counter_budget_ -= size;
    // `reached[k]` says that k of the Booleans so far are true. Only counts that matter are kept.
    std::vector<Boolean> reached(static_cast<std::size_t>(count) + 1, Boolean::constant(false));
    reached[0] = Boolean::constant(true);
    for (std::size_t left = booleans.size(); left-- > 0;) {
      for (std::size_t k = reached.size() - 1; k > 0 && k + left + 1 >= reached.size(); --k)
        reached[k] = any({reached[k], all({reached[k - 1], booleans[left]})});
    }
    clause({is_reached ? reached.back() : !reached.back()});
    return true;
  }

  Boolean equate(Boolean result, Target target) {
    if (!target || target->same_as(result)) return result;
    clause({!*target, result});
    clause({*target, !result});
    return *target;
  }

  template <class Kind>
  Boolean define(Key key, Kind statement, Target target) {
    const auto [entry, is_new] = known_.try_emplace(std::move(key));
    if (!is_new) return equate(entry->second, target);
    const Boolean result = entry->second = target ? *target : fresh();
    model_->add(result.is_constant() ? Constraint(std::move(statement))
                                     : iff(result, std::move(statement)));
    return result;
  }

  Model* model_;
  Int counter_budget_ = 5000;
  std::unordered_map<Key, Boolean, Hash> known_;
};

}  // namespace ladder::asp::detail
