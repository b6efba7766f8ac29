// Watches a solver at work, and shows that as text or as a web page.
#pragma once

#include <fstream>
#include <ladder/engine/encoder.hpp>
#include <ladder/trace/html.hpp>
#include <ladder/trace/observer.hpp>
#include <ladder/trace/options.hpp>
#include <memory>
#include <optional>
#include <ostream>
#include <utility>

namespace ladder {

/// Records what one engine with `Traced` policies does, on one thread. The tracer must live
/// as long as the engine works, and the encoder as long as the tracer is used.
class Tracer {
 public:
  /// Starts to watch an encoder that has not loaded `model` yet. Text goes to `out` as it comes.
  /// Throws `Error` if the page cannot be written.
  template <class Policies>
    requires std::same_as<typename Policies::Observer, TraceObserver>
  Tracer(const Model& model, Encoder<Policies>& encoder, TraceOptions options, std::ostream& out)
      : options_(std::move(options)) {
    Engine<Policies>& engine = encoder.builder().engine();
    if (engine.store().variable_count() > 1)
      throw UsageError("a tracer must be made before the first solve");
    if (!options_.html_file.empty()) open_page();
    detail::Names names(
        model, [&encoder](std::size_t i) { return encoder.find_view(i); },
        [&encoder](std::size_t i) { return encoder.find_literal(i); },
        [&engine](Literal literal) { return engine.store().meaning(literal); });
    const auto costs = [&encoder](const std::vector<Int>& values) {
      std::vector<Int> all;
      for (const auto& level : encoder.objectives()) {
        const Variable variable = level.cost.variable();
        const Wide value =
            variable.negated() ? -values[variable.index()] : values[variable.index()];
        all.push_back(detail::narrow(level.cost.scale() * value + level.cost.offset()));
      }
      return all;
    };
    recorder_ =
        std::make_unique<detail::Recorder>(std::move(names), costs, options_.steps ? &out : nullptr,
                                           options_.clauses ? &out : nullptr, options_.max_steps);
    engine.observer().recorder_ = recorder_.get();
  }

  /// The steps so far. Call it between solves.
  const Recording& recording() { return recorder_->recording(); }

  /// Prints what is still waiting, and writes the page. Call it after each solve or after the last.
  /// The page ends with the verdict, if that is given.
  void finish(std::optional<Status> verdict = {}) {
    Recording& all = recorder_->recording();
    all.status = verdict;
    recorder_->end_solve();
    if (options_.html_file.empty()) return;
    std::ofstream page = open_page();
    write_html(page, all, options_.title);
    if (!page.flush()) throw Error("cannot write " + options_.html_file);
  }

 private:
  std::ofstream open_page() const {
    std::ofstream page(options_.html_file, std::ios::binary);
    if (!page) throw Error("cannot write " + options_.html_file);
    return page;
  }

  TraceOptions options_;
  std::unique_ptr<detail::Recorder> recorder_;
};

}  // namespace ladder
