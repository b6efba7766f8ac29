// All clauses in one block of memory.
#pragma once

#include <cstdint>
#include <ladder/core/concepts.hpp>
#include <ladder/core/error.hpp>
#include <span>
#include <vector>

namespace ladder::detail::cdcl {

/// A clause's place in the arena.
using ClauseRef = std::uint32_t;

/// A clause is four words of header and then its literals, so that visiting it touches one cache
/// line. Adding a clause invalidates spans, but not references.
class Arena {
 public:
  static constexpr std::uint32_t header = 4;
  static constexpr ClauseRef capacity = (1U << 31U) - 4;

  ClauseRef add(ClauseSpan literals, std::uint32_t glue) {
    if (words_.size() + header + literals.size() >= capacity) {
      throw LimitError("the embedded solver holds at most 8 GB of clauses");
    }
    const auto clause = static_cast<ClauseRef>(words_.size());
    words_.insert(words_.end(),
                  {Literal::from_code(static_cast<std::uint32_t>(literals.size())),
                   Literal::from_code(glue), Literal::from_code(0), Literal::from_code(2)});
    words_.insert(words_.end(), literals.begin(), literals.end());
    return clause;
  }

  std::span<Literal> operator[](ClauseRef clause) {
    return {words_.data() + clause + header, words_[clause].code()};
  }

  /// The number of levels among the literals of a learnt clause; 0 for one that must be kept.
  std::uint32_t glue(ClauseRef clause) const { return words_[clause + 1].code(); }
  void set_glue(ClauseRef clause, std::uint32_t glue) {
    words_[clause + 1] = Literal::from_code(glue);
  }

  /// The number of the last conflict that the clause took part in.
  std::uint32_t last_use(ClauseRef clause) const { return words_[clause + 2].code(); }
  void set_last_use(ClauseRef clause, std::uint32_t conflict) {
    words_[clause + 2] = Literal::from_code(conflict);
  }

  /// Where the next search for a watch starts.
  std::uint32_t position(ClauseRef clause) const { return words_[clause + 3].code(); }
  void set_position(ClauseRef clause, std::uint32_t position) {
    words_[clause + 3] = Literal::from_code(position);
  }

  /// Copies a clause to `target`, once, and leaves a forwarding address.
  ClauseRef move_to(Arena& target, ClauseRef clause) {
    if (glue(clause) != moved) {
      const ClauseRef copy = target.add((*this)[clause], glue(clause));
      target.set_last_use(copy, last_use(clause));
      set_glue(clause, moved);
      set_last_use(clause, copy);
    }
    return last_use(clause);
  }

  std::size_t size() const { return words_.size(); }
  void reserve(std::size_t words) { words_.reserve(words); }

 private:
  static constexpr std::uint32_t moved = ~0U;

  std::vector<Literal> words_;
};

}  // namespace ladder::detail::cdcl
