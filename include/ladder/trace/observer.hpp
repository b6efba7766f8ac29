// The observer policy that feeds a `Tracer`.
#pragma once

#include <algorithm>
#include <ladder/engine/policies.hpp>
#include <ladder/trace/recorder.hpp>
#include <span>
#include <utility>
#include <vector>

namespace ladder {

class Tracer;

/// Passes the engine's events to the `Tracer` that watches it, if there is one.
class TraceObserver : public NoObserver {
  using Kind = TraceEvent::Kind;

 public:
  /// @name The members of `NoObserver`
  /// @{
  static constexpr bool enabled = true;

  void on_equality(const auto& store, Literal literal, const View<>& view, Int value) {
    if (!listening(store) || literal.is_constant() || store.meaning(literal)) return;
    recorder_->names().add_equality(literal, view, value);
    store.sink().observe(literal);  // The engine itself has no need to hear of it.
  }
  void on_clause(const auto& store, ClauseSpan clause, Origin origin) {
    if (!listening(store) || std::ranges::count(clause, Literal::constant(true)) > 0) return;
    recorder_->add_clause(facts(store, clause), origin);
  }
  void on_inequality(const auto& store, const Inequality& inequality, Origin origin) {
    if (!listening(store)) return;
    std::vector<Domain> domains;
    for (const View<>& view : inequality.views) domains.push_back(store.domain(view.variable()));
    recorder_->add_inequality(inequality, plain(store, inequality.guard), std::move(domains),
                              origin);
  }
  void on_level(const auto& store, std::uint32_t level) {
    if (listening(store)) recorder_->open_level(level);
  }
  void on_backtrack(const auto& store, std::uint32_t level) {
    if (listening(store) && recorder_->backtrack(level)) record(store, {Kind::backtrack});
  }
  void on_antecedent(const auto& store, Literal literal, ClauseSpan others) {
    if (listening(store)) recorder_->set_antecedent(literal, negated(facts(store, others)));
  }
  void on_assign(const auto& store, Literal literal) {
    if (listening(store)) record(store, recorder_->assignment(literal, plain(store, literal)));
  }
  void on_literal(const auto& store, Literal literal, Bound bound) {
    record(store, {Kind::literal, plain(store, bound.variable.negated() ? literal : ~literal)});
  }
  void on_inference(const auto& store, Fact fact, std::span<const Fact> reason, Origin origin) {
    record(store, {Kind::propagation, plain(store, fact), facts(store, reason), origin});
  }
  void on_conflict(const auto& store, std::span<const Fact> reason, Origin origin) {
    record(store, {Kind::conflict, {}, facts(store, reason), origin});
  }
  void on_falsified(const auto& store, ClauseSpan clause) {
    record(store, {Kind::conflict, {}, negated(facts(store, clause)), no_origin, true});
  }
  void on_learnt(const auto& store, ClauseSpan clause) {
    record(store, {Kind::learnt, {}, facts(store, clause)});
  }
  void on_split(const auto& store, Bound bound) { record(store, {Kind::split, bound}); }
  void on_solution(const auto& store, std::span<const Int> values) {
    record(store, {.kind = Kind::solution, .values = {values.begin(), values.end()}});
  }
  /// @}

 private:
  friend class Tracer;

  /// Also tells the recorder of new variables, before any event narrows their domains.
  bool listening(const auto& store) {
    if (recorder_ == nullptr) return false;
    recorder_->names().note_loading();
    for (auto i = recorder_->names().variable_count(); i < store.variable_count(); ++i) {
      recorder_->add_variable(store.domain(Variable::positive(i)));
    }
    return true;
  }

  void record(const auto& store, detail::Recorder::Raw raw) {
    raw.clauses = store.sink().clauses();
    if (listening(store)) recorder_->record(std::move(raw));
  }

  /// The bound that a fact stands for, or else its literal.
  static Fact plain(const auto& store, Fact fact) {
    const auto bound = fact.is_literal() ? store.meaning(fact.literal()) : std::nullopt;
    return bound ? Fact(*bound) : fact;
  }

  /// Leaves out the constants.
  template <class Item>
  static std::vector<Fact> facts(const auto& store, std::span<const Item> items) {
    std::vector<Fact> all;
    for (const Fact fact : items) {
      if (!fact.is_literal() || !fact.literal().is_constant()) all.push_back(plain(store, fact));
    }
    return all;
  }

  static std::vector<Fact> negated(std::vector<Fact> all) {
    for (Fact& fact : all) fact = ~fact;
    return all;
  }

  detail::Recorder* recorder_ = nullptr;
};

/// Policies whose engine a `Tracer` can watch.
template <PolicyBundle Base = DefaultPolicies>
struct Traced : Base {
  using Observer = TraceObserver;  ///< Replaces that of `Base`.
};

}  // namespace ladder
