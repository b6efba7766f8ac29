// A whole model as clauses, for a solver that only takes variables and clauses.
//
// The model is first loaded as for lazy solving. That leaves a list of inequalities over domains
// which propagation has tightened, so the size is known before any of them is translated.
#pragma once

#include <algorithm>
#include <cstdint>
#include <ladder/eager/decompose.hpp>
#include <ladder/eager/limit.hpp>
#include <ladder/eager/split.hpp>
#include <ladder/load/encoder.hpp>
#include <ladder/presolve/implied.hpp>
#include <span>
#include <utility>
#include <vector>

namespace ladder {

/// Translates a model to clauses, and maps their models to its solutions. Values that no clause
/// tells apart are represented by one of them. The objective plays no part.
class EagerEncoding {
 public:
  /// One line of the map of a variable.
  struct Step {
    Int value;        ///< A variable has the value of its last step whose literal is true.
    Literal literal;  ///< The constant true in the first step, and no constant after it.
  };

  /// The limit on the estimated number of clauses, unless another is given.
  static constexpr std::uint64_t default_max_clauses = 20'000'000;

  /// Sends the clauses to `sink`. The model must outlive this object, and not change.
  ///
  /// Throws `LimitError`, with the estimate and the constraint that has the largest share of it, if
  /// that passes `max_clauses`. The sink then holds part of the clauses.
  template <ClauseSink Sink>
  EagerEncoding(const Model& model, Sink& sink, std::uint64_t max_clauses = default_max_clauses)
      : model_(&model) {
    Gate gate{AnySink(&sink), {model, max_clauses}};
    encode(gate);
  }

  /// The map of a variable, by its position in the model. A Boolean has the values 0 and 1.
  std::span<const Step> steps(std::size_t variable) const { return steps_.at(variable); }

  /// Reads a model of the clauses through `is_true(literal)`. Throws `CheckError` if the plain
  /// evaluator finds that the values are no solution.
  template <std::predicate<Literal> IsTrue>
  Solution solution(IsTrue is_true) const {
    std::vector<Int> values;
    for (const std::vector<Step>& steps : steps_) {
      values.push_back(std::find_if(steps.rbegin(), steps.rend() - 1, [&](const Step& step) {
                         return is_true(step.literal);
                       })->value);
    }
    Solution found = model_->solution(std::move(values));
    if (const auto fault = violation(*model_, found))
      throw CheckError("a solution fails the model: " + *fault);
    return found;
  }

 private:
  /// Applies the limit also to the clauses that loading makes without an estimate.
  struct Gate {
    Literal new_variable() { return sink.new_variable(); }
    void add_clause(ClauseSpan clause) {
      limit.require(sink.clauses() + 1, builder != nullptr ? builder->origin() : no_origin);
      sink.add_clause(clause);
    }

    AnySink sink;
    detail::ClauseLimit limit;
    const Builder<>* builder = nullptr;
  };

  using Pending = std::vector<std::pair<Inequality, Origin>>;
  using AnyTranslator = Translator<AnySink, DefaultPolicies::Storage>;

  static Options settings() {
    Options options;
    options.split_sums = 0;
    options.dont_care = false;  // Each Boolean has to be readable from its literal alone.
    options.detect_machines = false;
    options.combine_constraints = false;
    options.distinct = DistinctEncoding::inequalities;
    options.translate_clauses = 0;
    return options;
  }

  void encode(Gate& gate) {
    Engine<> engine(gate, settings());
    Encoder<> encoder(*model_, engine);
    gate.builder = &encoder.builder();
    encoder.builder().set_size_limit(gate.limit);
    encoder.update();
    for (const Boolean assumption : model_->assumptions())
      encoder.builder().clause({encoder.literal(assumption)});
    detail::decompose_all(encoder);
    if (engine.settle()) translate(engine, gate);
    for (std::size_t i = 0; i < model_->variables().size(); ++i) {
      const auto literal = encoder.find_literal(i);
      steps_.push_back(literal ? steps_of(*literal)
                               : steps_of(engine.store(), *encoder.find_view(i)));
    }
  }

  static void translate(Engine<>& engine, const Gate& gate) {
    constexpr std::uint64_t worth_splitting = 32;
    AnyTranslator translator(engine.store());
    detail::Splitter splitter(engine.store());
    Pending pending;
    engine.for_each_inequality([&](Inequality inequality, Origin origin) {
      // One without an origin defines the cost, which nothing else mentions.
      if (origin == no_origin || engine.trail().is_false(inequality.guard)) return;
      if (translator.estimate(inequality) < worth_splitting) {
        pending.emplace_back(std::move(inequality), origin);
        return;
      }
      for (Inequality& part : splitter.split(inequality))
        pending.emplace_back(std::move(part), origin);
    });
    check_size(pending, translator, engine.store(), gate);
    for (const auto& [inequality, origin] : pending) translator.translate(inequality);
  }

  /// Besides its own clauses, an inequality may take a literal on each view for each of them, and a
  /// literal takes two clauses to link it.
  static void check_size(const Pending& pending, const AnyTranslator& translator,
                         const Engine<>::Store& store, const Gate& gate) {
    Wide total = gate.sink.clauses();
    std::vector<Wide> shares;                            // By origin.
    std::vector<Wide> literals(store.variable_count());  // By variable.
    for (const auto& [inequality, origin] : pending) {
      const std::uint64_t clauses = translator.estimate(inequality);
      if (shares.size() <= origin) shares.resize(std::size_t{origin} + 1);
      shares[origin] += clauses;
      total += clauses;
      for (const View<>& view : inequality.views) literals[view.variable().index()] += clauses;
    }
    for (std::uint32_t i = 0; i < literals.size(); ++i)
      total += 2 * std::min<Wide>(literals[i], store.domain(Variable::positive(i)).size() - 1);
    const auto largest = static_cast<Origin>(std::ranges::max_element(shares) - shares.begin());
    gate.limit.require(total, shares.empty() ? no_origin : largest);
  }

  static std::vector<Step> steps_of(Literal literal) {
    if (literal.is_constant()) return {{literal.negated() ? 0 : 1, Literal()}};
    return {{0, Literal()}, {1, literal}};
  }

  /// No clause tells apart the values between two literals, so the least one stands for them all.
  static std::vector<Step> steps_of(const Engine<>::Store& store, const View<>& view) {
    const Variable plain = Variable::positive(view.variable().index());
    const Domain& domain = store.domain(plain);
    const auto value = [&](Int at) { return view(view.variable().negated() ? -at : at); };
    std::vector<Step> steps{{value(domain.lb()), Literal()}};
    for (Int at = domain.lb(); at < domain.ub();) {
      const auto stays = store.strongest_implied({-plain, -at});
      if (!stays || store.meaning(~*stays)->value > domain.ub()) break;
      at = domain.ceil(store.meaning(~*stays)->value);
      steps.push_back({value(at), ~*stays});
    }
    return steps;
  }

  const Model* model_;
  std::vector<std::vector<Step>> steps_;  // By position in the model.
};

}  // namespace ladder
