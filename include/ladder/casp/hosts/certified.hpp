// The option `--proof`: one step of a tight program, solved with a certificate.
#pragma once

#include <ladder/casp/hosts/run.hpp>
#include <ladder/proof/certificate.hpp>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ladder::casp::detail {

/// The certificate is about the program's completion, whose models are the answer sets only if the
/// program is tight.
class CertifiedSolver final : public HostSolver {
 public:
  CertifiedSolver(const Model& model, const Options& options, std::string path)
      : solver_(model, options), path_(std::move(path)) {}

  asp::Summary solve(asp::Program& rules, const asp::Query& query,
                     const asp::OnAnswerSet& listener) override {
    require_certifiable(rules, query);
    std::vector<Boolean> assumptions = rules.assumptions();
    assumptions.insert(assumptions.end(), query.assumptions.begin(), query.assumptions.end());
    certificate_.emplace(path_, solver_, assumptions);
    asp::detail::AnySolver recorded{
        [this](const Request& request) { return result_ = solver_.solve(request); }, nullptr,
        [this] { return solver_.statistics().conflicts; }};
    return asp::detail::Call(rules, std::move(recorded), query, listener).run();
  }

  /// Apart from `solve`, so that a fault in writing does not cost the answer.
  void conclude() override { certificate_->finish(result_); }

  void interrupt() override { solver_.interrupt(); }
  Statistics statistics() const override { return solver_.statistics(); }
  /// That an answer set is the only one is not certified, and so not claimed.
  bool is_fixed(std::size_t /*variable*/) override { return false; }

 private:
  void require_certifiable(const asp::Program& rules, const asp::Query& query) const {
    const bool asks_for_one = rules.model().objectives().empty()
                                  ? query.models.value_or(1) == 1
                                  : query.opt_mode == asp::OptMode::optimum;
    if (certificate_) throw asp::UnsupportedError("--proof certifies only one step");
    if (rules.counts().loop_atoms > 0)
      throw asp::UnsupportedError("--proof needs a tight program, but this has positive loops");
    if (!asks_for_one || query.enum_mode != asp::EnumMode::models || !query.cost_bound.empty()) {
      throw asp::UnsupportedError(
          "--proof certifies one answer set, an optimum without a bound, or that there is none");
    }
  }

  Solver<> solver_;
  std::string path_;
  std::optional<Certificate> certificate_;
  Result result_;
};

}  // namespace ladder::casp::detail
