// Why a program has no answer set, in its ground atoms.
//
// The ground program is copied into a model of its own, in which each constraint atom and each
// integrity constraint has its text as a name.
#pragma once

#include <atomic>
#include <cstdlib>
#include <ladder/casp/application.hpp>
#include <ladder/casp/hosts/recorder.hpp>
#include <ladder/casp/standalone.hpp>
#include <ladder/modelling/print.hpp>
#include <memory>
#include <optional>
#include <sstream>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

namespace ladder::casp {
namespace detail {

/// Make it before grounding, and leave it where it is.
class Blame {
 public:
  Blame(clingo_control_t* control, const Language& language, Dialect dialect,
        const Settings& settings)
      : control_(control), theory_(language, dialect) {
    theory_.program().limit(settings.min_int, settings.max_int);
    theory_.program().copy_names(true);
    theory_.differences() = settings.differences;
    recorder_.divert_constraints([this](Body body) { bodies_.push_back(std::move(body)); });
    recorder_.attach(control, false);
  }

  /// Solving may remove atoms from clingo's table, so they are noted first.
  void before_solving() {
    const auto* atoms =
        ask<const clingo_symbolic_atoms_t*>(clingo_control_symbolic_atoms, control_);
    using Place = clingo_symbolic_atom_iterator_t;
    for (auto at = ask<Place>(clingo_symbolic_atoms_begin, atoms, nullptr);
         ask<bool>(clingo_symbolic_atoms_is_valid, atoms, at);
         at = ask<Place>(clingo_symbolic_atoms_next, atoms, at)) {
      symbols_[ask<clingo_literal_t>(clingo_symbolic_atoms_literal, atoms, at)] =
          ask<Symbol>(clingo_symbolic_atoms_symbol, atoms, at);
    }
  }

  /// Call this after each solve call. Returns lines of text if that was unsatisfiable.
  std::string after_solving(bool is_unsatisfiable, const std::atomic<bool>& interrupted) {
    if (obstacle_.empty()) load_step();
    if (!is_unsatisfiable) return {};
    if (!obstacle_.empty()) return "There is no explanation: " + obstacle_ + ".\n";
    const Model& model = rules_.model();
    const Explanation why = explain(
        model,
        {.assumptions = rules_.assumptions(), .names = model.names(), .interrupted = &interrupted});
    if (why.status == Status::unknown) return "There is no explanation: it was interrupted.\n";
    if (why.status != Status::infeasible)
      return "The program has an answer set; an option excludes it.\n";
    if (why.names.empty())
      return "The rules with heads and the domains alone leave no answer set.\n";
    std::ostringstream lines;
    lines << why;
    return lines.str();
  }

 private:
  using Body = std::vector<asp::ProgramLiteral>;

  void load_step() {
    try {
      if (!recorder_.is_complete()) throw asp::UnsupportedError("only clingo solves this program");
      rules_.end_step();
      theory_.add_step(recorder_.theory(), rules_);
      recorder_.theory().clear_atoms();
    } catch (const asp::UnsupportedError& error) {
      obstacle_ = error.what();
      return;
    }
    const Model& model = rules_.model();
    for (; named_ < model.names().size(); ++named_) {
      const ConstraintName& atom = model.names()[named_];
      const Constraint& constraint = model.constraints()[atom.first];
      if (constraint.reified && !constraint.guard.is_constant())
        atoms_[constraint.guard.index()] = atom.name;
    }
    for (const Body& body : std::exchange(bodies_, {})) {
      Clause clause;
      for (const asp::ProgramLiteral literal : body)
        clause.booleans.push_back(!rules_.boolean(literal));
      const auto text = [&](asp::ProgramLiteral literal) { return text_of(literal); };
      rules_.model().add(
          std::move(clause),
          ":- " + (body.empty() ? "#true" : ladder::detail::listed(body, ", ", text)) + ".");
    }
  }

  /// The grounder's own atoms stand for aggregates and conditions.
  std::string text_of(asp::ProgramLiteral literal) const {
    const auto symbol = symbols_.find(std::abs(literal));
    const auto constraint = atoms_.find(rules_.boolean(literal).index());
    const std::string sign = literal < 0 ? "not " : "";
    if (symbol != symbols_.end()) return sign + to_string(symbol->second);
    if (constraint != atoms_.end()) return sign + constraint->second;
    return sign + "#aux(" + std::to_string(std::abs(literal)) + ")";
  }

  clingo_control_t* control_;
  Standalone theory_;
  asp::Program rules_{theory_.program().model()};
  Recorder recorder_{rules_};
  std::vector<Body> bodies_;  // Of this step's integrity constraints.
  std::unordered_map<asp::Atom, Symbol> symbols_;
  std::unordered_map<std::uint32_t, std::string> atoms_;  // Constraint atoms in bodies, by Boolean.
  std::size_t named_ = 0;  // How many of the model's names were looked at for that.
  std::string obstacle_;
};

}  // namespace detail

/// Adds the option `--explain`: after an unsatisfiable step, the application prints a minimal set
/// of ground constraint atoms and integrity constraints that cannot hold together.
template <class Policies>
void add_explain_option(Application<Policies>& application) {
  struct State {
    bool is_wanted = false;
    std::optional<detail::Blame> blame;
  };
  const auto state = std::make_shared<State>();
  Theory<Policies>& theory = application.theory();
  theory.add_option({"explain", "If unsatisfiable, list constraints that cannot hold together",
                     &state->is_wanted});
  const auto start = [state, &theory](clingo_control_t* control) {
    if (state->is_wanted)
      state->blame.emplace(control, theory.language(), theory.dialect(), theory.settings());
  };
  const auto before = [state] {
    if (state->blame) state->blame->before_solving();
  };
  const auto after = [state](clingo_solve_result_bitset_t result, const std::atomic<bool>& stop) {
    const bool is_unsatisfiable = (result & clingo_solve_result_unsatisfiable) != 0;
    return state->blame ? state->blame->after_solving(is_unsatisfiable, stop) : std::string();
  };
  application.watch({start, before, after});
}

}  // namespace ladder::casp
