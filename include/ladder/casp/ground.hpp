// Ground theory atoms and their parts. These are handles into clingo's data, valid for one step.
#pragma once

#include <cstddef>
#include <ladder/casp/symbol.hpp>
#include <ladder/core/error.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ladder::casp {

class TheoryTerms;

/// A term inside a theory atom. The grounder leaves it unevaluated: `1+2` is the function `+` of
/// two numbers.
class TheoryTerm {
 public:
  /// The term with the given number.
  TheoryTerm(const clingo_theory_atoms_t* atoms, clingo_id_t id) : atoms_(atoms), id_(id) {}

  /// Within one step, equal terms have the same small number.
  clingo_id_t id() const { return id_; }
  /// Number, symbol, function, tuple, list or set.
  clingo_theory_term_type_t type() const {
    return detail::ask<clingo_theory_term_type_t>(clingo_theory_atoms_term_type, atoms_, id_);
  }
  /// The value. Requires a number.
  int number() const { return detail::ask<int>(clingo_theory_atoms_term_number, atoms_, id_); }
  /// The name or operator. Requires a symbol or a function.
  const char* name() const {
    return detail::ask<const char*>(clingo_theory_atoms_term_name, atoms_, id_);
  }
  /// The arguments or operands. Requires a function, tuple, list or set.
  TheoryTerms arguments() const;
  /// Whether this is the function or operator `name` with `arity` arguments.
  bool is(std::string_view name, std::size_t arity) const;
  /// The term as clingo prints it.
  std::string to_string() const {
    return detail::ask_text(clingo_theory_atoms_term_to_string_size,
                            clingo_theory_atoms_term_to_string, atoms_, id_);
  }

 private:
  const clingo_theory_atoms_t* atoms_;
  clingo_id_t id_;
};

/// The arguments of a term, or the tuple of an element.
class TheoryTerms {
 public:
  /// The terms with the given numbers.
  TheoryTerms(const clingo_theory_atoms_t* atoms, std::span<const clingo_id_t> ids)
      : atoms_(atoms), ids_(ids) {}

  /// How many there are.
  std::size_t size() const { return ids_.size(); }
  /// The term at `position`. Throws `InputError` if there are too few.
  TheoryTerm operator[](std::size_t position) const {
    if (position >= size()) {
      throw InputError("an element lacks its term number " + std::to_string(position + 1));
    }
    return {atoms_, ids_[position]};
  }

 private:
  const clingo_theory_atoms_t* atoms_;
  std::span<const clingo_id_t> ids_;
};

inline TheoryTerms TheoryTerm::arguments() const {
  return {atoms_, detail::ask_array<clingo_id_t>(clingo_theory_atoms_term_arguments, atoms_, id_)};
}

inline bool TheoryTerm::is(std::string_view name, std::size_t arity) const {
  return type() == clingo_theory_term_type_function && this->name() == name &&
         arguments().size() == arity;
}

namespace detail {

/// Names the last term of a tuple, which rewriting adds to keep equal elements apart.
inline constexpr const char* element_tag = "__element";

}  // namespace detail

/// One element of a theory atom: `terms : condition`.
class TheoryElement {
 public:
  /// The element with the given number.
  TheoryElement(const clingo_theory_atoms_t* atoms, clingo_id_t id) : atoms_(atoms), id_(id) {}

  /// Elements count as one if these numbers are equal.
  std::span<const clingo_id_t> key() const {
    return detail::ask_array<clingo_id_t>(clingo_theory_atoms_element_tuple, atoms_, id_);
  }
  /// The terms that the user wrote.
  TheoryTerms terms() const {
    const auto ids = key();
    const bool tagged = ids.size() > 1 && is_tag({atoms_, ids.back()});
    return {atoms_, ids.first(ids.size() - (tagged ? 1 : 0))};
  }
  /// The program literals of the condition that grounding left undecided.
  std::vector<clingo_literal_t> condition() const {
    // clingo reuses the array at its next call.
    const auto literals =
        detail::ask_array<clingo_literal_t>(clingo_theory_atoms_element_condition, atoms_, id_);
    return {literals.begin(), literals.end()};
  }

 private:
  static bool is_tag(TheoryTerm term) {
    return term.type() == clingo_theory_term_type_function &&
           std::string_view(term.name()) == detail::element_tag;
  }

  const clingo_theory_atoms_t* atoms_;
  clingo_id_t id_;
};

/// A theory atom: `&name{ elements } relation right`.
class TheoryAtom {
 public:
  /// The atom with the given number.
  TheoryAtom(const clingo_theory_atoms_t* atoms, clingo_id_t id) : atoms_(atoms), id_(id) {}

  /// What stands after the `&`, as rewriting left it.
  TheoryTerm name() const {
    return {atoms_, detail::ask<clingo_id_t>(clingo_theory_atoms_atom_term, atoms_, id_)};
  }
  /// The program literal, or 0 for a directive.
  clingo_literal_t literal() const {
    return detail::ask<clingo_literal_t>(clingo_theory_atoms_atom_literal, atoms_, id_);
  }
  /// Calls `visit` with each `TheoryElement`.
  template <class Visit>
  void for_each_element(Visit visit) const {
    const auto ids = detail::ask_array<clingo_id_t>(clingo_theory_atoms_atom_elements, atoms_, id_);
    for (const clingo_id_t id : ids) visit(TheoryElement(atoms_, id));
  }
  /// Whether a relation and a term follow the braces.
  bool has_right() const {
    return detail::ask<bool>(clingo_theory_atoms_atom_has_guard, atoms_, id_);
  }
  /// The operator after the braces. Throws `InputError` if there is none.
  std::string_view relation() const { return guard().first; }
  /// The term after that operator. Throws `InputError` if there is none.
  TheoryTerm right() const { return {atoms_, guard().second}; }

 private:
  std::pair<const char*, clingo_id_t> guard() const {
    if (!has_right()) throw InputError("a relation and a right side must follow the braces");
    std::pair<const char*, clingo_id_t> guard;
    detail::clingo_call(clingo_theory_atoms_atom_guard(atoms_, id_, &guard.first, &guard.second));
    return guard;
  }

  const clingo_theory_atoms_t* atoms_;
  clingo_id_t id_;
};

}  // namespace ladder::casp
