// Justifies one inference of a propagator, as a fact that follows from its constraint.
//
// An explanation may go through many of these. Citing them, and not their constraints, keeps z3
// from having to find each inference again among several global constraints at once.
#pragma once

#include <ladder/proof/journal.hpp>
#include <ladder/proof/smtlib.hpp>
#include <map>
#include <string>
#include <vector>

namespace ladder::detail::proof {

/// Spreads the bits of a number.
constexpr std::uint64_t scramble(std::uint64_t bits) {
  bits = (bits ^ (bits >> 32U) ^ 0x2545F4914F6CDD1DU) * 0x9E3779B97F4A7C15U;
  bits = (bits ^ (bits >> 29U)) * 0xD6E8FEB86659FD93U;
  return bits ^ (bits >> 32U);
}

/// Remembers what was written lately, by its hash, in bounded memory. Forgetting costs a repeated
/// line. Two equal hashes would cost a rejected certificate, never a wrong one.
class Recent {
 public:
  /// The note for this hash, which is 0 if it is new.
  std::uint64_t& operator[](std::uint64_t hash) {
    if (entries_.size() < max_size && 2 * added_ >= entries_.size()) grow();
    Entry& entry = entries_[hash & (entries_.size() - 1)];
    if (entry.hash != hash) {
      entry = {hash, 0};
      ++added_;
    }
    return entry.note;
  }

 private:
  static constexpr std::size_t max_size = std::size_t{1} << 22U;

  struct Entry {
    std::uint64_t hash = 0;
    std::uint64_t note = 0;
  };

  void grow() {
    std::vector<Entry> larger(std::max<std::size_t>(4 * entries_.size(), 1024));
    for (const Entry& entry : entries_) {
      if (entry.note != 0) larger[entry.hash & (larger.size() - 1)] = entry;
    }
    entries_ = std::move(larger);
  }

  std::vector<Entry> entries_;
  std::size_t added_ = 0;
};

template <class Policies>
class Steps {
 public:
  explicit Steps(Journal<Policies>& journal) : journal_(journal) {}

  /// The fact that not all of `facts` hold. They are about the constraint at `origin` or, if there
  /// is none, follow from the `others`.
  Premise rule_out(const std::vector<Fact>& facts, Origin origin, const Premises& others) {
    std::uint64_t hash = scramble(origin);
    for (const Fact& fact : facts) {
      hash += fact.is_literal() ? scramble(~std::uint64_t{fact.literal().code()})
                                : scramble(scramble(fact.bound().variable.code()) +
                                           static_cast<std::uint64_t>(fact.bound().value));
    }
    Premise& known = recent_[hash];
    if (known != 0) return known;
    Smt::Terms terms;
    Premises premises = others;
    for (const Fact& fact : facts) {
      terms.push_back(journal_.words.term(~fact));
      const auto subject = subject_of(fact);
      if (subject && (!journal_.is_constraint(origin) || has_holes(*subject)))
        premises.push_back(journal_.known(*subject).domain);
    }
    if (journal_.is_constraint(origin)) cite_constraint(premises, facts, origin);
    drop_repeats(premises);
    return known = journal_.file.fact(Smt::any(terms), premises);
  }

 private:
  bool has_holes(Variable variable) { return journal_.known(variable).declared.has_holes(); }

  std::optional<Variable> subject_of(const Fact& fact) const {
    return fact.is_literal() ? journal_.words.subject_of(fact.literal()) : fact.bound().variable;
  }

  void cite_constraint(Premises& to, const std::vector<Fact>& facts, Origin origin) {
    const Premise general = journal_.assertions.general[origin];
    // Instances are picked by the latest facts, so those have to be among the premises.
    const auto [context, edition] = journal_.contexts[origin];
    const bool will_do = context != 0 && (general == 0 || edition == journal_.edition);
    to.push_back(will_do ? context : journal_.context(origin));
    if (general == 0) return;
    std::map<std::uint32_t, Domain> narrowed;
    for (const Fact& fact : facts) {
      const auto subject = subject_of(fact);
      if (!subject || subject->index() == 0) continue;
      Domain& values =
          narrowed.try_emplace(subject->index(), journal_.proved_domain(*subject)).first->second;
      values = values.intersect(allowed_by(fact));
    }
    const Case ruled_out{[&](const Expression& e) { return mentions(narrowed, e); },
                         [&](const Expression& e) { return values(narrowed, e); }};
    const Statement& statement = journal_.model.constraints()[origin].statement;
    for (const std::string& values : instances(Smt(journal_.model), statement, ruled_out)) {
      Premise& instance = recent_instances_[scramble(general) + std::hash<std::string>()(values)];
      if (instance == 0) instance = journal_.file.instance(values, general);
      to.push_back(instance);
    }
  }

  /// For the fact's plain variable.
  Domain allowed_by(const Fact& fact) const {
    const auto bound =
        fact.is_literal() ? journal_.state.store.meaning(fact.literal()) : fact.bound();
    if (bound) {
      return bound->variable.negated() ? Domain(min_value, -bound->value)
                                       : Domain(bound->value, max_value);
    }
    if (const Equality* equal = journal_.words.equality_of(fact.literal()))
      return {equal->value, equal->value};
    const Int value = journal_.words.equality_of(~fact.literal())->value;
    return Domain(value, value).complement();
  }

  /// A sum of several terms has a variable of its own, which no fact is traced back from.
  bool mentions(const std::map<std::uint32_t, Domain>& narrowed, const Expression& expression) {
    const auto terms = expression.terms();
    const auto view =
        terms.size() == 1 ? journal_.encoder.find_view(terms[0].variable) : std::nullopt;
    return terms.size() > 1 || (view && narrowed.contains(view->variable().index()));
  }

  Domain values(const std::map<std::uint32_t, Domain>& narrowed, const Expression& expression) {
    const auto terms = expression.terms();
    if (terms.empty()) return {expression.constant(), expression.constant()};
    const auto image = journal_.encoder.find_view(terms[0].variable);
    if (terms.size() > 1 || !image) return {min_value, max_value};
    const View<> view = terms[0].coefficient * *image + expression.constant();
    const auto found = narrowed.find(view.variable().index());
    const Domain plain =
        found == narrowed.end() ? journal_.proved_domain(view.variable()) : found->second;
    if (view.scale() == 1 || plain.size() <= max_listed) return view.image(plain);
    return {view.lb(plain), view.ub(plain)};
  }

  static constexpr std::uint64_t max_listed = 1000;

  Journal<Policies>& journal_;
  Recent recent_;
  Recent recent_instances_;
};

}  // namespace ladder::detail::proof
