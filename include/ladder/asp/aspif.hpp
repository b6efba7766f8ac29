// Reads aspif, the format in which gringo and clingo write ground programs.
#pragma once

#include <array>
#include <istream>
#include <ladder/asp/program.hpp>
#include <ladder/asp/scanner.hpp>
#include <ladder/asp/theory_data.hpp>
#include <limits>
#include <string>
#include <utility>
#include <vector>

namespace ladder::asp {

/// Streams a ground program, one step at a time, in time and memory linear in its size. No count in
/// the text is trusted. Each error is an `InputError` that names the line and the cause; `#edge`,
/// `#heuristic` and head cycles give an `UnsupportedError`.
class AspifReader {
 public:
  /// `input` must outlive the reader. `name` stands in error messages.
  AspifReader(std::istream& input, const std::string& name) : in_(input, name) {}
  AspifReader(const AspifReader&) = delete;
  AspifReader& operator=(const AspifReader&) = delete;

  /// Adds the next step to `program` and ends it there. Returns false if no step is left.
  bool read_step(Program& program) {
    if (steps_ == 0) read_header();
    if (steps_ > 0 && !in_.next_line()) return false;
    ++steps_;
    theory_.clear_atoms();
    try {
      while (read_statement(program)) in_.end_line();
      in_.end_line();
      if (!incremental_ && in_.next_line())
        in_.fail("there is text after the closing 0, but the header lacks `incremental`");
      program.end_step();
    } catch (const UnsupportedError& error) {
      throw UnsupportedError(in_.place() + error.what());
    } catch (const InputError&) {
      throw;
    } catch (const Error& error) {
      in_.fail(error.what());
    }
    return true;
  }

  /// The theory atoms of the last step. Each was passed to `Program::guess`.
  const TheoryData& theory() const { return theory_; }

 private:
  using Id = TheoryData::Id;
  using Kind = TheoryData::Kind;
  static constexpr Int most = std::numeric_limits<std::int32_t>::max();
  static constexpr Int least = std::numeric_limits<std::int32_t>::min();

  void read_header() {
    if (!in_.next_line()) in_.fail("the text is empty, but aspif starts with `asp 1 0 0`");
    if (const std::string_view word = in_.word(); word != "asp") {
      in_.fail("aspif starts with `asp 1 0 0`, not " + detail::Scanner::quoted(word) +
               "; ground the program first");
    }
    if (in_.number("a version", 0, most) != 1) in_.fail("only version 1 of aspif can be read");
    in_.number("a minor version", 0, most);
    in_.number("a revision", 0, most);
    for (std::string_view tag = in_.word(); !tag.empty(); tag = in_.word()) {
      if (tag != "incremental") in_.fail("unknown tag " + detail::Scanner::quoted(tag));
      incremental_ = true;
    }
  }

  std::int32_t number(const char* what, Int from = 0, Int to = most) {
    return static_cast<std::int32_t>(in_.number(what, from, to));
  }
  Atom atom() { return number("an atom", 1); }
  ProgramLiteral literal() {
    const ProgramLiteral value = number("a literal", -most);
    if (value == 0) in_.fail("0 is not a literal");
    return value;
  }
  std::string text() { return in_.text(static_cast<std::size_t>(number("a length"))); }

  /// A count, and then that many items.
  template <class Read>
  std::vector<std::invoke_result_t<Read>> list(Read read) {
    std::vector<std::invoke_result_t<Read>> items;
    for (std::int32_t left = number("a count"); left > 0; --left) items.push_back(read());
    return items;
  }
  std::vector<Atom> atoms() {
    return list([&] { return atom(); });
  }
  std::vector<ProgramLiteral> literals() {
    return list([&] { return literal(); });
  }
  std::vector<Weighted> weighted(Int lightest) {
    return list([&] { return Weighted{literal(), number("a weight", lightest)}; });
  }

  /// Returns false at the end of the step.
  bool read_statement(Program& program) {
    if (!in_.next_line()) in_.fail("the text ends before the 0 that closes a step");
    switch (number("a kind of statement", 0, 10)) {
      case 0: return false;
      case 1: read_rule(program); break;
      case 2: {
        const int priority = number("a priority", least);
        program.minimize(weighted(least), priority);
        break;
      }
      case 3: program.project(atoms()); break;
      case 4: {
        const std::string shown = text();
        program.show(shown, literals());
        break;
      }
      case 5: {
        const Atom external = atom();
        program.external(external, static_cast<External>(number("a truth value", 0, 3)));
        break;
      }
      case 6: program.assume(literals()); break;
      case 7: throw UnsupportedError("only clingo takes #heuristic");
      case 8: throw UnsupportedError("only clingo takes #edge");
      case 9: read_theory(program); break;
      default: in_.skip_line();
    }
    return true;
  }

  void read_rule(Program& program) {
    const bool is_choice = number("a kind of head", 0, 1) == 1;
    const std::vector<Atom> head = atoms();
    if (number("a kind of body", 0, 1) == 0)
      return is_choice ? program.choice(head, literals()) : program.rule(head, literals());
    const Int bound = number("a bound", least);
    is_choice ? program.weight_choice(head, bound, weighted(0))
              : program.weight_rule(head, bound, weighted(0));
  }

  void read_theory(Program& program) {
    const std::int32_t kind = number("a kind of theory statement", 0, 6);
    if (kind == 3) in_.fail("there is no theory statement of kind 3");
    if (kind >= 5) return read_theory_atom(program, kind == 6);
    const auto id = static_cast<std::uint32_t>(number("an identifier"));
    if (kind == 4) return elements_.set(id, theory_.add_element({terms(), literals()}));
    terms_.set(id, theory_.add_term(read_term(kind)));
  }

  TheoryData::Term read_term(std::int32_t kind) {
    if (kind == 0) return {Kind::number, number("a number", least)};
    if (kind == 1) return {Kind::symbol, 0, text()};
    const std::int32_t functor = number("a term or a kind of brackets", -3);
    if (functor < 0) {
      constexpr std::array brackets{Kind::tuple, Kind::set, Kind::list};
      return {brackets[static_cast<std::size_t>(-1 - functor)], 0, {}, terms()};
    }
    const TheoryData::Term& name = theory_.term(known(terms_, functor, "term"));
    if (name.kind != Kind::symbol) in_.fail("the name of a function must be a symbol");
    // Each function holds a copy, so a long name could make a short text fill the memory.
    if (name.name.size() > longest_function_name)
      in_.fail("the name of a function exceeds 1000 bytes");
    return {Kind::function, 0, name.name, terms()};
  }

  void read_theory_atom(Program& program, bool has_guard) {
    TheoryData::Entry entry{number("an atom or 0"), term()};
    entry.elements = list([&] { return known(elements_, number("an element"), "element"); });
    if (has_guard) entry.guard = TheoryData::Guard{term(), term()};
    if (has_guard && theory_.term(entry.guard->relation).kind != Kind::symbol)
      in_.fail("the relation of a theory atom must be a symbol");
    if (entry.atom != 0) program.guess(entry.atom);
    theory_.add_atom(std::move(entry));
  }

  Id known(const detail::Numbering& numbering, std::int32_t id, const char* what) const {
    const Id position = numbering.find(static_cast<std::uint32_t>(id));
    if (position == detail::no_index)
      in_.fail(what + (" " + std::to_string(id)) + " is used before it is defined");
    return position;
  }
  Id term() { return known(terms_, number("a term"), "term"); }
  std::vector<Id> terms() {
    return list([&] { return term(); });
  }

  static constexpr std::size_t longest_function_name = 1000;

  detail::Scanner in_;
  TheoryData theory_;
  detail::Numbering terms_;
  detail::Numbering elements_;
  std::uint64_t steps_ = 0;
  bool incremental_ = false;
};

}  // namespace ladder::asp
