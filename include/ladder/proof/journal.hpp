// What a certificate has established so far, and the premises by which a later step cites it.
//
// The engine uses what holds at level 0 without mention, but a lemma has to say all that it needs.
// What follows from the model by propagation is a fact, and is cited. What the host learnt is known
// only to the refutation, so a lemma that needs it gets its negation as one more literal.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <ladder/load/encoder.hpp>
#include <ladder/proof/smtlib.hpp>
#include <ladder/proof/vocabulary.hpp>
#include <string>
#include <vector>

namespace ladder::detail::proof {

template <class Item>
void drop_repeats(std::vector<Item>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

/// What a step rests on.
struct Grounds {
  Premises premises;
  std::vector<Number> doubts;  // The negations of what only the host knows.
};

/// Calls `visit` with the position of each variable of a constraint, the guard last.
template <class Visit>
void for_each_variable(const Constraint& constraint, Visit visit) {
  for_each_operand(
      constraint.statement,
      [&](const Expression& operand) {
        for (const Term term : operand.terms()) visit(term.variable);
      },
      [&](Boolean boolean) { visit(boolean.index()); });
  visit(constraint.guard.index());
}

template <class Policies>
struct Journal {
  using State = EngineState<Policies>;

  /// The lower bound of a signed variable at level 0.
  struct RootBound {
    Int value = min_value;
    Int proved = min_value;  // The best that follows by propagation,
    Premise fact = 0;        // unless it is the domain's.
    Number host = 0;         // Stands for `value` if that is better.
  };

  struct Known {
    Domain declared;
    Premise domain = 0;
    Premises values;  // The facts about its literals `x = v`.
  };

  /// A premise that includes the facts about some variables, as they were at that `edition`.
  struct Bundle {
    Premise premise = 0;
    std::uint64_t edition = 0;
  };

  /// A stored inequality.
  struct Row {
    Premise fact = 0;
    Bundle with_bounds;
  };

  Journal(std::string path, Encoder<Policies>& loader, const std::vector<Boolean>& assumptions)
      : model(loader.model()),
        encoder(loader),
        state(loader.builder().engine().state()),
        file(std::move(path)),
        words(file, state.store),
        assertions(
            write_model(model, assumptions, [&](const std::string& line) { file.line(line); })),
        links(model.variables().size()),
        contexts(model.constraints().size()) {
    file.skip_premises(assertions.last);
  }

  void require_same_model() const {
    if (model.variables().size() != links.size() || model.constraints().size() != contexts.size())
      throw UsageError("the model has grown since its certificate was started");
  }

  bool is_constraint(Origin origin) const { return origin < contexts.size(); }
  Known& known(Variable variable) { return slot(variables, variable.index()); }
  RootBound& root(Variable variable) { return slot(bounds, variable.code()); }
  Premise& fact_of(Literal literal) { return slot(literals, literal.code()); }

  /// Adds the facts about a variable of the engine.
  void cite(Premises& to, Variable variable) {
    to.insert(to.end(), {known(variable).domain, root(variable).fact, root(-variable).fact});
  }

  /// Adds what a variable of the model became, and the facts about that.
  void cite_image(Premises& to, std::size_t index) {
    if (index == 0) return;
    to.push_back(links[index]);
    if (const auto view = encoder.find_view(index)) {
      cite(to, view->variable());
      const Premises& values = known(view->variable()).values;
      to.insert(to.end(), values.begin(), values.end());
    }
    if (const auto literal = encoder.find_literal(index); literal && !literal->is_constant())
      to.insert(to.end(), {Premise{fact_of(*literal)}, Premise{fact_of(~*literal)}});
  }

  /// One premise for a constraint and all that loading it may have used.
  Premise context(Origin origin) {
    Premises parts{assertions.plain[origin]};
    for_each_variable(model.constraints()[origin],
                      [&](std::size_t index) { cite_image(parts, index); });
    contexts[origin] = {all(std::move(parts)), edition};
    return contexts[origin].premise;
  }

  /// What the facts leave of the plain variable.
  Domain proved_domain(Variable variable) {
    const Variable plain = Variable::positive(variable.index());
    const Int least = root(plain).proved;
    const Int most = -root(-plain).proved;
    return variable.index() == 0 ? Domain(0, 0) : known(plain).declared.intersect({least, most});
  }

  Premise all(Premises parts) {
    std::erase(parts, 0);
    drop_repeats(parts);
    return parts.empty() ? 0 : file.all(parts);
  }

  /// Adds why a literal holds at level 0.
  void rely_on(Grounds& grounds, Literal literal) {
    if (literal.is_constant()) return;
    if (const Premise fact = fact_of(literal)) return grounds.premises.push_back(fact);
    grounds.doubts.push_back(-words.number(literal));
  }
  /// Adds why a lower bound is what it is at level 0.
  void rely_on(Grounds& grounds, Variable variable) {
    const RootBound bound = root(variable);
    grounds.premises.push_back(known(variable).domain);
    bound.host != 0 ? grounds.doubts.push_back(-bound.host)
                    : grounds.premises.push_back(bound.fact);
  }

  /// Writes the lemma that has the grounds' doubts as its literals.
  void lemma(Grounds& grounds) {
    drop_repeats(grounds.premises);
    drop_repeats(grounds.doubts);
    emit(grounds.doubts, grounds.premises);
  }
  void emit(std::span<const Number> clause, std::span<const Premise> premises) {
    if (is_refuted) return;
    file.clause("lemma", clause, premises);
    if (on_lemma) on_lemma(clause);
    is_refuted = clause.empty();
  }

  /// Notes that a literal follows from the premises.
  void establish(Literal literal, std::span<const Premise> premises) {
    const Premise fact = fact_of(literal) = file.fact(words.term(literal), premises);
    emit(std::array{words.number(literal)}, {&fact, 1});
    if (const Premise opposite = fact_of(~literal)) emit({}, std::array{fact, opposite});
    if (const auto subject = words.subject_of(literal); subject && !state.store.meaning(literal))
      known(*subject).values.push_back(fact);
  }

  Row& row(Cause cause) {
    return cause.kind() == Cause::Kind::linear ? slot(linears, cause.index())
                                               : slot(differences, cause.index() / 2);
  }

  /// Calls `visit` with each term of the inequality behind a cause, and returns its limit.
  template <class Visit>
  Wide for_each_term(Cause cause, Visit visit) const {
    if (cause.kind() == Cause::Kind::linear) {
      for (const Summand& term : state.linears.terms(cause.index())) visit(term);
      return state.linears.limit(cause.index());
    }
    const Arc& arc = state.differences.arc(cause.index());
    visit(Summand{1, arc.source});
    visit(Summand{1, -arc.target});
    return -Wide{arc.weight};
  }

  /// The inequality behind a cause, without its guard.
  std::string inequality(Cause cause) {
    Sum sum;
    const Wide limit = for_each_term(cause, [&](Summand term) { sum.terms.push_back(term); });
    return Smt::apply("<=", {words.term(sum), Smt::number(limit)});
  }

  const Model& model;
  Encoder<Policies>& encoder;
  State& state;
  File file;
  Vocabulary<typename State::Store> words;
  Assertions assertions;
  Premises links;                 // By variable of the model: that it equals its image.
  std::vector<Bundle> contexts;   // By constraint.
  Premises literals;              // By literal: the fact that it holds.
  std::vector<Known> variables;   // By variable.
  std::vector<RootBound> bounds;  // By signed variable.
  std::vector<Row> linears;
  std::vector<Row> differences;
  std::function<void(std::span<const Number>)> on_lemma;
  std::uint64_t edition = 1;  // Rises with each fact about a bound.
  bool is_refuted = false;    // The empty clause is a lemma, so nothing more is needed.
};

}  // namespace ladder::detail::proof
