// Which variable enters the basis in a step of the dual simplex method.
//
// As the dual step grows, reduced costs reach zero one after the other. A variable with two bounds
// need not end the step there: it can flip to its other bound, as long as the leaving variable is
// still infeasible afterwards. One step thus does the work of many.
#pragma once

#include <algorithm>
#include <ladder/relax/sparse.hpp>
#include <span>
#include <vector>

namespace ladder::detail::lp {

class RatioTest {
 public:
  struct Candidate {
    std::size_t variable;
    double step;   // At which its reduced cost is zero.
    double pivot;  // The magnitude of its entry in the leaving row.
    double width;  // The distance between its bounds.
  };

  void clear() { waiting_.clear(); }
  void add(Candidate candidate) { waiting_.push_back(candidate); }

  /// The entering variable; `none` if flipping all does not make up for the infeasibility.
  std::size_t choose(double infeasibility, Ticks& ticks) {
    passed_.clear();
    std::make_heap(waiting_.begin(), waiting_.end(), Later());
    ticks += 6 * waiting_.size();
    do {
      if (waiting_.empty()) return none;
      pass(ticks);
      infeasibility -= passed_.back().pivot * passed_.back().width;
    } while (infeasibility > 0);
    // Going a little further costs less than a small pivot does.
    const std::size_t flippable = passed_.size() - 1;
    std::size_t best = flippable;
    for (double reach = limit(passed_[best]); !waiting_.empty() && waiting_[0].step <= reach;) {
      pass(ticks);
      reach = std::min(reach, limit(passed_.back()));
      if (passed_.back().pivot > passed_[best].pivot) best = passed_.size() - 1;
    }
    // So does stopping early.
    double largest = 0;
    for (const Candidate& each : passed_) largest = std::max(largest, each.pivot);
    while (best > 0 && passed_[best].pivot < least_share * std::min(largest, 1.0)) --best;
    const std::size_t entering = passed_[best].variable;
    passed_.resize(std::min(best, flippable));
    return entering;
  }

  /// The variables that the last choice sends to their other bound.
  std::span<const Candidate> flipped() const { return passed_; }

 private:
  static constexpr double tolerance = 1e-9;  // How far a reduced cost may have the wrong sign.
  static constexpr double least_share = 0.02;

  /// A total order, so that every standard library pops the same candidate.
  struct Later {
    bool operator()(const Candidate& a, const Candidate& b) const {
      return a.step != b.step ? a.step > b.step : a.variable > b.variable;
    }
  };

  static double limit(const Candidate& each) { return each.step + tolerance / each.pivot; }

  void pass(Ticks& ticks) {
    std::pop_heap(waiting_.begin(), waiting_.end(), Later());
    passed_.push_back(waiting_.back());
    waiting_.pop_back();
    ticks += 30;
  }

  std::vector<Candidate> waiting_;  // A heap, with the shortest step on top.
  std::vector<Candidate> passed_;
};

}  // namespace ladder::detail::lp
