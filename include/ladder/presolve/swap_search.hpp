// Local search over permutations.
//
// Clause learning is weak at problems such as magic squares and large queens, where solutions are
// many but no partial assignment says much. Swapping two values keeps a permutation one, and
// repairing the other constraints swap by swap often ends in a solution long before. It proves
// nothing, so it only gets a share of the time, next to the real search.
#pragma once

#include <algorithm>
#include <ladder/core/random.hpp>
#include <ladder/model/check.hpp>
#include <ladder/presolve/permutations.hpp>
#include <optional>
#include <vector>

namespace ladder::detail {

class SwapSearch {
 public:
  /// Nothing, unless the model is a `PermutationProblem` of moderate size.
  static std::optional<SwapSearch> of(const Model& model, std::uint64_t seed) {
    auto problem = PermutationProblem::of(model);
    if (!problem) return std::nullopt;
    SwapSearch search(model, std::move(*problem), seed);
    return search.add_rows() ? std::optional(std::move(search)) : std::nullopt;
  }

  /// Catches up with a real search that has spent this many conflicts. Its share shrinks as it
  /// fails.
  std::optional<Solution> keep_pace(std::uint64_t conflicts) {
    const std::uint64_t early = std::min(conflicts, hopeful_conflicts);
    const std::uint64_t allowed =
        head_start * places_.size() + work_per_conflict * (early + (conflicts - early) / 8);
    while (faults_ > 0 && work_ < allowed) step();
    if (faults_ > 0) return std::nullopt;
    const Solution permuted = model_->solution(values_);
    std::vector<Int> all;
    for (const auto& definition : problem_.definitions) all.push_back(permuted[*definition]);
    Solution found = model_->solution(std::move(all));
    if (const auto fault = violation(*model_, found))
      throw CheckError("local search went wrong: " + *fault);
    return found;
  }

 private:
  static constexpr std::uint64_t head_start = 30'000;
  static constexpr std::uint64_t work_per_conflict = 50'000;
  static constexpr std::uint64_t hopeful_conflicts = 10'000;
  static constexpr std::size_t max_counters = 1U << 24U;
  static constexpr std::size_t suspects = 4;
  static constexpr std::size_t enough_partners = 32;
  static constexpr std::uint64_t uphill_odds = 10;
  static constexpr std::uint64_t rest = 3;

  /// A sum that has to lie in a range or, in a `distinct`, to take a value of its own.
  struct Row {
    Int value = 0;  // In a `distinct`, shifted to be its counter's place.
    Range allowed;  // Empty in a `distinct`.
    bool is_counted = false;
  };

  struct Use {
    std::uint32_t row;
    Int coefficient;
  };

  struct Place {
    std::uint32_t variable;
    std::size_t permutation;
  };

  SwapSearch(const Model& model, PermutationProblem problem, std::uint64_t seed)
      : model_(&model),
        problem_(std::move(problem)),
        random_(seed),
        values_(model.variables().size()),
        uses_(values_.size()),
        rests_until_(values_.size()) {
    for (std::size_t i = 0; i < problem_.permutations.size(); ++i) {
      const auto& variables = problem_.permutations[i];
      std::size_t dealt = 0;
      model.variables()[variables[0]].domain.for_each([&](Int value) {
        values_[variables[dealt]] = value;
        std::swap(values_[variables[dealt]], values_[variables[random_.below(dealt + 1)]]);
        places_.push_back({variables[dealt++], i});
      });
    }
  }

  bool add_rows() {
    const Solution start = model_->solution(values_);
    const auto add_row = [&](const Expression& sum, Row row) {
      for (const Term term : sum.terms())
        uses_[term.variable].push_back(
            {static_cast<std::uint32_t>(rows_.size()), term.coefficient});
      row.value += start[sum];
      rows_.push_back(row);
      faults_ += row.is_counted ? (counters_[slot(row)]++ > 0 ? 1 : 0) : distance(row);
    };
    for (const auto& condition : problem_.conditions)
      add_row(condition.sum, {0, condition.allowed});
    for (const Expressions& sums : problem_.distincts) {
      Range reach{0, 0};
      for (const Expression& sum : sums) {
        reach = {std::min(reach.lb, model_->range(sum).lb),
                 std::max(reach.ub, model_->range(sum).ub)};
      }
      const Int shift = static_cast<Int>(counters_.size()) - reach.lb;
      if (shift + reach.ub >= static_cast<Int>(max_counters)) return false;
      counters_.resize(static_cast<std::size_t>(shift + reach.ub + 1));
      for (const Expression& sum : sums) add_row(sum, {shift, {}, true});
    }
    return true;
  }

  static std::size_t slot(const Row& row) { return static_cast<std::size_t>(row.value); }
  static Int distance(const Row& row) {
    return std::max<Int>(row.allowed.lb - row.value, 0) +
           std::max<Int>(row.value - row.allowed.ub, 0);
  }

  /// How far the variable's rows are from holding.
  Int blame(std::uint32_t variable) {
    Int total = 0;
    work_ += uses_[variable].size() + 1;
    for (const Use use : uses_[variable]) {
      const Row& row = rows_[use.row];
      total += row.is_counted ? counters_[slot(row)] - 1 : distance(row);
    }
    return total;
  }

  void set(std::uint32_t variable, Int value) {
    const Int shift = value - std::exchange(values_[variable], value);
    Int change = 0;
    work_ += uses_[variable].size() + 1;
    for (const Use use : uses_[variable]) {
      Row& row = rows_[use.row];
      if (row.is_counted) {
        change -= static_cast<Int>(--counters_[slot(row)] > 0);
        row.value += use.coefficient * shift;
        change += static_cast<Int>(counters_[slot(row)]++ > 0);
      } else {
        change -= distance(row);
        row.value += use.coefficient * shift;
        change += distance(row);
      }
    }
    faults_ += change;
  }

  void exchange(std::uint32_t a, std::uint32_t b) {
    const Int first = values_[a];
    set(a, values_[b]);
    set(b, first);
  }

  /// Takes a variable that is much to blame, and makes its best swap. One that only makes things
  /// worse is made now and then, to leave a local minimum.
  void step() {
    ++steps_;
    Place culprit = places_[0];
    Int worst = 0;
    for (std::size_t tried = 0; tried < suspects || (worst == 0 && tried < places_.size());
         ++tried) {
      const Place place = places_[random_.below(places_.size())];
      const Int share = blame(place.variable);
      if (share < worst) continue;
      worst = share;
      culprit = place;
    }
    const auto& partners = problem_.permutations[culprit.permutation];
    const Int before = faults_;
    Int least = max_value;
    std::uint32_t chosen = culprit.variable;
    for (std::size_t i = 0, first = random_.below(partners.size()); i < partners.size(); ++i) {
      const std::uint32_t partner = partners[(first + i) % partners.size()];
      if (partner == culprit.variable || rests_until_[partner] > steps_) continue;
      exchange(culprit.variable, partner);
      if (faults_ < least) {
        least = faults_;
        chosen = partner;
      }
      exchange(culprit.variable, partner);
      if (least < before && i >= enough_partners) break;
    }
    if (least > before && random_.below(uphill_odds) != 0) return;
    exchange(culprit.variable, chosen);
    rests_until_[chosen] = rests_until_[culprit.variable] = steps_ + rest;
  }

  const Model* model_;
  PermutationProblem problem_;
  Random random_;
  std::vector<Int> values_;                 // By variable.
  std::vector<std::vector<Use>> uses_;      // By variable.
  std::vector<std::uint64_t> rests_until_;  // By variable: the step until which it is no partner.
  std::vector<Place> places_;
  std::vector<Row> rows_;
  std::vector<std::int32_t> counters_;  // How many rows of a `distinct` have each value.
  Int faults_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace ladder::detail
