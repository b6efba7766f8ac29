// What a FlatZinc file asks for.
#pragma once

#include <ladder/model/model.hpp>
#include <ladder/search/branching.hpp>
#include <ladder/search/schedule.hpp>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ladder::flatzinc {

/// A variable or an array that is printed with each solution.
struct Output {
  std::string name;               ///< As declared.
  std::vector<Range> dimensions;  ///< The index sets of an array; empty for one variable.
  Expressions values;             ///< The entries, unless they are sets.
  std::vector<Domain> sets;       ///< The entries, if they are sets, which are always constant.
  bool is_boolean = false;        ///< Whether the values read `true` and `false`.
};

/// What the annotations of the solve item say.
struct SearchPlan {
  std::vector<Branching> stages;                    ///< In order.
  std::optional<RestartSchedule> restarts;          ///< The host's own policy if not set.
  std::vector<std::pair<Integer, Int>> warm_start;  ///< Values to try first.
};

/// A FlatZinc file, ready to be solved.
struct Problem {
  Model model;                          ///< Minimises the negated objective if that is maximised.
  std::optional<Expression> objective;  ///< As the file has it.
  bool maximizes = false;               ///< Whether a greater objective is better.
  std::vector<Output> outputs;          ///< In order of declaration.
  SearchPlan search;                    ///< Advice, which never changes the solutions.
};

}  // namespace ladder::flatzinc
