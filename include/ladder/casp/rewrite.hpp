// Prepares statements for grounding, which would otherwise lose two things: where a theory atom
// stood, and how many equal elements it had.
#pragma once

#include <algorithm>
#include <functional>
#include <ladder/casp/ast.hpp>
#include <ladder/casp/language.hpp>
#include <ladder/casp/signs.hpp>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace ladder::casp {

/// Receives a statement, which lasts for the call.
using StatementSink = std::function<void(clingo_ast_t*)>;

namespace detail {

class Rewriter {
 public:
  /// With `shift`, an atom moves from the body of an integrity constraint to its head, where only
  /// one direction of it has to be enforced.
  Rewriter(const Language& language, bool shift) : language_(language), shift_(shift) {}

  void rewrite(const Ast& statement, const StatementSink& add) const {
    if (is_clingcon_grammar(statement)) return;
    if (!has_atom(statement)) return add(statement.get());
    auto each = [&](const Ast& unpooled) {
      const Ast copy = unpooled.deep_copy();
      rewrite_in_place(copy);
      add(copy.get());
    };
    clingo_call(clingo_ast_unpool(statement.get(), clingo_ast_unpool_type_all,
                                  forward_ast<decltype(each)>, &each));
  }

 private:
  /// Programs for clingcon 3 carry its `#theory`, which would define our atoms a second time.
  static bool is_clingcon_grammar(const Ast& statement) {
    return statement.type() == clingo_ast_type_theory_definition &&
           std::string_view(statement.string(clingo_ast_attribute_name)) == "csp";
  }

  /// The definition of a theory atom of our language, or of a literal over one; else null.
  const AtomDefinition* definition_of(const Ast& node) const {
    if (node.type() == clingo_ast_type_literal) {
      return definition_of(node.child(clingo_ast_attribute_atom));
    }
    if (node.type() != clingo_ast_type_theory_atom) return nullptr;
    const Ast name = node.child(clingo_ast_attribute_term);
    if (name.type() == clingo_ast_type_symbolic_term) {
      return language_.find(to_string(name.symbol()));
    }
    const bool is_plain = name.type() == clingo_ast_type_function &&
                          name.children(clingo_ast_attribute_arguments).empty();
    return is_plain ? language_.find(name.string(clingo_ast_attribute_name)) : nullptr;
  }

  bool has_atom(const Ast& statement) const {
    if (!statement.has(clingo_ast_attribute_body)) return false;
    const auto is_ours = [&](const Ast& node) { return definition_of(node) != nullptr; };
    return (statement.has(clingo_ast_attribute_head) &&
            is_ours(statement.child(clingo_ast_attribute_head))) ||
           std::ranges::any_of(statement.children(clingo_ast_attribute_body), is_ours);
  }

  static bool is_negated(const Ast& literal) {
    return literal.number(clingo_ast_attribute_sign) == clingo_ast_sign_negation;
  }

  static bool is_false(const Ast& head) {
    if (head.type() != clingo_ast_type_literal) return false;
    const Ast atom = head.child(clingo_ast_attribute_atom);
    return atom.type() == clingo_ast_type_boolean_constant &&
           (atom.number(clingo_ast_attribute_value) != 0) == is_negated(head);
  }

  void rewrite_in_place(const Ast& statement) const {
    bool head_is_free = false;
    if (statement.has(clingo_ast_attribute_head)) {
      const Ast head = statement.child(clingo_ast_attribute_head);
      if (const auto* definition = definition_of(head)) mark(head, *definition, Place::head);
      head_is_free = shift_ && is_false(head);
    }
    std::vector<Ast> body;
    for (const Ast& literal : statement.children(clingo_ast_attribute_body)) {
      const AtomDefinition* definition = definition_of(literal);
      // A directive in a body stays as it is, for clingo to refuse.
      if (definition != nullptr && definition->statement) {
        const Ast atom = literal.child(clingo_ast_attribute_atom);
        if (std::exchange(head_is_free, false)) {
          mark(atom, *definition, is_negated(literal) ? Place::head : Place::prohibited);
          statement.set(clingo_ast_attribute_head, atom);
          continue;
        }
        mark(atom, *definition, Place::body);
      }
      body.push_back(literal);
    }
    statement.set(clingo_ast_attribute_body, body);
  }

  static void mark(const Ast& atom, const AtomDefinition& definition, Place place) {
    const clingo_location_t location = atom.location();
    const std::string name = Language::ground_name(definition, place);
    atom.set(clingo_ast_attribute_term, Ast::build(clingo_ast_type_function, &location,
                                                   name.c_str(), no_nodes, std::size_t{0}, 0));
    separate_signs(atom);
    require_short_chains(atom);
    if (!definition.multiset) return;
    const std::vector<Ast> elements = atom.children(clingo_ast_attribute_elements);
    for (std::size_t i = 0; i < elements.size(); ++i) {
      tag(elements[i], i, elements.size() == 1, location);
    }
  }

  /// The grounder would nest a chain of operators, and run out of stack on a long one.
  static void require_short_chains(const Ast& atom) {
    atom.walk([](const Ast& node) {
      if (node.type() != clingo_ast_type_theory_unparsed_term) return;
      std::size_t length = 0;
      for (const Operand& operand : operands_of(node)) length += operand.operators.size();
      if (length <= max_term_depth) return;
      const clingo_location_t place = node.location();
      throw LimitError(std::string(place.begin_file) + ":" + std::to_string(place.begin_line) +
                       ": " + too_deep());
    });
  }

  /// Extends the tuple by the element's position and the variables that only its condition has.
  static void tag(const Ast& element, std::size_t position, bool alone,
                  const clingo_location_t& location) {
    if (element.children(clingo_ast_attribute_terms).empty()) return;
    std::set<std::string> hidden = variables_in(element, clingo_ast_attribute_condition);
    for (const auto& name : variables_in(element, clingo_ast_attribute_terms)) hidden.erase(name);
    hidden.erase("_");
    if (alone && hidden.empty()) return;

    const Ast label = Ast::build(clingo_ast_type_theory_function, &location, element_tag, no_nodes,
                                 std::size_t{0});
    const Symbol number = number_symbol(static_cast<Int>(position));
    label.append(clingo_ast_attribute_arguments,
                 Ast::build(clingo_ast_type_symbolic_term, &location, number));
    for (const std::string& name : hidden) {
      label.append(clingo_ast_attribute_arguments,
                   Ast::build(clingo_ast_type_variable, &location, name.c_str()));
    }
    element.append(clingo_ast_attribute_terms, label);
  }

  static std::set<std::string> variables_in(const Ast& element, Ast::Attribute list) {
    std::set<std::string> names;
    for (const Ast& child : element.children(list)) {
      child.walk([&](const Ast& node) {
        if (node.type() != clingo_ast_type_variable) return;
        names.insert(node.string(clingo_ast_attribute_name));
      });
    }
    return names;
  }

  const Language& language_;
  bool shift_;
};

}  // namespace detail
}  // namespace ladder::casp
