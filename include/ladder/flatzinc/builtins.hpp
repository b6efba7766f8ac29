// The predicates that a FlatZinc file may call, and how a call is matched with one.
#pragma once

#include <algorithm>
#include <array>
#include <ladder/flatzinc/functions.hpp>
#include <ladder/flatzinc/globals.hpp>
#include <ladder/flatzinc/predicate.hpp>
#include <ladder/flatzinc/relations.hpp>
#include <ladder/flatzinc/tasks.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ladder::detail::fzn {

/// The forms that a predicate has besides the plain one.
enum class Forms {
  suffixed,  ///< `NAME_imp`, with a last argument that implies it, and `NAME_reif`, with an equal
             ///< one.
  implicit,  ///< Also `NAME` itself with the equal one.
};

struct Builtin {
  std::string_view name;
  std::size_t arity;
  void (*post)(Builder&, Values);
  Forms forms = Forms::suffixed;
};

inline constexpr auto builtins = std::to_array<Builtin>({
    {"int_eq", 2, post_comparison<Relation::equal>},
    {"int_ne", 2, post_comparison<Relation::not_equal>},
    {"int_le", 2, post_comparison<Relation::less_equal>},
    {"int_lt", 2, post_comparison<Relation::less>},
    {"int_ge", 2, post_comparison<Relation::greater_equal>},
    {"int_gt", 2, post_comparison<Relation::greater>},
    {"int_lin_eq", 3, post_linear<Relation::equal>},
    {"int_lin_ne", 3, post_linear<Relation::not_equal>},
    {"int_lin_le", 3, post_linear<Relation::less_equal>},
    {"int_lin_lt", 3, post_linear<Relation::less>},
    {"int_plus", 3, post_plus},
    {"set_in", 2, post_member},

    {"bool2int", 2, post_comparison<Relation::equal>},
    {"bool_eq", 2, post_same},
    {"bool_ne", 2, post_differ},
    {"bool_not", 2, post_differ},
    {"bool_le", 2, post_implies},
    {"bool_lt", 2, post_below},
    {"bool_and", 2, post_and, Forms::implicit},
    {"bool_or", 2, post_or, Forms::implicit},
    {"bool_xor", 2, post_differ, Forms::implicit},
    {"bool_clause", 2, post_clause},
    {"bool_lin_eq", 3, post_linear<Relation::equal>},
    {"bool_lin_ne", 3, post_linear<Relation::not_equal>},
    {"bool_lin_le", 3, post_linear<Relation::less_equal>},
    {"bool_lin_lt", 3, post_linear<Relation::less>},
    {"array_bool_and", 1, post_all, Forms::implicit},
    {"array_bool_or", 1, post_any, Forms::implicit},
    {"array_bool_xor", 1, post_parity, Forms::implicit},

    {"int_abs", 2, post_absolute},
    {"int_times", 3, post_times},
    {"int_div", 3, post_division<Quotient>},
    {"int_mod", 3, post_division<Remainder>},
    {"int_pow", 3, post_power},
    {"int_pow_fixed", 3, post_power},
    {"int_max", 3, post_extreme_of_two<true>},
    {"int_min", 3, post_extreme_of_two<false>},
    {"array_int_maximum", 2, post_extreme_of_array<true>},
    {"array_int_minimum", 2, post_extreme_of_array<false>},
    {"array_int_element", 3, post_element},
    {"array_bool_element", 3, post_element},
    {"array_var_int_element", 3, post_element},
    {"array_var_bool_element", 3, post_element},
    {"array_var_int_element_nonshifted", 3, post_element},
    {"array_var_bool_element_nonshifted", 3, post_element},

    {"fzn_all_different_int", 1, post_distinct},
    {"ladder_all_different_except", 2, post_distinct_except},
    {"ladder_global_cardinality", 3, post_cardinality},
    {"ladder_bin_packing_load", 4, post_bin_packing},
    {"ladder_lex_less", 2, post_lex<true>},
    {"ladder_lex_lesseq", 2, post_lex<false>},
    {"ladder_value_precede_chain", 2, post_precedence},
    {"ladder_circuit", 2, post_successors<circuit, false>},
    {"ladder_subcircuit", 2, post_successors<subcircuit, true>},
    {"ladder_inverse", 4, post_inverse},
    {"ladder_table_int", 2, post_table},
    {"ladder_table_bool", 2, post_table},
    {"ladder_regular", 6, post_regular},

    {"fzn_disjunctive", 2, post_disjunctive},
    {"fzn_disjunctive_strict", 2, post_strict_disjunctive},
    {"ladder_disjunctive_opt", 3, post_optional_disjunctive},
    {"fzn_cumulative", 4, post_cumulative},
    {"ladder_cumulative_opt", 5, post_optional_cumulative},
    {"ladder_diffn", 4, post_diffn<true>},
    {"ladder_diffn_nonstrict", 4, post_diffn<false>},
});

/// The predicate that a name calls, and in which form.
class Callee {
 public:
  Callee(std::string_view name, std::span<const flatzinc::Predicate> extras)
      : is_half_(name.ends_with("_imp")), is_reified_(name.ends_with("_reif")) {
    if (is_half_ || is_reified_) name = name.substr(0, name.rfind('_'));
    for (const Builtin& builtin : builtins) {
      if (builtin.name != name) continue;
      post_ = builtin.post;
      arity_ = builtin.arity;
      takes_result_ = builtin.forms == Forms::implicit;
    }
    for (const flatzinc::Predicate& extra : extras) {
      if (extra.name != name) continue;
      post_ = extra.post;
      arity_ = extra.arity;
      takes_result_ = false;
    }
  }

  void post(Builder& builder, const Call& call) const {
    if (!post_) {
      throw UsageError("Ladder has no such constraint; compile with `minizinc --solver ladder`");
    }
    const Values arguments = builder.array(call.arguments);
    const bool has_guard = is_half_ || is_reified_ || (takes_result_ && arguments.size() > arity_);
    if (const std::size_t wanted = arity_ + (has_guard ? 1 : 0); arguments.size() != wanted) {
      throw UsageError("expected " + std::to_string(wanted) + " arguments, found " +
                       std::to_string(arguments.size()));
    }
    const Boolean guard = has_guard ? builder.boolean(arguments.back()) : Boolean();
    const bool reified = has_guard && !is_half_ && !guard.same_as(Boolean());
    builder.condition() = {guard, reified, call.wants_domain};
    post_(builder, arguments.first(arity_));
  }

 private:
  std::function<void(Builder&, Values)> post_;
  std::size_t arity_ = 0;
  bool takes_result_ = false;
  bool is_half_;
  bool is_reified_;
};

}  // namespace ladder::detail::fzn
