// Ground theory atoms as plain data. What they mean is a front end's business.
#pragma once

#include <algorithm>
#include <ladder/asp/atom.hpp>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ladder::asp {

/// The terms, elements and atoms of a theory. Each refers to its parts by their positions, and
/// parts come first, so there are no cycles.
class TheoryData {
 public:
  using Id = std::uint32_t;  ///< The position of a term or an element.

  /// The deepest nesting of a term.
  static constexpr std::uint32_t max_depth = 2000;
  /// The most symbols in a term, counting a shared part each time that it occurs.
  static constexpr std::uint64_t max_size = std::uint64_t{1} << 22U;

  /// The kinds of term.
  enum class Kind { number, symbol, function, tuple, set, list };

  /// A term. The grounder leaves it unevaluated: `1+2` is the function `+` of two numbers.
  struct Term {
    Kind kind;                       ///< Which of the other members count.
    Int number = 0;                  ///< Of a number.
    std::string name = {};           ///< Of a symbol, a function or an operator.
    std::vector<Id> arguments = {};  ///< Of a function, tuple, set or list.
  };

  /// `terms : condition`.
  struct Element {
    std::vector<Id> terms;                       ///< The tuple.
    std::vector<ProgramLiteral> condition = {};  ///< All of these must be true.
  };

  /// What follows the braces of an atom.
  struct Guard {
    Id relation;  ///< A symbol such as `<=`.
    Id right;     ///< The term after it.
  };

  /// `&name{ elements } guard`.
  struct Entry {
    Atom atom;                        ///< Stands for it in rules; 0 for a directive.
    Id name;                          ///< A term.
    std::vector<Id> elements = {};    ///< What is between the braces.
    std::optional<Guard> guard = {};  ///< What follows them.
  };

  /// Adds a term. Throws `UsageError` for an unknown part, and `LimitError` past the limits above.
  Id add_term(Term term) {
    require(term.arguments, terms_.size());
    Extent extent;
    for (const Id argument : term.arguments) {
      extent.depth = std::max(extent.depth, extents_[argument].depth + 1);
      extent.size += extents_[argument].size;
    }
    if (extent.depth > max_depth)
      throw LimitError("a term is nested more than " + std::to_string(max_depth) + " levels deep");
    if (extent.size > max_size) throw LimitError("a term has more than 2^22 symbols");
    extents_.push_back(extent);
    terms_.push_back(std::move(term));
    return static_cast<Id>(terms_.size() - 1);
  }

  /// Adds an element. Throws `UsageError` for an unknown term.
  Id add_element(Element element) {
    require(element.terms, terms_.size());
    elements_.push_back(std::move(element));
    return static_cast<Id>(elements_.size() - 1);
  }

  /// Adds an atom. Throws `UsageError` for an unknown part.
  void add_atom(Entry entry) {
    require({entry.name}, terms_.size());
    require(entry.elements, elements_.size());
    if (entry.guard) require({entry.guard->relation, entry.guard->right}, terms_.size());
    atoms_.push_back(std::move(entry));
  }

  /// Forgets the atoms, for the next step. Terms and elements stay.
  void clear_atoms() { atoms_.clear(); }

  /// The term at a position.
  const Term& term(Id id) const { return terms_.at(id); }
  /// The element at a position.
  const Element& element(Id id) const { return elements_.at(id); }
  /// The atoms of this step.
  const std::vector<Entry>& atoms() const { return atoms_; }

 private:
  struct Extent {
    std::uint32_t depth = 0;
    std::uint64_t size = 1;
  };

  static void require(const std::vector<Id>& ids, std::size_t count) {
    for (const Id id : ids) {
      if (id >= count) throw UsageError("a part of a theory atom must be added before it is used");
    }
  }

  std::vector<Term> terms_;
  std::vector<Extent> extents_;  // By term.
  std::vector<Element> elements_;
  std::vector<Entry> atoms_;
};

}  // namespace ladder::asp
