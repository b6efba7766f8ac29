// FlatZinc identifiers for the variables of a model.
#pragma once

#include <ladder/model/base.hpp>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

namespace ladder::detail::flat {

/// Keeps a name where FlatZinc allows it. `start[2]` becomes `start_2`, and a name that is reserved
/// or taken gets the variable's position appended.
class Identifiers {
 public:
  /// The identifier of the variable. It may be newer than this object.
  const std::string& of(const Model& model, std::size_t variable) {
    while (names_.size() <= variable) {
      const std::size_t position = names_.size();
      const std::string& given = model.variables()[position].name;
      names_.push_back(unused(given.empty() ? "X_" + std::to_string(position) : plain(given)));
    }
    return names_[variable];
  }

  /// An identifier that starts with `name`, and that nothing else has or gets.
  std::string unused(std::string name) {
    const bool is_reserved = reserved.find(' ' + name + ' ') != std::string_view::npos;
    const std::string suffix = '_' + std::to_string(names_.size());
    if (is_reserved) name += suffix;
    while (!taken_.insert(name).second) name += suffix;
    return name;
  }

 private:
  static constexpr std::string_view reserved =
      " ann annotation any array bool case constraint default diff div else elseif endif enum false"
      " float function if in include infinity int intersect let list maximize minimize"
      " mzn_constraint_name mod not of op opt output output_var par predicate record satisfy set"
      " show show_cond solve string subset superset symdiff test then true tuple type union var"
      " var_is_introduced variant_record where xor ";

  static bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

  static std::string plain(const std::string& given) {
    std::string name = is_letter(given[0]) ? "" : "X_";
    for (const char c : given) {
      if (is_letter(c) || (c >= '0' && c <= '9') || c == '_') {
        name += c;
      } else if (name.back() != '_' && c != ']' && c != ')') {
        name += '_';
      }
    }
    return name;
  }

  std::vector<std::string> names_;
  std::unordered_set<std::string> taken_;
};

}  // namespace ladder::detail::flat
