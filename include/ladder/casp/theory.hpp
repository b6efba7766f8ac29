// Integer constraints for a clingo control object: the language, the model and the propagator.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <functional>
#include <ladder/casp/atoms.hpp>
#include <ladder/casp/clingcon.hpp>
#include <ladder/casp/clingo_dl.hpp>
#include <ladder/casp/loader.hpp>
#include <ladder/casp/occurrences.hpp>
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

template <PolicyBundle>
class Application;

/// Makes one control object solve constraint answer set programs. The order of calls is: `define`
/// and `configure`; `attach`; then for each step `load`, `add` or `rewrite`, grounding, `prepare`,
/// and solving with `on_model` for every model. It must outlive the control object's last solve.
template <PolicyBundle Policies = DefaultPolicies>
class Theory {
 public:
  /// The standard language with default settings.
  Theory() : Theory(Dialect::clingcon) {}
  /// The language, the defaults and the options of a dialect.
  explicit Theory(Dialect dialect)
      : settings_(defaults_of(dialect)),
        language_(detail::language_of(dialect)),
        integers_(detail::ClingoGrounder::instance(), dialect) {
    if (!is_dl()) {
      peer_options_ = clingcon_options(settings_);
      for (Option& option : clingcon3_options(settings_))
        peer_options_.push_back(std::move(option));
      return;
    }
    peer_options_ = clingo_dl_options(settings_);
    std::erase_if(own_options_, [](const Option& option) {
      return option.name.ends_with("-int") || option.name == "project-integers";
    });
    propagator_.enumerate_booleans_only();
  }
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
    for (const auto* options : {&own_options_, &peer_options_}) {
      for (const Option& option : *options) {
        if (option.name == name) return set(option, value);
      }
    }
    throw UsageError("there is no option `" + std::string(name) + "`");
  }

  /// Adds the options to the command line of a clingo application.
  void register_options(clingo_options_t* target) {
    for (Option& option : own_options_) register_option(target, "Ladder Options", option);
    for (Option& option : peer_options_)
      register_option(target, is_dl() ? "Clingo.DL Options" : "Clingcon Options", option);
  }

  /// Throws `UsageError` if the settings contradict each other.
  void validate() const {
    if (settings_.real_numbers)
      throw UsageError(
          "--rdl asks for real numbers, and Ladder has only integers; scale the constants");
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
    propagator_.tune_later();
    propagator_.attach(control);
    occurrences_.attach(control);
    if (!is_dl()) projection_.attach(control);
  }

  /// Passes what `statement` becomes to `add`. Each statement with one of our atoms needs this.
  void rewrite(clingo_ast_t* statement, const StatementSink& add) const {
    rewriter().rewrite(detail::Ast::borrow(statement), add);
  }

  /// Reads, rewrites and adds files of program text or aspif; `-` is the standard input. Returns
  /// whether one of them has `#include <incmode>.`
  bool load(std::span<const std::string> paths) {
    detail::Loader loader(attached(), rewriter(), on_show_);
    for (const std::string& path : paths) loader.load_file(path);
    may_optimise_ = loader.may_optimise();
    return loader.incremental();
  }
  /// Rewrites and adds program text.
  void add(const std::string& text) {
    detail::Loader(attached(), rewriter(), on_show_).load_text(text, "<string>");
  }

  /// Call this between grounding and solving.
  void prepare() {
    propagator_.tune(detail::ask<std::size_t>(
        clingo_theory_atoms_size,
        detail::ask<const clingo_theory_atoms_t*>(clingo_control_theory_atoms, attached())));
    detail::Step step =
        step_of(detail::ask<const clingo_theory_atoms_t*>(clingo_control_theory_atoms, attached()));
    // clasp guesses a theory atom that has no rule. If preprocessing removes all rules of a head
    // atom, that would repeat models. Releasing makes such an atom false and leaves the others be.
    detail::with_backend(control_, [&](clingo_backend_t* backend) {
      for (const std::int32_t atom : step.heads()) {
        detail::clingo_call(clingo_backend_external(backend, static_cast<clingo_atom_t>(atom),
                                                    clingo_external_type_release));
      }
      for (const std::int32_t literal : step.in_heads_and_bodies()) {
        const auto atom = static_cast<clingo_atom_t>(literal);
        detail::clingo_call(clingo_backend_rule(backend, true, &atom, 1, nullptr, 0));
      }
    });
    is_prepared_ = true;
    if (is_dl()) {
      if (settings_.differences.minimized.empty())
        atom_projection_.prepare(control_, step, occurrences_);
      return;
    }
    projection_.prepare(control_, settings_.project_integers, [&] {
      // Only names count here. No `&dom` is known to be a fact yet, and products must not overflow.
      Program preview = program_;
      preview.limit(0, 0);
      step.add_to(preview, [&](clingo_literal_t) { return preview.model().boolean(); });
      return preview;
    });
  }

  /// Call this for every model. It steers optimisation, and adds the shown values as symbols.
  void on_model(clingo_model_t* answer) {
    propagator_.on_model(answer);
    const auto thread = detail::ask<clingo_id_t>(clingo_model_thread_id, answer);
    detail::extend(answer, integers_, solution(thread));
    if (is_dl()) last_costs_ = costs(program_.model(), solution(thread));
  }

  /// Adds a map `Ladder` to clingo's statistics of the step and of the whole run.
  void on_statistics(clingo_statistics_t* step, clingo_statistics_t* accumulated) {
    statistics_.write(program_, propagator_.statistics(), propagator_.lower_bound(), step,
                      accumulated);
  }

  /// After a solve call that finished: a warning, if its verdict may rest on a range that the
  /// program did not state.
  std::optional<std::string> caveat() const { return integers_.caveat(last_costs_); }

  /// The value of the variable at a position of `program().variables()`, in the model that `thread`
  /// has just found. In `Dialect::clingo_dl` one that is in no active constraint has none.
  std::optional<Int> value(clingo_id_t thread, std::size_t position) {
    if (thread >= values_.size() || position >= program_.variables().size()) return std::nullopt;
    const Solution& found = solution(thread);
    const std::uint32_t index = program_.variables()[position].integer.index();
    if (index >= found.values().size()) return std::nullopt;
    if (!is_dl()) return found.values()[index];
    auto& [number, values] = values_[thread];
    const std::uint64_t count = propagator_.engine(thread).statistics().solutions;
    if (std::exchange(number, count) != count || values.empty()) values = integers_.values(found);
    return values[index];
  }

  /// Asks `taken` once each step is ground. If it returns true, the theory ignores the step.
  void yield_steps(std::function<bool()> taken) { taken_ = std::move(taken); }

  /// Tells `listener` of each `#show name/arity` that `load` or `add` reads.
  void on_show(detail::ShowListener listener) { on_show_ = std::move(listener); }

  /// Whose programs it reads.
  Dialect dialect() const { return integers_.dialect(); }
  /// The kinds of atom.
  const Language& language() const { return language_; }
  /// The variables and constraints of all steps that were solved so far.
  const Program& program() const { return program_; }
  /// The number of threads in the current or last solve call.
  clingo_id_t threads() const { return threads_; }
  /// The values in the model that `thread` has just found.
  const Solution& solution(clingo_id_t thread) const { return propagator_.solution(thread); }
  /// The propagator that solves the program's model.
  ClingoPropagator<Policies>& propagator() { return propagator_; }

 private:
  friend class Application<Policies>;

  static Settings defaults_of(Dialect dialect) {
    Settings settings;
    if (dialect == Dialect::clingcon) return settings;
    settings.shift_constraints = false;
    // Differences need no literals, and clingo would take an open one for a sign of more models.
    settings.options.eager_domain = 0;
    settings.options.translate_clauses = 0;
    return settings;
  }

  bool is_dl() const { return dialect() == Dialect::clingo_dl; }

  detail::Step step_of(const clingo_theory_atoms_t* atoms) const {
    return {language_, atoms, [this](std::int32_t atom) { return occurrences_.of(atom); }};
  }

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
    values_.assign(threads_, {});
    last_costs_.clear();
    if (taken_ && taken_()) return;
    // The rules alone have no model then, and clingo no longer tells which atoms are facts.
    if (clingo_assignment_has_conflict(clingo_propagate_init_assignment(init))) return;
    apply_settings();
    detail::Step step = step_of(
        detail::ask<const clingo_theory_atoms_t*>(clingo_propagate_init_theory_atoms, init));
    if (!std::exchange(is_prepared_, false) && !step.in_heads_and_bodies().empty())
      throw UsageError("call `prepare` between grounding and solving");
    if (is_dl() && settings_.differences.minimized.empty())
      detail::AtomProjection::require_prepared(control_);

    Model& model = program_.model();
    const auto choice = [&] {
      const Boolean made = model.boolean();
      if (const auto atom = atom_projection_.take_spare()) propagator_.bind(made, *atom);
      return made;
    };
    integers_.add(
        step, [&](clingo_literal_t literal) { return boolean_for(init, literal); },
        settings_.differences, choice);
    while (atom_projection_.has_spare()) model.add(!choice());
    projection_.bind(program_,
                     [&](Boolean b, clingo_literal_t atom) { propagator_.bind(b, atom); });
    if (!is_dl() && detail::records_models(control_)) prepare_for_recording();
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
  std::vector<Option> peer_options_;
  Language language_;
  detail::Integers integers_;
  Program& program_ = integers_.program();
  ClingoPropagator<Policies> propagator_{program_.model()};
  clingo_control_t* control_ = nullptr;
  clingo_id_t threads_ = 0;
  detail::Projection projection_;
  detail::StatisticsWriter statistics_;
  detail::AtomOccurrences occurrences_;
  detail::AtomProjection atom_projection_;
  std::function<bool()> taken_;
  detail::ShowListener on_show_;
  // By thread: the number of a solution, and the values that follow from it.
  std::vector<std::pair<std::uint64_t, detail::Integers::Values>> values_;
  std::vector<Int> last_costs_;
  bool is_prepared_ = false;
  bool may_optimise_ = true;       // False if the text that `load` has last read has no objective.
  std::vector<Boolean> booleans_;  // By variable of clasp; a constant where there is none yet.
  std::size_t spelled_ = 0;        // How many of the named variables have their digits.
};

}  // namespace ladder::casp
