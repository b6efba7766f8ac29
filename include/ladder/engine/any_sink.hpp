// The engine's line to its host.
#pragma once

#include <algorithm>
#include <ladder/core/concepts.hpp>
#include <ladder/propagate/proof_sink.hpp>
#include <vector>

namespace ladder {

/// A reference to any `ClauseSink`. Making literals and clauses is rare next to propagation, so one
/// indirect call here buys an engine that is compiled once for all hosts.
class AnySink {
 public:
  /// The sink must outlive this.
  template <ClauseSink Sink>
  explicit AnySink(Sink* sink)
      : sink_(sink),
        new_variable_([](void* to) { return static_cast<Sink*>(to)->new_variable(); }),
        add_clause_(
            [](void* to, ClauseSpan clause) { static_cast<Sink*>(to)->add_clause(clause); }) {
    if constexpr (ObservingSink<Sink>)
      observe_ = [](void* to, Literal literal) { static_cast<Sink*>(to)->observe(literal); };
    if constexpr (WeightSink<Sink>) {
      add_weights_ = [](void* to, Literal guard, std::span<const WeightedLiteral> terms,
                        std::int32_t limit) {
        static_cast<Sink*>(to)->add_weight_constraint(guard, terms, limit);
      };
    }
  }

  /// Shows each clause to `proof` too, which may be null.
  void prove_to(ProofSink* proof) { proof_ = proof; }

  /// Takes over what another sink was told, for a host that continues that one's work.
  void inherit(const AnySink& other) {
    observed_ = other.observed_;
    last_ = other.last_;
    variables_ = other.variables_;
    clauses_ = other.clauses_;
  }

  /// See `ClauseSink`.
  Literal new_variable() {
    const Literal made = new_variable_(sink_);
    last_ = std::max(last_, made);
    ++variables_;
    return made;
  }

  /// See `ClauseSink`.
  void add_clause(ClauseSpan clause) {
    ++clauses_;
    if (proof_ != nullptr) proof_->on_clause(clause);
    add_clause_(sink_, clause);
  }

  /// See `ObservingSink`. Passes each variable on once.
  void observe(Literal literal) {
    last_ = std::max(last_, literal);
    if (observed_.size() <= literal.variable()) observed_.resize(literal.variable() + 1);
    if (literal.is_constant() || observed_[literal.variable()]) return;
    observed_[literal.variable()] = true;
    if (observe_ != nullptr) observe_(sink_, literal);
  }

  /// The host may reuse the variable, which then has to be observed anew.
  void forget(Literal literal) { observed_[literal.variable()] = false; }

  /// Whether the host is a `WeightSink`.
  bool takes_weights() const { return add_weights_ != nullptr; }
  /// See `WeightSink`. Requires `takes_weights()`.
  void add_weights(Literal guard, std::span<const WeightedLiteral> terms, std::int32_t limit) {
    add_weights_(sink_, guard, terms, limit);
  }

  /// A literal of the highest variable that was made or observed.
  Literal last() const { return last_; }
  /// The number of variables made.
  std::uint64_t variables() const { return variables_; }
  /// The number of clauses sent.
  std::uint64_t clauses() const { return clauses_; }

 private:
  void* sink_;
  Literal (*new_variable_)(void*);
  void (*add_clause_)(void*, ClauseSpan);
  void (*observe_)(void*, Literal) = nullptr;
  void (*add_weights_)(void*, Literal, std::span<const WeightedLiteral>, std::int32_t) = nullptr;
  ProofSink* proof_ = nullptr;
  std::vector<bool> observed_;
  Literal last_;
  std::uint64_t variables_ = 0;
  std::uint64_t clauses_ = 0;
};

}  // namespace ladder
