// From FlatZinc text to a model.
#pragma once

#include <istream>
#include <ladder/flatzinc/annotations.hpp>
#include <ladder/flatzinc/builtins.hpp>
#include <ladder/flatzinc/parser.hpp>
#include <ladder/flatzinc/problem.hpp>
#include <string>
#include <utility>

namespace ladder {
namespace detail::fzn {

inline flatzinc::Output read_output(const Builder& builder, const OutputItem& item) {
  flatzinc::Output output{item.name, item.dimensions, {}, {}, item.is_boolean};
  const Values entries =
      item.dimensions.empty() ? Values(&item.value, 1) : builder.array(item.value);
  for (const Value entry : entries) {
    if (entry.kind == Kind::set) {
      output.sets.push_back(builder.set(entry));
    } else {
      output.values.push_back(builder.integer(entry));
    }
  }
  return output;
}

inline void read_solve_item(const Builder& builder, flatzinc::Problem& problem) {
  const Program& program = builder.program();
  try {
    if (program.goal != Goal::satisfy) {
      problem.objective = builder.integer(program.objective);
      problem.maximizes = program.goal == Goal::maximize;
      problem.model.minimize(problem.maximizes ? -*problem.objective : *problem.objective);
    }
    AnnotationReader reader(builder, problem.search);
    for (const Value annotation : program.solve_annotations) reader.read(annotation);
  } catch (const Error& error) {
    refuse(program.source, program.solve_place, std::string("'solve': ") + error.what());
  }
}

}  // namespace detail::fzn

namespace flatzinc {

/// Reads FlatZinc, in time and memory linear in its size. Throws `InputError` with `name`, the line
/// and the column for text that is malformed or has a float or set variable.
inline Problem read(std::istream& text, const std::string& name) {
  detail::fzn::Program program = detail::fzn::Parser(text, name).parse();
  Problem problem;
  detail::fzn::Builder builder(program, problem.model);
  detail::fzn::post_constraints(builder);
  detail::fzn::read_solve_item(builder, problem);
  for (const auto& item : program.outputs) problem.outputs.push_back(read_output(builder, item));
  return problem;
}

}  // namespace flatzinc
}  // namespace ladder
