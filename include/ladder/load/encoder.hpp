// Loads a model into an engine, step by step, and reads solutions back.
#pragma once

#include <ladder/load/builder.hpp>
#include <ladder/load/loader.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace ladder {
namespace detail {

/// In `presolve/implied.hpp`, which `BasicPolicies` do without.
template <class Policies>
struct StandardTechniques;

}  // namespace detail

/// Presolves what is new in a model and states it to an engine. All members but `solution` require
/// the engine at level 0. They throw `UsageError` once the model was assigned to, moved or
/// destroyed.
template <PolicyBundle Policies = DefaultPolicies>
class Encoder {
 public:
  using Level = CostLevel;  ///< One level of the objective.

  /// The engine must outlive the encoder.
  Encoder(const Model& model, Engine<Policies>& engine);

  /// Applies a technique to what is loaded from now on. Throws `UsageError` after the first load.
  template <Technique T>
  void use(T technique) {
    keep_ledger();
    loader_.use([own = std::move(technique)](Loaded& loaded) mutable { own.load(loaded); });
  }

  /// Records what is posted, as techniques and some strategies read that. Throws `UsageError` after
  /// the first load.
  void keep_ledger() {
    if (started_) throw UsageError("add techniques before the model is loaded");
    if (!engine().state().ledger) engine().state().ledger = std::make_shared<Ledger>();
  }

  /// What was posted; null unless it is kept.
  const Ledger* ledger() const { return builder_.engine().state().ledger.get(); }

  /// The model.
  const Model& model() const { return loader_.model(); }

  /// Says that a Boolean of the model is this literal of the host, which may be a constant.
  void bind(Boolean boolean, Literal literal);

  /// Loads the variables, constraints and objectives that were added since the last call. If that
  /// throws, because a value does not fit the policies or a translation is too large, the encoder
  /// holds part of the model, and every later call throws `UsageError`.
  void update();

  /// The same, but returns false if the budget expires first. The next call goes on from there;
  /// until one has finished, the engine holds only part of the model. The budget stays the
  /// engine's.
  bool update(const Budget& budget);

  /// The literal of a loaded Boolean.
  Literal literal(Boolean boolean);
  /// A view that equals an expression over loaded variables. It may be a new variable.
  View<> view(const Expression& expression);

  /// The view of a loaded variable, by its position in the model; none for a Boolean in no sum.
  std::optional<View<>> find_view(std::size_t variable) const {
    return builder_.find_view(variable);
  }
  /// The literal of a loaded Boolean, by its position in the model; none for an integer.
  std::optional<Literal> find_literal(std::size_t variable) const {
    return builder_.find_literal(variable);
  }

  /// The levels of the objective, highest priority first.
  const std::vector<Level>& objectives() const { return loader_.levels(); }
  /// States constraints of the caller's own over views and literals.
  Builder<Policies>& builder() { return builder_; }
  /// The same, for reading.
  const Builder<Policies>& builder() const { return builder_; }

  /// The bounds that fix the loaded integers at their values in a solution.
  std::vector<Bound> bounds_of(const Solution& solution) const {
    std::vector<Bound> bounds;
    for (std::size_t i = 1; i < loader_.loaded_variables(); ++i) {
      const auto known = find_view(i);
      if (known)
        bounds.insert(bounds.end(), {known->at_least(solution.values()[i]),
                                     known->at_most(solution.values()[i])});
    }
    return bounds;
  }

  /// Makes each solution of the model exactly one assignment of the host, for enumeration.
  void make_exact();

  /// Reads a solution through `value(view)` and `is_true(literal)`, which gets no constants. Throws
  /// `CheckError` if the plain evaluator finds that it breaks the model.
  template <class Value, class IsTrue>
  Solution solution(Value value, IsTrue is_true) const {
    std::vector<Int> values(loader_.loaded_variables());
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (const auto literal = find_literal(i)) {
        values[i] = (literal->is_constant() ? !literal->negated() : is_true(*literal)) ? 1 : 0;
      } else {
        values[i] = value(*find_view(i));
      }
    }
    return loader_.solution(std::move(values));
  }

 private:
  Engine<Policies>& engine() { return builder_.engine(); }
  bool load(bool interruptible);

  Builder<Policies> builder_;
  detail::Loader loader_;
  std::uint32_t prepared_ = 1;  // How many of the engine's variables have met the literal policy.
  bool started_ = false;
  bool broken_ = false;
};

// Outside the class, so that `extern template` keeps these and all that they call from being
// compiled.

template <PolicyBundle Policies>
Encoder<Policies>::Encoder(const Model& model, Engine<Policies>& engine)
    : builder_(engine), loader_(model) {
  if constexpr (!detail::Basic<Policies>) loader_.use(detail::StandardTechniques<Policies>::load);
}

template <PolicyBundle Policies>
void Encoder<Policies>::bind(Boolean boolean, Literal literal) {
  model().require(boolean);
  engine().reserve(literal);
  if constexpr (Policies::Observer::enabled) engine().observe(literal);
  loader_.restore(builder_, boolean.index());
  loader_.define(builder_, boolean, literal);
}

template <PolicyBundle Policies>
void Encoder<Policies>::update() {
  load(false);
}

template <PolicyBundle Policies>
bool Encoder<Policies>::update(const Budget& budget) {
  engine().set_budget(budget);
  return load(true);
}

template <PolicyBundle Policies>
Literal Encoder<Policies>::literal(Boolean boolean) {
  model().require(boolean);
  loader_.restore(builder_, boolean.index());
  return builder_.literal(boolean);
}

template <PolicyBundle Policies>
View<> Encoder<Policies>::view(const Expression& expression) {
  model().require(expression);
  loader_.restore(builder_, expression);
  return builder_.view(expression);
}

template <PolicyBundle Policies>
void Encoder<Policies>::make_exact() {
  loader_.lease()->require();
  loader_.restore_all(builder_);
}

template <PolicyBundle Policies>
bool Encoder<Policies>::load(bool interruptible) {
  constexpr std::uint32_t slice = 1024;
  loader_.lease()->require();
  if (broken_) throw UsageError("this solver failed to load its model; make a new one");
  started_ = broken_ = true;
  bool going = loader_.update(builder_, interruptible);
  for (const std::uint32_t end = engine().store().variable_count(); going && prepared_ < end;) {
    engine().prepare_literals(prepared_, prepared_ + slice);
    prepared_ = std::min(prepared_ + slice, end);
    going = prepared_ == end || !interruptible || !engine().trail().expired();
  }
  broken_ = false;
  return going;
}

}  // namespace ladder
