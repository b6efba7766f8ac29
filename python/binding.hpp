// The C functions that `clingo.theory.Theory` expects. Variables are numbered from 1, and a
// function that returns false has left its message with clingo.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <ladder/casp/application.hpp>
#include <string>
#include <vector>

using ladder_theory_t = ladder::casp::Theory<>;
using ladder::detail::clingo_guard;

struct LadderValue {
  int type;  // 0 stands for an integer.
  std::int64_t int_number;
};
using ladder_value_t = LadderValue;

inline bool ladder_create(ladder_theory_t** theory) {
  return clingo_guard([&] { *theory = new ladder_theory_t(); });
}

inline bool ladder_destroy(ladder_theory_t* theory) {
  delete theory;
  return true;
}

inline void ladder_version(int* major, int* minor, int* patch) {
  std::sscanf(LADDER_VERSION, "%d.%d.%d", major, minor, patch);
}

inline bool ladder_configure(ladder_theory_t* theory, const char* name, const char* value) {
  return clingo_guard([&] { theory->configure(name, value); });
}

inline bool ladder_register(ladder_theory_t* theory, clingo_control_t* control) {
  return clingo_guard([&] { theory->attach(control); });
}

inline bool ladder_register_options(ladder_theory_t* theory, clingo_options_t* options) {
  return clingo_guard([&] { theory->register_options(options); });
}

inline bool ladder_validate_options(ladder_theory_t* theory) {
  return clingo_guard([&] { theory->validate(); });
}

inline bool ladder_rewrite_ast(ladder_theory_t* theory, clingo_ast_t* statement,
                               clingo_ast_callback_t add, void* data) {
  const auto forward = [&](clingo_ast_t* result) {
    ladder::detail::clingo_call(add(result, data));
  };
  return clingo_guard([&] { theory->rewrite(statement, forward); });
}

inline bool ladder_load(ladder_theory_t* theory, const char* const* paths, std::size_t count,
                        bool* incremental) {
  return clingo_guard(
      [&] { *incremental = theory->load(std::vector<std::string>(paths, paths + count)); });
}

inline bool ladder_add(ladder_theory_t* theory, const char* text) {
  return clingo_guard([&] { theory->add(text); });
}

inline bool ladder_prepare(ladder_theory_t* theory, clingo_control_t* /*control*/) {
  return clingo_guard([&] { theory->prepare(); });
}

inline bool ladder_on_model(ladder_theory_t* theory, clingo_model_t* model) {
  return clingo_guard([&] { theory->on_model(model); });
}

inline bool ladder_on_statistics(ladder_theory_t* theory, clingo_statistics_t* step,
                                 clingo_statistics_t* accumulated) {
  return clingo_guard([&] { theory->on_statistics(step, accumulated); });
}

inline std::size_t ladder_variable_count(ladder_theory_t* theory) {
  return theory->program().variables().size();
}

inline bool ladder_lookup_symbol(ladder_theory_t* theory, clingo_symbol_t name,
                                 std::size_t* index) {
  const auto position = theory->program().find(name);
  if (position) *index = *position + 1;
  return position.has_value();
}

inline clingo_symbol_t ladder_get_symbol(ladder_theory_t* theory, std::size_t index) {
  return theory->program().variables()[index - 1].name;
}

inline bool ladder_assignment_has_value(ladder_theory_t* theory, std::uint32_t thread,
                                        std::size_t index) {
  if (index == 0 || index > ladder_variable_count(theory)) return false;
  const ladder::Integer variable = theory->program().variables()[index - 1].integer;
  bool known = false;
  clingo_guard([&] { known = variable.index() < theory->solution(thread).values().size(); });
  return known;
}

inline void ladder_assignment_begin(ladder_theory_t* /*theory*/, std::uint32_t /*thread*/,
                                    std::size_t* index) {
  *index = 0;
}

inline bool ladder_assignment_next(ladder_theory_t* theory, std::uint32_t thread,
                                   std::size_t* index) {
  return ladder_assignment_has_value(theory, thread, ++*index);
}

inline void ladder_assignment_get_value(ladder_theory_t* theory, std::uint32_t thread,
                                        std::size_t index, ladder_value_t* value) {
  const ladder::Integer variable = theory->program().variables()[index - 1].integer;
  *value = {0, theory->solution(thread).values()[variable.index()]};
}

inline int ladder_main(const char* const* arguments, std::size_t count) {
  return ladder::casp::Application("ladder", LADDER_VERSION).run({arguments, count});
}
