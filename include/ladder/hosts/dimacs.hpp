// A model as a DIMACS file for any SAT solver, and that solver's answer as a solution.
#pragma once

#include <algorithm>
#include <cstdint>
#include <istream>
#include <ladder/hosts/dimacs/answer.hpp>
#include <ladder/hosts/eager.hpp>
#include <ladder/io/text.hpp>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

namespace ladder {

/// What a SAT solver said of an exported model.
struct DimacsAnswer {
  Answer answer = Answer::unknown;   ///< A refutation is taken on trust.
  std::optional<Solution> solution;  ///< If satisfiable; checked against the clauses and the model.
};

/// The `EagerEncoding` of a model, in the DIMACS format. The same model and version of Ladder give
/// the same formula, so one process may write it and another may decode the answer.
class Dimacs {
 public:
  /// Translates the model, which must outlive this object and not change. Throws `LimitError`, with
  /// the estimate and a constraint, if that would take more than `max_clauses`.
  explicit Dimacs(const Model& model,
                  std::uint64_t max_clauses = EagerEncoding::default_max_clauses)
      : model_(&model), encoding_(model, formula_, max_clauses) {}
  /// A temporary model would not outlive this object.
  explicit Dimacs(const Model&&, std::uint64_t = 0) = delete;

  /// The number of Boolean variables.
  std::uint32_t variables() const { return formula_.variables; }
  /// The number of clauses.
  std::uint64_t clauses() const { return formula_.clauses; }
  /// The variable map.
  const EagerEncoding& encoding() const { return encoding_; }

  /// Writes the variable map as comments, and then the formula. Throws `Error` if `out` fails.
  void write(std::ostream& out) const {
    // `to_string` keeps the stream's locale from grouping the digits.
    using std::to_string;
    out << "c A variable has the last of its values whose literal is true.\n";
    for (std::size_t i = 1; i < model_->variables().size(); ++i) {
      std::string name = model_->variables()[i].name;
      std::ranges::replace_if(
          name, [](unsigned char c) { return c < ' '; }, ' ');
      out << "c variable " << to_string(i) << (name.empty() ? "" : " ") << name << '\n';
      for (const auto [value, literal] : encoding_.steps(i)) {
        out << "c   " << to_string(value);
        if (!literal.is_constant()) out << " if " << to_string(literal.dimacs());
        out << '\n';
      }
    }
    out << "p cnf " << to_string(variables()) << ' ' << to_string(clauses()) << '\n';
    std::string line;
    for (const Literal literal : formula_.literals) {
      line += to_string(literal.dimacs());
      line += literal.is_constant() ? '\n' : ' ';
      if (!literal.is_constant()) continue;
      out << line;
      line.clear();
    }
    if (!out.flush()) throw Error("the formula could not be written");
  }

  /// Reads a solver's output, in the format of the SAT competitions or of MiniSat's result file.
  /// Throws `InputError`, which starts with `name`, if it is malformed or breaks a clause.
  DimacsAnswer decode(std::istream& input, const std::string& name = "answer") const {
    const detail::AnswerReader reader(read_text(input, name), name, variables());
    if (reader.answer() != Answer::satisfiable) return {reader.answer(), std::nullopt};
    std::uint64_t number = 1;
    bool is_satisfied = false;
    for (const Literal literal : formula_.literals) {
      if (!literal.is_constant()) {
        is_satisfied = is_satisfied || reader.is_true(literal);
      } else if (std::exchange(is_satisfied, false)) {
        ++number;
      } else {
        throw InputError(name + ": the values break clause " + std::to_string(number) +
                         " of the formula; is this the answer to another?");
      }
    }
    return {Answer::satisfiable,
            encoding_.solution([&](Literal literal) { return reader.is_true(literal); })};
  }

  /// Decodes the file at `path`.
  DimacsAnswer decode_file(const std::string& path) const {
    std::ifstream file = open_file(path);
    return decode(file, path);
  }

 private:
  struct Formula {
    Literal new_variable() { return Literal::positive(++variables); }
    void add_clause(ClauseSpan clause) {
      literals.insert(literals.end(), clause.begin(), clause.end());
      literals.emplace_back();
      ++clauses;
    }

    std::vector<Literal> literals;  // The constant true, whose number is 0, ends each clause.
    std::uint32_t variables = 0;
    std::uint64_t clauses = 0;
  };

  const Model* model_;
  Formula formula_;
  EagerEncoding encoding_;
};

}  // namespace ladder
