// Copies what clingo grounds into an `asp::Program` and its theory atoms.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <ladder/asp/program.hpp>
#include <ladder/asp/theory_data.hpp>
#include <ladder/casp/symbol.hpp>
#include <limits>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <unordered_set>
#include <vector>

namespace ladder::casp::detail {

class Recorder {
 public:
  explicit Recorder(asp::Program& rules) : rules_(rules) {}

  /// With `replace`, clingo's solver gets nothing, and what cannot be recorded is an error. Without
  /// it, recording just ends there. The object must stay where it is.
  void attach(clingo_control_t* control, bool replace) {
    replaces_ = replace;
    clingo_ground_program_observer_t observer{};
    observe_rules(observer);
    observe_directives(observer);
    observe_theory(observer);
    clingo_call(clingo_control_register_observer(control, &observer, replace, this));
  }

  /// Hands over the body of each plain integrity constraint, instead of recording it.
  void divert_constraints(std::function<void(std::vector<asp::ProgramLiteral>)> taker) {
    taker_ = std::move(taker);
  }

  /// Ends recording if there come to be more rules than this. Requires that clingo gets them too.
  void stop_after(std::size_t rules) { max_rules_ = rule_count_ + rules; }

  bool is_complete() const { return !has_stopped_; }
  std::size_t rule_count() const { return rule_count_; }
  bool has_objective() const { return has_objective_; }
  /// Whether there is a long `&sum`, or a long `#sum` of unequal weights.
  bool has_budget() const { return has_budget_; }
  asp::TheoryData& theory() { return theory_; }

  /// The program has `#show name/arity`.
  void note_shown(const char* name, std::uint32_t arity, bool positive) {
    signatures_.push_back(ask<clingo_signature_t>(clingo_signature_create, name, arity, positive));
  }

  /// The grounder does not pass on the name of an atom that an earlier step has only mentioned.
  void recover_names(clingo_control_t* control) {
    const auto* atoms = ask<const clingo_symbolic_atoms_t*>(clingo_control_symbolic_atoms, control);
    const std::unordered_set<Symbol> known(shown_.begin(), shown_.end());
    const auto recover = [&](const clingo_signature_t* signature) {
      using Iterator = clingo_symbolic_atom_iterator_t;
      for (auto at = ask<Iterator>(clingo_symbolic_atoms_begin, atoms, signature);
           ask<bool>(clingo_symbolic_atoms_is_valid, atoms, at);
           at = ask<Iterator>(clingo_symbolic_atoms_next, atoms, at)) {
        const auto symbol = ask<Symbol>(clingo_symbolic_atoms_symbol, atoms, at);
        if (known.contains(symbol)) continue;
        if (ask<bool>(clingo_symbolic_atoms_is_fact, atoms, at)) {
          show(symbol, {});
        } else if (const auto atom =
                       ask<clingo_literal_t>(clingo_symbolic_atoms_literal, atoms, at);
                   rules_.is_derived(atom) ||
                   ask<bool>(clingo_symbolic_atoms_is_external, atoms, at)) {
          show(symbol, {atom});
        }
      }
    };
    if (signatures_.empty()) recover(nullptr);
    for (const clingo_signature_t& signature : signatures_) recover(&signature);
  }

  /// For each position of the program's `shown()`, its place in clingo's order.
  std::vector<std::size_t> ranks() const {
    std::vector<std::size_t> order(shown_.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::ranges::sort(order, clingo_symbol_is_less_than, [&](std::size_t i) { return shown_[i]; });
    std::vector<std::size_t> ranks(order.size());
    for (std::size_t rank = 0; rank < order.size(); ++rank) ranks[order[rank]] = rank;
    return ranks;
  }

 private:
  using Data = asp::TheoryData;
  using Observer = clingo_ground_program_observer_t;
  using Size = std::size_t;
  using Literals = const clingo_literal_t*;
  using Ids = const clingo_id_t*;

  static constexpr Size long_sum = 10;

  template <class Action>
  static bool record(void* data, Action action) {
    Recorder& self = *static_cast<Recorder*>(data);
    self.has_stopped_ = self.has_stopped_ || self.rule_count_ > self.max_rules_;
    if (self.has_stopped_ || clingo_guard([&] { action(self); })) return true;
    self.has_stopped_ = true;
    return !self.replaces_;
  }

  static bool refuse(void* data, const std::string& feature) {
    return record(data, [&](Recorder& /*self*/) {
      throw asp::UnsupportedError(feature + " needs --host=clingo");
    });
  }

  template <class Number>
  static std::vector<std::int32_t> copy(const Number* numbers, Size size) {
    return {numbers, numbers + size};
  }
  static std::vector<asp::Weighted> copy(const clingo_weighted_literal_t* terms, Size size) {
    std::vector<asp::Weighted> result;
    result.reserve(size);
    for (const auto& term : std::span(terms, size)) result.push_back({term.literal, term.weight});
    return result;
  }

  static void observe_rules(Observer& observer) {
    observer.rule = [](bool choice, const clingo_atom_t* head, Size heads, Literals body, Size size,
                       void* data) {
      return record(data, [&](Recorder& self) {
        if (heads == 0 && !choice && self.taker_) return self.taker_(copy(body, size));
        const auto add = choice ? &asp::Program::choice : &asp::Program::rule;
        (self.rules_.*add)(copy(head, heads), copy(body, size));
        if (size > 0) ++self.rule_count_;
      });
    };
    observer.weight_rule = [](bool choice, const clingo_atom_t* head, Size heads,
                              clingo_weight_t bound, const clingo_weighted_literal_t* body,
                              Size size, void* data) {
      return record(data, [&](Recorder& self) {
        const auto add = choice ? &asp::Program::weight_choice : &asp::Program::weight_rule;
        (self.rules_.*add)(copy(head, heads), bound, copy(body, size));
        const auto differs = [&](auto term) { return term.weight != body->weight; };
        self.has_budget_ |= size >= long_sum && std::any_of(body, body + size, differs);
        ++self.rule_count_;
      });
    };
  }

  static void observe_directives(Observer& observer) {
    observer.minimize = [](clingo_weight_t priority, const clingo_weighted_literal_t* terms,
                           Size size, void* data) {
      return record(data, [&](Recorder& self) {
        self.rules_.minimize(copy(terms, size), priority);
        self.has_objective_ = true;
      });
    };
    observer.project = [](const clingo_atom_t* atoms, Size size, void* data) {
      return record(data, [&](Recorder& self) { self.rules_.project(copy(atoms, size)); });
    };
    observer.output_atom = [](Symbol symbol, clingo_atom_t atom, void* data) {
      return record(data,
                    [&](Recorder& self) { self.show(symbol, copy(&atom, atom == 0 ? 0 : 1)); });
    };
    observer.output_term = [](Symbol symbol, Literals condition, Size size, void* data) {
      return record(data, [&](Recorder& self) { self.show(symbol, copy(condition, size)); });
    };
    observer.external = [](clingo_atom_t atom, clingo_external_type_t type, void* data) {
      return record(data, [&](Recorder& self) {
        self.rules_.external(static_cast<asp::Atom>(atom), asp::External{type});
      });
    };
    observer.assume = [](Literals literals, Size size, void* data) {
      return record(data, [&](Recorder& self) { self.rules_.assume(copy(literals, size)); });
    };
    observer.heuristic = [](clingo_atom_t /*atom*/, clingo_heuristic_type_t /*type*/, int /*bias*/,
                            unsigned /*priority*/, Literals /*condition*/, Size /*size*/,
                            void* data) { return refuse(data, "#heuristic"); };
    observer.acyc_edge = [](int /*from*/, int /*to*/, Literals /*condition*/, Size /*size*/,
                            void* data) { return refuse(data, "#edge"); };
  }

  static void observe_theory(Observer& observer) {
    observer.theory_term_number = [](clingo_id_t id, int number, void* data) {
      return record(data, [&](Recorder& self) { self.add_term(id, {Data::Kind::number, number}); });
    };
    observer.theory_term_string = [](clingo_id_t id, const char* name, void* data) {
      return record(data, [&](Recorder& self) {
        self.add_term(id, {Data::Kind::symbol, 0, name});
      });
    };
    observer.theory_term_compound = [](clingo_id_t id, int name, Ids parts, Size size, void* data) {
      return record(data, [&](Recorder& self) {
        constexpr std::array brackets{Data::Kind::tuple, Data::Kind::set, Data::Kind::list};
        Data::Term term{name < 0 ? brackets.at(static_cast<Size>(-1 - name))
                                 : Data::Kind::function};
        if (name >= 0) term.name = self.theory_.term(self.terms_.at(static_cast<Size>(name))).name;
        term.arguments = positions(self.terms_, parts, size);
        self.add_term(id, std::move(term));
      });
    };
    observer.theory_element = [](clingo_id_t id, Ids terms, Size count, Literals condition,
                                 Size size, void* data) {
      return record(data, [&](Recorder& self) {
        self.elements_.resize(std::max<Size>(self.elements_.size(), id + 1));
        self.elements_[id] =
            self.theory_.add_element({positions(self.terms_, terms, count), copy(condition, size)});
      });
    };
    observer.theory_atom = [](clingo_id_t atom, clingo_id_t name, Ids elements, Size size,
                              void* data) {
      return record(data, [&](Recorder& self) { self.add_atom(atom, name, {elements, size}, {}); });
    };
    observer.theory_atom_with_guard = [](clingo_id_t atom, clingo_id_t name, Ids elements,
                                         Size size, clingo_id_t relation, clingo_id_t right,
                                         void* data) {
      return record(data, [&](Recorder& self) {
        self.add_atom(atom, name, {elements, size},
                      Data::Guard{self.terms_.at(relation), self.terms_.at(right)});
      });
    };
  }

  static std::vector<Data::Id> positions(const std::vector<Data::Id>& known, Ids ids, Size size) {
    std::vector<Data::Id> result;
    result.reserve(size);
    for (const clingo_id_t id : std::span(ids, size)) result.push_back(known.at(id));
    return result;
  }

  void show(Symbol symbol, const std::vector<asp::ProgramLiteral>& condition) {
    if (rules_.show(to_string(symbol), condition) == shown_.size()) shown_.push_back(symbol);
  }

  void add_term(clingo_id_t id, Data::Term term) {
    terms_.resize(std::max<Size>(terms_.size(), id + 1));
    terms_[id] = theory_.add_term(std::move(term));
  }

  void add_atom(clingo_id_t number, clingo_id_t name, std::span<const clingo_id_t> elements,
                std::optional<Data::Guard> guard) {
    const auto atom = static_cast<asp::Atom>(number);
    if (atom != 0) rules_.guess(atom);
    const std::string& word = theory_.term(terms_.at(name)).name;
    has_objective_ = has_objective_ || word == "minimize" || word == "maximize";
    has_budget_ |= (word == "sum" || word.starts_with("__sum_")) && elements.size() >= long_sum;
    theory_.add_atom(
        {atom, terms_.at(name), positions(elements_, elements.data(), elements.size()), guard});
  }

  asp::Program& rules_;
  Data theory_;
  std::function<void(std::vector<asp::ProgramLiteral>)> taker_;
  std::vector<Data::Id> terms_;  // By clingo's number, which a later step uses again.
  std::vector<Data::Id> elements_;
  std::vector<Symbol> shown_;
  std::vector<clingo_signature_t> signatures_;
  std::size_t rule_count_ = 0;  // Other than facts.
  std::size_t max_rules_ = std::numeric_limits<std::size_t>::max();
  bool has_objective_ = false;
  bool has_budget_ = false;
  bool replaces_ = false;
  bool has_stopped_ = false;
};

}  // namespace ladder::casp::detail
