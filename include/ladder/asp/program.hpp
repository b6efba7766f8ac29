// A ground logic program, stated into a `Model` whose solutions are then its answer sets.
#pragma once

#include <cstdlib>
#include <ladder/asp/atom_table.hpp>
#include <ladder/asp/loops.hpp>
#include <map>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

namespace ladder::asp {

/// A text that is printed with some answer sets.
struct Shown {
  std::string text;   ///< What is printed.
  Boolean condition;  ///< When it is.
};

/// The size of a program, over all steps that have ended.
struct Counts {
  std::uint64_t atoms = 0;         ///< Those that were mentioned.
  std::uint64_t rules = 0;         ///< After simplifying and shifting.
  std::uint64_t weight_rules = 0;  ///< The rules whose body is a true sum.
  std::uint64_t loop_atoms = 0;    ///< The atoms on positive loops; 0 if the program is tight.
};

/// Collects the statements of a step, and adds them to a model at `end_step`. Each answer set is
/// one assignment of the Booleans that this adds.
///
/// As in clingo, an atom gets all its rules in one step: the first that mentions it or, if it is
/// external, any later one. A loop through several steps is not looked for. A malformed statement
/// throws `UsageError`.
class Program {
 public:
  using Atoms = std::vector<Atom>;               ///< A head.
  using Literals = std::vector<ProgramLiteral>;  ///< A conjunction.

  /// The model must outlive the program. It may have other variables and constraints too.
  explicit Program(Model& model) : model_(&model) {}

  /// An atom with a greater number than all so far. With a name, it is shown.
  Atom atom(const std::string& name = {}) {
    const Atom made = atoms_.unused();
    atoms_.use(made, rules_);
    if (!name.empty()) show(name, {made});
    return made;
  }

  /// A new atom for bodies, which is true exactly when a Boolean of the model is.
  Atom input(Boolean boolean) {
    model_->require(boolean);
    detail::AtomTable::Entry& entry = atoms_.use(atoms_.unused(), rules_);
    rules_.atom(entry.in_step).boolean = entry.boolean = boolean;
    entry.is_closed = true;
    return entry.number;
  }

  /// `h1 | h2 :- body.` With no head it is an integrity constraint.
  void rule(const Atoms& head, const Literals& body = {}) { add(head, conjunction(body), false); }
  /// `{ h1; h2 } :- body.`
  void choice(const Atoms& head, const Literals& body = {}) { add(head, conjunction(body), true); }
  /// `h1 | h2 :- bound #sum { body }.` No weight may be negative.
  void weight_rule(const Atoms& head, Int bound, const std::vector<Weighted>& body) {
    add(head, sum(bound, body), false);
  }
  /// `{ h1; h2 } :- bound #sum { body }.` No weight may be negative.
  void weight_choice(const Atoms& head, Int bound, const std::vector<Weighted>& body) {
    add(head, sum(bound, body), true);
  }

  /// Adds the weights of the true literals to the model's cost at `priority`.
  void minimize(const std::vector<Weighted>& terms, int priority = 0) {
    for (const Weighted& term : terms) mention(term.literal);
    std::vector<Weighted>& level = pending_.costs[priority];
    level.insert(level.end(), terms.begin(), terms.end());
  }

  /// Keeps an atom open for later rules, or changes its value. It has no effect on an atom that has
  /// rules or was released.
  void external(Atom atom, External value = External::no) {
    detail::AtomTable::require_atom(atom);
    atoms_.set_external(atom, value, rules_);
  }

  /// Lets an atom be true without a rule, as a theory atom may be. It has no effect on an atom that
  /// is released, or that stands in heads and nowhere else.
  void guess(Atom atom) {
    detail::AtomTable::require_atom(atom);
    atoms_.use(atom, rules_).is_guessed = true;
  }

  /// Takes the literals as true, in this step only.
  void assume(const Literals& literals) { append(literals, pending_.assumed); }

  /// Adds atoms to `projection()`.
  void project(const Atoms& atoms) {
    for (const Atom atom : atoms) detail::AtomTable::require_atom(atom);
    append(atoms, pending_.projected);
    has_projection_ = true;
  }

  /// Shows `text` where `condition` holds. Returns its position in `shown()`, which equal texts
  /// share.
  std::size_t show(const std::string& text, const Literals& condition = {}) {
    for (const ProgramLiteral literal : condition) mention(literal);
    const auto [entry, is_new] = positions_.try_emplace(text, shown_.size());
    if (is_new) shown_.push_back({text, Boolean::constant(false)});
    pending_.shown.push_back(entry->second);
    pending_.conditions.push_back(condition);
    return entry->second;
  }

  /// Adds the step to the model. Call it before each solve call. Throws `UnsupportedError`, and
  /// leaves the model as it was, if a positive loop runs through two atoms of a disjunction.
  void end_step() {
    atoms_.free_guessed(rules_);
    detail::Loops loops(rules_);
    if (const auto cycle = loops.head_cycle()) {
      throw UnsupportedError("a head cycle runs through " + describe(cycle->first) + " and " +
                             describe(cycle->second) + "; only clingo solves such a disjunction");
    }
    count(loops);
    atoms_.mark_open(rules_);
    detail::Gates gates(*model_);
    detail::Completion completion(rules_, gates);
    if (loops.atom_count() > 0) model_->add(loops.constraint(completion));
    atoms_.close(rules_);
    rules_ = {};
    state_directives(std::exchange(pending_, {}), gates);
  }

  /// The Boolean of a literal whose step has ended. An atom that was never mentioned is false.
  Boolean boolean(ProgramLiteral literal) const {
    detail::AtomTable::require_literal(literal);
    const auto* entry = atoms_.find(std::abs(literal));
    if (entry != nullptr && !entry->boolean)
      throw UsageError("an atom has no Boolean until `end_step` is called");
    const Boolean plain = entry != nullptr ? *entry->boolean : Boolean::constant(false);
    return literal > 0 ? plain : !plain;
  }

  /// Whether the atom has stood in a head.
  bool is_derived(Atom atom) const {
    const auto* entry = atoms_.find(atom);
    return entry != nullptr && entry->was_head;
  }

  /// Whether the atom has stood anywhere but in a head: in a body, a condition or an objective.
  bool is_used(Atom atom) const {
    const auto* entry = atoms_.find(atom);
    return entry != nullptr && entry->was_read;
  }

  /// The model that gets the rules.
  Model& model() const { return *model_; }
  /// What a solve call must assume: the values of the externals, and the last step's `assume`.
  const std::vector<Boolean>& assumptions() const { return assumptions_; }
  /// The texts that can be shown, in order of appearance.
  const std::vector<Shown>& shown() const { return shown_; }
  /// The size so far.
  const Counts& counts() const { return counts_; }
  /// Whether `project` was called.
  bool has_projection() const { return has_projection_; }

  /// What tells projected answer sets apart: the atoms given to `project` or, without any such
  /// call, the shown texts that do not start with an underscore.
  Expressions projection() const {
    Expressions result = projected_;
    for (const Shown& each : shown_) {
      if (!has_projection_ && !each.condition.is_constant() && !each.text.starts_with('_'))
        result.emplace_back(each.condition);
    }
    return result;
  }

 private:
  /// What waits for the Booleans of the step.
  struct Directives {
    std::map<int, std::vector<Weighted>> costs;
    Literals assumed;
    Literals projected;
    std::vector<std::size_t> shown;
    detail::Lists<ProgramLiteral> conditions;  // One for each of `shown`.
  };

  detail::Index mention(ProgramLiteral literal) {
    detail::AtomTable::require_literal(literal);
    detail::AtomTable::Entry& entry = atoms_.use(std::abs(literal), rules_);
    entry.was_read = true;
    return entry.in_step;
  }

  void append(const Literals& literals, Literals& list) {
    for (const ProgramLiteral literal : literals) mention(literal);
    list.insert(list.end(), literals.begin(), literals.end());
  }

  detail::Body conjunction(const Literals& literals) {
    detail::Body body{{}, static_cast<Int>(literals.size())};
    body.premises.reserve(literals.size());
    for (const ProgramLiteral literal : literals)
      body.premises.push_back({mention(literal), literal < 0});
    return body;
  }

  detail::Body sum(Int bound, const std::vector<Weighted>& terms) {
    detail::Body body{{}, bound};
    for (const auto& [literal, weight] : terms) {
      if (weight < 0) throw UsageError("a weight in a body must not be negative");
      body.premises.push_back({mention(literal), literal < 0, weight});
    }
    return body;
  }

  /// An atom that an earlier step left false stays so, and drops out of the head.
  void add(const Atoms& head, detail::Body body, bool is_choice) {
    const bool can_hold = detail::simplify(body);
    std::vector<detail::Index> heads;
    for (const Atom atom : head) {
      detail::AtomTable::require_atom(atom);
      const auto& entry = atoms_.use(atom, rules_);
      if (!entry.is_closed) {
        heads.push_back(entry.in_step);
      } else if (can_hold && !detail::is_constant(*entry.boolean, false)) {
        throw UsageError("redefinition of " + describe(entry.in_step) +
                         ": only an external can get rules after its step");
      }
    }
    for (const Atom atom : head) atoms_.use(atom, rules_).was_head = true;
    if (can_hold) rules_.add(std::move(heads), body, is_choice);
  }

  std::string describe(detail::Index in_step) const {
    const Atom atom = atoms_.number_of(in_step);
    std::string text = "atom " + std::to_string(atom);
    for (detail::Index i = 0; i < pending_.shown.size(); ++i) {
      const auto condition = pending_.conditions[i];
      if (condition.size() == 1 && condition[0] == atom)
        return text + " (" + shown_[pending_.shown[i]].text + ")";
    }
    return text;
  }

  void count(const detail::Loops& loops) {
    counts_.atoms = atoms_.size();
    counts_.rules += rules_.size();
    counts_.loop_atoms += loops.atom_count();
    for (detail::Index rule = 0; rule < rules_.size(); ++rule) {
      if (!rules_.info(rule).is_conjunction) ++counts_.weight_rules;
    }
  }

  std::vector<Boolean> booleans(std::span<const ProgramLiteral> literals) const {
    std::vector<Boolean> all;
    for (const ProgramLiteral literal : literals) all.push_back(boolean(literal));
    return all;
  }

  void state_directives(const Directives& step, detail::Gates& gates) {
    assumptions_ = booleans(step.assumed);
    atoms_.assume_externals(assumptions_);
    for (const Atom atom : step.projected) projected_.emplace_back(boolean(atom));
    for (detail::Index i = 0; i < step.shown.size(); ++i) {
      Boolean& condition = shown_[step.shown[i]].condition;
      condition = gates.any({condition, gates.all(booleans(step.conditions[i]))});
    }
    for (const auto& [priority, terms] : step.costs) {
      Expression cost;
      for (const Weighted& term : terms) cost += term.weight * boolean(term.literal);
      model_->minimize(std::move(cost), priority);
    }
  }

  Model* model_;
  detail::AtomTable atoms_;
  detail::Rules rules_;
  Directives pending_;
  std::vector<Shown> shown_;
  std::unordered_map<std::string, std::size_t> positions_;  // In `shown_`.
  std::vector<Boolean> assumptions_;
  Expressions projected_;
  Counts counts_;
  bool has_projection_ = false;
};

}  // namespace ladder::asp
