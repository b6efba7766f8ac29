// The normal form of everything linear.
#pragma once

#include <ladder/core/literal.hpp>
#include <ladder/core/view.hpp>
#include <vector>

namespace ladder {

/// The constraint `guard -> sum of views <= limit`. No two views may share a variable.
struct Inequality {
  Literal guard;              ///< The constant true for a constraint that always holds.
  std::vector<View<>> views;  ///< The terms of the sum.
  Wide limit = 0;             ///< The most that the sum may be.
};

}  // namespace ladder
