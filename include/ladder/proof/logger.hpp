// Turns what the engine infers into facts and lemmas.
#pragma once

#include <ladder/proof/loading.hpp>
#include <ladder/proof/steps.hpp>
#include <ladder/propagate/proof_sink.hpp>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ladder::detail::proof {

template <class Policies>
class Logger final : public ProofSink {
 public:
  Logger(std::string path, Encoder<Policies>& encoder, const std::vector<Boolean>& assumptions)
      : engine_(encoder.builder().engine()),
        journal_(std::move(path), encoder, assumptions),
        loading_(journal_),
        steps_(journal_) {}

  Journal<Policies>& journal() { return journal_; }

  /// Writes what was held back. Returns whether there is any use in writing more.
  bool flush() {
    if (journal_.is_refuted || journal_.file.failed()) return false;
    loading_.flush();
    return !journal_.is_refuted;
  }

  void on_origin(Origin origin) override {
    journal_.require_same_model();
    follow_root();
    loading_.start(origin);
  }
  void on_clause(ClauseSpan clause) override {
    // The empty clause may be the engine's verdict on a unit that contradicts its own inference.
    if (clause.empty()) follow_root();
    if (!journal_.is_refuted && !journal_.file.failed()) loading_.add(clause);
  }
  void on_sum(Variable total, const Sum& sum) override { journal_.words.note_sum(total, sum); }
  void on_indicator(Variable variable, Literal literal) override {
    journal_.words.note_indicator(variable, literal);
  }

  void on_root() override {
    follow_root();
    next_change_ = 0;
  }

  void on_root_failure() override {
    if (follow_root()) {
      Grounds grounds;
      cite(grounds, {trail().failure().cause, trail().time(), {}}, trail().failure().fact, true);
      journal_.lemma(grounds);
    }
    journal_.is_refuted = true;
  }

  /// A host may let its first decision stand in for all that follows from it, unexplained.
  void on_implied(Literal literal) override {
    if (trail().level() == 1 && !journal_.file.failed()) engine_.explain(literal);
  }

  void on_cause(Cause cause, std::uint32_t time, std::optional<Bound> inferred) override {
    causes_.push_back({cause, time, inferred});
  }

  void on_explanation(ClauseSpan clause, bool is_conflict) override {
    std::uint64_t hash = 1;
    for (const Literal literal : clause) hash += scramble(literal.code());
    if (std::exchange(recent_[hash], 1) == 0 && flush()) write_explanation(clause, is_conflict);
    causes_.clear();
  }

  Origin on_cycle(std::span<const std::uint32_t> path) override {
    if (!flush()) return no_origin;
    Cycle cycle;
    for (const std::uint32_t position : path) {
      const Cause cause = trail().change(position).cause;
      cycle.premises.push_back(fact_of(cause));
      for_each_guard(cause, [&](Literal guard) { cycle.guards.push_back(guard); });
    }
    drop_repeats(cycle.premises);
    drop_repeats(cycle.guards);
    const auto next = static_cast<Origin>(journal_.contexts.size() + cycles_.size());
    const auto [entry, is_new] = cycle_origins_.try_emplace(cycle.premises, next);
    if (is_new) cycles_.push_back(std::move(cycle));
    return entry->second;
  }

 private:
  struct Inference {
    Cause cause;
    std::uint32_t time;
    std::optional<Bound> inferred;
  };

  /// The inequalities that the engine added up.
  struct Cycle {
    Premises premises;
    std::vector<Literal> guards;
  };

  auto& trail() { return journal_.state.trail; }

  const Cycle* cycle_of(Cause cause) const {
    const Origin origin = journal_.state.origin(cause);
    if (origin == no_origin || journal_.is_constraint(origin)) return nullptr;
    return &cycles_[origin - journal_.contexts.size()];
  }

  template <class Visit>
  void for_each_guard(Cause inequality, Visit visit) {
    const Cycle* cycle = cycle_of(inequality);
    if (cycle == nullptr) return visit(journal_.state.guard(inequality));
    for (const Literal guard : cycle->guards) visit(guard);
  }

  Premise fact_of(Cause inequality) {
    if (const Premise known = journal_.row(inequality).fact) return known;
    const Cycle* cycle = cycle_of(inequality);
    if (cycle == nullptr) return 0;
    Smt::Terms parts{journal_.inequality(inequality)};
    for (const Literal guard : cycle->guards) parts.push_back(journal_.words.term(~guard));
    return journal_.row(inequality).fact = journal_.file.fact(Smt::any(parts), cycle->premises);
  }

  /// Justifies the inferences at level 0 in their order, before the trail forgets their reasons.
  bool follow_root() {
    if (!flush()) return false;
    for (const auto literals = trail().literals();;) {
      if (next_literal_ < literals.size() &&
          trail().assignment(literals[next_literal_]).time <= next_change_) {
        justify_literal(literals[next_literal_++]);
      } else if (next_change_ < trail().time()) {
        justify_change(next_change_++);
      } else {
        return true;
      }
    }
  }

  void justify_literal(Literal literal) {
    const auto assignment = trail().assignment(literal);
    if (assignment.cause.kind() == Cause::Kind::host) return;
    Grounds grounds;
    if (assignment.cause.kind() == Cause::Kind::ladder) {
      journal_.rely_on(grounds, journal_.state.store.meaning(literal)->variable);
    } else {
      cite(grounds, {assignment.cause, assignment.time, {}}, ~literal, false);
    }
    drop_repeats(grounds.premises);
    if (grounds.doubts.empty()) return journal_.establish(literal, grounds.premises);
    grounds.doubts.push_back(journal_.words.number(literal));
    journal_.lemma(grounds);
  }

  void justify_change(std::uint32_t position) {
    const auto change = trail().change(position);
    const Bound bound{change.variable, change.value};
    Grounds grounds{{journal_.known(bound.variable).domain}, {}};
    if (change.cause.kind() == Cause::Kind::host) {
      journal_.rely_on(grounds, change.literal);
    } else {
      cite(grounds, {change.cause, position, bound}, Literal(), false);
    }
    drop_repeats(grounds.premises);
    const std::string term = journal_.words.term(bound);
    auto& root = journal_.root(bound.variable);
    root.value = bound.value;
    if (grounds.doubts.empty()) {
      root = {bound.value, bound.value, journal_.file.fact(term, grounds.premises)};
      ++journal_.edition;
      return;
    }
    has_host_bounds_ = true;
    grounds.doubts.push_back(root.host = journal_.file.boolean(term));
    journal_.lemma(grounds);
  }

  void write_explanation(ClauseSpan clause, bool is_conflict) {
    grounds_.premises.clear();
    grounds_.doubts.clear();
    for (const Inference& inference : causes_)
      cite(grounds_, inference, is_conflict ? trail().failure().fact : ~clause[0], is_conflict);
    for (const Literal literal : clause) {
      grounds_.doubts.push_back(journal_.words.number(literal));
      const auto bound = journal_.state.store.meaning(literal);
      if (bound && journal_.known(bound->variable).declared.has_holes())
        grounds_.premises.push_back(journal_.known(bound->variable).domain);
    }
    if (const auto implied = is_conflict ? std::nullopt : journal_.state.store.meaning(clause[0]))
      rely_if_root(grounds_, *implied);
    journal_.lemma(grounds_);
  }

  void rely_if_root(Grounds& grounds, const Fact& fact) {
    if (!fact.is_literal()) {
      if (journal_.root(fact.bound().variable).value >= fact.bound().value)
        journal_.rely_on(grounds, fact.bound().variable);
    } else if (trail().is_true(fact.literal()) && trail().is_root(fact.literal())) {
      journal_.rely_on(grounds, fact.literal());
    }
  }

  /// Unless a bound is inferred, the reason contradicts `opposite`, which may be true.
  void cite(Grounds& grounds, const Inference& inference, Fact opposite, bool is_true) {
    const auto& [cause, time, inferred] = inference;
    if (cause.is_inequality()) return cite_inequality(grounds, cause);
    const auto reason = journal_.state.facts(cause);
    facts_.assign(reason.begin(), reason.end());
    const Cycle* cycle = cycle_of(cause);
    if (cycle != nullptr) facts_.insert(facts_.end(), cycle->guards.begin(), cycle->guards.end());
    for (const Fact& fact : facts_) rely_if_root(grounds, fact);
    if (!inferred && is_true) rely_if_root(grounds, opposite);
    facts_.push_back(inferred ? ~Bound{inferred->variable, trail().change(time).value} : opposite);
    std::erase_if(facts_, [](const Fact& fact) {
      return fact.is_literal() ? fact.literal() == Literal()
                               : fact.bound().variable.index() == 0 && fact.bound().value <= 0;
    });
    for (const Fact& fact : facts_) {
      if (!fact.is_literal() && journal_.known(fact.bound().variable).declared.has_holes())
        grounds.premises.push_back(journal_.known(fact.bound().variable).domain);
    }
    grounds.premises.push_back(steps_.rule_out(facts_, journal_.state.origin(cause),
                                               cycle != nullptr ? cycle->premises : Premises()));
  }

  /// An inequality infers from the lower bounds of its terms alone.
  void cite_inequality(Grounds& grounds, Cause cause) {
    for_each_guard(cause, [&](Literal guard) { rely_if_root(grounds, guard); });
    if (trail().level() == 0) {
      grounds.premises.push_back(fact_of(cause));
      journal_.for_each_term(cause,
                             [&](Summand term) { journal_.rely_on(grounds, term.variable); });
      return;
    }
    if (journal_.row(cause).with_bounds.edition != journal_.edition) {
      Premises parts{fact_of(cause)};
      journal_.for_each_term(cause, [&](Summand term) {
        parts.push_back(journal_.known(term.variable).domain);
        parts.push_back(journal_.root(term.variable).fact);
      });
      journal_.row(cause).with_bounds = {journal_.all(std::move(parts)), journal_.edition};
    }
    grounds.premises.push_back(journal_.row(cause).with_bounds.premise);
    if (!has_host_bounds_) return;
    journal_.for_each_term(cause, [&](Summand term) {
      if (const Number host = journal_.root(term.variable).host) grounds.doubts.push_back(-host);
    });
  }

  Engine<Policies>& engine_;
  Journal<Policies> journal_;
  Loading<Policies> loading_;
  Steps<Policies> steps_;
  Recent recent_;                  // The explanations.
  std::vector<Inference> causes_;  // Of the explanation that is being built.
  std::vector<Cycle> cycles_;      // By origin, from the first after the model's.
  std::map<Premises, Origin> cycle_origins_;
  std::vector<Fact> facts_;
  Grounds grounds_;
  std::size_t next_literal_ = 0;
  std::uint32_t next_change_ = 0;
  bool has_host_bounds_ = false;
};

}  // namespace ladder::detail::proof
