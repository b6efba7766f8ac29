// The result codes that IPASIR solvers share.
#pragma once

#include <ladder/core/concepts.hpp>

namespace ladder::detail {

constexpr Answer ipasir_answer(int code) {
  switch (code) {
    case 10: return Answer::satisfiable;
    case 20: return Answer::unsatisfiable;
    default: return Answer::unknown;
  }
}

}  // namespace ladder::detail
