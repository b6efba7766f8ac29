// Integer constraints for a clingo control object: the language, the model and the propagator.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <ladder/casp/atoms.hpp>
#include <ladder/casp/clingcon.hpp>
#include <ladder/casp/loader.hpp>
#include <ladder/casp/output.hpp>
#include <ladder/casp/projection.hpp>
#include <ladder/casp/statistics.hpp>
#include <ladder/casp/step.hpp>
#include <ladder/hosts/clingo.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ladder::casp {

/// Makes one control object solve constraint answer set programs. The order of calls is: `define`
/// and `configure`; `attach`; then for each step `load`, `add` or `rewrite`, grounding, `prepare`,
/// and solving with `on_model` for every model. It must outlive the control object's last solve.
template <PolicyBundle Policies = DefaultPolicies>
class Theory {
 public:
  /// The standard language with default settings.
  Theory() = default;
  Theory(const Theory&) = delete;
  Theory& operator=(const Theory&) = delete;

  /// Adds a kind of theory atom. Throws `UsageError` after `attach`.
  void define(AtomDefinition definition) {
    if (control_ != nullptr) throw UsageError("atoms must be defined before `attach`");
    language_.define(std::move(definition));
  }

  /// Adds an option of the front end's own, before `register_options`.
  void add_option(Option option) { own_options_.push_back(std::move(option)); }

  /// The settings, which can change until the first statement is rewritten.
  Settings& settings() { return settings_; }

  /// Sets an option by its name on the command line. Throws `UsageError` for a bad name or value.
  void configure(std::string_view name, std::string_view value) {
    for (const auto* options : {&own_options_, &clingcon_options_}) {
      for (const Option& option : *options) {
        if (option.name == name) return set(option, value);
      }
    }
    throw UsageError("there is no option `" + std::string(name) + "`");
  }

  /// Adds the options to the command line of a clingo application.
  void register_options(clingo_options_t* target) {
    for (Option& option : own_options_) register_option(target, "Ladder Options", option);
    for (Option& option : clingcon_options_) register_option(target, "Clingcon Options", option);
  }

  /// Throws `UsageError` if the settings contradict each other.
  void validate() const {
    const Int least = settings_.min_int.value_or(-default_max_int);
    const Int most = settings_.max_int.value_or(default_max_int);
    if (least <= most) return;
    throw UsageError("min-int (" + std::to_string(least) + ") is greater than max-int (" +
                     std::to_string(most) + ")");
  }

  /// Gives `control` the grammar and the propagator. Throws `UsageError` the second time.
  void attach(clingo_control_t* control) {
    if (control_ != nullptr) throw UsageError("a theory serves one control object; make another");
    validate();
    detail::clingo_call(
        clingo_control_add(control, "base", nullptr, 0, language_.grammar().c_str()));
    control_ = control;
    propagator_.options() = settings_.options;
    propagator_.on_init([this](clingo_propagate_init_t* init) { read_step(init); });
    propagator_.attach(control);
    projection_.attach(control);
  }

  /// Passes what `statement` becomes to `add`. Each statement with one of our atoms needs this.
  void rewrite(clingo_ast_t* statement, const StatementSink& add) const {
    rewriter().rewrite(detail::Ast::borrow(statement), add);
  }

  /// Reads, rewrites and adds files of program text or aspif; `-` is the standard input. Returns
  /// whether one of them has `#include <incmode>.`
  bool load(std::span<const std::string> paths) {
    detail::Loader loader(attached(), rewriter());
    for (const std::string& path : paths) loader.load_file(path);
    return loader.incremental();
  }
  /// Rewrites and adds program text.
  void add(const std::string& text) {
    detail::Loader(attached(), rewriter()).load_text(text, "<string>");
  }

  /// Call this between grounding and solving.
  void prepare() {
    detail::Step step(language_, detail::ask<const clingo_theory_atoms_t*>(
                                     clingo_control_theory_atoms, attached()));
    // clasp guesses a theory atom that has no rule. If preprocessing removes all rules of a head
    // atom, that would repeat models. Releasing makes such an atom false and leaves the others be.
    detail::with_backend(control_, [&](clingo_backend_t* backend) {
      for (const clingo_atom_t atom : step.heads()) {
        detail::clingo_call(clingo_backend_external(backend, atom, clingo_external_type_release));
      }
    });
    projection_.prepare(control_, settings_.project_integers, [&] {
      Program preview = program_;
      step.add_to(preview, [&](clingo_literal_t) { return preview.model().boolean(); });
      return preview;
    });
  }

  /// Call this for every model. It steers optimisation, and adds the shown values as symbols.
  void on_model(clingo_model_t* answer) {
    propagator_.on_model(answer);
    const auto thread = detail::ask<clingo_id_t>(clingo_model_thread_id, answer);
    detail::extend(answer, program_.model(), solution(thread), shown_);
  }

  /// Adds a map `Ladder` to clingo's statistics of the step and of the whole run.
  void on_statistics(clingo_statistics_t* step, clingo_statistics_t* accumulated) {
    statistics_.write(program_, propagator_.statistics(), propagator_.lower_bound(), step,
                      accumulated);
  }

  /// The variables and constraints of all steps that were solved so far.
  const Program& program() const { return program_; }
  /// The number of threads in the current or last solve call.
  clingo_id_t threads() const { return threads_; }
  /// The values in the model that `thread` has just found.
  const Solution& solution(clingo_id_t thread) const { return propagator_.solution(thread); }
  /// The propagator that solves the program's model.
  ClingoPropagator<Policies>& propagator() { return propagator_; }

 private:
  static void set(const Option& option, std::string_view value) {
    try {
      if (option.flag == nullptr) return option.parse(value);
      *option.flag = detail::parse_switch(value);
    } catch (const UsageError& error) {
      throw UsageError("`" + std::string(value) + "` is no value for " + option.name + ": " +
                       error.what());
    }
  }

  static void register_option(clingo_options_t* target, const char* group, Option& option) {
    const char* name = option.name.c_str();
    if (option.flag != nullptr) {
      return detail::clingo_call(
          clingo_options_add_flag(target, group, name, option.help.c_str(), option.flag));
    }
    const auto parse = [](const char* value, void* data) {
      return detail::clingo_guard([&] { set(*static_cast<Option*>(data), value); });
    };
    detail::clingo_call(clingo_options_add(target, group, name, option.help.c_str(), parse, &option,
                                           option.repeatable, option.argument.c_str()));
  }

  clingo_control_t* attached() const {
    if (control_ == nullptr) throw UsageError("the theory is not registered with a control object");
    return control_;
  }

  detail::Rewriter rewriter() const { return {language_, settings_.shift_constraints}; }

  void apply_settings() {
    program_.limit(settings_.min_int, settings_.max_int);
    program_.copy_names(settings_.copy_names);
    propagator_.options() = settings_.options;
    for (const auto& [thread, strength] : settings_.thread_strengths) {
      (propagator_.thread_options(thread) = settings_.options).strength = strength;
    }
  }

  /// clasp's nogood for a model can exclude other models too if it decided on a literal that was
  /// made during search. Digits fix every variable by propagating bounds, so no such literal is
  /// needed.
  void prepare_for_recording() {
    for (; spelled_ < program_.variables().size(); ++spelled_) {
      detail::add_digits(program_.model(), program_.variables()[spelled_].integer);
    }
    for (clingo_id_t thread = 0; thread < threads_; ++thread) {
      Options& options = propagator_.thread_options(thread);
      options.max_lazy_literals = 0;
      options.strength = std::max(options.strength, Strength::bounds);
    }
  }

  /// Atoms are read only now that clasp has preprocessed the step, so it is known which of them
  /// are facts and which are equivalent.
  void read_step(clingo_propagate_init_t* init) {
    threads_ = static_cast<clingo_id_t>(clingo_propagate_init_number_of_threads(init));
    apply_settings();
    const auto* atoms =
        detail::ask<const clingo_theory_atoms_t*>(clingo_propagate_init_theory_atoms, init);
    detail::Step(language_, atoms).add_to(program_, [&](clingo_literal_t literal) {
      return boolean_for(init, literal);
    });
    shown_ = program_.shown();
    projection_.bind(program_,
                     [&](Boolean b, clingo_literal_t atom) { propagator_.bind(b, atom); });
    if (detail::records_models(control_)) prepare_for_recording();
  }

  Boolean boolean_for(clingo_propagate_init_t* init, clingo_literal_t program_literal) {
    const auto literal =
        detail::ask<clingo_literal_t>(clingo_propagate_init_solver_literal, init, program_literal);
    const auto value = detail::ask<clingo_truth_value_t>(
        clingo_assignment_truth_value, clingo_propagate_init_assignment(init), literal);
    if (value != clingo_truth_value_free)
      return Boolean::constant(value == clingo_truth_value_true);

    const auto variable = static_cast<std::size_t>(std::abs(literal));
    if (variable >= booleans_.size()) booleans_.resize(variable + 1);
    Boolean& boolean = booleans_[variable];
    if (boolean.is_constant()) {
      boolean = program_.model().boolean();
      propagator_.bind(boolean, literal > 0 ? program_literal : -program_literal);
    }
    return literal > 0 ? boolean : !boolean;
  }

  Settings settings_;
  std::vector<Option> own_options_ = ladder_options(settings_);
  std::vector<Option> clingcon_options_ = clingcon_options(settings_);
  Language language_ = standard_language();
  Program program_;
  ClingoPropagator<Policies> propagator_{program_.model()};
  clingo_control_t* control_ = nullptr;
  clingo_id_t threads_ = 0;
  detail::Projection projection_;
  detail::StatisticsWriter statistics_;
  std::vector<NamedVariable> shown_;
  std::vector<Boolean> booleans_;  // By variable of clasp; a constant where there is none yet.
  std::size_t spelled_ = 0;        // How many of the named variables have their digits.
};

}  // namespace ladder::casp
