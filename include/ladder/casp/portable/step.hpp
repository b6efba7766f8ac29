// Adds the ground theory atoms of one step to a program.
#pragma once

#include <algorithm>
#include <functional>
#include <ladder/casp/portable/language.hpp>
#include <ladder/core/view.hpp>
#include <string>
#include <unordered_map>
#include <utility>
#include <variant>
#include <vector>

namespace ladder::casp::detail {

/// Where the ground rules mention an atom.
struct Occurrence {
  bool in_head = false;
  bool in_body = false;  ///< Or in any other condition.
};

/// The atoms of a language that were grounded since the last solve call.
class Step {
 public:
  using Occurrences = std::function<Occurrence(std::int32_t atom)>;
  /// Hears of each constraint atom.
  using Listener = std::function<void(Place, Boolean guard, const Statement&)>;

  Step(const Language& language, Ground ground, const Occurrences& occurrences)
      : grounder_(ground.grounder) {
    const std::size_t count = grounder_->atom_count(ground.atoms);
    entries_.reserve(count);
    for (std::uint32_t id = 0; id < count; ++id) {
      const TheoryAtom atom(ground, id);
      const Language::Use* use = language.use_of(atom);
      if (use == nullptr) continue;
      Entry& entry = entries_.emplace_back(Entry{atom, &language[use->definition], use->place});
      if (use->is_renamed || atom.literal() == 0 || entry.definition->directive) continue;
      const Occurrence found = occurrences(atom.literal());
      // An atom that rewriting leaves its name in a head may have lost all its rules.
      const bool may_be_head =
          Language::ground_name(*entry.definition, Place::head) == entry.definition->name;
      if (found.in_body || !(found.in_head || may_be_head)) entry.place = Place::body;
      entry.is_in_both = found.in_head && found.in_body;
    }
  }

  /// The program atoms that are false unless a rule derives them.
  std::vector<std::int32_t> heads() const {
    return literals([](const Entry& entry) { return entry.place != Place::body; });
  }
  /// The program atoms that have to be guessed although they have rules.
  std::vector<std::int32_t> in_heads_and_bodies() const {
    return literals([](const Entry& entry) { return entry.is_in_both; });
  }
  /// The program atoms that are true exactly when their constraints hold.
  std::vector<std::int32_t> bodies() const {
    return literals([](const Entry& entry) { return entry.place == Place::body; });
  }
  /// The program atoms that can ask for two sides to differ.
  std::vector<std::int32_t> disequalities() const {
    return literals([](const Entry& entry) {
      const std::string_view relation = entry.atom.has_right() ? entry.atom.relation() : "";
      return (relation == "=" && entry.place != Place::head) ||
             (relation == "!=" && entry.place != Place::prohibited);
    });
  }

  /// An error names the atom that caused it.
  void add_to(Program& program, const Reader::Booleans& booleans, const Listener& listener = {}) {
    for (const Entry& entry : entries_) naming(entry, [&] { require_shape(entry); });
    declare_domains(program, booleans);
    Reader reader(program, booleans);
    for (const Entry& entry : entries_) {
      if (!entry.is_declaration) naming(entry, [&] { add(entry, reader, listener); });
    }
  }

 private:
  struct Entry {
    TheoryAtom atom;
    const AtomDefinition* definition;
    Place place;
    bool is_declaration = false;
    bool is_in_both = false;
  };

  template <class Wanted>
  std::vector<std::int32_t> literals(Wanted wanted) const {
    std::vector<std::int32_t> result;
    for (const Entry& entry : entries_) {
      if (entry.definition->statement && entry.atom.literal() != 0 && wanted(entry))
        result.push_back(entry.atom.literal());
    }
    return result;
  }

  /// The grammar sees to this, but an atom can come from a backend or from another grammar.
  static void require_shape(const Entry& entry) {
    if (!entry.atom.has_right()) return;
    const std::vector<std::string>& relations = entry.definition->relations;
    if (std::ranges::find(relations, entry.atom.relation()) == relations.end())
      throw InputError("`" + std::string(entry.atom.relation()) + "` cannot follow this atom");
  }

  /// An atom without a literal stands alone, as a fact does.
  static Boolean guard_of(const Entry& entry, const Reader::Booleans& booleans) {
    return entry.atom.literal() == 0 ? Boolean::constant(true) : booleans(entry.atom.literal());
  }

  static void add(const Entry& entry, Reader& reader, const Listener& listener) {
    const Boolean guard = guard_of(entry, [&](std::int32_t atom) { return reader.boolean(atom); });
    if (entry.definition->directive) {
      if (!guard.is_constant()) throw InputError("this directive cannot be the head of a rule");
      if (!guard.negated()) entry.definition->directive(reader, entry.atom);
      return;
    }
    Model& model = reader.program().model();
    Statement statement = entry.definition->statement(reader, entry.atom);
    if (listener) listener(entry.place, guard, statement);
    const auto require = [&](Constraint constraint) {
      if (!reader.program().copies_names()) return model.add(std::move(constraint));
      model.add(std::move(constraint),
                (entry.place == Place::prohibited ? "not " : "") + describe(entry));
    };
    if (entry.place == Place::head) {
      require(implies(guard, std::move(statement)));
    } else if (entry.place == Place::body) {
      require(iff(guard, std::move(statement)));
    } else if (auto* linear = std::get_if<Linear>(&statement)) {
      require(implies(guard, !std::move(*linear)));
    } else {
      require(implies(guard, !model.reify(std::move(statement))));
    }
  }

  /// An unconditional `&dom` on a new variable replaces the default domain, so all of them must be
  /// known before any variable is made. They are read into a scratch program for that.
  void declare_domains(Program& program, const Reader::Booleans& booleans) {
    Program scratch(*grounder_);
    Reader reader(scratch, [&](std::int32_t literal) {
      const Boolean boolean = booleans(literal);
      return boolean.is_constant() ? boolean : scratch.model().boolean();
    });
    std::unordered_map<std::uint32_t, Domain> domains;  // By variable of the scratch model.
    std::vector<std::pair<Entry*, std::uint32_t>> facts;
    for (Entry& entry : entries_) {
      if (entry.definition->name != "dom" || entry.place == Place::prohibited) continue;
      if (!guard_of(entry, booleans).same_as(Boolean::constant(true))) continue;
      naming(entry, [&] {
        const Statement statement = entry.definition->statement(reader, entry.atom);
        const auto* member = std::get_if<Member>(&statement);
        if (member == nullptr || member->value.terms().size() != 1) return;
        const Term term = member->value.terms().front();
        const View<Int> view(Variable(), term.coefficient, member->value.constant());
        const Domain values = view.preimage(member->domain);
        const auto [known, is_new] = domains.try_emplace(term.variable, values);
        if (!is_new) known->second = known->second.intersect(values);
        facts.emplace_back(&entry, term.variable);
      });
    }
    for (const NamedVariable& variable : scratch.variables()) {
      const auto domain = domains.find(variable.integer.index());
      if (domain == domains.end()) continue;
      if (program.find(variable.name)) {
        domains.erase(domain);
      } else {
        program.declare(variable.name, domain->second);
      }
    }
    for (const auto& [entry, variable] : facts) entry->is_declaration = domains.contains(variable);
    // The other variables of a declaration, as in `x + 0*y`, exist all the same.
    for (const NamedVariable& variable : scratch.variables()) program.variable(variable.name);
  }

  template <class Action>
  static void naming(const Entry& entry, Action action) {
    try {
      action();
    } catch (const Error& error) {
      throw InputError("in " + describe(entry) + ": " + error.what());
    }
  }

  static std::string describe(const Entry& entry) {
    constexpr std::size_t enough = 160;
    std::string elements;
    entry.atom.for_each_element([&](TheoryElement element) {
      const TheoryTerms terms = element.terms();
      for (std::size_t i = 0; i < terms.size() && elements.size() <= enough; ++i) {
        if (!elements.empty()) elements += i == 0 ? "; " : ", ";
        elements += terms[i].to_string();
      }
    });
    const auto shortened = [](const std::string& text) {
      return text.size() > enough ? text.substr(0, enough) + " ..." : text;
    };
    std::string text = "&" + entry.definition->name + "{ " + shortened(elements) + " }";
    if (!entry.atom.has_right()) return text;
    return text + " " + std::string(entry.atom.relation()) + " " +
           shortened(entry.atom.right().to_string());
  }

  const Grounder* grounder_;
  std::vector<Entry> entries_;
};

}  // namespace ladder::casp::detail
