// Makes a theory atom of any constraint, from the types of its operands.
#pragma once

#include <algorithm>
#include <compare>
#include <ladder/casp/portable/language.hpp>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace ladder::casp {
namespace detail {

/// Numbers by value, and other terms by name and then by their arguments.
inline std::strong_ordering compare(TheoryTerm a, TheoryTerm b, int depth = 0) {
  require_depth(depth);
  if (a.kind() != b.kind()) return a.kind() <=> b.kind();
  if (a.kind() == TermKind::number) return a.value() <=> b.value();
  if (a.kind() == TermKind::symbol || a.kind() == TermKind::function) {
    const auto order = std::string_view(a.name()) <=> std::string_view(b.name());
    if (std::is_neq(order) || a.kind() == TermKind::symbol) return order;
  }
  const TheoryTerms left = a.arguments();
  const TheoryTerms right = b.arguments();
  for (std::size_t i = 0; i < std::min(left.size(), right.size()); ++i) {
    if (const auto order = compare(left[i], right[i], depth + 1); std::is_neq(order)) return order;
  }
  return left.size() <=> right.size();
}

/// The tuples of an atom, in an order that does not depend on the grounder.
inline std::vector<TheoryTerms> ordered_rows(Reader& reader, const TheoryAtom& atom,
                                             std::size_t columns) {
  struct Row {
    TheoryTerms terms;
    Symbol key;
    Int written;
  };
  const TheoryTerm name = atom.name();
  const Grounder& grounder = name.grounder();
  std::vector<Row> rows;
  atom.for_each_element([&](TheoryElement element) {
    for (const std::int32_t literal : element.condition()) {
      const Boolean condition = reader.boolean(literal);
      if (!condition.is_constant()) throw InputError("grounding must decide each condition");
      if (condition.negated()) return;
    }
    const TheoryTerms terms = element.terms();
    std::vector<Symbol> key;
    for (std::size_t i = columns; i < terms.size(); ++i) key.push_back(casp::symbol_of(terms[i]));
    const auto tag = element.tag();
    rows.push_back(
        {terms, grounder.make_function({"", key}), tag ? casp::number_of(tag->arguments()[0]) : 0});
  });
  std::ranges::stable_sort(rows, [&](const Row& a, const Row& b) {
    if (a.key != b.key) return grounder.is_less(a.key, b.key);
    if (a.written != b.written) return a.written < b.written;
    return std::is_lt(compare(a.terms[0], b.terms[0]));
  });
  std::vector<TheoryTerms> result;
  result.reserve(rows.size());
  for (const Row& row : rows) result.push_back(row.terms);
  return result;
}

/// Fills the operands of a constraint, one after the other.
class OperandReader {
 public:
  template <class Operand>
  static constexpr bool is_single =
      std::is_same_v<Operand, Expression> || std::is_same_v<Operand, Boolean>;

  OperandReader(Reader& reader, const TheoryAtom& atom, std::size_t lists, std::size_t singles)
      : reader_(reader), rows_(ordered_rows(reader, atom, lists > 0 ? lists : singles)) {
    if (lists == 0) {
      if (rows_.size() != 1 || rows_[0].size() != singles)
        throw InputError("expected one element with " + std::to_string(singles) + " terms");
      for (std::size_t i = 0; i < singles; ++i) singles_.push_back(rows_[0][i]);
    } else if (singles == 1) {
      singles_.push_back(atom.right());
    } else if (singles > 1) {
      const TheoryTerm right = atom.right();
      if (right.kind() != TermKind::tuple || right.arguments().size() != singles)
        throw InputError("the right side must be a tuple of " + std::to_string(singles) + " terms");
      for (std::size_t i = 0; i < singles; ++i) singles_.push_back(right.arguments()[i]);
    }
  }

  template <class Operand>
  void operator()(Operand& operand) {
    if constexpr (is_single<Operand>) {
      read(singles_[next_single_++], operand);
    } else {
      for (const TheoryTerms& row : rows_) read(row[next_column_], operand.emplace_back());
      ++next_column_;
    }
  }

 private:
  void read(TheoryTerm term, Expression& operand) { operand = reader_.linear(term); }
  void read(TheoryTerm term, Boolean& operand) {
    operand = reader_.program().model().reify(reader_.linear(term) != 0);
  }

  Reader& reader_;
  std::vector<TheoryTerms> rows_;
  std::vector<TheoryTerm> singles_;
  std::size_t next_single_ = 0;
  std::size_t next_column_ = 0;
};

}  // namespace detail

/// The atom for a kind of constraint, as in `theory.define(atom_of<Even>())`. Members that are not
/// operands keep the values that they have in `blank`. A Boolean is a term that is not 0.
///
/// Each element gives one entry of each list, and single operands follow `=`, as a tuple if there
/// are several. Without lists, they are the one element. Further terms of an element give its place
/// in the lists; otherwise elements stand as written, and instances of one by their first term.
template <AnyStatement Kind>
AtomDefinition atom_of(std::string name = std::string(Definition<Kind>::name), Kind blank = {}) {
  std::size_t lists = 0;
  std::size_t singles = 0;
  const auto count = [&]<class Operand>(Operand& /*operand*/) {
    ++(detail::OperandReader::is_single<Operand> ? singles : lists);
  };
  std::apply([&](auto&... all) { (count(all), ...); }, Definition<Kind>::operands(blank));
  AtomDefinition definition{std::move(name)};
  if (lists > 0 && singles > 0) definition.relations = {"="};
  definition.statement = [=](Reader& reader, const TheoryAtom& atom) -> Statement {
    Kind statement = blank;
    detail::OperandReader read(reader, atom, lists, singles);
    std::apply([&](auto&... all) { (read(all), ...); }, Definition<Kind>::operands(statement));
    return statement;
  };
  return definition;
}

}  // namespace ladder::casp
