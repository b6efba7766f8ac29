// Every kind that `Statement` lists, and what needs them all.
#pragma once

#include <ladder/constraints/circuit.hpp>
#include <ladder/constraints/cumulative.hpp>
#include <ladder/constraints/disjunctive.hpp>
#include <ladder/constraints/distinct.hpp>
#include <ladder/constraints/element.hpp>
#include <ladder/constraints/linear.hpp>
#include <ladder/constraints/maximum.hpp>
#include <ladder/constraints/product.hpp>
#include <ladder/constraints/quotient.hpp>
#include <ladder/constraints/remainder.hpp>
#include <ladder/constraints/table.hpp>
#include <utility>
#include <variant>

namespace ladder {
namespace detail {

template <class>
struct EveryKind {
  static const Rules& rules(const Statement& statement) {
    const auto of = []<class Kind>(const Kind& kind) -> const Rules& {
      if constexpr (std::same_as<Kind, Global>) {
        return kind.rules();
      } else {
        return rules_for<Kind>;
      }
    };
    return std::visit(of, statement);
  }
};

}  // namespace detail

/// Whether the values make `statement` true.
template <class Tag = void>
bool holds(const Statement& statement, const Solution& solution) {
  return detail::EveryKind<Tag>::rules(statement).holds(detail::RuledStatement::data_of(statement),
                                                        solution);
}

}  // namespace ladder
