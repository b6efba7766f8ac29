// Prices for constraints that compete with the objective.
//
// Bounds propagation sees one constraint at a time, so it believes that a knapsack can hold every
// item until it overflows. Adding each constraint to the objective, times a price, gives one
// inequality that knows better. Any prices that are not negative keep it valid, so they can be
// searched for in floating point; the best ones give the bound of the linear relaxation.
#pragma once

#include <algorithm>
#include <cmath>
#include <ladder/core/inequality.hpp>
#include <ladder/linear/propagator.hpp>
#include <span>
#include <unordered_map>
#include <vector>

namespace ladder::detail {

/// Climbs the Lagrangian dual by subgradient steps of shrinking length.
class PriceSearch {
 public:
  template <class Bounds>
  PriceSearch(std::span<const Summand> cost, std::span<const Inequality> rows,
              const Bounds& bounds) {
    std::unordered_map<std::uint32_t, std::size_t> places;
    // Each variable is scaled to 0..1, and `constant` takes what that shifts.
    const auto entry = [&](Variable variable, Int coefficient, double& constant) {
      const Variable plain = Variable::positive(variable.index());
      const auto factor = static_cast<double>(variable.negated() ? -coefficient : coefficient);
      const auto lb = static_cast<double>(bounds.lb(plain));
      constant += factor * lb;
      return Entry{places.try_emplace(plain.index(), places.size()).first->second,
                   factor * (static_cast<double>(bounds.ub(plain)) - lb)};
    };
    for (const Summand& term : cost)
      cost_.entries.push_back(entry(term.variable, term.coefficient, cost_.constant));
    size_ = cost.size();
    for (const Inequality& inequality : rows) {
      Row& row = rows_.emplace_back(Row{{}, -static_cast<double>(inequality.limit)});
      for (const View<>& view : inequality.views)
        row.entries.push_back(entry(view.variable(), view.scale(), row.constant));
      size_ += row.entries.size();
    }
    reduced_.resize(places.size());
  }

  /// A price for each row; none if no prices were found that improve the bound.
  std::vector<double> prices() {
    std::vector<double> current(rows_.size());
    std::vector<double> best;
    double step = length(cost_);
    double best_bound = bound(current) + min_gain * step;
    const std::size_t rounds = std::min(max_rounds, max_work / size_);
    const double decay =
        std::pow(last_step, 1.0 / static_cast<double>(std::max<std::size_t>(rounds, 1)));
    for (std::size_t round = 0; round < rounds && climb(current, step); ++round, step *= decay) {
      if (const double reached = bound(current); reached > best_bound) {
        best_bound = reached;
        best = current;
      }
    }
    return best;
  }

 private:
  static constexpr std::size_t max_rounds = 600;
  static constexpr std::size_t max_work = 5'000'000;
  static constexpr double last_step = 1e-5;
  static constexpr double min_gain = 0.1;

  struct Entry {
    std::size_t place;
    double factor;
  };

  struct Row {
    std::vector<Entry> entries;
    double constant = 0;
  };

  static double length(const Row& row) {
    double squares = 0;
    for (const Entry& entry : row.entries) squares += entry.factor * entry.factor;
    return std::max(std::sqrt(squares), 1.0);
  }

  /// The least value of the objective plus the priced rows. Leaves its coefficients in `reduced_`.
  double bound(const std::vector<double>& prices) {
    std::fill(reduced_.begin(), reduced_.end(), 0.0);
    double least = 0;
    const auto add = [&](const Row& row, double price) {
      least += price * row.constant;
      for (const Entry& entry : row.entries) reduced_[entry.place] += price * entry.factor;
    };
    add(cost_, 1);
    for (std::size_t i = 0; i < rows_.size(); ++i) add(rows_[i], prices[i]);
    for (const double factor : reduced_) least += std::min(factor, 0.0);
    return least;
  }

  /// Raises the price of each row that the cheapest point breaks, and lowers the others.
  bool climb(std::vector<double>& prices, double step) const {
    std::vector<double> slopes(rows_.size());
    double squares = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      double excess = rows_[i].constant;
      for (const Entry& entry : rows_[i].entries)
        excess += reduced_[entry.place] < 0 ? entry.factor : 0;
      if (excess < 0 && prices[i] == 0) continue;
      const double scale = length(rows_[i]);
      squares += excess * excess / (scale * scale);
      slopes[i] = excess / (scale * scale);
    }
    for (std::size_t i = 0; squares > 0 && i < rows_.size(); ++i) {
      prices[i] = std::max(0.0, prices[i] + step * slopes[i] / std::sqrt(squares));
    }
    return squares > 0;
  }

  Row cost_;
  std::vector<Row> rows_;
  std::vector<double> reduced_;
  std::size_t size_ = 0;
};

}  // namespace ladder::detail
