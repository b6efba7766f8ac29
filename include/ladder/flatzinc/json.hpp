// Reads the JSON form of FlatZinc in one pass, in time and memory linear in the text.
//
// The members of an object may come in any order, so a name that is not yet declared is kept as a
// word, and looked up again at the end.
#pragma once

#include <algorithm>
#include <ladder/flatzinc/assembler.hpp>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ladder::detail::fzn {

class JsonParser : Assembler {
 public:
  explicit JsonParser(Lexer& lexer) : Assembler(lexer) {}

  Program parse() && {
    bool has_solve_item = false;
    each_member([&](const std::string& key, Place /*place*/) {
      if (key == "variables") {
        each_member([&](const std::string& name, Place place) { variable(name, place); });
      } else if (key == "arrays") {
        each_member([&](const std::string& name, Place place) { array(name, place); });
      } else if (key == "constraints") {
        each_entry([&] { constraint(); });
      } else if (key == "output") {
        each_entry([&] { outputs_.push_back({.place = lexer_.place(), .name = string()}); });
      } else if (key == "solve") {
        solve();
        has_solve_item = true;
      } else {
        skip();
      }
    });
    if (lexer_.token() != Token::end) lexer_.unexpected("nothing after the model");
    if (!has_solve_item) lexer_.fail("the model has no solve item");
    resolve_names();
    for (const Mention& mention : outputs_) output(mention);
    return std::move(program_);
  }

 private:
  struct Mention {
    Place place;
    std::string name;
  };

  std::string string() {
    std::string text = lexer_.text();
    if (!lexer_.accept(Token::string)) lexer_.unexpected("a string");
    return text;
  }

  /// Calls `member` with each key of an object and its place, to read the value.
  template <class Member>
  void each_member(Member member) {
    lexer_.expect('{');
    lexer_.check_depth(++depth_);
    lexer_.each_until('}', [&] {
      const Place place = lexer_.place();
      const std::string key = string();
      lexer_.expect(':');
      member(key, place);
    });
    --depth_;
  }

  template <class Entry>
  void each_entry(Entry entry) {
    lexer_.expect('[');
    lexer_.check_depth(++depth_);
    lexer_.each_until(']', entry);
    --depth_;
  }

  void skip() {
    if (lexer_.at('{')) return each_member([&](const std::string&, Place) { skip(); });
    if (lexer_.at('[')) return each_entry([&] { skip(); });
    if (!lexer_.accept(Token::string) && !lexer_.accept(Token::integer) &&
        !lexer_.accept(Token::real) && !lexer_.accept("true") && !lexer_.accept("false") &&
        !lexer_.accept("null")) {
      lexer_.unexpected("a value");
    }
  }

  /// Reads a list of ranges. One of floats gives nothing.
  std::optional<Domain> ranges() {
    std::vector<Range> read;
    bool has_floats = false;
    const auto end = [&]() -> Int {
      if (!lexer_.accept(Token::real)) return lexer_.integer();
      has_floats = true;
      return 0;
    };
    each_entry([&] {
      lexer_.expect('[');
      const Int lb = end();
      lexer_.expect(',');
      read.push_back({lb, end()});
      lexer_.expect(']');
    });
    return has_floats ? std::nullopt : std::optional(Domain(std::move(read)));
  }

  Value list() {
    const std::size_t first = pending_.size();
    each_entry([&] { pending_.push_back(value()); });
    return store(Kind::array, first);
  }

  Value value() {
    if (lexer_.at('[')) return list();
    if (lexer_.at('{')) return object();
    if (lexer_.token() == Token::integer) return {Kind::integer, 0, lexer_.integer()};
    Value read{Kind::boolean, 0, lexer_.at("true") ? 1 : 0};
    if (lexer_.token() == Token::real) {
      read = real();
    } else if (lexer_.token() == Token::string) {
      const std::optional<Value> known = symbols_.find(lexer_.text());
      read = known ? *known : word(lexer_.text());
    } else if (!lexer_.at("true") && !lexer_.at("false")) {
      lexer_.unexpected("an expression");
    }
    lexer_.advance();
    return read;
  }

  /// A set, a string or an annotation with arguments.
  Value object() {
    const std::size_t first = pending_.size();
    pending_.emplace_back();
    Value read;
    each_member([&](const std::string& key, Place /*place*/) {
      if (key == "set") {
        if (std::optional<Domain> set = ranges()) read = store(std::move(*set));
      } else if (key == "id") {
        pending_[first] = word(string());
      } else if (key == "args") {
        each_entry([&] { pending_.push_back(value()); });
      } else if (key == "string") {
        last_string_ = string();
      } else {
        skip();
      }
    });
    if (pending_[first].kind == Kind::word) return store(Kind::annotation, first);
    pending_.resize(first);
    return read;
  }

  /// Reads the annotations of a variable, an array or a constraint.
  void annotations(Call& call) {
    each_entry([&] {
      const Place place = lexer_.place();
      const std::size_t kept = program_.pool.size();
      Value head = lexer_.token() == Token::string ? word(string()) : value();
      if (head.kind == Kind::annotation) head = program_.items(head)[0];
      program_.pool.resize(kept);
      if (head.kind != Kind::word) return;
      const std::string& name = program_.words[head.position()];
      call.wants_domain |= asks_for_domain(name);
      if (gives_label(name)) call.label = store_label(last_string_);
      check_annotation(name, place);
    });
  }

  void other_member(const std::string& key) {
    Call unused;
    key == "ann" ? annotations(unused) : skip();
  }

  void variable(const std::string& name, Place place) {
    std::string type;
    Domain domain(min_value, max_value);
    std::optional<Value> assigned;
    each_member([&](const std::string& key, Place /*place*/) {
      if (key == "type") {
        type = string();
      } else if (key == "domain") {
        std::optional<Domain> values = ranges();
        if (!values) refuse_float(place, name);
        domain = std::move(*values);
      } else if (key == "rhs") {
        assigned = value();
      } else {
        other_member(key);
      }
    });
    if (type == "float") refuse_float(place, name);
    if (type == "set of int") {
      if (!assigned || assigned->kind != Kind::set) refuse_set(place, name);
      return declare(name, *assigned, place);
    }
    if (type != "int" && type != "bool") fail(place, quote(name) + " has no known type");
    is_boolean_.push_back(type == "bool");
    const Value made = fresh_variable(type == "bool" ? domain.intersect({0, 1}) : domain, name);
    declare(name, made, place);
    if (!assigned) return;
    pending_.insert(pending_.end(), {made, *assigned});
    const auto equal = static_cast<std::uint32_t>(word("int_eq").number);
    program_.calls.push_back({store(Kind::array, 0), place, equal});
  }

  void array(const std::string& name, Place place) {
    std::optional<Value> entries;
    each_member([&](const std::string& key, Place /*place*/) {
      key == "a" ? static_cast<void>(entries = list()) : other_member(key);
    });
    if (!entries) fail(place, "the array " + quote(name) + " has no member 'a'");
    // Entries that named arrays could form a cycle.
    for (const Value entry : program_.items(*entries)) {
      if (entry.kind == Kind::array || entry.kind == Kind::annotation) refuse_nested(place, name);
    }
    arrays_.push_back({place, name});
    declare(name, *entries, place);
  }

  [[noreturn]] void refuse_nested(Place place, const std::string& name) const {
    fail(place, "an entry of " + quote(name) + " is neither a constant nor a declared variable");
  }

  void constraint() {
    Call call;
    call.place = lexer_.place();
    Value predicate;
    each_member([&](const std::string& key, Place /*place*/) {
      if (key == "id") {
        predicate = word(string());
      } else if (key == "args") {
        call.arguments = list();
      } else {
        key == "ann" ? annotations(call) : skip();
      }
    });
    if (predicate.kind != Kind::word || call.arguments.kind != Kind::array) {
      fail(call.place, "a constraint needs the members 'id' and 'args'");
    }
    call.predicate = static_cast<std::uint32_t>(predicate.number);
    program_.calls.push_back(call);
  }

  void solve() {
    program_.solve_place = lexer_.place();
    std::string method;
    each_member([&](const std::string& key, Place /*place*/) {
      if (key == "method") {
        method = string();
      } else if (key == "objective") {
        program_.objective = value();
      } else if (key == "ann") {
        program_.solve_annotations.push_back(list());
      } else {
        skip();
      }
    });
    if (method == "satisfy") return;
    if (method != "minimize" && method != "maximize") {
      fail(program_.solve_place, "the method must be 'satisfy', 'minimize' or 'maximize'");
    }
    program_.goal = method == "minimize" ? Goal::minimize : Goal::maximize;
  }

  void resolve_names() {
    const auto resolve = [&](Value& each) {
      if (each.kind == Kind::word)
        each = symbols_.find(program_.words[each.position()]).value_or(each);
    };
    std::for_each(program_.pool.begin(), program_.pool.end(), resolve);
    resolve(program_.objective);
    for (const auto& [place, name] : arrays_) {
      for (const Value entry : program_.items(*symbols_.find(name))) {
        if (entry.kind == Kind::array || entry.kind == Kind::word) refuse_nested(place, name);
      }
    }
  }

  /// JSON has no dimensions: MiniZinc reshapes an array itself.
  void output(const Mention& mention) {
    const std::optional<Value> named = symbols_.find(mention.name);
    if (!named) fail(mention.place, quote(mention.name) + " is not declared");
    OutputItem item{mention.name, *named, {}, false};
    if (named->kind == Kind::array) item.dimensions.push_back({1, named->size});
    for (const Value entry :
         named->kind == Kind::array ? program_.items(*named) : Values(&*named, 1)) {
      if (entry.kind == Kind::real || entry.kind == Kind::other) return;
      item.is_boolean = entry.kind == Kind::variable ? is_boolean_[entry.position()]
                                                     : entry.kind == Kind::boolean;
    }
    program_.outputs.push_back(std::move(item));
  }

  std::vector<bool> is_boolean_;  // By variable.
  std::vector<Mention> arrays_;
  std::vector<Mention> outputs_;
  std::string last_string_;
  std::size_t depth_ = 0;
};

}  // namespace ladder::detail::fzn
