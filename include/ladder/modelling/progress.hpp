// A line for each better solution of a long solve.
#pragma once

#include <algorithm>
#include <array>
#include <cstdio>
#include <functional>
#include <ladder/search/result.hpp>
#include <ostream>
#include <string>

namespace ladder {

/// The time, and each level's cost, lower bound and gap, such as `1.25 s  cost 80  bound 72  gap
/// 10.0%`. The gap is their difference as a share of the larger magnitude.
inline std::string describe(const Progress& progress) {
  std::array<char, 32> number{};
  std::snprintf(number.data(), number.size(), "%7.2f s", progress.seconds);
  std::string line = number.data();
  for (std::size_t level = 0; level < progress.costs.size(); ++level) {
    const Wide cost = progress.costs[level];
    const Wide bound = progress.lower_bounds[level];
    const Wide scale = std::max({detail::magnitude(cost), detail::magnitude(bound), Wide{1}});
    std::snprintf(number.data(), number.size(), "%.1f%%",
                  100 * static_cast<double>(cost - bound) / static_cast<double>(scale));
    line += (level == 0 ? "  cost " : "  | cost ") + detail::to_string(cost) + "  bound " +
            detail::to_string(bound) + "  gap " + number.data();
  }
  return line;
}

/// For `Request::on_improvement`: prints each improvement to `out`, which must outlast the call.
inline std::function<bool(const Progress&)> show_progress(std::ostream& out) {
  return [&out](const Progress& progress) {
    out << describe(progress) << '\n' << std::flush;
    return true;
  };
}

}  // namespace ladder
