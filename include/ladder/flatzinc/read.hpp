// From FlatZinc text to a model.
#pragma once

#include <istream>
#include <ladder/flatzinc/annotations.hpp>
#include <ladder/flatzinc/builtins.hpp>
#include <ladder/flatzinc/json.hpp>
#include <ladder/flatzinc/parser.hpp>
#include <ladder/flatzinc/problem.hpp>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace ladder {
namespace flatzinc {

/// What `read` takes and keeps beyond the usual.
struct ReadOptions {
  std::vector<Predicate> predicates = {};  ///< Constraints of your own.
  bool keep_items = false;                 ///< Whether to fill `Problem::items`.
};

}  // namespace flatzinc

namespace detail::fzn {

inline Program parse(std::istream& text, const std::string& name) {
  Lexer lexer(text, name);
  return lexer.at_object() ? JsonParser(lexer).parse() : Parser(lexer).parse();
}

inline void read_constraints(Builder& builder, const flatzinc::ReadOptions& options,
                             flatzinc::Problem& problem) {
  const Program& program = builder.program();
  std::map<std::uint32_t, Callee> callees;  // By word.
  for (const Call& call : program.calls) {
    const std::string& name = program.words[call.predicate];
    const std::size_t begin = problem.model.constraints().size();
    try {
      callees.try_emplace(call.predicate, name, options.predicates)
          .first->second.post(builder, call);
    } catch (const Error& error) {
      refuse(program.source, call.place, quote(name) + ": " + error.what());
    }
    if (!options.keep_items) continue;
    problem.items.push_back({name, program.labels[call.label], call.place.line, call.place.column,
                             begin, problem.model.constraints().size()});
  }
}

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
    AnnotationReader reader(builder, problem);
    for (const Value annotation : program.solve_annotations) reader.read(annotation);
  } catch (const Error& error) {
    refuse(program.source, program.solve_place, std::string("'solve': ") + error.what());
  }
}

}  // namespace detail::fzn

namespace flatzinc {

/// Reads FlatZinc, plain or in JSON, in time and memory linear in its size. Throws `InputError`
/// with `name`, the line and the column for text that is malformed or has a float or set variable.
inline Problem read(std::istream& text, const std::string& name, const ReadOptions& options = {}) {
  detail::fzn::Program program = detail::fzn::parse(text, name);
  Problem problem;
  problem.warnings = std::move(program.warnings);
  detail::fzn::Builder builder(program, problem.model, options.keep_items);
  detail::fzn::read_constraints(builder, options, problem);
  detail::fzn::read_solve_item(builder, problem);
  for (const auto& item : program.outputs) problem.outputs.push_back(read_output(builder, item));
  problem.assumed_range = builder.assumed_range();
  return problem;
}

}  // namespace flatzinc
}  // namespace ladder
