// clingo's symbols, which name the integer variables, and a way to ask its C API for a value.
#pragma once

#include <clingo.h>

#include <cstddef>
#include <ladder/casp/portable/grounder.hpp>
#include <ladder/hosts/clingo/api.hpp>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

namespace ladder::casp {

static_assert(std::is_same_v<Symbol, clingo_symbol_t>);

namespace detail {

using ladder::detail::ask;
using ladder::detail::clingo_call;
using ladder::detail::clingo_guard;

/// Calls a function of the C API whose last two parameters receive an array and its size.
template <class Item, class Function, class... Arguments>
std::span<const Item> ask_array(Function function, Arguments... arguments) {
  const Item* items = nullptr;
  std::size_t size = 0;
  clingo_call(function(arguments..., &items, &size));
  return {items, size};
}

/// The same for a pair of functions, of which one measures a string and the other writes it.
template <class Measure, class Write, class... Arguments>
std::string ask_text(Measure measure, Write write, Arguments... arguments) {
  std::string text(ask<std::size_t>(measure, arguments...), '\0');
  clingo_call(write(arguments..., text.data(), text.size()));
  text.pop_back();
  return text;
}

inline Symbol function_symbol(const char* name, std::span<const Symbol> arguments = {},
                              bool positive = true) {
  return ask<Symbol>(clingo_symbol_create_function, name, arguments.data(), arguments.size(),
                     positive);
}

/// clingo's numbers have 32 bits. A larger one becomes a constant whose name is its digits, which
/// prints as the number does.
inline Symbol number_symbol(Int value) {
  if (!std::in_range<int>(value)) return function_symbol(std::to_string(value).c_str());
  Symbol symbol = 0;
  clingo_symbol_create_number(static_cast<int>(value), &symbol);
  return symbol;
}

inline bool is_function(Symbol symbol) {
  return clingo_symbol_type(symbol) == clingo_symbol_type_function;
}
inline const char* name_of(Symbol function) {
  return ask<const char*>(clingo_symbol_name, function);
}
inline std::span<const Symbol> arguments_of(Symbol function) {
  return ask_array<Symbol>(clingo_symbol_arguments, function);
}
inline bool is_positive(Symbol function) { return ask<bool>(clingo_symbol_is_positive, function); }

inline bool matches(Symbol symbol, std::string_view name, std::size_t arity) {
  return is_function(symbol) && name_of(symbol) == name && arguments_of(symbol).size() == arity;
}

}  // namespace detail

/// The symbol as clingo prints it.
inline std::string to_string(Symbol symbol) {
  return detail::ask_text(clingo_symbol_to_string_size, clingo_symbol_to_string, symbol);
}

}  // namespace ladder::casp
