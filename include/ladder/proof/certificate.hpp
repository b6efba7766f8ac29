// Certificates of infeasibility and optimality, for `ladder-check`.
#pragma once

#include <cstdlib>
#include <ladder/proof/claim.hpp>
#include <ladder/proof/logger.hpp>
#include <ladder/solver.hpp>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace ladder {
namespace detail::proof {

/// A host that tells the steps of its refutation.
template <class Host>
concept Refuting = requires(Host host) { host.on_proof([](ClauseSpan, bool) {}); };

/// For any other host: refutes the lemmas once more, on one that does.
class Rerun {
 public:
  void add(std::span<const Number> clause) {
    std::vector<Literal> literals;
    for (const Number number : clause) {
      const auto variable = static_cast<std::uint32_t>(std::abs(number));
      for (; variables_ < variable; ++variables_) solver_.new_variable();
      literals.push_back(number < 0 ? ~Literal::positive(variable) : Literal::positive(variable));
    }
    solver_.add_clause(literals);
  }

  void refute(File& file) {
    solver_.on_proof([&file](ClauseSpan clause, bool deleted) {
      std::vector<Number> numbers;
      for (const Literal literal : clause)
        numbers.push_back(static_cast<Number>(literal.variable()) * (literal.negated() ? -1 : 1));
      file.clause(deleted ? "del" : "rup", numbers);
    });
    solver_.solve();
  }

 private:
  Embedded solver_;
  std::uint32_t variables_ = 0;
};

/// Switches off what has no lemmas.
inline void restrict_options(Options& options) {
  options.domain_propagation = 0;
  options.flatten_objective = false;
  options.detect_machines = false;
  options.combine_constraints = false;
  options.pigeonhole = false;
  options.permutation = false;
  options.translate_weights = false;
}

class AnyWriter {
 public:
  virtual ~AnyWriter() = default;
  virtual void finish(const Result& result) = 0;
};

template <class Host, class Policies>
class Writer final : public AnyWriter {
 public:
  Writer(std::string path, Solver<Host, Policies>& solver, const std::vector<Boolean>& assumptions)
      : engine_(solver.engine()),
        host_(solver.host()),
        logger_(std::move(path), solver.encoder(), assumptions) {
    restrict_options(engine_.state().options);
    engine_.prove_to(&logger_);
    if constexpr (Refuting<Host>) {
      host_.on_proof([this](ClauseSpan clause, bool deleted) { write_step(clause, deleted); });
    } else {
      rerun_ = std::make_unique<Rerun>();
      logger_.journal().on_lemma = [this](std::span<const Number> clause) { rerun_->add(clause); };
    }
  }

  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;

  ~Writer() override {
    engine_.prove_to(nullptr);
    if constexpr (Refuting<Host>) host_.on_proof({});
  }

  void finish(const Result& result) override {
    Journal<Policies>& journal = logger_.journal();
    for (const Boolean blamed : result.core) {
      const auto is_blamed = [&](const auto& listed) { return listed.first.same_as(blamed); };
      if (std::ranges::none_of(journal.assertions.assumptions, is_blamed))
        throw UsageError("the call has an assumption that its certificate was not given");
    }
    journal.require_same_model();
    const bool is_open = logger_.flush();
    if (is_open) claim_assumptions(journal);
    if (result.solution) journal.file.line(solution_line(journal.model, *result.solution));
    std::vector<Number> gains;
    if (result.status == Status::optimal && is_open) {
      gains = claim_optimum(journal, result.costs);
    } else {
      journal.file.line(to_string(result.status));
    }
    if (result.status == Status::optimal || result.status == Status::infeasible) {
      if (rerun_ && !journal.file.failed()) rerun_->refute(journal.file);
      for (const Number gain : gains) journal.file.clause("rup", std::array{-gain});
      journal.file.clause("rup", {});
    }
    journal.file.line("end");
    journal.file.close();
  }

 private:
  void write_step(ClauseSpan clause, bool deleted) {
    if (!logger_.flush()) return;
    numbers_.clear();
    for (const Literal literal : clause)
      numbers_.push_back(logger_.journal().words.number(literal));
    logger_.journal().file.clause(deleted ? "del" : "rup", numbers_);
  }

  Engine<Policies>& engine_;
  Host& host_;
  Logger<Policies> logger_;
  std::unique_ptr<Rerun> rerun_;
  std::vector<Number> numbers_;
};

}  // namespace detail::proof

/// Writes a file from which `ladder-check` confirms a solver's answer, while the solver runs.
///
///     Solver solver(model);
///     Certificate certificate("run.proof", solver);
///     certificate.finish(solver.solve());
class Certificate {
 public:
  /// Starts the file, and switches off the solver's options that have no proof. The solver has to
  /// be new, and must outlive this. The claim is under the model's own assumptions and the given
  /// ones. Throws `UsageError` if the solver has loaded anything, or if a constraint gives no
  /// meaning. A fault in writing is reported by `finish`.
  template <class Host, class Policies>
  Certificate(std::string path, Solver<Host, Policies>& solver,
              const std::vector<Boolean>& assumptions = {}) {
    const Statistics counts = solver.statistics();
    if (counts.integers + counts.booleans + counts.clauses != 0)
      throw UsageError("a certificate has to start before the solver loads its model");
    writer_ = std::make_unique<detail::proof::Writer<Host, Policies>>(std::move(path), solver,
                                                                      assumptions);
  }

  /// Ends the file with the claim of `result`, which is from a `solve` with those assumptions.
  /// Throws `Error` if the file could not be written, and `UsageError` if the model has grown.
  void finish(const Result& result) {
    if (!writer_) throw UsageError("the certificate is finished already");
    std::exchange(writer_, nullptr)->finish(result);
  }

 private:
  std::unique_ptr<detail::proof::AnyWriter> writer_;
};

}  // namespace ladder
