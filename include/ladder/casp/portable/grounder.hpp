// All that the language asks of a grounder: its symbols, and its theory atoms by number. The
// headers of this folder use nothing else, so they work with clingo and without it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <ladder/core/arithmetic.hpp>
#include <optional>
#include <span>
#include <string>
#include <utility>

struct clingo_theory_atoms;

namespace ladder::casp {

/// A ground term, such as `start(2,a)`. Equal terms are equal numbers.
using Symbol = std::uint64_t;

/// The kinds of theory term, numbered as clingo does.
enum class TermKind { tuple, list, set, function, number, symbol };

namespace detail {

using ladder::detail::checked_add;
using ladder::detail::checked_multiply;

class Grounder {
 public:
  using Id = std::uint32_t;
  using Ids = std::span<const Id>;
  using Guard = std::pair<const char*, Id>;

  struct Function {
    const char* name;  // Empty for a tuple.
    std::span<const Symbol> arguments = {};
    bool positive = true;
  };

  virtual ~Grounder() = default;

  virtual Symbol make_number(Int value) const = 0;
  virtual Symbol make_function(const Function& function) const = 0;
  /// A string in its quotes, `#inf` or `#sup`.
  virtual Symbol make_literal(const char* text) const = 0;
  virtual std::optional<Function> as_function(Symbol symbol) const = 0;
  virtual std::string text(Symbol symbol) const = 0;
  virtual bool is_less(Symbol a, Symbol b) const = 0;

  // `atoms` is the grounder's own collection of the atoms of one step.
  virtual TermKind term_kind(const void* atoms, Id term) const = 0;
  virtual Int term_number(const void* atoms, Id term) const = 0;
  virtual const char* term_name(const void* atoms, Id term) const = 0;
  virtual Ids term_arguments(const void* atoms, Id term) const = 0;
  virtual Ids element_terms(const void* atoms, Id element) const = 0;
  /// Valid until the next call.
  virtual std::span<const std::int32_t> element_condition(const void* atoms, Id element) const = 0;
  virtual std::size_t atom_count(const void* atoms) const = 0;
  virtual Id atom_name(const void* atoms, Id atom) const = 0;
  virtual std::int32_t atom_literal(const void* atoms, Id atom) const = 0;
  virtual Ids atom_elements(const void* atoms, Id atom) const = 0;
  virtual std::optional<Guard> atom_guard(const void* atoms, Id atom) const = 0;
};

/// The theory atoms of one step, and who can read them.
struct Ground {
  Ground(const Grounder& reader, const void* data) : grounder(&reader), atoms(data) {}
  /// Defined in `casp/ground.hpp`.
  Ground(const clingo_theory_atoms* data);

  const Grounder* grounder;
  const void* atoms;
};

}  // namespace detail
}  // namespace ladder::casp
