// Adds the ground theory atoms of one step to a program.
#pragma once

#include <ladder/casp/language.hpp>
#include <ladder/core/view.hpp>
#include <string>
#include <unordered_map>
#include <utility>
#include <variant>
#include <vector>

namespace ladder::casp::detail {

/// The atoms of a language that were grounded since the last solve call.
class Step {
 public:
  Step(const Language& language, const clingo_theory_atoms_t* atoms) {
    const auto count = ask<std::size_t>(clingo_theory_atoms_size, atoms);
    entries_.reserve(count);
    for (clingo_id_t id = 0; id < count; ++id) {
      const TheoryAtom atom(atoms, id);
      if (const Language::Use* use = language.use_of(atom)) {
        entries_.push_back({atom, &language[use->definition], use->place});
      }
    }
  }

  /// The program atoms that rules derive.
  std::vector<clingo_atom_t> heads() const {
    std::vector<clingo_atom_t> result;
    for (const Entry& entry : entries_) {
      if (entry.place != Place::body && entry.definition->statement) {
        result.push_back(static_cast<clingo_atom_t>(entry.atom.literal()));
      }
    }
    return result;
  }

  /// An error names the atom that caused it.
  void add_to(Program& program, const Reader::Booleans& booleans) {
    declare_domains(program, booleans);
    Reader reader(program, booleans);
    for (const Entry& entry : entries_) {
      if (!entry.is_declaration) naming(entry, [&] { add(entry, reader); });
    }
  }

 private:
  struct Entry {
    TheoryAtom atom;
    const AtomDefinition* definition;
    Place place;
    bool is_declaration = false;
  };

  static void add(const Entry& entry, Reader& reader) {
    if (entry.definition->directive) return entry.definition->directive(reader, entry.atom);
    Model& model = reader.program().model();
    const Boolean guard = reader.boolean(entry.atom.literal());
    Statement statement = entry.definition->statement(reader, entry.atom);
    if (entry.place == Place::head) {
      model.add(implies(guard, std::move(statement)));
    } else if (entry.place == Place::body) {
      model.add(iff(guard, std::move(statement)));
    } else if (auto* linear = std::get_if<Linear>(&statement)) {
      model.add(implies(guard, !std::move(*linear)));
    } else {
      model.add(implies(guard, !model.reify(std::move(statement))));
    }
  }

  /// An unconditional `&dom` on a new variable replaces the default domain, so all of them must be
  /// known before any variable is made. They are read into a scratch program for that.
  void declare_domains(Program& program, const Reader::Booleans& booleans) {
    Program scratch;
    Reader reader(scratch, [&](clingo_literal_t literal) {
      const Boolean boolean = booleans(literal);
      return boolean.is_constant() ? boolean : scratch.model().boolean();
    });
    std::unordered_map<std::uint32_t, Domain> domains;  // By variable of the scratch model.
    std::vector<std::pair<Entry*, std::uint32_t>> facts;
    for (Entry& entry : entries_) {
      if (entry.definition->name != "dom" || entry.place == Place::prohibited) continue;
      if (!booleans(entry.atom.literal()).same_as(Boolean::constant(true))) continue;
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

  std::vector<Entry> entries_;
};

}  // namespace ladder::casp::detail
