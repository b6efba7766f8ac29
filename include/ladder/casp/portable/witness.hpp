// The lines of text that stand for one model.
#pragma once

#include <ladder/core/arithmetic.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ladder::casp {

/// What is printed of a model.
struct Witness {
  std::vector<std::string> atoms;                           ///< The shown atoms and terms.
  std::vector<std::pair<std::string, std::string>> values;  ///< The shown variables.
  std::optional<std::string> cost;  ///< The levels of the integers' objective, if they have one.
};

/// clingo's `--out-atomf` and `--out-ifs`.
struct Style {
  std::string atom_format = "%s";  ///< `%s` or `%0` stands for the atom, and `%%` for `%`.
  char separator = ' ';            ///< Stands between atoms, and between values.
};

namespace detail {

inline std::string joined(std::span<const Int> numbers, std::string_view separator = " ") {
  std::string text;
  for (const Int number : numbers) {
    if (!text.empty()) text += separator;
    text += std::to_string(number);
  }
  return text;
}

inline void append_atom(std::string& text, std::string_view format, const std::string& atom) {
  for (std::size_t i = 0; i < format.size(); ++i) {
    if (format[i] == '%' && ++i < format.size() && format[i] != '%') {
      text += atom;
    } else if (i < format.size()) {
      text += format[i];
    }
  }
}

}  // namespace detail

/// The atoms, `Assignment:`, the values, and `Cost:`. As in clingcon, atoms that start with two
/// underscores are left out.
inline std::string to_string(const Witness& witness, const Style& style = {}) {
  std::string text;
  bool first = true;
  for (const std::string& atom : witness.atoms) {
    if (atom.starts_with("__") || atom.starts_with("-__")) continue;
    if (!std::exchange(first, false)) text += style.separator;
    detail::append_atom(text, style.atom_format, atom);
  }
  text += "\nAssignment:\n";
  first = true;
  for (const auto& [name, value] : witness.values) {
    if (!std::exchange(first, false)) text += style.separator;
    text.append(name).append("=").append(value);
  }
  text += '\n';
  if (witness.cost) text += "Cost: " + *witness.cost + "\n";
  return text;
}

}  // namespace ladder::casp
