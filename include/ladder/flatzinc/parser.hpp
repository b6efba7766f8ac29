// Reads the FlatZinc grammar in one pass, in time and memory linear in the text.
#pragma once

#include <cstdint>
#include <ladder/flatzinc/assembler.hpp>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ladder::detail::fzn {

/// How many variables may be declared by the length of an array alone, at no cost in text.
inline constexpr Int max_unlisted_variables = 1'000'000;

class Parser : Assembler {
 public:
  explicit Parser(Lexer& lexer) : Assembler(lexer) {}

  Program parse() && {
    while (!lexer_.at("solve")) {
      if (lexer_.token() == Token::end) lexer_.fail("the model has no solve item");
      if (lexer_.accept("constraint")) {
        constraint();
      } else if (lexer_.accept("predicate")) {
        name();
        lexer_.expect('(');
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
    std::uint32_t label = 0;
    std::vector<Range> dimensions;
  };

  void require_name() const {
    if (lexer_.token() != Token::name) lexer_.unexpected("a name");
  }

  std::string name() {
    require_name();
    std::string text = lexer_.text();
    lexer_.advance();
    return text;
  }

  Value take_word() {
    require_name();
    const Value known = word(lexer_.text());
    lexer_.advance();
    return known;
  }

  Int integer() { return lexer_.integer(); }

  Range range() {
    const Int lb = integer();
    if (!lexer_.accept(Token::dots)) lexer_.unexpected("'..'");
    return {lb, integer()};
  }

  /// Reads the rest of `{...}`. A set of floats gives nothing.
  std::optional<Domain> listed_set() {
    std::vector<Range> ranges;
    bool has_floats = false;
    lexer_.each_until('}', [&] {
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

  /// Skips the rest of `(...)`, checking only that its brackets match.
  void skip_arguments() {
    for (std::string closers = ")"; !closers.empty(); lexer_.advance()) {
      if (lexer_.at(closers.back())) {
        closers.pop_back();
      } else if (lexer_.at('(') || lexer_.at('[') || lexer_.at('{')) {
        closers.push_back(lexer_.at('(') ? ')' : static_cast<char>(lexer_.text()[0] + 2));
        lexer_.check_depth(closers.size());
      } else if (lexer_.token() == Token::end || lexer_.at(';') || lexer_.at(')') ||
                 lexer_.at(']') || lexer_.at('}')) {
        lexer_.unexpected(quote({&closers.back(), 1}));
      }
    }
  }

  Value list(char close, std::size_t depth, std::optional<Value> head = std::nullopt) {
    lexer_.check_depth(depth);
    const std::size_t first = pending_.size();
    if (head) pending_.push_back(*head);
    lexer_.each_until(close, [&] { pending_.push_back(expression(depth)); });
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
      const Value value = real();
      skip_floats();
      return value;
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
      const Value head = take_word();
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
        lexer_.each_until(']', [&] {
          const bool is_empty = lexer_.accept('{');
          if (is_empty) lexer_.expect('}');
          found.dimensions.push_back(is_empty ? Range() : range());
        });
        lexer_.expect(')');
        continue;
      }
      require_name();
      found.is_output |= lexer_.at("output_var");
      found.wants_domain |= asks_for_domain(lexer_.text());
      const bool is_label = gives_label(lexer_.text());
      check_annotation(lexer_.text(), lexer_.place());
      lexer_.advance();
      if (!lexer_.accept('(')) continue;
      if (is_label && lexer_.token() == Token::string) found.label = store_label(lexer_.text());
      skip_arguments();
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
    if (declared.is_variable && declared.kind == Kind::other) refuse_float(place, label);
    Marks found = marks();
    const bool is_assigned = lexer_.accept('=');
    if (!is_assigned && !declared.is_variable) lexer_.unexpected("'='");
    const Value value = is_assigned ? expression() : fresh(declared, label, place);
    if (is_assigned) check_assignment(declared, value, label, place);
    declare(label, value, place);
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

  Value fresh(const Type& declared, const std::string& label, Place place) {
    if (declared.kind == Kind::set) refuse_set(place, label);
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
    call.predicate = static_cast<std::uint32_t>(take_word().number);
    lexer_.expect('(');
    call.arguments = list(')', 1);
    const Marks found = marks();
    call.wants_domain = found.wants_domain;
    call.label = found.label;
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

  Wide unlisted_ = 0;
  bool in_annotation_ = false;
};

}  // namespace ladder::detail::fzn
