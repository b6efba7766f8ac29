// The C functions that `clingo.theory.Theory` expects. Variables are numbered from 1, and a
// function that returns false has left its message with clingo.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <ladder/casp/application.hpp>
#include <ladder/casp/hosts.hpp>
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

inline bool ladder_create_dl(ladder_theory_t** theory) {
  return clingo_guard([&] { *theory = new ladder_theory_t(ladder::casp::Dialect::clingo_dl); });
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

/// The text is empty if there is none, and clingo keeps it.
inline bool ladder_caveat(ladder_theory_t* theory, const char** text) {
  return clingo_guard([&] {
    ladder::detail::clingo_call(clingo_add_string(theory->caveat().value_or("").c_str(), text));
  });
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
  bool known = false;
  clingo_guard([&] { known = index > 0 && theory->value(thread, index - 1); });
  return known;
}

inline void ladder_assignment_begin(ladder_theory_t* /*theory*/, std::uint32_t /*thread*/,
                                    std::size_t* index) {
  *index = 0;
}

inline bool ladder_assignment_next(ladder_theory_t* theory, std::uint32_t thread,
                                   std::size_t* index) {
  while (++*index <= ladder_variable_count(theory)) {
    if (ladder_assignment_has_value(theory, thread, *index)) return true;
  }
  return false;
}

inline void ladder_assignment_get_value(ladder_theory_t* theory, std::uint32_t thread,
                                        std::size_t index, ladder_value_t* value) {
  clingo_guard([&] { *value = {0, theory->value(thread, index - 1).value_or(0)}; });
}

inline int ladder_main(const char* const* arguments, std::size_t count, bool is_dl,
                       bool (*has_main)(), bool (*run_main)(clingo_control_t*, ladder_theory_t*)) {
  using ladder::casp::Dialect;
  ladder::casp::Application application(is_dl ? "ladder-dl" : "ladder", LADDER_VERSION,
                                        is_dl ? Dialect::clingo_dl : Dialect::clingcon);
  ladder::casp::Hosts hosts;
  hosts.add<ladder::Embedded>("embedded");
  application.offer(std::move(hosts));
  application.find_script_with([&]() -> std::function<void(clingo_control_t*)> {
    if (!has_main()) return nullptr;
    return [&](clingo_control_t* control) {
      if (!run_main(control, &application.theory()))
        throw ladder::Error("the script's `main` failed");
    };
  });
  return application.run({arguments, count});
}
