// The exceptions that Ladder throws.
#pragma once

#include <stdexcept>

namespace ladder {

/// Base of every exception that Ladder throws.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A number does not fit its type. Arithmetic is exact or it throws this.
class OverflowError : public Error {
 public:
  using Error::Error;
};

/// The API was misused: a variable of another model, a zero scale, lists of unequal length.
class UsageError : public Error {
 public:
  using Error::Error;
};

/// The work asked for would pass a stated limit of size or nesting.
class LimitError : public Error {
 public:
  using Error::Error;
};

/// Text given to a front end is malformed. The message names the place and the cause.
class InputError : public Error {
 public:
  using Error::Error;
};

/// A self-check failed: a solution breaks the model, or a reason is invalid. This is a fault in
/// Ladder, in a host adapter or in a custom propagator.
class CheckError : public Error {
 public:
  using Error::Error;
};

}  // namespace ladder
