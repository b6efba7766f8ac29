// A FlatZinc file as compact data, with its names resolved.
#pragma once

#include <cstdint>
#include <ladder/core/domain.hpp>
#include <ladder/flatzinc/lexer.hpp>
#include <span>
#include <string>
#include <vector>

namespace ladder::detail::fzn {

enum class Kind : std::uint8_t {
  integer,     ///< `number` is the value.
  boolean,     ///< `number` is 0 or 1.
  variable,    ///< `number` is a position in `Program::variables`.
  set,         ///< `number` is a position in `Program::sets`.
  word,        ///< An undeclared name in an annotation; `number` is a position in `Program::words`.
  array,       ///< The items are `size` values of `Program::pool`, from position `number`.
  annotation,  ///< Like an array: a word, then its arguments.
  real,        ///< `number` has the bits of a double. Only an annotation takes one.
  other,       ///< A string or a set of floats. Nothing takes one.
};

/// Any expression. A named array is stored once, however often it is used.
struct Value {
  Kind kind = Kind::other;
  std::uint32_t size = 0;
  Int number = 0;

  std::size_t position() const { return static_cast<std::size_t>(number); }
};

using Values = std::span<const Value>;

struct DeclaredVariable {
  Domain domain;
  std::string name;  ///< Empty for a variable that MiniZinc introduced.
};

/// A constraint item.
struct Call {
  Value arguments;
  Place place;
  std::uint32_t predicate = 0;  ///< A position in `Program::words`.
  std::uint32_t label = 0;      ///< A position in `Program::labels`.
  bool wants_domain = false;    ///< Whether an annotation asks for domain propagation.
};

/// A declaration with an `output_var` or `output_array` annotation.
struct OutputItem {
  std::string name;
  Value value;
  std::vector<Range> dimensions;  ///< Empty unless it is an array.
  bool is_boolean = false;
};

enum class Goal { satisfy, minimize, maximize };

struct Program {
  std::string source;  ///< The file's name, for messages.
  std::vector<DeclaredVariable> variables;
  std::vector<Call> calls;
  std::vector<OutputItem> outputs;
  Goal goal = Goal::satisfy;
  Value objective;
  std::vector<Value> solve_annotations;
  Place solve_place;

  std::vector<Value> pool;
  std::vector<Domain> sets;
  std::vector<std::string> words;
  std::vector<std::string> labels{""};  ///< What the modeller calls constraints.
  std::vector<std::string> warnings;

  /// Requires an array or an annotation.
  Values items(Value value) const { return Values(pool).subspan(value.position(), value.size); }
};

}  // namespace ladder::detail::fzn
