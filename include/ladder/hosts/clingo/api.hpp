// Bridges between C++ exceptions and the error convention of clingo's C API.
#pragma once

#include <clingo.h>

#include <exception>
#include <ladder/core/error.hpp>
#include <ladder/core/literal.hpp>
#include <new>
#include <string>
#include <utility>

static_assert(CLINGO_VERSION_MAJOR == 5 && CLINGO_VERSION_MINOR >= 6,
              "Ladder needs clingo 5.6 to 5.8");

namespace ladder::detail {

/// Throws clingo's pending error if a call of its API failed.
inline void clingo_call(bool succeeded) {
  if (succeeded) return;
  if (clingo_error_code() == clingo_error_bad_alloc) throw std::bad_alloc();
  const char* message = clingo_error_message();
  throw Error(message != nullptr ? message : "clingo failed without a message");
}

/// Runs `body` inside a callback from clingo, which no exception may leave.
template <class Body>
bool clingo_guard(Body&& body) noexcept {
  try {
    body();
    return true;
  } catch (const std::bad_alloc&) {
    clingo_set_error(clingo_error_bad_alloc, "out of memory");
  } catch (const std::exception& error) {
    clingo_set_error(clingo_error_runtime, error.what());
  } catch (...) {
    clingo_set_error(clingo_error_unknown, "unknown error");
  }
  return false;
}

/// clingo's solver literal 1 is always true.
inline clingo_literal_t to_clingo(Literal literal) {
  if (literal.is_constant()) return literal.negated() ? -1 : 1;
  return literal.dimacs();
}

inline clingo_truth_value_t clingo_truth(const clingo_assignment_t* assignment, Literal literal) {
  clingo_truth_value_t value = clingo_truth_value_free;
  clingo_call(clingo_assignment_truth_value(assignment, to_clingo(literal), &value));
  return value;
}

/// The constant that a literal equals for good, or else the literal.
inline Literal clingo_settled(const clingo_assignment_t* assignment, Literal literal) {
  bool fixed = false;
  clingo_call(clingo_assignment_is_fixed(assignment, to_clingo(literal), &fixed));
  return fixed ? Literal::constant(clingo_truth(assignment, literal) == clingo_truth_value_true)
               : literal;
}

/// The entry of the configuration at a path such as "solve.models".
inline std::pair<clingo_configuration_t*, clingo_id_t> clingo_key(clingo_control_t* control,
                                                                  const char* path) {
  clingo_configuration_t* configuration = nullptr;
  clingo_id_t key = 0;
  clingo_call(clingo_control_configuration(control, &configuration));
  clingo_call(clingo_configuration_root(configuration, &key));
  clingo_call(clingo_configuration_map_at(configuration, key, path, &key));
  return {configuration, key};
}

/// The value at a path; empty if there is none.
inline std::string clingo_setting(clingo_control_t* control, const char* path) {
  const auto [configuration, key] = clingo_key(control, path);
  bool assigned = false;
  std::size_t size = 0;
  clingo_call(clingo_configuration_value_is_assigned(configuration, key, &assigned));
  if (!assigned) return {};
  clingo_call(clingo_configuration_value_get_size(configuration, key, &size));
  std::string value(size, '\0');
  clingo_call(clingo_configuration_value_get(configuration, key, value.data(), size));
  value.pop_back();
  return value;
}

}  // namespace ladder::detail
