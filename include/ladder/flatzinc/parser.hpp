// Reads the FlatZinc grammar in one pass, in time and memory linear in the text.
#pragma once

#include <bit>
#include <charconv>
#include <cstdint>
#include <istream>
#include <ladder/flatzinc/lexer.hpp>
#include <ladder/flatzinc/program.hpp>
#include <ladder/flatzinc/symbols.hpp>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ladder::detail::fzn {

/// How deep brackets may nest. It bounds the recursion of everything that walks a `Value`.
inline constexpr std::size_t max_nesting = 200;

/// How many variables may be declared by the length of an array alone, at no cost in text.
inline constexpr Int max_unlisted_variables = 1'000'000;

class Parser {
 public:
  Parser(std::istream& in, const std::string& source) : lexer_(in, source) {
    program_.source = source;
  }

  Program parse() && {
    while (!lexer_.at("solve")) {
      if (lexer_.token() == Token::end) lexer_.fail("the model has no solve item");
      if (lexer_.accept("constraint")) {
        constraint();
      } else if (lexer_.accept("predicate")) {
        name();
        skip_arguments();
      } else if (lexer_.at("test")) {
        lexer_.skip_item();  // MiniZinc 2.10 sometimes leaves a definition of its library behind.
      } else {
        declaration();
      }
      lexer_.expect(';');
    }
    solve();
    if (lexer_.token() != Token::end) lexer_.unexpected("nothing after the solve item");
    return std::move(program_);
  }

 private:
  struct Type {
    std::optional<Int> length;  // Of an array.
    bool is_variable = false;
    Kind kind = Kind::integer;  // Of its constants.
    Domain domain{min_value, max_value};
  };

  /// What the annotations of a declaration or a constraint say.
  struct Marks {
    bool is_output = false;
    bool wants_domain = false;
    std::vector<Range> dimensions;
  };

  static Value reference(Kind kind, std::size_t position) {
    return {kind, 0, static_cast<Int>(position)};
  }

  [[noreturn]] void fail(Place place, const std::string& cause) const {
    refuse(program_.source, place, cause);
  }

  void require_name() const {
    if (lexer_.token() != Token::name) lexer_.unexpected("a name");
  }

  std::string name() {
    require_name();
    std::string text = lexer_.text();
    lexer_.advance();
    return text;
  }

  Value word() {
    require_name();
    std::optional<Value> known = words_.find(lexer_.text());
    if (!known) {
      known = reference(Kind::word, program_.words.size());
      words_.insert(lexer_.text(), *known);
      program_.words.push_back(lexer_.text());
    }
    lexer_.advance();
    return *known;
  }

  Int integer() {
    const Int number = lexer_.number();
    if (!lexer_.accept(Token::integer)) lexer_.unexpected("an integer");
    return number;
  }

  Range range() {
    const Int lb = integer();
    if (!lexer_.accept(Token::dots)) lexer_.unexpected("'..'");
    return {lb, integer()};
  }

  /// Calls `item` for each entry of a list whose opening bracket was read.
  template <class Item>
  void each_until(char close, Item item) {
    while (!lexer_.accept(close)) {
      item();
      if (!lexer_.at(close) && !lexer_.accept(',')) {
        lexer_.unexpected("',' or " + quote({&close, 1}));
      }
    }
  }

  /// Reads the rest of `{...}`. A set of floats gives nothing.
  std::optional<Domain> listed_set() {
    std::vector<Range> ranges;
    bool has_floats = false;
    each_until('}', [&] {
      if (skip_floats()) {
        has_floats = true;
      } else {
        const Int lb = integer();
        ranges.push_back({lb, lexer_.accept(Token::dots) ? integer() : lb});
      }
    });
    return has_floats ? std::nullopt : std::optional(Domain(std::move(ranges)));
  }

  /// Skips a float or a range of floats, if there is one.
  bool skip_floats() {
    if (!lexer_.accept(Token::real)) return false;
    if (lexer_.accept(Token::dots) && !lexer_.accept(Token::real)) integer();
    return true;
  }

  void check_depth(std::size_t depth) const {
    if (depth > max_nesting) {
      lexer_.fail("brackets nest deeper than the limit of " + std::to_string(max_nesting));
    }
  }

  /// Skips `(...)`, checking only that its brackets match.
  void skip_arguments() {
    lexer_.expect('(');
    for (std::string closers = ")"; !closers.empty(); lexer_.advance()) {
      if (lexer_.at(closers.back())) {
        closers.pop_back();
      } else if (lexer_.at('(') || lexer_.at('[') || lexer_.at('{')) {
        closers.push_back(lexer_.at('(') ? ')' : static_cast<char>(lexer_.text()[0] + 2));
        check_depth(closers.size());
      } else if (lexer_.token() == Token::end || lexer_.at(';') || lexer_.at(')') ||
                 lexer_.at(']') || lexer_.at('}')) {
        lexer_.unexpected(quote({&closers.back(), 1}));
      }
    }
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

  Value list(char close, std::size_t depth, std::optional<Value> head = std::nullopt) {
    check_depth(depth);
    const std::size_t first = pending_.size();
    if (head) pending_.push_back(*head);
    each_until(close, [&] { pending_.push_back(expression(depth)); });
    return store(head ? Kind::annotation : Kind::array, first);
  }

  Value expression(std::size_t depth = 0) {
    if (lexer_.token() == Token::name) return named(depth);
    if (lexer_.token() == Token::integer) {
      const Int number = integer();
      if (!lexer_.accept(Token::dots)) return {Kind::integer, 0, number};
      return store(Domain(number, integer()));
    }
    if (lexer_.token() == Token::real) {
      double real = 0;
      std::from_chars(lexer_.text().data(), std::to_address(lexer_.text().end()), real);
      skip_floats();
      return {Kind::real, 0, std::bit_cast<Int>(real)};
    }
    if (lexer_.accept('[')) return list(']', depth + 1);
    if (lexer_.accept('{')) {
      std::optional<Domain> set = listed_set();
      return set ? store(std::move(*set)) : Value();
    }
    if (!lexer_.accept(Token::string)) lexer_.unexpected("an expression");
    return {};
  }

  Value named(std::size_t depth) {
    const std::optional<Value> known = symbols_.find(lexer_.text());
    if (!known) {
      if (lexer_.accept("true")) return {Kind::boolean, 0, 1};
      if (lexer_.accept("false")) return {Kind::boolean, 0, 0};
      if (!in_annotation_) lexer_.fail(quote(lexer_.text()) + " is not declared");
      const Value head = word();
      return lexer_.accept('(') ? list(')', depth + 1, head) : head;
    }
    lexer_.advance();
    if (known->kind != Kind::array || !lexer_.accept('[')) return *known;
    const Place place = lexer_.place();
    const Int index = integer();
    if (index < 1 || index > known->size) fail(place, "the index lies outside the array");
    lexer_.expect(']');
    return program_.items(*known)[static_cast<std::size_t>(index - 1)];
  }

  Marks marks() {
    Marks found;
    while (lexer_.accept(Token::colons)) {
      if (lexer_.accept(Token::string)) continue;
      if (lexer_.accept("output_array")) {
        found.is_output = true;
        lexer_.expect('(');
        lexer_.expect('[');
        each_until(']', [&] {
          const bool is_empty = lexer_.accept('{');
          if (is_empty) lexer_.expect('}');
          found.dimensions.push_back(is_empty ? Range() : range());
        });
        lexer_.expect(')');
        continue;
      }
      require_name();
      found.is_output |= lexer_.at("output_var");
      found.wants_domain |= lexer_.at("domain") || lexer_.at("domain_propagation");
      lexer_.advance();
      if (lexer_.at('(')) skip_arguments();
    }
    return found;
  }

  Type type() {
    Type read;
    if (lexer_.accept("array")) {
      lexer_.expect('[');
      const Place place = lexer_.place();
      const Range indices = range();
      if (indices.lb != 1 || indices.ub < 0) fail(place, "the indices of an array must be 1..n");
      read.length = indices.ub;
      lexer_.expect(']');
      lexer_.expect("of");
    }
    read.is_variable = lexer_.accept("var");
    const bool is_set = lexer_.accept("set");
    if (is_set) lexer_.expect("of");
    if (lexer_.accept("bool")) {
      read.kind = Kind::boolean;
      read.domain = {0, 1};
    } else if (lexer_.accept("float") || skip_floats()) {
      read.kind = Kind::other;
    } else if (lexer_.accept('{')) {
      std::optional<Domain> set = listed_set();
      if (set) read.domain = std::move(*set);
      if (!set) read.kind = Kind::other;
    } else if (lexer_.token() == Token::integer) {
      read.domain = Domain({range()});
    } else if (!lexer_.accept("int")) {
      lexer_.unexpected("a type, 'constraint' or 'solve'");
    }
    if (is_set && read.kind != Kind::other) read.kind = Kind::set;
    return read;
  }

  void declaration() {
    const Type declared = type();
    lexer_.expect(':');
    const Place place = lexer_.place();
    std::string label = name();
    if (declared.is_variable && declared.kind == Kind::other) {
      fail(place, quote(label) + " is a float variable, and Ladder has only integers and Booleans");
    }
    Marks found = marks();
    const bool is_assigned = lexer_.accept('=');
    if (!is_assigned && !declared.is_variable) lexer_.unexpected("'='");
    const Value value = is_assigned ? expression() : fresh(declared, label, place);
    if (is_assigned) check_assignment(declared, value, label, place);
    if (!symbols_.insert(label, value)) fail(place, quote(label) + " is declared twice");
    if (!found.is_output || declared.kind == Kind::other) return;
    if (!has_shape(found.dimensions, declared.length)) {
      fail(place, "the output annotation does not fit the size of " + quote(label));
    }
    program_.outputs.push_back(
        {std::move(label), value, std::move(found.dimensions), declared.kind == Kind::boolean});
  }

  static bool has_shape(const std::vector<Range>& dimensions, std::optional<Int> length) {
    if (!length || dimensions.empty()) return !length && dimensions.empty();
    Wide size = 1;
    for (const Range range : dimensions) {
      size = saturate(size * std::max<Int>(0, saturate(Wide{range.ub} - range.lb + 1)));
    }
    return size == *length;
  }

  Value fresh_variable(const Domain& domain, const std::string& label) {
    program_.variables.push_back({domain, label.starts_with("X_INTRODUCED_") ? "" : label});
    return reference(Kind::variable, program_.variables.size() - 1);
  }

  Value fresh(const Type& declared, const std::string& label, Place place) {
    if (declared.kind == Kind::set) {
      fail(place, quote(label) + " is a set variable; compile with `minizinc --solver ladder`, " +
                      "which turns sets into Booleans");
    }
    if (!declared.length) return fresh_variable(declared.domain, label);
    const auto ranges =
        static_cast<Wide>(std::max<std::size_t>(1, declared.domain.ranges().size()));
    unlisted_ += *declared.length * ranges;
    if (unlisted_ > max_unlisted_variables) {
      fail(place, "arrays that do not list their variables are limited to " +
                      std::to_string(max_unlisted_variables) + " entries in all");
    }
    for (Int i = 0; i < *declared.length; ++i) {
      pending_.push_back(fresh_variable(declared.domain, ""));
    }
    return store(Kind::array, 0);
  }

  /// The declared domain also restricts what is assigned.
  void check_assignment(const Type& declared, const Value& value, const std::string& label,
                        Place place) {
    if (declared.length && (value.kind != Kind::array || value.size != *declared.length)) {
      fail(place, quote(label) + " needs " + std::to_string(*declared.length) + " entries");
    }
    if (declared.kind == Kind::other) return;
    for (const Value item : declared.length ? program_.items(value) : Values(&value, 1)) {
      if (item.kind == Kind::variable && declared.is_variable && declared.kind != Kind::set) {
        Domain& domain = program_.variables[item.position()].domain;
        domain = domain.intersect(declared.domain);
      } else if (item.kind != declared.kind) {
        fail(place, "the value of " + quote(label) + " does not have its type");
      } else if (item.kind == Kind::integer && !declared.domain.contains(item.number)) {
        fresh_variable(Domain(), "");  // Nothing satisfies the model.
      }
    }
  }

  void constraint() {
    Call call;
    call.place = lexer_.place();
    call.predicate = static_cast<std::uint32_t>(word().number);
    lexer_.expect('(');
    call.arguments = list(')', 1);
    call.wants_domain = marks().wants_domain;
    program_.calls.push_back(call);
  }

  void solve() {
    program_.solve_place = lexer_.place();
    lexer_.expect("solve");
    in_annotation_ = true;
    while (lexer_.accept(Token::colons)) program_.solve_annotations.push_back(expression());
    in_annotation_ = false;
    if (lexer_.at("minimize") || lexer_.at("maximize")) {
      program_.goal = name() == "minimize" ? Goal::minimize : Goal::maximize;
      program_.objective = expression();
    } else if (!lexer_.accept("satisfy")) {
      lexer_.unexpected("'satisfy', 'minimize' or 'maximize'");
    }
    lexer_.expect(';');
  }

  Lexer lexer_;
  Program program_;
  Symbols symbols_;
  Symbols words_;
  std::vector<Value> pending_;  // The entries of the lists that are still open.
  Wide unlisted_ = 0;
  bool in_annotation_ = false;
};

}  // namespace ladder::detail::fzn
