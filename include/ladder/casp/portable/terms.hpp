// Ground theory atoms and their parts. These are handles into the grounder's data, valid for one
// step.
#pragma once

#include <cstddef>
#include <ladder/casp/portable/grounder.hpp>
#include <ladder/core/error.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ladder::casp {

/// The deepest nesting of a term. Each operator of a chain such as `a+b+c` is one level.
inline constexpr int max_term_depth = 2000;

class TheoryTerms;

/// A term inside a theory atom. The grounder leaves it unevaluated: `1+2` is the function `+` of
/// two numbers.
class TheoryTerm {
 public:
  /// The term with the given number. `ground` can be a `const clingo_theory_atoms_t*`.
  TheoryTerm(detail::Ground ground, std::uint32_t id) : ground_(ground), id_(id) {}

  /// Within one step, equal terms have the same small number.
  std::uint32_t id() const { return id_; }
  /// Number, symbol, function, tuple, list or set.
  TermKind kind() const { return grounder().term_kind(ground_.atoms, id_); }
  /// The kind as a `clingo_theory_term_type_t`.
  int type() const { return static_cast<int>(kind()); }
  /// The value. Requires a number.
  Int value() const { return grounder().term_number(ground_.atoms, id_); }
  /// The value, which in clingo has 32 bits. Requires a number.
  int number() const { return static_cast<int>(value()); }
  /// The name or operator. Requires a symbol or a function.
  const char* name() const { return grounder().term_name(ground_.atoms, id_); }
  /// The arguments or operands. Requires a function, tuple, list or set.
  TheoryTerms arguments() const;
  /// Whether this is the function or operator `name` with `arity` arguments.
  bool is(std::string_view name, std::size_t arity) const;
  /// Whether this is a name alone, which can be a symbol or a function of nothing.
  bool is_name() const;
  /// The term as clingo prints it.
  std::string to_string() const {
    std::string text;
    print(text, 0);
    return text;
  }
  /// Where its symbols come from.
  const detail::Grounder& grounder() const { return *ground_.grounder; }

 private:
  void print(std::string& text, int depth) const;

  detail::Ground ground_;
  std::uint32_t id_;
};

/// The arguments of a term, or the tuple of an element.
class TheoryTerms {
 public:
  /// The terms with the given numbers.
  TheoryTerms(detail::Ground ground, std::span<const std::uint32_t> ids)
      : ground_(ground), ids_(ids) {}

  /// How many there are.
  std::size_t size() const { return ids_.size(); }
  /// The term at `position`. Throws `InputError` if there are too few.
  TheoryTerm operator[](std::size_t position) const {
    if (position >= size()) {
      throw InputError("an element lacks its term number " + std::to_string(position + 1));
    }
    return {ground_, ids_[position]};
  }

 private:
  detail::Ground ground_;
  std::span<const std::uint32_t> ids_;
};

namespace detail {

/// Names the last term of a tuple, which rewriting adds to keep equal elements apart. Its first
/// argument is the position of the element as written.
inline constexpr const char* element_tag = "__element";

/// The operator at the top of `term`, or nothing.
inline std::string_view operator_of(TheoryTerm term) {
  if (term.kind() != TermKind::function) return {};
  const std::string_view name = term.name();
  return name.find_first_of("+-*/\\.@") == 0 ? name : std::string_view();
}

}  // namespace detail

inline TheoryTerms TheoryTerm::arguments() const {
  return {ground_, grounder().term_arguments(ground_.atoms, id_)};
}

inline bool TheoryTerm::is(std::string_view name, std::size_t arity) const {
  return kind() == TermKind::function && this->name() == name && arguments().size() == arity;
}

inline bool TheoryTerm::is_name() const {
  return kind() == TermKind::symbol || (kind() == TermKind::function && arguments().size() == 0);
}

inline void TheoryTerm::print(std::string& text, int depth) const {
  const TermKind own = kind();
  if (own == TermKind::number || is_name() || depth > max_term_depth) {
    text += own == TermKind::number ? std::to_string(value()) : is_name() ? name() : "...";
    return;
  }
  const TheoryTerms parts = arguments();
  const std::string_view operation = detail::operator_of(*this);
  const char* brackets = own == TermKind::list ? "[]" : own == TermKind::set ? "{}" : "()";
  if (own == TermKind::function && operation.empty()) text += name();
  text += brackets[0];
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i > 0 || parts.size() == 1) text += operation.empty() && i > 0 ? "," : operation;
    parts[i].print(text, depth + 1);
  }
  if (own == TermKind::tuple && parts.size() == 1) text += ',';
  text += brackets[1];
}

/// One element of a theory atom: `terms : condition`.
class TheoryElement {
 public:
  /// The element with the given number.
  TheoryElement(detail::Ground ground, std::uint32_t id) : ground_(ground), id_(id) {}

  /// Elements count as one if these numbers are equal.
  std::span<const std::uint32_t> key() const {
    return ground_.grounder->element_terms(ground_.atoms, id_);
  }
  /// The terms that the user wrote.
  TheoryTerms terms() const {
    const auto ids = key();
    return {ground_, ids.first(ids.size() - (tag() ? 1 : 0))};
  }
  /// What rewriting added to the tuple, if anything.
  std::optional<TheoryTerm> tag() const {
    const auto ids = key();
    if (ids.size() < 2) return std::nullopt;
    const TheoryTerm last(ground_, ids.back());
    const bool is_tag =
        last.kind() == TermKind::function && std::string_view(last.name()) == detail::element_tag;
    return is_tag ? std::optional(last) : std::nullopt;
  }
  /// The program literals of the condition that grounding left undecided.
  std::vector<std::int32_t> condition() const {
    const auto literals = ground_.grounder->element_condition(ground_.atoms, id_);
    return {literals.begin(), literals.end()};
  }

 private:
  detail::Ground ground_;
  std::uint32_t id_;
};

/// A theory atom: `&name{ elements } relation right`.
class TheoryAtom {
 public:
  /// The atom with the given number.
  TheoryAtom(detail::Ground ground, std::uint32_t id) : ground_(ground), id_(id) {}

  /// What stands after the `&`, as rewriting left it.
  TheoryTerm name() const { return {ground_, ground_.grounder->atom_name(ground_.atoms, id_)}; }
  /// The program literal, or 0 for a directive.
  std::int32_t literal() const { return ground_.grounder->atom_literal(ground_.atoms, id_); }
  /// Calls `visit` with each `TheoryElement`.
  template <class Visit>
  void for_each_element(Visit visit) const {
    for (const std::uint32_t id : ground_.grounder->atom_elements(ground_.atoms, id_))
      visit(TheoryElement(ground_, id));
  }
  /// Whether a relation and a term follow the braces.
  bool has_right() const { return ground_.grounder->atom_guard(ground_.atoms, id_).has_value(); }
  /// The operator after the braces. Throws `InputError` if there is none.
  std::string_view relation() const { return guard().first; }
  /// The term after that operator. Throws `InputError` if there is none.
  TheoryTerm right() const { return {ground_, guard().second}; }

 private:
  detail::Grounder::Guard guard() const {
    if (const auto found = ground_.grounder->atom_guard(ground_.atoms, id_)) return *found;
    throw InputError("a relation and a right side must follow the braces");
  }

  detail::Ground ground_;
  std::uint32_t id_;
};

}  // namespace ladder::casp
