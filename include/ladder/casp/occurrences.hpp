// Notes where the ground program mentions each atom, which clingo does not tell afterwards.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <ladder/casp/step.hpp>
#include <span>
#include <vector>

namespace ladder::casp::detail {

class AtomOccurrences {
 public:
  /// The object must then stay where it is.
  void attach(clingo_control_t* control) {
    clingo_ground_program_observer_t observer{};
    observer.rule = [](bool /*choice*/, const clingo_atom_t* head, std::size_t heads,
                       const clingo_literal_t* body, std::size_t size, void* self) {
      return note(self, head, heads, in_head) && note(self, body, size, in_body);
    };
    observer.weight_rule = [](bool /*choice*/, const clingo_atom_t* head, std::size_t heads,
                              clingo_weight_t /*bound*/, const clingo_weighted_literal_t* body,
                              std::size_t size, void* self) {
      return note(self, head, heads, in_head) && note(self, body, size, in_body);
    };
    observer.external = [](clingo_atom_t atom, clingo_external_type_t type, void* self) {
      return type == clingo_external_type_release || note(self, &atom, 1, is_external);
    };
    observer.minimize = condition<clingo_weighted_literal_t, clingo_weight_t>;
    observer.output_term = condition<clingo_literal_t, Symbol>;
    observer.assume = condition<clingo_literal_t>;
    observer.heuristic =
        condition<clingo_literal_t, clingo_atom_t, clingo_heuristic_type_t, int, unsigned>;
    observer.acyc_edge = condition<clingo_literal_t, int, int>;
    observer.theory_element =
        condition<clingo_literal_t, clingo_id_t, const clingo_id_t*, std::size_t>;
    clingo_call(clingo_control_register_observer(control, &observer, false, this));
  }

  Occurrence of(std::int32_t atom) const {
    const std::size_t index = index_of(atom);
    const int marks = index < marks_.size() ? marks_[index] : 0;
    return {(marks & in_head) != 0, (marks & in_body) != 0};
  }

  /// The atoms that can be true, other than those that an earlier call returned.
  std::vector<clingo_atom_t> take_new_atoms() {
    std::vector<clingo_atom_t> atoms;
    for (clingo_atom_t atom = 0; atom < marks_.size(); ++atom) {
      if ((marks_[atom] & (in_head | is_external)) == 0 || (marks_[atom] & is_taken) != 0) continue;
      marks_[atom] |= is_taken;
      atoms.push_back(atom);
    }
    return atoms;
  }

 private:
  enum Mark : std::uint8_t { in_head = 1, in_body = 2, is_external = 4, is_taken = 8 };

  static std::size_t index_of(clingo_atom_t atom) { return atom; }
  static std::size_t index_of(clingo_literal_t literal) {
    return static_cast<std::size_t>(std::abs(literal));
  }
  static std::size_t index_of(clingo_weighted_literal_t term) { return index_of(term.literal); }

  template <class Item>
  static bool note(void* self, const Item* items, std::size_t size, Mark mark) {
    return clingo_guard([&] {
      std::vector<std::uint8_t>& marks = static_cast<AtomOccurrences*>(self)->marks_;
      for (const Item item : std::span(items, size)) {
        if (index_of(item) >= marks.size()) marks.resize(index_of(item) + 1);
        marks[index_of(item)] |= mark;
      }
    });
  }

  /// A callback for a statement that ends with a list of literals.
  template <class Item, class... Before>
  static bool condition(Before... /*unused*/, const Item* items, std::size_t size, void* self) {
    return note(self, items, size, in_body);
  }

  std::vector<std::uint8_t> marks_;  // By atom.
};

}  // namespace ladder::casp::detail
