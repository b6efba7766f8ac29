// Makes a constraint of your own a FlatZinc predicate.
#pragma once

#include <concepts>
#include <functional>
#include <ladder/flatzinc/builder.hpp>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace ladder {
namespace detail::fzn {

/// Reads an argument as the type that a parameter has.
template <class Type>
Type argument(Builder& b, Value value) {
  if constexpr (std::same_as<Type, Expression>) {
    return b.operand(value);
  } else if constexpr (std::same_as<Type, Expressions>) {
    return b.operands(value);
  } else if constexpr (std::same_as<Type, Boolean>) {
    return b.boolean(value);
  } else if constexpr (std::same_as<Type, std::vector<Boolean>>) {
    return b.booleans(value);
  } else if constexpr (std::same_as<Type, Domain>) {
    return b.set(value);
  } else if constexpr (std::same_as<Type, std::vector<Int>>) {
    return b.constants(value);
  } else {
    static_assert(std::same_as<Type, Int>, "FlatZinc has no argument of this type");
    return b.constant(value);
  }
}

/// Assigns the arguments to the members of a tuple, in order.
template <class Tuple>
void read_arguments(Builder& b, Values arguments, Tuple& targets) {
  std::size_t next = 0;
  std::apply(
      [&](auto&... each) {
        ((each = argument<std::remove_cvref_t<decltype(each)>>(b, arguments[next++])), ...);
      },
      targets);
}

template <class Result, class... Parameters>
std::tuple<std::remove_cvref_t<Parameters>...> parameters_of(
    const std::function<Result(Parameters...)>&);

}  // namespace detail::fzn

namespace flatzinc {

/// A constraint that a file may call as `NAME`, `NAME_imp` and `NAME_reif`. `predicate` makes one.
struct Predicate {
  std::string name;   ///< It hides a built-in of the same name.
  std::size_t arity;  ///< The number of arguments of the plain form.
  std::function<void(detail::fzn::Builder&, detail::fzn::Values)> post;  ///< For the reader.
};

/// The predicate whose arguments are the `operands()` of a constraint, in order.
template <class Kind>
Predicate predicate(std::string name = Kind::name) {
  return {std::move(name), std::tuple_size_v<decltype(std::declval<Kind&>().operands())>,
          [](detail::fzn::Builder& b, detail::fzn::Values arguments) {
            Kind statement{};
            auto operands = statement.operands();
            detail::fzn::read_arguments(b, arguments, operands);
            b.require(std::move(statement));
          }};
}

/// The predicate that states what `make` returns. Its parameters may be `Expression`,
/// `Expressions`, `Boolean`, `Int`, a `std::vector` of either of the last two, and `Domain`.
template <class Make>
Predicate predicate(std::string name, Make make) {
  using Parameters = decltype(detail::fzn::parameters_of(std::function(make)));
  return {std::move(name), std::tuple_size_v<Parameters>,
          [make](detail::fzn::Builder& b, detail::fzn::Values arguments) {
            Parameters parameters;
            detail::fzn::read_arguments(b, arguments, parameters);
            b.require(std::apply(make, std::move(parameters)));
          }};
}

}  // namespace flatzinc
}  // namespace ladder
