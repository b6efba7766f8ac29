// The theory atoms of clingcon 3 and 5, and Ladder's own.
#pragma once

#include <algorithm>
#include <ladder/casp/portable/global_atom.hpp>
#include <ladder/casp/portable/language.hpp>
#include <ladder/constraints/diffn.hpp>
#include <ladder/constraints/inverse.hpp>
#include <ladder/constraints/lex.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ladder::casp {

/// The relation that an operator such as `<=` stands for. Throws `InputError` for any other text.
inline Relation relation_of(std::string_view text) {
  if (text == "<=") return Relation::less_equal;
  if (text == "<") return Relation::less;
  if (text == "=") return Relation::equal;
  if (text == "!=") return Relation::not_equal;
  if (text == ">=") return Relation::greater_equal;
  if (text == ">") return Relation::greater;
  throw InputError("`" + std::string(text) + "` is not a comparison");
}

namespace detail {

/// The two sides of `left operation right`.
inline bool split(TheoryTerm term, std::string_view operation, TheoryTerm& left,
                  TheoryTerm& right) {
  if (!term.is(operation, 2)) return false;
  left = term.arguments()[0];
  right = term.arguments()[1];
  return true;
}

template <Expression (Reader::*Read)(TheoryTerm)>
Statement read_sum(Reader& reader, const TheoryAtom& atom) {
  Expression total;
  for (const Item& item : reader.items(atom)) {
    total += reader.program().when(item.condition, (reader.*Read)(item.terms[0]));
  }
  total -= (reader.*Read)(atom.right());
  return Linear{std::move(total), relation_of(atom.relation())};
}

inline Statement read_domain(Reader& reader, const TheoryAtom& atom) {
  Program& program = reader.program();
  Expression value = reader.linear(atom.right());
  std::vector<Range> always;
  std::vector<Boolean> ways;
  for (const Item& item : reader.items(atom)) {
    TheoryTerm from = item.terms[0];
    TheoryTerm to = from;
    split(from, "..", from, to);
    const Range range{casp::number_of(from), casp::number_of(to)};
    if (!item.condition.is_constant()) {
      const Boolean inside = program.model().reify(member(value, Domain{range}));
      ways.push_back(program.all({item.condition, inside}));
    } else if (!item.condition.negated()) {
      always.push_back(range);
    }
  }
  Member certain{std::move(value), Domain(std::move(always))};
  if (ways.empty()) return certain;
  ways.push_back(program.model().reify(std::move(certain)));
  return any_of(std::move(ways));
}

inline Statement read_distinct(Reader& reader, const TheoryAtom& atom) {
  const std::vector<Item> items = reader.items(atom);
  Expressions values;
  for (const Item& item : items) values.push_back(reader.linear(item.terms[0]));
  // An element whose condition is false takes a value of its own, above all others.
  Int spare = 0;
  for (const Expression& value : values) {
    spare = std::max(spare, reader.program().model().range(value).ub);
  }
  for (std::size_t i = 0; i < items.size(); ++i) {
    spare = checked_add(spare, 1);
    values[i] = reader.program().when(items[i].condition, std::move(values[i]), spare);
  }
  return distinct(std::move(values));
}

inline Statement read_disjoint(Reader& reader, const TheoryAtom& atom) {
  Disjunctive tasks;
  for (const Item& item : reader.items(atom)) {
    TheoryTerm start = item.terms[0];
    TheoryTerm length = start;
    if (!split(start, "@", start, length)) {
      throw InputError("expected `start@duration`, but found " + start.to_string());
    }
    Expression duration = reader.linear(length);
    if (duration.terms().empty() && duration.constant() <= 0) continue;
    tasks.starts.push_back(reader.linear(start));
    tasks.durations.push_back(reader.program().when(item.condition, std::move(duration)));
  }
  return tasks;
}

inline Statement read_cumulative(Reader& reader, const TheoryAtom& atom) {
  Cumulative tasks;
  for (const Item& item : reader.items(atom)) {
    tasks.starts.push_back(reader.linear(item.terms[0]));
    tasks.durations.push_back(reader.linear(item.terms[1]));
    tasks.demands.push_back(reader.program().when(item.condition, reader.linear(item.terms[2])));
    // A task that is left out may have any duration.
    if (reader.program().model().range(tasks.durations.back()).lb < 0)
      tasks.durations.back() = reader.program().when(item.condition, tasks.durations.back());
  }
  tasks.capacity = reader.linear(atom.right());
  return tasks;
}

/// `Sign` is 1 for the greatest element, and -1 for the least.
template <int Sign>
Statement read_extreme(Reader& reader, const TheoryAtom& atom) {
  Program& program = reader.program();
  const std::vector<Item> items = reader.items(atom);
  const Expression right = reader.linear(atom.right());
  Expressions values;
  for (const Item& item : items) values.push_back(Sign * reader.linear(item.terms[0]));
  // As with `#max`, the greatest of no values is less than anything that it is compared with.
  Int bottom = program.model().range(Sign * right).lb;
  for (const Expression& value : values) bottom = std::min(bottom, program.model().range(value).lb);
  bottom = checked_add(bottom, -1);
  for (std::size_t i = 0; i < items.size(); ++i)
    values[i] = program.when(items[i].condition, std::move(values[i]), bottom);
  if (values.empty()) values.emplace_back(bottom);
  return Linear{Sign * program.value_of(ladder::max(values), values) - right,
                relation_of(atom.relation())};
}

template <int Sign>
void read_objective(Reader& reader, const TheoryAtom& atom) {
  std::map<int, Expression> levels;
  for (const Item& item : reader.items(atom)) {
    TheoryTerm cost = item.terms[0];
    TheoryTerm level = cost;
    const Int priority = split(cost, "@", cost, level) ? casp::number_of(level) : 0;
    if (!std::in_range<int>(priority)) throw InputError("a level must fit in 32 bits");
    levels[static_cast<int>(priority)] +=
        reader.program().when(item.condition, reader.linear(cost));
  }
  for (auto& [priority, cost] : levels) {
    reader.program().model().minimize(Sign * std::move(cost), priority);
  }
}

inline void read_show(Reader& reader, const TheoryAtom& atom) {
  reader.program().hide_by_default();
  for (const Item& item : reader.items(atom)) {
    TheoryTerm name = item.terms[0];
    TheoryTerm arity = name;
    const bool is_signature = split(name, "/", name, arity);
    if (is_arithmetic(name) || (is_signature && !name.is_name())) {
      throw InputError("expected a variable or `name/arity`, but found " +
                       item.terms[0].to_string());
    }
    if (!is_signature) {
      reader.program().show(casp::symbol_of(name), item.condition);
    } else if (!item.condition.is_constant()) {
      throw InputError("the condition of a signature must be decided by grounding");
    } else if (!item.condition.negated()) {
      reader.program().show(name.name(), static_cast<std::size_t>(casp::number_of(arity)));
    }
  }
}

}  // namespace detail

/// `&dom`, `&sum`, `&diff`, `&nsum`, `&distinct`, `&disjoint`, `&minimize`, `&maximize` and
/// `&show`; and Ladder's own atoms, which a front end may replace.
inline Language standard_language() {
  const std::vector<std::string> comparisons{"<=", "<", "=", "!=", ">=", ">"};
  Language language;
  language.define(
      {.name = "dom", .relations = {"="}, .statement = detail::read_domain, .multiset = false});
  language.define({"sum", comparisons, detail::read_sum<&Reader::linear>});
  language.define({"diff", comparisons, detail::read_sum<&Reader::linear>});
  language.define({"nsum", comparisons, detail::read_sum<&Reader::polynomial>});
  language.define({.name = "distinct", .statement = detail::read_distinct});
  language.define({.name = "disjoint", .statement = detail::read_disjoint});
  language.define({.name = "minimize", .directive = detail::read_objective<1>});
  language.define({.name = "maximize", .directive = detail::read_objective<-1>});
  language.define({.name = "show", .directive = detail::read_show, .multiset = false});
  language.offer({"cumulative", {"<="}, detail::read_cumulative});
  language.offer({"maximum", comparisons, detail::read_extreme<1>});
  language.offer({"minimum", comparisons, detail::read_extreme<-1>});
  language.offer(atom_of<Circuit>());
  language.offer(atom_of<Diffn>());
  language.offer(atom_of<Inverse>());
  language.offer(atom_of<Lex>("lex_less", lex_less({}, {})));
  language.offer(atom_of<Lex>("lex_less_equal", lex_less_equal({}, {})));
  return language;
}

}  // namespace ladder::casp
