// Reads program files into a clingo control object, through a rewriting of their statements.
#pragma once

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <functional>
#include <iostream>
#include <iterator>
#include <ladder/casp/ast.hpp>
#include <ladder/casp/rewrite.hpp>
#include <ladder/casp/source.hpp>
#include <ladder/io/text.hpp>
#include <limits>
#include <set>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace ladder::casp {

/// The longest chain of files that include one another.
inline constexpr int max_include_depth = 200;

namespace detail {

/// Gets the name, arity and sign of each `#show name/arity`. `#show.` has an empty name.
using ShowListener = std::function<void(const char*, std::uint32_t, bool)>;

class Loader {
 public:
  Loader(clingo_control_t* control, Rewriter rewriter, ShowListener on_show)
      : control_(control), rewriter_(rewriter), on_show_(std::move(on_show)) {}

  /// Whether some file had `#include <incmode>.`
  bool incremental() const { return incremental_; }
  /// Whether some text looks as if it has an objective.
  bool may_optimise() const { return may_optimise_; }

  /// `-` is the standard input.
  void load_file(const std::string& path, int depth = 0) {
    if (path == "-") return load_text(read_text(std::cin, "-"), "-", depth);
    std::error_code ignored;
    const std::filesystem::path identity = std::filesystem::canonical(path, ignored);
    if (!identity.empty() && !loaded_.insert(identity).second) {
      std::fprintf(stderr, "%s: warning: already included\n", path.c_str());
      return;
    }
    const std::string text = read_text_file(path);
    // Instance data needs no rewriting, and clingo loads it much faster without a syntax tree.
    if (depth == 0 && is_plain(text, path) && is_verbatim(text, path)) {
      look_for_objective(text);
      clingo_call(clingo_control_load(control_, path.c_str()));
    } else {
      load_text(text, path, depth);
    }
  }

  void load_text(const std::string& text, const std::string& name, int depth = 0) {
    if (is_aspif(text)) return parse(text, name, false);
    look_for_objective(text);
    // As in clingo, an included file continues the current part, and `base` resumes after it.
    bool continues = depth > 0;
    for (const Section& section : SourceScanner(text, name).sections()) {
      parse(section.text, name, continues);
      continues = !section.included.empty() && !include(section, name, depth);
    }
  }

 private:
  static constexpr unsigned message_limit = 20;

  void look_for_objective(const std::string& text) {
    for (const char* sign : {"imize", "imise", ":~"})
      may_optimise_ = may_optimise_ || text.find(sign) != std::string::npos;
  }

  static bool is_aspif(const std::string& text) { return text.starts_with("asp 1 "); }

  bool is_plain(const std::string& text, const std::string& name) const {
    if (is_aspif(text)) return true;
    if (text.find('&') != std::string::npos) return false;
    if (on_show_ && text.find("#show") != std::string::npos) return false;
    const std::vector<Section> sections = SourceScanner(text, name).sections();
    return sections.size() == 1 && sections.front().text == text;
  }

  /// Whether clingo would read the same text from the file. A pipe can be read only once.
  static bool is_verbatim(const std::string& text, const std::string& path) {
    if (!std::filesystem::is_regular_file(path)) return false;
    std::ifstream file = open_file(path);
    return std::equal(text.begin(), text.end(), std::istreambuf_iterator<char>(file), {});
  }

  /// Returns whether a file was read.
  bool include(const Section& section, const std::string& includer, int depth) {
    const std::filesystem::path target = section.included.substr(1);
    const std::string place = includer + ":" + std::to_string(section.line) + ": ";
    if (section.included == "<incmode") incremental_ = true;
    if (section.included == "<incmode" || section.included == "<csp") return false;
    if (depth >= max_include_depth) {
      throw LimitError(place + "includes are nested more than " +
                       std::to_string(max_include_depth) + " deep");
    }
    if (section.included.front() == '"') {
      for (const std::filesystem::path& folder : search_path(includer)) {
        std::error_code ignored;
        if (!std::filesystem::exists(folder / target, ignored)) continue;
        load_file((folder / target).string(), depth + 1);
        return true;
      }
      if (target.filename() == "csp.lp") return false;  // clingcon 3's grammar; ours is built in.
    }
    throw InputError(place + "the included file " + target.string() + " was not found");
  }

  static std::vector<std::filesystem::path> search_path(const std::filesystem::path& includer) {
    std::vector<std::filesystem::path> folders{{}, includer.parent_path()};
    const char* variable = std::getenv("CLINGOPATH");
    std::istringstream list(variable != nullptr ? variable : "");
    for (std::string folder; std::getline(list, folder, ':');) folders.emplace_back(folder);
    return folders;
  }

  /// The parser opens each text with `#program base.`, which `continues` leaves out.
  void parse(const std::string& text, std::string name, bool continues) {
    auto* builder = ask<clingo_program_builder_t*>(clingo_program_builder_init, control_);
    const StatementSink add = [&](clingo_ast_t* statement) {
      clingo_call(clingo_program_builder_add(builder, statement));
    };
    auto each = [&](const Ast& statement) {
      if (std::exchange(continues, false)) return;
      restore(statement, name);
      rewriter_.rewrite(statement, add);
      if (!on_show_ || statement.type() != clingo_ast_type_show_signature) return;
      on_show_(statement.string(clingo_ast_attribute_name),
               static_cast<std::uint32_t>(statement.number(clingo_ast_attribute_arity)),
               statement.number(clingo_ast_attribute_positive) != 0);
    };
    clingo_call(clingo_program_builder_begin(builder));
    const bool parsed = clingo_ast_parse_string(text.c_str(), forward_ast<decltype(each)>, &each,
                                                control_, print_message, &name, message_limit);
    if (!parsed) throw InputError(renamed(clingo_error_message(), name));
    clingo_call(clingo_program_builder_end(builder));
  }

  /// The parser calls every text `<string>`.
  static std::string renamed(std::string message, const std::string& name) {
    constexpr std::string_view anonymous = "<string>";
    if (message.starts_with(anonymous)) message.replace(0, anonymous.size(), name);
    return message;
  }

  static void print_message(clingo_warning_t /*code*/, const char* message, void* name) {
    std::fprintf(stderr, "%s\n", renamed(message, *static_cast<std::string*>(name)).c_str());
  }

  /// Gives the statement its file name and its wide numbers back.
  void restore(const Ast& statement, const std::string& name) {
    std::vector<Ast> wide;
    statement.walk([&](const Ast& node) {
      if (!node.has(clingo_ast_attribute_location)) return;
      clingo_location_t location = node.location();
      location.begin_file = location.end_file = name.c_str();
      node.set_location(location);
      if (!wide_digits(node).empty()) wide.push_back(node);
    });
    if (wide.empty()) return;
    statement.walk(restore_wide_numbers);
    for (const Ast& node : wide) {
      if (!wide_digits(node).empty()) wrap(node, name);
    }
  }

  /// Outside a theory atom a number must fit, so it gets the value that clingo would give it.
  void wrap(const Ast& node, const std::string& name) {
    const std::string digits = wide_digits(node);
    std::uint32_t bits = 0;
    for (const char digit : digits) bits = 10 * bits + static_cast<std::uint32_t>(digit - '0');
    const auto value = static_cast<std::int32_t>(bits);
    node.set_symbol(number_symbol(value));
    if (++warnings_ > message_limit) return;
    std::fprintf(
        stderr,
        "%s:%zu: warning: %s does not fit the grounder's 32 bits, and is read as %d; it is "
        "exact only in a term of a constraint atom\n",
        name.c_str(), node.location().begin_line, digits.c_str(), value);
  }

  static std::string wide_digits(const Ast& node) {
    if (node.type() != clingo_ast_type_symbolic_term || !is_function(node.symbol())) return {};
    const std::string_view name = name_of(node.symbol());
    if (!name.starts_with(wide_prefix)) return {};
    const std::string_view digits = name.substr(wide_prefix.size());
    return std::ranges::all_of(digits, is_digit) ? std::string(digits) : std::string();
  }

  static void restore_wide_numbers(const Ast& node) {
    const auto restore_digits = [](const Ast& term) {
      const std::string digits = wide_digits(term);
      if (!digits.empty()) term.set_symbol(function_symbol(digits.c_str()));
    };
    if (node.type() == clingo_ast_type_theory_guard) {
      node.walk(restore_digits);
    } else if (node.type() == clingo_ast_type_theory_atom_element) {
      for (const Ast& term : node.children(clingo_ast_attribute_terms)) term.walk(restore_digits);
    } else if (node.type() == clingo_ast_type_unary_operation) {
      // The least number of 32 bits is written as the negation of one that does not fit.
      const Ast operand = node.child(clingo_ast_attribute_argument);
      if (wide_digits(operand) != "2147483648") return;
      operand.set_symbol(number_symbol(std::numeric_limits<int>::min()));
    }
  }

  clingo_control_t* control_;
  Rewriter rewriter_;
  ShowListener on_show_;
  std::set<std::filesystem::path> loaded_;
  std::size_t warnings_ = 0;
  bool incremental_ = false;
  bool may_optimise_ = false;
};

}  // namespace detail
}  // namespace ladder::casp
