// Repairs violated conditions one move at a time.
//
// A variable of a permutation swaps its value with another, which keeps it a permutation. Any other
// jumps to a value that mends a violated condition. Where no jump helps, that condition gets
// heavier, until one does.
#pragma once

#include <algorithm>
#include <ladder/core/random.hpp>
#include <ladder/optimise/strategies/local/problem.hpp>
#include <utility>
#include <vector>

namespace ladder::detail {

class Walk {
 public:
  /// Throws `LimitError` if a `distinct` spans too many values.
  Walk(const Model& model, LocalProblem problem, std::uint64_t seed)
      : model_(&model),
        problem_(std::move(problem)),
        random_(seed),
        values_(model.variables().size()),
        uses_(values_.size()),
        tabu_until_(values_.size()),
        is_loose_(values_.size()) {
    for (std::size_t i = 0; i < problem_.permutations.size(); ++i) {
      const auto& variables = problem_.permutations[i];
      std::size_t dealt = 0;
      domain(variables[0]).for_each([&](Int value) {
        values_[variables[dealt]] = value;
        std::swap(values_[variables[dealt]], values_[variables[random_.below(dealt + 1)]]);
        places_.push_back({variables[dealt++], i});
      });
    }
    for (const std::uint32_t variable : problem_.loose) {
      is_loose_[variable] = true;
      values_[variable] = nearest(variable, 0);
    }
    add_rows();
  }

  const LocalProblem& problem() const { return problem_; }
  bool is_solved() const { return faults_ == 0; }
  /// Counts the rows that were looked at.
  std::uint64_t work() const { return work_; }
  /// How many variables are in permutations.
  std::size_t permuted() const { return places_.size(); }
  /// Values for the variables that the definitions are over.
  Solution values() const { return model_->solution(values_); }

  void step() {
    ++steps_;
    ++work_;
    if (!broken_.empty()) jump();
    if (faults_ > 0 && !places_.empty()) swap();
  }

 private:
  static constexpr Int max_counters = 1 << 24;
  static constexpr Int max_weight = 1 << 10;
  static constexpr Int max_distance = Int{1} << 30;
  static constexpr std::size_t sampled_culprits = 4;
  static constexpr std::size_t sampled_jumps = 16;
  static constexpr std::size_t enough_partners = 32;
  static constexpr std::uint64_t uphill_odds = 10;
  static constexpr std::uint64_t tabu_steps = 3;

  /// A condition or, with no weight, a term of a `distinct`.
  struct Row {
    Int value = 0;  // In a `distinct`, shifted to be its counter's place.
    Range allowed;
    Int weight = 0;
  };

  struct Use {
    std::uint32_t row;
    Int coefficient;
  };

  struct Place {
    std::uint32_t variable;
    std::size_t permutation;
  };

  const Domain& domain(std::uint32_t variable) const {
    return model_->variables()[variable].domain;
  }

  Int nearest(std::uint32_t variable, Int value) const {
    return domain(variable).ceil(std::clamp(value, domain(variable).lb(), domain(variable).ub()));
  }

  void add_rows() {
    const Solution start = values();
    const auto add_row = [&](const Expression& sum, Row row) {
      const auto index = static_cast<std::uint32_t>(rows_.size());
      jumpers_.emplace_back();
      for (const Term term : sum.terms()) {
        uses_[term.variable].push_back({index, term.coefficient});
        if (is_loose_[term.variable]) jumpers_.back().push_back(term);
      }
      row.value += start[sum];
      rows_.push_back(row);
      is_listed_.push_back(false);
      faults_ += row.weight == 0 ? (counters_[slot(row)]++ > 0 ? 1 : 0) : distance(row);
    };
    for (const auto& condition : problem_.conditions)
      add_row(condition.sum, {0, condition.allowed, 1});
    for (const Expressions& sums : problem_.distincts) {
      Range reach{max_value, min_value};
      for (const Expression& sum : sums)
        reach = {std::min(reach.lb, model_->range(sum).lb),
                 std::max(reach.ub, model_->range(sum).ub)};
      if (sums.empty()) continue;
      const Int shift = static_cast<Int>(counters_.size()) - reach.lb;
      if (shift + reach.ub >= max_counters) throw LimitError("too many values for local search");
      counters_.resize(static_cast<std::size_t>(shift + reach.ub + 1));
      for (const Expression& sum : sums) add_row(sum, {shift, {}, 0});
    }
    for (std::uint32_t row = 0; row < rows_.size(); ++row) list_if_broken(row);
  }

  static std::size_t slot(const Row& row) { return static_cast<std::size_t>(row.value); }

  static Int distance(const Row& row) {
    if (row.allowed.lb > row.allowed.ub) return row.value == 0 ? 1 : 0;
    return std::clamp<Int>(std::max(row.allowed.lb - row.value, row.value - row.allowed.ub), 0,
                           max_distance);
  }

  Int fault(const Row& row) const {
    return row.weight == 0 ? counters_[slot(row)] - 1 : row.weight * distance(row);
  }

  void list_if_broken(std::uint32_t row) {
    if (is_listed_[row] || jumpers_[row].empty() || fault(rows_[row]) == 0) return;
    is_listed_[row] = true;
    broken_.push_back(row);
  }

  /// How far the variable's rows are from holding.
  Int blame(std::uint32_t variable) {
    Int total = 0;
    work_ += uses_[variable].size() + 1;
    for (const Use use : uses_[variable]) total += fault(rows_[use.row]);
    return total;
  }

  void set(std::uint32_t variable, Int value) {
    const Int shift = value - std::exchange(values_[variable], value);
    Int change = 0;
    work_ += uses_[variable].size() + 1;
    for (const Use use : uses_[variable]) {
      Row& row = rows_[use.row];
      if (row.weight == 0) {
        change -= static_cast<Int>(--counters_[slot(row)] > 0);
        row.value += use.coefficient * shift;
        change += static_cast<Int>(counters_[slot(row)]++ > 0);
      } else {
        change -= row.weight * distance(row);
        row.value += use.coefficient * shift;
        change += row.weight * distance(row);
      }
    }
    faults_ += change;
  }

  void exchange(std::uint32_t a, std::uint32_t b) {
    const Int first = values_[a];
    set(a, values_[b]);
    set(b, first);
  }

  void note_move(std::uint32_t variable) {
    tabu_until_[variable] = steps_ + tabu_steps;
    if (problem_.loose.empty()) return;
    for (const Use use : uses_[variable]) list_if_broken(use.row);
  }

  /// The value of a term's variable that comes closest to mending the row.
  Int mending_value(const Row& row, Term term) {
    const Domain& values = domain(term.variable);
    if (row.allowed.lb > row.allowed.ub)
      return values.ceil(values.lb() +
                         static_cast<Int>(random_.below(
                             static_cast<std::uint64_t>(values.ub() - values.lb()) + 1)));
    const Int change = std::clamp(row.value, row.allowed.lb, row.allowed.ub) - row.value;
    const Int steps = ceil_div(magnitude(change), magnitude(term.coefficient));
    const Int wanted =
        values_[term.variable] + ((change < 0) == (term.coefficient < 0) ? steps : -steps);
    return wanted < values_[term.variable] ? values.floor(std::max(wanted, values.lb()))
                                           : nearest(term.variable, wanted);
  }

  /// Makes the best jump for a violated row.
  void jump() {
    std::swap(broken_[random_.below(broken_.size())], broken_.back());
    const std::uint32_t index = broken_.back();
    Row& row = rows_[index];
    if (fault(row) == 0) {
      is_listed_[index] = false;
      return broken_.pop_back();
    }
    const std::vector<Term>& terms = jumpers_[index];
    const std::size_t tries =
        row.weight == 0 ? sampled_jumps : std::min(terms.size(), sampled_jumps);
    Int least = max_value;
    std::pair<std::uint32_t, Int> best;
    for (std::size_t i = 0, first = random_.below(terms.size()); i < tries; ++i) {
      const Term term = terms[(first + i) % terms.size()];
      const Int old = values_[term.variable];
      const Int value = mending_value(row, term);
      if (value == old) continue;
      set(term.variable, value);
      if (faults_ < least) {
        least = faults_;
        best = {term.variable, value};
      }
      set(term.variable, old);
    }
    const bool gains_weight = least >= faults_ && row.weight > 0 && row.weight < max_weight;
    if (gains_weight) {
      ++row.weight;
      faults_ += distance(row);
    } else if (least <= faults_ || (least != max_value && random_.below(uphill_odds) == 0)) {
      set(best.first, best.second);
      note_move(best.first);
    }
  }

  /// Takes a variable that is much to blame, and makes its best swap. One that only makes things
  /// worse is made now and then, to leave a local minimum.
  void swap() {
    Place culprit = places_[0];
    Int worst = 0;
    for (std::size_t tried = 0; tried < sampled_culprits || (worst == 0 && tried < places_.size());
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
      if (partner == culprit.variable || tabu_until_[partner] > steps_) continue;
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
    note_move(chosen);
    note_move(culprit.variable);
  }

  const Model* model_;
  LocalProblem problem_;
  Random random_;
  std::vector<Int> values_;                // By variable.
  std::vector<std::vector<Use>> uses_;     // By variable.
  std::vector<std::uint64_t> tabu_until_;  // By variable: the step until which it is no partner.
  std::vector<bool> is_loose_;             // By variable.
  std::vector<Place> places_;
  std::vector<Row> rows_;
  std::vector<std::vector<Term>> jumpers_;  // By row: its terms whose variables are loose.
  std::vector<std::uint32_t> broken_;       // Rows with such terms that were violated when listed.
  std::vector<bool> is_listed_;             // By row.
  std::vector<std::int32_t> counters_;      // How many rows of a `distinct` have each value.
  Int faults_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace ladder::detail
