// The atoms and literals of a ground logic program.
#pragma once

#include <cstdint>
#include <ladder/core/arithmetic.hpp>
#include <ladder/core/error.hpp>

namespace ladder::asp {

/// A positive number that names an atom. The numbers of a program need not be consecutive.
using Atom = std::int32_t;

/// An atom, or its negative for `not atom`.
using ProgramLiteral = std::int32_t;

/// A literal of a weight body or of an objective.
struct Weighted {
  ProgramLiteral literal;  ///< What counts if it is true.
  Int weight = 1;          ///< How much it counts.
};

/// What is taken of an atom that has no rules yet, numbered as in aspif.
enum class External {
  free,     ///< It may be true or false.
  yes,      ///< It is true, until that is changed.
  no,       ///< It is false, until that is changed.
  release,  ///< It is false for good.
};

/// The program is well formed, but has a feature that only clingo solves. The message names it.
class UnsupportedError : public InputError {
 public:
  using InputError::InputError;
};

}  // namespace ladder::asp
