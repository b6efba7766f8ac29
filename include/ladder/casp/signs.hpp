// Inside a theory atom clingo reads adjacent operator characters as one operator, so `-7..-4`,
// `>=-5` and `x;-y` do not parse as they look. This takes such operators apart again.
#pragma once

#include <ladder/casp/ast.hpp>
#include <string>
#include <vector>

namespace ladder::casp::detail {

/// Appends `text` as its leading operator and then each trailing sign by itself.
inline void split_signs(const std::string& text, std::vector<std::string>& operators) {
  const std::size_t length = text.find_last_not_of("+-") + 1;
  if (length > 0) operators.push_back(text.substr(0, length));
  for (const char sign : text.substr(length)) operators.emplace_back(1, sign);
}

/// An unparsed term is a list of these: some operators, and the operand after them.
struct Operand {
  std::vector<std::string> operators;
  Ast term;
};

inline std::vector<Operand> operands_of(const Ast& term) {
  if (term.type() != clingo_ast_type_theory_unparsed_term) return {{{}, term}};
  std::vector<Operand> operands;
  for (const Ast& part : term.children(clingo_ast_attribute_elements)) {
    Operand& operand = operands.emplace_back(Operand{{}, part.child(clingo_ast_attribute_term)});
    for (const std::string& text : part.strings(clingo_ast_attribute_operators)) {
      split_signs(text, operand.operators);
    }
  }
  return operands;
}

inline std::vector<Ast> parts_of(const std::vector<Operand>& operands) {
  std::vector<Ast> parts;
  for (const Operand& operand : operands) {
    std::vector<const char*> operators;
    operators.reserve(operand.operators.size());
    for (const std::string& text : operand.operators) operators.push_back(text.c_str());
    parts.push_back(Ast::build(clingo_ast_type_theory_unparsed_term_element, operators.data(),
                               operators.size(), operand.term.get()));
  }
  return parts;
}

inline Ast term_of(const std::vector<Operand>& operands) {
  if (operands.size() == 1 && operands.front().operators.empty()) return operands.front().term;
  const clingo_location_t location = operands.front().term.location();
  Ast term = Ast::build(clingo_ast_type_theory_unparsed_term, &location, no_nodes, std::size_t{0});
  term.set(clingo_ast_attribute_elements, parts_of(operands));
  return term;
}

/// Moves the signs at the end of the relation to the right side.
inline void separate_relation(const Ast& guard) {
  std::vector<std::string> pieces;
  split_signs(guard.string(clingo_ast_attribute_operator_name), pieces);
  if (pieces.size() == 1) return;
  std::vector<Operand> operands = operands_of(guard.child(clingo_ast_attribute_term));
  std::vector<std::string>& first = operands.front().operators;
  first.insert(first.begin(), pieces.begin() + 1, pieces.end());
  guard.set(clingo_ast_attribute_operator_name, pieces.front());
  guard.set(clingo_ast_attribute_term, term_of(operands));
}

/// Appends `element`, and before it those that a `;` glued to a sign had joined to it.
inline void separate_elements(const Ast& element, std::vector<Ast>& elements) {
  std::vector<Ast> tuple;
  for (const Ast& term : element.children(clingo_ast_attribute_terms)) {
    std::vector<Operand> run;
    for (Operand& operand : operands_of(term)) {
      if (!run.empty() && operand.operators.size() > 1 && operand.operators.front() == ";") {
        tuple.push_back(term_of(std::exchange(run, {})));
        elements.push_back(Ast::build(clingo_ast_type_theory_atom_element, no_nodes, std::size_t{0},
                                      no_nodes, std::size_t{0}));
        elements.back().set(clingo_ast_attribute_terms, std::exchange(tuple, {}));
        operand.operators.erase(operand.operators.begin());
      }
      run.push_back(std::move(operand));
    }
    tuple.push_back(term_of(run));
  }
  element.set(clingo_ast_attribute_terms, tuple);
  elements.push_back(element);
}

/// Changes a theory atom to what it would be with a space before each sign.
inline void separate_signs(const Ast& atom) {
  if (const Ast guard = atom.optional_child(clingo_ast_attribute_guard)) separate_relation(guard);
  std::vector<Ast> elements;
  for (const Ast& element : atom.children(clingo_ast_attribute_elements)) {
    separate_elements(element, elements);
  }
  atom.set(clingo_ast_attribute_elements, elements);
  atom.walk([](const Ast& node) {
    if (node.type() != clingo_ast_type_theory_unparsed_term) return;
    node.set(clingo_ast_attribute_elements, parts_of(operands_of(node)));
  });
}

}  // namespace ladder::casp::detail
