// Puts a `Program` together: what the readers of the two syntaxes have in common.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <ladder/flatzinc/program.hpp>
#include <ladder/flatzinc/symbols.hpp>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ladder::detail::fzn {

class Assembler {
 protected:
  explicit Assembler(Lexer& lexer) : lexer_(lexer) { program_.source = lexer.source(); }

  static Value reference(Kind kind, std::size_t position) {
    return {kind, 0, static_cast<Int>(position)};
  }

  [[noreturn]] void fail(Place place, const std::string& cause) const {
    refuse(program_.source, place, cause);
  }

  void declare(const std::string& name, Value value, Place place) {
    if (!symbols_.insert(name, value)) fail(place, quote(name) + " is declared twice");
  }

  Value word(const std::string& spelling) {
    if (const std::optional<Value> known = words_.find(spelling)) return *known;
    const Value made = reference(Kind::word, program_.words.size());
    words_.insert(spelling, made);
    program_.words.push_back(spelling);
    return made;
  }

  /// The float that the lexer holds.
  Value real() const {
    double value = 0;
    std::from_chars(lexer_.text().data(), std::to_address(lexer_.text().end()), value);
    return {Kind::real, 0, std::bit_cast<Int>(value)};
  }

  Value store(Domain set) {
    program_.sets.push_back(std::move(set));
    return reference(Kind::set, program_.sets.size() - 1);
  }

  /// Moves the pending values from position `first` on into the pool.
  Value store(Kind kind, std::size_t first) {
    const Values items = Values(pending_).subspan(first);
    if (items.size() > std::numeric_limits<std::uint32_t>::max()) {
      lexer_.fail("an array is limited to 2^32 - 1 entries");
    }
    const Value list{kind, static_cast<std::uint32_t>(items.size()),
                     static_cast<Int>(program_.pool.size())};
    program_.pool.insert(program_.pool.end(), items.begin(), items.end());
    pending_.resize(first);
    return list;
  }

  Value fresh_variable(const Domain& domain, const std::string& name) {
    program_.variables.push_back({domain, name.starts_with("X_INTRODUCED_") ? "" : name});
    return reference(Kind::variable, program_.variables.size() - 1);
  }

  [[noreturn]] void refuse_float(Place place, const std::string& name) const {
    fail(place, quote(name) + " is a float variable, and Ladder has only integers and Booleans");
  }

  [[noreturn]] void refuse_set(Place place, const std::string& name) const {
    fail(place, quote(name) + " is a set variable; compile with `minizinc --solver ladder`, " +
                    "which turns sets into Booleans");
  }

  static bool asks_for_domain(std::string_view annotation) {
    return annotation == "domain" || annotation == "domain_propagation";
  }

  static bool gives_label(std::string_view annotation) {
    return annotation == "mzn_constraint_name" || annotation == "mzn_expression_name";
  }

  std::uint32_t store_label(const std::string& label) {
    if (program_.labels.back() != label) program_.labels.push_back(label);
    return static_cast<std::uint32_t>(program_.labels.size() - 1);
  }

  /// Warns, once for each name, of an annotation of a variable or constraint that is not standard.
  void check_annotation(const std::string& name, Place place) {
    constexpr auto standard = std::to_array<std::string_view>({"var_is_introduced",
                                                               "is_defined_var",
                                                               "defines_var",
                                                               "output_var",
                                                               "output_array",
                                                               "domain",
                                                               "bounds",
                                                               "domain_propagation",
                                                               "bounds_propagation",
                                                               "value_propagation",
                                                               "is_reverse_map",
                                                               "maybe_partial",
                                                               "no_cse",
                                                               "add_to_output",
                                                               "no_output",
                                                               "doc_comment",
                                                               "computed_domain",
                                                               "domain_change_constraint",
                                                               "constraint_name",
                                                               "expression_name"});
    if (std::find(standard.begin(), standard.end(), name) != standard.end() ||
        name.starts_with("mzn_") || name.starts_with("ctx_") || name.starts_with("promise_") ||
        !warned_.insert(name, {})) {
      return;
    }
    program_.warnings.push_back(message_at(
        program_.source, place, "the unknown annotation " + quote(name) + " is ignored"));
  }

  // NOLINTBEGIN(*-non-private-member-variables-in-classes,readability-identifier-naming)
  Lexer& lexer_;
  Program program_;
  Symbols symbols_;
  std::vector<Value> pending_;  // The entries of the lists that are still open.
  // NOLINTEND(*-non-private-member-variables-in-classes,readability-identifier-naming)

 private:
  Symbols words_;
  Symbols warned_;
};

}  // namespace ladder::detail::fzn
