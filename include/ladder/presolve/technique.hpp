// What a technique is: a part that looks at a loaded model, and adds what helps to solve it.
#pragma once

#include <ladder/model/base.hpp>
#include <ladder/presolve/polarity.hpp>
#include <ladder/propagate/poster.hpp>
#include <vector>

namespace ladder {

/// One level of a loaded objective.
struct CostLevel {
  Expression source;  ///< What the model minimises.
  int priority;       ///< Higher priorities count first.
  Sum terms;          ///< The same over the engine's variables.
  View<> cost;        ///< Equals the sum.
};

/// A model that has just been loaded, or has grown.
class Loaded {
 public:
  /// The whole model.
  const Model& model() const { return *model_; }
  /// Where to add clauses, inequalities and propagators. They must hold in every solution, also
  /// after the model has grown.
  Poster& poster() const { return *poster_; }
  /// What was posted since `use` got the first technique.
  const Ledger& ledger() const { return *ledger_; }
  /// The levels of the objective, highest priority first.
  const std::vector<CostLevel>& objectives() const { return *levels_; }
  /// Whether the techniques see this level of the objective for the first time.
  bool is_new(const CostLevel& level) const {
    return std::find(old_costs_->begin(), old_costs_->end(), level.cost) == old_costs_->end();
  }

  /// The position of the first constraint that the techniques have not seen before.
  std::size_t first_new_constraint() const { return first_constraint_; }

  /// Whether the constraint at a position was stated, or with `negation` its opposite under a false
  /// guard. `Options::dont_care` can leave out either; a technique must then not rely on it.
  bool is_stated(Origin position, bool negation) const {
    return halves_->states(model().constraints()[position], position, negation);
  }

 private:
  friend class detail::Loader;
  Loaded() = default;

  const Model* model_ = nullptr;
  Poster* poster_ = nullptr;
  const Ledger* ledger_ = nullptr;
  const std::vector<CostLevel>* levels_ = nullptr;
  const std::vector<View<>>* old_costs_ = nullptr;
  const detail::HalfStated* halves_ = nullptr;
  std::size_t first_constraint_ = 0;
};

/// `load` is called after each load that brought something new.
template <class T>
concept Technique =
    std::copy_constructible<T> && requires(T technique, Loaded& loaded) { technique.load(loaded); };

}  // namespace ladder
