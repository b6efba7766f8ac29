// Lets clasp tell models apart by their integers.
//
// A literal that is made during search belongs to one thread, so clasp leaves it out of the nogoods
// that record a model, and it projects only onto program atoms. Where either matters, a variable
// gets its binary digits as Booleans that exist before search.
#pragma once

#include <bit>
#include <cstdint>
#include <functional>
#include <ladder/casp/control.hpp>
#include <ladder/casp/program.hpp>
#include <ladder/casp/settings.hpp>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

namespace ladder::casp::detail {

/// New Booleans that spell `value` less its least value, in binary.
inline std::vector<Boolean> add_digits(Model& model, const Expression& value) {
  const Range range = model.range(value);
  if (range.lb >= range.ub) return {};
  if (Wide{range.ub} - range.lb > max_value) {
    throw LimitError("this mode needs each domain to span less than 2^63");
  }
  std::vector<Boolean> digits;
  Expression number = range.lb;
  for (Int rest = range.ub - range.lb; rest > 0; rest /= 2) {
    const Int weight = Int{1} << digits.size();
    number += weight * digits.emplace_back(model.boolean());
  }
  model.add(value == number);
  return digits;
}

/// Whether clasp is going to exclude each model by a nogood.
inline bool records_models(clingo_control_t* control) {
  const std::string mode = clingo_setting(control, "solve.enum_mode");
  return (mode == "record" || mode == "domRec") && clingo_setting(control, "solve.project") == "no";
}

/// Extends `--project` to the shown integers. Atoms can only be added before solving starts, when
/// domains are not yet final, so each variable is given enough for any domain.
class Projection {
 public:
  /// Starts to note the atoms that clingo shows. The object must then stay where it is.
  void attach(clingo_control_t* control) {
    clingo_ground_program_observer_t observer{};
    observer.project = [](const clingo_atom_t* /*atoms*/, std::size_t /*size*/, void* self) {
      auto& projection = *static_cast<Projection*>(self);
      projection.user_projects_ |= !projection.adding_;
      return true;
    };
    observer.output_atom = [](Symbol symbol, clingo_atom_t atom, void* self) {
      const auto literal = static_cast<clingo_literal_t>(atom);
      return static_cast<Projection*>(self)->note(symbol, &literal, atom == 0 ? 0 : 1);
    };
    observer.output_term = [](Symbol symbol, const clingo_literal_t* condition, std::size_t size,
                              void* self) {
      return static_cast<Projection*>(self)->note(symbol, condition, size);
    };
    clingo_call(clingo_control_register_observer(control, &observer, false, this));
  }

  /// Before solving. `preview` returns the program as it will be after this step.
  void prepare(clingo_control_t* control, IntegerProjection wish,
               const std::function<Program()>& preview) {
    const std::string setting = clingo_setting(control, "solve.project");
    if (setting == "no" || wish == IntegerProjection::no) return;
    if (setting.starts_with("show")) insists_on_shown_ = true;
    const bool onto_shown =
        insists_on_shown_ || (!user_projects_ && (active_ || setting.starts_with("auto")));
    const bool is_asked = wish == IntegerProjection::yes;
    if (!is_asked && !onto_shown) return;
    const Program program = preview();
    if (!is_asked && program.shows_all()) return;
    std::size_t wanted = 0;
    for (const NamedVariable& variable : program.shown()) {
      wanted += is_projected(variable) ? 0 : atoms_per_variable;
    }
    if (wanted == 0 && !active_) return;
    if (onto_shown && user_projects_) {
      throw UsageError(
          "--project=show cannot cover integers in a program with #project; use "
          "--project=project or --project-integers=no");
    }

    active_ = true;
    change_setting(control, "solve.project",
                   "project" + setting.substr(std::min(setting.find(','), setting.size())));
    with_backend(control,
                 [&](clingo_backend_t* backend) { add_atoms(backend, wanted, onto_shown); });
  }

  /// When solving starts: ties the atoms to the digits of the shown variables.
  template <class Bind>
  void bind(Program& program, Bind bind_to_atom) {
    if (spare_.empty()) return;
    Model& model = program.model();
    const auto take_atom = [&](Boolean boolean) {
      bind_to_atom(boolean, static_cast<clingo_literal_t>(spare_.back()));
      spare_.pop_back();
    };
    for (const NamedVariable& variable : program.shown()) {
      if (is_projected(variable) || spare_.size() < atoms_per_variable) continue;
      projected_[variable.name] = variable.shown;
      // The value of a hidden variable must not count, so it reads as one below its domain.
      const Int hidden = model.range(variable.integer).lb - 1;
      const Expression value = program.when(variable.shown, variable.integer, hidden);
      for (const Boolean digit : add_digits(model, value)) take_atom(digit);
    }
    while (!spare_.empty()) {
      const Boolean unused = model.boolean();
      model.add(!unused);
      take_atom(unused);
    }
  }

 private:
  static constexpr std::size_t atoms_per_variable = 63;

  bool is_projected(const NamedVariable& variable) const {
    const auto found = projected_.find(variable.name);
    return found != projected_.end() && found->second.same_as(variable.shown);
  }

  bool note(Symbol symbol, const clingo_literal_t* condition, std::size_t size) {
    return clingo_guard([&] {
      // clasp leaves names with a leading underscore out of its projection.
      if (size == 0 || (is_function(symbol) && *name_of(symbol) == '_')) return;
      shown_.insert(shown_.end(), condition, condition + size);
      shown_.push_back(0);
    });
  }

  /// One `#project` statement replaces the projection onto shown atoms, so those are listed too.
  void add_atoms(clingo_backend_t* backend, std::size_t wanted, bool onto_shown) {
    std::vector<clingo_atom_t> atoms;
    while (spare_.size() < wanted) spare_.push_back(atoms.emplace_back(new_atom(backend)));
    clingo_call(clingo_backend_rule(backend, true, atoms.data(), atoms.size(), nullptr, 0));
    for (std::size_t begin = 0, end = 0; onto_shown && end < shown_.size(); ++end) {
      if (shown_[end] != 0) continue;
      const clingo_atom_t atom = atoms.emplace_back(new_atom(backend));
      clingo_call(clingo_backend_rule(backend, false, &atom, 1, &shown_[begin], end - begin));
      begin = end + 1;
    }
    shown_.clear();
    adding_ = true;
    clingo_call(clingo_backend_project(backend, atoms.data(), atoms.size()));
    adding_ = false;
  }

  std::vector<clingo_literal_t> shown_;  // The conditions of shown terms, each ended by a zero.
  std::vector<clingo_atom_t> spare_;     // Projected atoms that are not yet tied to a digit.
  std::unordered_map<Symbol, Boolean> projected_;
  bool user_projects_ = false;
  bool insists_on_shown_ = false;
  bool active_ = false;
  bool adding_ = false;
};

}  // namespace ladder::casp::detail
