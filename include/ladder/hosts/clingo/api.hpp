// Every call that the host makes to clingo's C API, with exceptions for errors and `Literal` for
// its numbers. A new major version of clingo changes this file.
#pragma once

#include <clingo.h>

#include <exception>
#include <ladder/core/error.hpp>
#include <ladder/core/literal.hpp>
#include <new>
#include <span>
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

/// Calls a function of the C API that returns its result through its last parameter.
template <class Result, class Function, class... Arguments>
Result ask(Function function, Arguments... arguments) {
  Result result{};
  clingo_call(function(arguments..., &result));
  return result;
}

/// What one of clingo's solvers has assigned.
class ClingoAssignment {
 public:
  explicit ClingoAssignment(const clingo_assignment_t* assignment) : assignment_(assignment) {}

  bool is_true(Literal literal) const { return truth(literal) == clingo_truth_value_true; }
  bool is_false(Literal literal) const { return truth(literal) == clingo_truth_value_false; }
  bool is_free(Literal literal) const { return truth(literal) == clingo_truth_value_free; }
  /// The constant that a literal equals for good, or else the literal.
  Literal settled(Literal literal) const {
    const bool fixed = ask<bool>(clingo_assignment_is_fixed, assignment_, to_clingo(literal));
    return fixed ? Literal::constant(is_true(literal)) : literal;
  }

  std::uint32_t level() const { return clingo_assignment_decision_level(assignment_); }
  /// Whether only assumptions were decided.
  bool at_root() const { return level() <= root_level(); }
  std::uint32_t root_level() const { return clingo_assignment_root_level(assignment_); }
  /// Requires that the literal has a value.
  std::uint32_t level_of(Literal literal) const {
    return ask<std::uint32_t>(clingo_assignment_level, assignment_, to_clingo(literal));
  }
  Literal decision(std::uint32_t level) const {
    return Literal::from_dimacs(
        ask<clingo_literal_t>(clingo_assignment_decision, assignment_, level));
  }
  bool is_total() const { return clingo_assignment_is_total(assignment_); }
  std::uint32_t variables() const {
    return static_cast<std::uint32_t>(clingo_assignment_size(assignment_));
  }

 private:
  clingo_truth_value_t truth(Literal literal) const {
    return ask<clingo_truth_value_t>(clingo_assignment_truth_value, assignment_,
                                     to_clingo(literal));
  }

  const clingo_assignment_t* assignment_;
};

/// All of clingo's solvers before search. Once an `add_` member has returned false, clingo forbids
/// any further call.
class ClingoInit {
 public:
  explicit ClingoInit(clingo_propagate_init_t* init) : init_(init) {}

  ClingoAssignment assignment() const {
    return ClingoAssignment(clingo_propagate_init_assignment(init_));
  }
  clingo_id_t threads() const {
    return static_cast<clingo_id_t>(clingo_propagate_init_number_of_threads(init_));
  }
  Literal solver_literal(clingo_literal_t program_literal) const {
    return Literal::from_dimacs(
        ask<clingo_literal_t>(clingo_propagate_init_solver_literal, init_, program_literal));
  }
  /// Whether `check` is also called at each fixpoint, and not only with all variables assigned.
  void check_at_fixpoints(bool wanted) const {
    clingo_propagate_init_set_check_mode(
        init_, wanted ? clingo_propagator_check_mode_both : clingo_propagator_check_mode_total);
  }

  Literal new_variable() const {
    return Literal::from_dimacs(
        ask<clingo_literal_t>(clingo_propagate_init_add_literal, init_, true));
  }
  void freeze(Literal literal) const {
    clingo_call(clingo_propagate_init_freeze_literal(init_, literal.dimacs()));
  }
  void observe(Literal literal) const {
    clingo_call(clingo_propagate_init_add_watch(init_, literal.dimacs()));
    clingo_call(clingo_propagate_init_add_watch(init_, -literal.dimacs()));
  }
  void minimize(clingo_weighted_literal_t term, int priority) const {
    clingo_call(clingo_propagate_init_add_minimize(init_, term.literal, term.weight, priority));
  }
  bool add_clause(const clingo_literal_t* clause, std::size_t size) const {
    return ask<bool>(clingo_propagate_init_add_clause, init_, clause, size);
  }
  /// `holds` is true exactly when the true terms weigh at least `least`.
  bool add_weights(clingo_literal_t holds, std::span<const clingo_weighted_literal_t> terms,
                   clingo_weight_t least) const {
    return ask<bool>(clingo_propagate_init_add_weight_constraint, init_, holds, terms.data(),
                     terms.size(), least, clingo_weight_constraint_type_equivalence, false);
  }

 private:
  clingo_propagate_init_t* init_;
};

/// One of clingo's solvers during a callback.
class ClingoSearch {
 public:
  explicit ClingoSearch(clingo_propagate_control_t* control) : control_(control) {}

  static clingo_id_t thread_of(const clingo_propagate_control_t* control) {
    return clingo_propagate_control_thread_id(control);
  }
  static clingo_id_t thread_of(const clingo_model_t* model) {
    return ask<clingo_id_t>(clingo_model_thread_id, model);
  }
  static ClingoAssignment assignment_of(const clingo_propagate_control_t* control) {
    return ClingoAssignment(clingo_propagate_control_assignment(control));
  }

  Literal new_variable() const {
    return Literal::from_dimacs(
        ask<clingo_literal_t>(clingo_propagate_control_add_literal, control_));
  }
  void observe(Literal literal) const {
    clingo_call(clingo_propagate_control_add_watch(control_, literal.dimacs()));
    clingo_call(clingo_propagate_control_add_watch(control_, -literal.dimacs()));
  }
  /// Returns false if the callback has to return. Before 5.8, clingo may jump back for a static
  /// clause that is false, call `undo` from in here, and still say to go on.
  bool add_clause(const clingo_literal_t* clause, std::size_t size,
                  clingo_clause_type_t type) const {
    const ClingoAssignment assignment = assignment_of(control_);
    const std::uint32_t level = assignment.level();
    return ask<bool>(clingo_propagate_control_add_clause, control_, clause, size, type) &&
           assignment.level() == level;
  }

 private:
  clingo_propagate_control_t* control_;
};

/// Registers callbacks that get `data`. clingo copies both tables.
inline void clingo_attach(clingo_control_t* control, const clingo_propagator_t& propagator,
                          const clingo_ground_program_observer_t& observer, void* data) {
  clingo_call(clingo_control_register_propagator(control, &propagator, data, false));
  clingo_call(clingo_control_register_observer(control, &observer, false, data));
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

/// Changes the value at a path.
inline void change_setting(clingo_control_t* control, const char* path, const std::string& value) {
  const auto [configuration, key] = clingo_key(control, path);
  clingo_call(clingo_configuration_value_set(configuration, key, value.c_str()));
}

/// How many solvers the configuration has settings for.
inline std::size_t configured_solvers(clingo_control_t* control) {
  const auto [configuration, key] = clingo_key(control, "solver");
  return ask<std::size_t>(clingo_configuration_array_size, configuration, key);
}

}  // namespace ladder::detail
