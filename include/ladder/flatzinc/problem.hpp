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

/// A constraint item of the file, and what it became.
struct Item {
  std::string predicate;     ///< What it calls.
  std::string label;         ///< The name that the modeller gave it, if any.
  std::uint32_t line = 0;    ///< Where it stands, counting from 1.
  std::uint32_t column = 0;  ///< Where it stands, counting from 1.
  std::size_t begin = 0;     ///< The position of its first constraint in `Model::constraints()`.
  std::size_t end = 0;       ///< The position after its last.
};

/// A FlatZinc file, ready to be solved.
struct Problem {
  Model model;                          ///< Minimises the negated objective if that is maximised.
  std::optional<Expression> objective;  ///< As the file has it.
  bool maximizes = false;               ///< Whether a greater objective is better.
  std::vector<Output> outputs;          ///< In order of declaration.
  SearchPlan search;                    ///< Advice, which never changes the solutions.
  std::vector<std::string> warnings;    ///< What was ignored, each with its place.
  std::string assumed_range;            ///< What a proof may rest on, if a variable lacks a bound.
  std::vector<Item> items;              ///< In order, if `ReadOptions::keep_items` asked for them.
};

}  // namespace ladder::flatzinc
