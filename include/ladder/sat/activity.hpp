// Which variable to branch on: the one that took part in most recent conflicts.
#pragma once

#include <cstdint>
#include <limits>
#include <vector>

namespace ladder::detail::cdcl {

/// A max-heap of variables by activity. Instead of fading all activities after a conflict, later
/// bumps count for more.
class Activity {
 public:
  /// Adds the next variable. `noise` below 1 breaks ties before the first bump.
  void add_variable(double noise) {
    scores_.push_back(noise);
    places_.push_back(absent);
    insert(static_cast<std::uint32_t>(scores_.size() - 1));
  }

  bool empty() const { return heap_.empty(); }

  void insert(std::uint32_t variable) {
    if (places_[variable] != absent) return;
    heap_.push_back(variable);
    sift_up(variable, static_cast<std::uint32_t>(heap_.size() - 1));
  }

  std::uint32_t pop() {
    const std::uint32_t best = heap_.front();
    const std::uint32_t last = heap_.back();
    heap_.pop_back();
    places_[best] = absent;
    if (!heap_.empty()) sift_down(last);
    return best;
  }

  /// Takes a variable out, and forgets its score.
  void remove(std::uint32_t variable) {
    insert(variable);
    scores_[variable] = std::numeric_limits<double>::infinity();
    sift_up(variable, places_[variable]);
    scores_[pop()] = 0;
  }

  void bump(std::uint32_t variable) {
    scores_[variable] += increment_;
    if (places_[variable] != absent) sift_up(variable, places_[variable]);
  }

  void decay() {
    increment_ /= fading;
    if (increment_ < ceiling) return;
    for (double& score : scores_) score /= ceiling;
    increment_ /= ceiling;
  }

 private:
  static constexpr std::uint32_t absent = ~0U;
  static constexpr double fading = 0.95;
  static constexpr double ceiling = 1e100;

  void put(std::uint32_t variable, std::uint32_t place) {
    heap_[place] = variable;
    places_[variable] = place;
  }

  void sift_up(std::uint32_t variable, std::uint32_t place) {
    for (; place > 0 && scores_[heap_[(place - 1) / 2]] < scores_[variable];
         place = (place - 1) / 2) {
      put(heap_[(place - 1) / 2], place);
    }
    put(variable, place);
  }

  void sift_down(std::uint32_t variable) {
    std::uint32_t place = 0;
    for (std::uint32_t child = 1; child < heap_.size(); child = 2 * place + 1) {
      if (child + 1 < heap_.size() && scores_[heap_[child]] < scores_[heap_[child + 1]]) ++child;
      if (scores_[heap_[child]] <= scores_[variable]) break;
      put(heap_[child], place);
      place = child;
    }
    put(variable, place);
  }

  std::vector<double> scores_;
  std::vector<std::uint32_t> heap_;
  std::vector<std::uint32_t> places_;
  double increment_ = 1;
};

}  // namespace ladder::detail::cdcl
