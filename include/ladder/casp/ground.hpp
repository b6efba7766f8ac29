// clingo as the grounder behind `TheoryAtom`, its terms, and the names of a `Program`.
#pragma once

#include <ladder/casp/portable/program.hpp>
#include <ladder/casp/portable/terms.hpp>
#include <ladder/casp/symbol.hpp>

namespace ladder::casp {
namespace detail {

static_assert(static_cast<int>(TermKind::tuple) == clingo_theory_term_type_tuple &&
              static_cast<int>(TermKind::function) == clingo_theory_term_type_function &&
              static_cast<int>(TermKind::symbol) == clingo_theory_term_type_symbol);

class ClingoGrounder final : public Grounder {
 public:
  /// clingo keeps all symbols itself, so one object without state serves everyone.
  static const ClingoGrounder& instance() {
    static const ClingoGrounder grounder;
    return grounder;
  }

  Symbol make_number(Int value) const override { return number_symbol(value); }
  Symbol make_function(const Function& function) const override {
    return function_symbol(function.name, function.arguments, function.positive);
  }
  Symbol make_literal(const char* text) const override {
    return ask<Symbol>(clingo_parse_term, text, nullptr, nullptr, 0U);
  }
  std::optional<Function> as_function(Symbol symbol) const override {
    if (!is_function(symbol)) return std::nullopt;
    return Function{name_of(symbol), arguments_of(symbol), is_positive(symbol)};
  }
  std::string text(Symbol symbol) const override { return to_string(symbol); }
  bool is_less(Symbol a, Symbol b) const override { return clingo_symbol_is_less_than(a, b); }

  TermKind term_kind(const void* atoms, Id term) const override {
    return TermKind{
        ask<clingo_theory_term_type_t>(clingo_theory_atoms_term_type, own(atoms), term)};
  }
  Int term_number(const void* atoms, Id term) const override {
    return ask<int>(clingo_theory_atoms_term_number, own(atoms), term);
  }
  const char* term_name(const void* atoms, Id term) const override {
    return ask<const char*>(clingo_theory_atoms_term_name, own(atoms), term);
  }
  Ids term_arguments(const void* atoms, Id term) const override {
    return ask_array<Id>(clingo_theory_atoms_term_arguments, own(atoms), term);
  }
  Ids element_terms(const void* atoms, Id element) const override {
    return ask_array<Id>(clingo_theory_atoms_element_tuple, own(atoms), element);
  }
  std::span<const std::int32_t> element_condition(const void* atoms, Id element) const override {
    return ask_array<clingo_literal_t>(clingo_theory_atoms_element_condition, own(atoms), element);
  }
  std::size_t atom_count(const void* atoms) const override {
    return ask<std::size_t>(clingo_theory_atoms_size, own(atoms));
  }
  Id atom_name(const void* atoms, Id atom) const override {
    return ask<Id>(clingo_theory_atoms_atom_term, own(atoms), atom);
  }
  std::int32_t atom_literal(const void* atoms, Id atom) const override {
    return ask<clingo_literal_t>(clingo_theory_atoms_atom_literal, own(atoms), atom);
  }
  Ids atom_elements(const void* atoms, Id atom) const override {
    return ask_array<Id>(clingo_theory_atoms_atom_elements, own(atoms), atom);
  }
  std::optional<Guard> atom_guard(const void* atoms, Id atom) const override {
    if (!ask<bool>(clingo_theory_atoms_atom_has_guard, own(atoms), atom)) return std::nullopt;
    Guard guard;
    clingo_call(clingo_theory_atoms_atom_guard(own(atoms), atom, &guard.first, &guard.second));
    return guard;
  }

 private:
  static const clingo_theory_atoms_t* own(const void* atoms) {
    return static_cast<const clingo_theory_atoms_t*>(atoms);
  }
};

inline Ground::Ground(const clingo_theory_atoms* data) : Ground(ClingoGrounder::instance(), data) {}

}  // namespace detail

inline Program::Program() : Program(detail::ClingoGrounder::instance()) {}

}  // namespace ladder::casp
