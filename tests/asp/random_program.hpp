// Seeded ground programs as plain data, and their answer sets by the definition.
#pragma once

#include <algorithm>
#include <ladder/asp/program.hpp>
#include <ladder/core/random.hpp>
#include <map>
#include <string>
#include <vector>

namespace asp_test {

using namespace ladder;
using asp::Atom;
using asp::External;
using asp::Weighted;

using Set = std::uint64_t;  // Bit `a` stands for atom `a`.
using Costs = std::vector<Int>;

inline bool has(Set set, Atom atom) { return ((set >> static_cast<unsigned>(atom)) & 1U) != 0; }
inline Set only(Atom atom) { return Set{1} << static_cast<unsigned>(atom); }
inline bool is_true(Set set, int literal) { return has(set, std::abs(literal)) == (literal > 0); }

struct Rule {
  std::vector<Atom> head;
  std::vector<Weighted> body;
  Int bound = 0;
  bool is_choice = false;
  bool is_sum = false;

  std::vector<int> literals() const {
    std::vector<int> all;
    for (const Weighted& term : body) all.push_back(term.literal);
    return all;
  }

  /// In the reduct for `candidate`, under the atoms `derived`.
  bool body_holds(Set candidate, Set derived) const {
    Int total = 0;
    for (const auto& [literal, weight] : body) {
      if (is_true(literal > 0 ? derived : candidate, literal)) total += weight;
    }
    return total >= bound;
  }

  bool holds(Set candidate, Set derived) const {
    if (!body_holds(candidate, derived)) return true;
    if (!is_choice) return std::ranges::any_of(head, [&](Atom a) { return has(derived, a); });
    return std::ranges::all_of(head, [&](Atom a) { return has(derived, a) || !has(candidate, a); });
  }
};

struct Step {
  Atom first = 1;  // Its new atoms, which are all shown.
  Atom last = 0;
  std::vector<Rule> rules;
  std::map<Atom, External> externals;
  std::vector<int> assumed;
  std::map<int, std::vector<Weighted>, std::greater<>> objective;

  void add_to(asp::Program& program) const {
    for (const auto& [atom, value] : externals) program.external(atom, value);
    for (const Rule& rule : rules) {
      if (rule.is_sum && rule.is_choice) program.weight_choice(rule.head, rule.bound, rule.body);
      if (rule.is_sum && !rule.is_choice) program.weight_rule(rule.head, rule.bound, rule.body);
      if (!rule.is_sum && rule.is_choice) program.choice(rule.head, rule.literals());
      if (!rule.is_sum && !rule.is_choice) program.rule(rule.head, rule.literals());
    }
    for (const auto& [priority, terms] : objective) program.minimize(terms, priority);
    for (Atom atom = first; atom <= last; ++atom) program.show(std::to_string(atom), {atom});
    program.assume(assumed);
  }

  std::string aspif() const {
    std::string text;
    const auto put = [&](auto... numbers) { ((text += std::to_string(numbers) + " "), ...); };
    const auto list = [&](const std::vector<int>& items) {
      put(items.size());
      for (const int item : items) put(item);
    };
    const auto weights = [&](const std::vector<Weighted>& terms) {
      put(terms.size());
      for (const Weighted& term : terms) put(term.literal, term.weight);
    };
    const auto line = [&](auto... numbers) {
      text += "\n";
      put(numbers...);
    };
    for (const auto& [atom, value] : externals) line(5, atom, static_cast<int>(value));
    for (const Rule& rule : rules) {
      line(1, rule.is_choice ? 1 : 0);
      list(rule.head);
      rule.is_sum ? put(1, rule.bound) : put(0);
      rule.is_sum ? weights(rule.body) : list(rule.literals());
    }
    for (const auto& [priority, terms] : objective) {
      line(2, priority);
      weights(terms);
    }
    for (Atom atom = first; atom <= last; ++atom)
      line(4, std::to_string(atom).size(), atom, 1, atom);
    line(6);
    list(assumed);
    return text + "\n0\n";
  }

  Costs costs(Set set) const {
    Costs result;
    for (const auto& [priority, terms] : objective) {
      result.push_back(0);
      for (const Weighted& term : terms)
        result.back() += is_true(set, term.literal) ? term.weight : 0;
    }
    return result;
  }

  /// Of a first step: the sets that are a minimal model of their own reduct.
  std::vector<Set> answer_sets() const {
    std::vector<Rule> all = rules;
    std::vector<int> required = assumed;
    for (const auto& [atom, value] : externals) {
      if (value != External::release) all.push_back({{atom}, {}, 0, true});
      if (value != External::free) required.push_back(value == External::yes ? atom : -atom);
    }
    std::vector<Set> found;
    for (Set candidate = 0; candidate < only(last + 1); candidate += 2) {
      const auto is_model = [&](Set derived) {
        return std::ranges::all_of(all, [&](const Rule& r) { return r.holds(candidate, derived); });
      };
      bool is_stable =
          std::ranges::all_of(required, [&](int l) { return is_true(candidate, l); }) &&
          is_model(candidate);
      for (Set smaller = candidate; is_stable && smaller != 0;) {
        smaller = (smaller - 1) & candidate;
        is_stable = !is_model(smaller);
      }
      if (is_stable) found.push_back(candidate);
    }
    return found;
  }
};

class RandomProgram {
 public:
  explicit RandomProgram(std::uint64_t seed) : random_(seed), is_tight_(seed % 4 == 0) {}

  int between(int least, int most) {
    return least + static_cast<int>(random_.below(static_cast<std::uint64_t>(most - least) + 1));
  }
  bool percent(int chance) { return between(0, 99) < chance; }

  /// A step with `count` new atoms. It may define externals of earlier steps, or change them.
  Step next(int count) {
    Step step;
    step.first = last_ + 1;
    step.last = last_ += count;
    heads_.clear();
    std::erase_if(externals_, [&](Atom atom) {
      if (percent(25)) {
        // clingo keeps the old value if it can tell that the rule is of no use.
        step.externals[atom] = External::no;
        // By new atoms that hold nothing up, so that no loop runs through two steps.
        step.rules.push_back({{atom}, {{-between(step.first, last_)}}, 1, percent(50)});
        return true;
      }
      if (percent(50)) step.externals[atom] = static_cast<External>(between(0, 3));
      return step.externals.contains(atom) && step.externals[atom] == External::release;
    });
    for (Atom atom = step.first; atom <= last_; ++atom) {
      if (atom == last_ || percent(88)) {
        heads_.push_back(atom);
        continue;
      }
      step.externals[atom] = static_cast<External>(between(0, 2));
      externals_.push_back(atom);
    }
    for (int i = between(1, std::min(count, 7)); i > 0; --i)
      step.rules.push_back({{head()}, {}, 0, true});
    for (int i = between(count, 2 * count + 2); i > 0; --i) step.rules.push_back(rule());
    for (int i = percent(50) ? between(1, 6) : 0; i > 0; --i)
      step.objective[between(0, 2)].push_back({literal(last_, 50), between(-4, 6)});
    if (percent(15)) step.assumed.push_back(literal(last_, 50));
    return step;
  }

 private:
  Atom head() { return heads_[random_.below(heads_.size())]; }
  int literal(Atom greatest_positive, int negative_percent) {
    return greatest_positive < 1 || percent(negative_percent) ? -between(1, last_)
                                                              : between(1, greatest_positive);
  }

  Rule rule() {
    Rule made;
    made.is_choice = percent(25);
    made.is_sum = percent(25);
    const bool is_constraint = !made.is_choice && between(0, 3 * last_) == 0;
    int heads = percent(made.is_choice ? 40 : 8) ? between(2, 3) : 1;
    for (heads = is_constraint ? 0 : heads; heads > 0; --heads) made.head.push_back(head());
    const Atom reach = is_tight_ && !is_constraint ? std::ranges::min(made.head) - 1 : last_;
    Int total = 0;
    for (int i = made.is_sum ? between(2, 5) : between(percent(4) ? 0 : 1, 2); i > 0; --i) {
      made.body.push_back({literal(reach, 20), made.is_sum ? between(0, 3) : 1});
      total += made.body.back().weight;
    }
    made.bound = made.is_sum ? between(percent(5) ? -1 : 1, static_cast<int>(total) + 1) : total;
    return made;
  }

  ladder::detail::Random random_;
  bool is_tight_;
  Atom last_ = 0;
  std::vector<Atom> heads_;
  std::vector<Atom> externals_;
};

}  // namespace asp_test
