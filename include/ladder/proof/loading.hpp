// Justifies the variables, clauses and inequalities that a constraint is loaded as.
//
// Posting does not say what a helper literal means, and need not. The literal is defined as all
// that it implies about older names. The clauses that it guards then hold by definition, and it is
// true as often as they allow, which is the best that the other clauses can get.
#pragma once

#include <algorithm>
#include <ladder/proof/instances.hpp>
#include <ladder/proof/links.hpp>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace ladder::detail::proof {

/// Holds back what is stated until `flush`, when all helpers of a constraint can be defined.
template <class Policies>
class Loading {
 public:
  explicit Loading(Journal<Policies>& journal) : journal_(journal), links_(journal) {}

  /// Requires a `flush` before it.
  void start(Origin origin) {
    origin_ = origin;
    is_new_ = true;
  }

  void add(ClauseSpan clause) {
    stated_.push_back({{clause.begin(), clause.end()}});
    find_equality();
  }

  void flush() {
    if (!is_new_ && stated_.empty() && variables_ == state().store.variable_count()) return;
    take_inequalities();
    if (!journal_.is_refuted) {
      define_helpers();
      premises_.reset();
      summed_.clear();
      for (; variables_ < state().store.variable_count(); ++variables_)
        justify_domain(Variable::positive(variables_));
      for (const Stated& each : stated_) justify(each);
    }
    stated_.clear();
    is_new_ = false;
  }

 private:
  /// A clause or, with a cause, the inequality under the negation of its only literal.
  struct Stated {
    std::vector<Literal> literals;
    std::optional<Cause> inequality = {};
    std::optional<Variable> defines = {};  // It ties a literal `x = v` to this ladder.
  };

  auto& state() { return journal_.state; }
  auto& words() { return journal_.words; }
  bool has_origin() const { return journal_.is_constraint(origin_); }
  const Constraint& constraint() const { return journal_.model.constraints()[origin_]; }

  /// The store defines `x = v` by three clauses in a row.
  void find_equality() {
    const std::vector<Literal>& last = stated_.back().literals;
    if (stated_.size() < 3 || last.size() != 3 || !words().is_open(last[0])) return;
    const auto three = std::span(stated_).last(3);
    const auto from = state().store.meaning(~last[1]);
    if (!from || state().store.meaning(~last[2]) != Bound{-from->variable, -from->value} ||
        three[0].literals != std::vector{~last[0], ~last[1]} ||
        three[1].literals != std::vector{~last[0], ~last[2]}) {
      return;
    }
    const Variable plain = Variable::positive(from->variable.index());
    words().note_equality(last[0], {plain, from->variable.negated() ? -from->value : from->value});
    for (Stated& each : three) each.defines = plain;
  }

  /// Those that sum up a cycle have origins beyond the model's, and are justified on first use.
  void take_inequalities() {
    const auto take = [&](Cause cause) {
      const Origin origin = state().origin(cause);
      if (origin == no_origin || journal_.is_constraint(origin))
        stated_.push_back({{~state().guard(cause)}, cause});
    };
    for (; linears_ < state().linears.size(); ++linears_) take({Cause::Kind::linear, linears_});
    for (; arcs_ < state().differences.arcs().size(); arcs_ += 2)
      take({Cause::Kind::difference, arcs_});
  }

  void define_helpers() {
    links_.link_integers();
    std::map<std::uint32_t, std::vector<const Stated*>> guarded;
    for (const Stated& each : stated_) {
      for (const Literal literal : each.literals) {
        if (!words().is_open(literal)) continue;
        auto& list = guarded[literal.variable()];
        if (literal.negated()) list.push_back(&each);
      }
    }
    if (has_origin()) {
      for_each_variable(constraint(), [&](std::size_t index) { links_.name(index); });
      define_quotients();
    } else if (is_new_ || !guarded.empty()) {
      links_.name_all();
    }
    define_integers();
    for (const auto& [variable, list] : guarded) {
      const Literal helper = Literal::positive(variable);
      if (!words().is_open(helper)) continue;
      Smt::Terms implied;
      for (const Stated* each : list) {
        if (is_ready(*each, ~helper)) implied.push_back(term(*each, ~helper));
      }
      words().define(helper, Smt::all(implied));
    }
    if (!has_origin()) return;
    links_.link_boolean(constraint().guard.index(), origin_);
    const auto guard = journal_.encoder.find_literal(constraint().guard.index());
    if (is_new_ && guard && !guard->is_constant()) guards_[guard->variable()].push_back(origin_);
  }

  /// An integer helper is as large as the older names allow. That is right for one which equals one
  /// sum or another, by its guards.
  void define_integers() {
    for (std::uint32_t i = variables_; i < state().store.variable_count(); ++i) {
      const Variable helper = Variable::positive(i);
      if (!words().is_open(helper)) continue;
      std::string value = Smt::number(state().trail.ub(helper));
      for (const Stated& each : stated_) {
        const auto bound = upper_bound(each, helper);
        if (!bound) continue;
        const auto& [excuse, most] = *bound;
        const std::string stays = Smt::any({excuse, compare("t0", "<=", most)});
        value =
            "(let ((t0 " + std::move(value) + ")) " + Smt::apply("ite", {stays, "t0", most}) + ")";
      }
      words().define(helper, value);
    }
  }

  /// Unless the first term holds, the helper is at most the second.
  std::optional<std::pair<std::string, std::string>> upper_bound(const Stated& stated,
                                                                 Variable helper) {
    Stated others;
    Sum most;
    Int factor = 0;
    bool ready = true;
    for (const Literal literal : stated.literals) {
      const auto bound = state().store.meaning(literal);
      if (stated.inequality || !bound || bound->variable != -helper || factor != 0) {
        others.literals.push_back(literal);
      } else {
        factor = 1;
        most.constant = -bound->value;
      }
    }
    if (stated.inequality) {
      most.constant = journal_.for_each_term(*stated.inequality, [&](Summand term) {
        if (term.variable == helper) factor = term.coefficient;
        if (term.variable == helper) return;
        most.terms.push_back({term.coefficient, -term.variable});
        ready = ready && words().is_ready(term.variable);
      });
    }
    if (factor != 1 || !ready || !is_ready(others, Literal())) return std::nullopt;
    return std::pair(term(others), words().term(most));
  }

  /// The helpers of a remainder are no such sums. They are the quotient by
  /// a constant's magnitude, or else the multiple of the divisor and the quotient.
  void define_quotients() {
    const auto* remainder = std::get_if<Remainder>(&constraint().statement);
    if (remainder == nullptr) return;
    std::vector<Variable> open;
    for (std::uint32_t i = variables_; i < state().store.variable_count(); ++i) {
      if (words().is_open(Variable::positive(i))) open.push_back(Variable::positive(i));
    }
    const Smt smt(journal_.model);
    const std::string dividend = smt(remainder->dividend);
    const std::string divisor = smt(remainder->divisor);
    const auto define = [&](Variable helper, const std::string& value) {
      words().define(helper, Smt::apply("ite", {smt(constraint().guard), value, "0"}));
    };
    if (open.size() == 1) define(open[0], truncated("div", dividend, Smt::apply("abs", {divisor})));
    if (open.size() != 2) return;
    define(open[0], Smt::apply("-", {dividend, smt(remainder->result)}));
    define(open[1], truncated("div", dividend, divisor));
  }

  bool is_ready(const Stated& stated, Literal except) {
    bool ready = std::ranges::all_of(stated.literals, [&](Literal literal) {
      return literal == except || words().is_ready(literal);
    });
    if (stated.inequality) {
      journal_.for_each_term(*stated.inequality, [&](Summand term) {
        ready = ready && words().is_ready(term.variable);
      });
    }
    return ready;
  }

  std::string term(const Stated& stated, Literal except = Literal::constant(false)) {
    Smt::Terms parts;
    for (const Literal literal : stated.literals) {
      if (literal != except && literal != Literal::constant(false))
        parts.push_back(words().term(literal));
    }
    if (stated.inequality) parts.push_back(journal_.inequality(*stated.inequality));
    return Smt::any(parts);
  }

  void justify_domain(Variable variable) {
    Premises premises{links_.declaration(variable)};
    if (const Sum* sum = words().sum_of(variable)) {
      for (const Summand& term : sum->terms) journal_.cite(premises, term.variable);
      summed_.insert(summed_.end(), premises.begin(), premises.end());
    } else if (has_origin() && !words().is_indicator(variable)) {
      premises.push_back(journal_.context(origin_));
    }
    const Domain& domain = state().store.domain(variable);
    const Premise fact = journal_.file.fact(Smt::member(words().name(variable), domain), premises);
    journal_.known(variable) = {domain, fact, {}};
    journal_.root(variable) = {domain.lb(), domain.lb()};
    journal_.root(-variable) = {-domain.ub(), -domain.ub()};
  }

  void justify(const Stated& stated) {
    const std::vector<Literal>& literals = stated.literals;
    if (!stated.inequality && literals.size() == 1 && is_known(literals[0])) return;
    const Premises premises = premises_of(stated);
    if (stated.inequality) {
      journal_.row(*stated.inequality).fact = journal_.file.fact(term(stated), premises);
    } else if (literals.size() == 1) {
      journal_.establish(literals[0], premises);
    } else {
      std::vector<Number> clause;
      for (const Literal literal : literals) clause.push_back(words().number(literal));
      journal_.emit(clause, premises);
    }
  }

  /// The engine hands the host its own inferences at level 0 as unit clauses.
  bool is_known(Literal unit) {
    const auto& trail = state().trail;
    state().trail.reserve(unit);
    return journal_.fact_of(unit) != 0 ||
           (trail.is_true(unit) && trail.assignment(unit).cause.kind() != Cause::Kind::host);
  }

  bool joins_rungs(const Stated& stated) {
    if (stated.literals.size() != 2) return false;
    const auto strong = state().store.meaning(~stated.literals[0]);
    const auto weak = state().store.meaning(stated.literals[1]);
    return strong && weak && strong->variable == weak->variable && strong->value >= weak->value;
  }

  Premises premises_of(const Stated& stated) {
    if (stated.defines) return {journal_.known(*stated.defines).domain};
    if (joins_rungs(stated)) return {};
    if (!has_origin()) return premises_without_origin(stated);
    if (!premises_) {
      Premises parts{journal_.context(origin_)};
      for (const std::string& values :
           instances_for_loading(Smt(journal_.model), constraint().statement)) {
        parts.push_back(journal_.file.instance(values, journal_.assertions.general[origin_]));
      }
      premises_ = journal_.all(std::move(parts));
    }
    return {*premises_};
  }

  /// What has no origin ties a sum to its variable, or says that the constraints under its literals
  /// clash, or that a domain is empty.
  Premises premises_without_origin(const Stated& stated) {
    if (!premises_) premises_ = journal_.all(summed_);
    Premises premises{links_.declaration(Variable()), *premises_};
    for (const Literal literal : stated.literals) {
      for (const Origin origin : guards_[literal.variable()])
        premises.push_back(journal_.context(origin));
    }
    return premises;
  }

  Journal<Policies>& journal_;
  Links<Policies> links_;
  std::vector<Stated> stated_;
  std::unordered_map<std::uint32_t, std::vector<Origin>> guards_;  // By variable of the host.
  std::optional<Premise> premises_;                                // Of all that the origin states.
  Premises summed_;  // About the terms of the new sums.
  Origin origin_ = no_origin;
  bool is_new_ = true;           // Whether the origin was not flushed yet.
  std::uint32_t variables_ = 1;  // How many are justified.
  std::uint32_t linears_ = 0;
  std::uint32_t arcs_ = 0;
};

}  // namespace ladder::detail::proof
