// Prints a run as clingo does, in text or JSON, and works out its exit code. It needs no clingo.
#pragma once

#include <chrono>
#include <cstdio>
#include <ctime>
#include <ladder/asp/query.hpp>
#include <ladder/casp/portable/witness.hpp>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ladder::casp {

/// clingo's options of output.
struct ReportSettings {
  /// The values of `--outf`.
  enum class Format { text, competition, json, none };
  /// The values of `--quiet`.
  enum class Print { all, last, none };

  Format format = Format::text;      ///< `--outf`.
  Print models = Print::all;         ///< Which models are printed.
  Print costs = Print::all;          ///< Which models have their costs printed.
  bool verbose = true;               ///< Whether there are headings and a summary.
  Style style = {};                  ///< `--out-atomf` and `--out-ifs`.
  std::string value_name = "__csp";  ///< In JSON, a value is `value_name(variable,value)`.
};

/// Writes to the standard output. Call `begin`; for each step `begin_step`, `add` and `end_step`;
/// and then `finish`.
class Report {
 public:
  /// Named counts for the end.
  using Counts = std::vector<std::pair<std::string, std::uint64_t>>;
  /// What ended a run early.
  enum class Stop { none, signal, time_limit };

  /// The clock starts here.
  explicit Report(ReportSettings settings = {}) : settings_(std::move(settings)) {}

  /// The heading. `solver` is its name and version.
  void begin(const std::string& solver, std::vector<std::string> inputs) {
    if (inputs.empty()) inputs.emplace_back("stdin");
    if (is_json()) {
      write("{\n  \"Solver\": " + quoted(solver) + ",\n  \"Input\": " + list(inputs) +
            ",\n  \"Call\": [");
      return;
    }
    comment(solver);
    comment("Reading from " + inputs[0] + (inputs.size() > 1 ? " ..." : ""));
  }

  /// Before a solve call. `heading` is false if someone else has announced it.
  void begin_step(const asp::Query& query, bool heading = true) {
    enum_mode_ = query.enum_mode;
    optimises_ = query.opt_mode != asp::OptMode::enumerate;
    step_start_ = elapsed();
    printed_ = 0;
    in_step_ = true;
    summary_ = {};
    if (is_json())
      write(std::string(calls_ > 0 ? "," : "") +
            "\n    {\n      \"Start\": " + seconds(step_start_));
    if (!is_json() && heading) comment("Solving...");
    ++calls_;
  }

  /// Whether `add` looks at its witness.
  bool wants_witnesses() const {
    return settings_.models != Print::none && settings_.format != Format::none;
  }

  /// Reports a model. `consequences` are how many texts are certain, and how many possible.
  void add(Witness witness, const asp::AnswerSet& answer,
           std::optional<std::pair<std::size_t, std::size_t>> consequences = {}) {
    if (models_++ == 0) first_model_ = elapsed() - step_start_;
    last_ = {std::move(witness), answer.costs, consequences, answer.number, elapsed()};
    shown_ = answer.shown.size();
    ++summary_.models;
    summary_.costs = answer.costs;
    const Print level = answer.optimal && !consequences ? Print::last : Print::all;
    print(settings_.models <= level, settings_.costs <= level);
    if (level == Print::last) last_.reset();
  }

  /// After the solve call.
  void end_step(const asp::Summary& summary) {
    if (last_) print(settings_.models == Print::last, settings_.costs == Print::last);
    last_.reset();
    summary_ = summary;
    solving_ += elapsed() - step_start_;
    in_step_ = false;
    if (is_json()) {
      write(std::string(printed_ > 0 ? "\n      ]" : "") +
            ",\n      \"Stop\": " + seconds(elapsed()) + "\n    }");
    } else if (!summary.complete && !summary.lower_bounds.empty() && printed_ > 0) {
      write("Lower bound: " + std::to_string(summary.lower_bounds[0]) + "\n");
    }
  }

  /// Prints the result of the last step and the totals, and returns the exit code.
  int finish(Stop stop = Stop::none, const Counts& counts = {}) {
    if (in_step_) end_step(asp::Summary(summary_));
    summary_.interrupted = stop != Stop::none;
    // A later step may have been about to start.
    summary_.complete = summary_.complete && !summary_.interrupted;
    const char* cause = stop == Stop::time_limit ? "TIME LIMIT" : "INTERRUPTED";
    is_json() ? finish_json(cause, counts) : finish_text(cause, counts);
    return summary_.exit_code();
  }

 private:
  using Format = ReportSettings::Format;
  using Print = ReportSettings::Print;

  struct Found {
    Witness witness;
    std::vector<Int> costs;
    std::optional<std::pair<std::size_t, std::size_t>> consequences;
    std::uint64_t number;
    double time;
  };

  bool is_json() const { return settings_.format == Format::json; }
  bool is_competition() const { return settings_.format == Format::competition; }
  bool is_optimal() const { return summary_.status == Status::optimal; }
  bool has_costs() const { return summary_.models > 0 && !summary_.costs.empty(); }
  bool has_consequences() const {
    return summary_.models > 0 && enum_mode_ != asp::EnumMode::models;
  }
  const char* mode_name() const {
    return enum_mode_ == asp::EnumMode::brave ? "Brave" : "Cautious";
  }

  double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }
  static double cpu_time() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }
  static std::string seconds(double time, std::size_t decimals = 3) {
    const std::string text = std::to_string(time);
    return text.substr(0, text.size() - 6 + decimals);
  }

  static std::string quoted(const std::string& text) {
    std::string result = "\"";
    for (const char c : text) {
      if (c == '"' || c == '\\') result += '\\';
      if (c >= 0 && c < ' ') {
        result.append(c < 16 ? "\\u000" : "\\u001").append(1, "0123456789abcdef"[c % 16]);
      } else {
        result += c;
      }
    }
    return result + '"';
  }
  static std::string list(const std::vector<std::string>& texts) {
    std::string result = "[";
    for (const std::string& text : texts)
      result.append(result.size() > 1 ? ", " : "").append(quoted(text));
    return result + "]";
  }

  void write(const std::string& text) const {
    if (settings_.format == Format::none) return;
    std::fputs(text.c_str(), stdout);
    std::fflush(stdout);
  }
  std::string remark(const std::string& line) const {
    return (is_competition() ? "% " : "") + line + "\n";
  }
  void comment(const std::string& line) const {
    if (settings_.verbose) write(remark(line));
  }

  void print(bool values, bool costs) {
    const Found& found = *last_;
    costs = costs && (found.consequences || !found.costs.empty());
    if (!values && !costs) return;
    if (is_json()) return print_json(found, values, costs);
    ++printed_;
    std::string text;
    if (settings_.verbose)
      text = remark("Answer: " + std::to_string(found.number) + " (Time: " + seconds(found.time) +
                    "s)");
    if (values) text += to_string(found.witness, settings_.style);
    if (const auto range = found.consequences; range && costs) {
      text += remark("Consequences: [" + std::to_string(range->first) + ";" +
                     std::to_string(range->second) + "]");
    }
    if (costs && !found.costs.empty()) {
      text.append(is_competition() ? "COST " : "Optimization: ")
          .append(detail::joined(found.costs, {&settings_.style.separator, 1}))
          .append("\n");
    }
    write(text);
  }

  void print_json(const Found& found, bool values, bool costs) {
    std::string text = printed_++ == 0 ? ",\n      \"Witnesses\": [" : ",";
    text += "\n        {\"Time\": " + seconds(found.time);
    if (values) {
      std::vector<std::string> symbols = found.witness.atoms;
      for (const auto& [name, value] : found.witness.values)
        symbols.emplace_back(settings_.value_name)
            .append("(")
            .append(name)
            .append(",")
            .append(value)
            .append(")");
      if (found.witness.cost) symbols.push_back("__csp_cost(\"" + *found.witness.cost + "\")");
      text += ", \"Value\": " + list(symbols);
    }
    if (const auto range = found.consequences; range && costs) {
      text += R"(, "Consequences": {"True": )" + std::to_string(range->first) +
              ", \"Open\": " + std::to_string(range->second - range->first) + "}";
    }
    if (costs && !found.costs.empty())
      text += ", \"Costs\": [" + detail::joined(found.costs, ", ") + "]";
    write(text + "}");
  }

  std::string result() const {
    if (summary_.models == 0 && !summary_.complete) return "UNKNOWN";
    if (summary_.models == 0) return is_competition() ? "INCONSISTENT" : "UNSATISFIABLE";
    if (is_optimal()) return is_competition() ? "OPTIMUM" : "OPTIMUM FOUND";
    return is_competition() ? "" : "SATISFIABLE";
  }

  void finish_text(const char* cause, const Counts& counts) const {
    std::string text = result().empty() ? "" : result() + "\n";
    if (!settings_.verbose && counts.empty()) return write(text);
    const auto row = [&](std::string key, const std::string& value) {
      key.resize(std::max<std::size_t>(key.size(), is_competition() ? 15 : 13), ' ');
      text += remark(key + ": " + value);
    };
    const std::string more = summary_.complete ? "" : "+";
    text += remark("");
    if (summary_.interrupted) row(cause, "1");
    row("Models", std::to_string(models_) + more);
    if (has_consequences())
      row(std::string("  ") + mode_name(), summary_.complete ? "yes" : "unknown");
    if (has_costs()) row("  Optimum", is_optimal() ? "yes" : "unknown");
    if (summary_.optimal_models > 1) row("  Optimal", std::to_string(summary_.optimal_models));
    if (has_costs() && optimises_) row("Optimization", detail::joined(summary_.costs));
    if (has_consequences()) row("Consequences", std::to_string(shown_) + more);
    row("Calls", std::to_string(std::max<std::uint64_t>(calls_, 1)));
    row("Time", seconds(elapsed()) + "s (Solving: " + seconds(solving_, 2) +
                    "s 1st Model: " + seconds(first_model_, 2) + "s)");
    row("CPU Time", seconds(cpu_time()) + "s");
    if (!counts.empty()) text += remark("");
    for (const auto& [name, count] : counts) row(name, std::to_string(count));
    write(text);
  }

  void finish_json(const char* cause, const Counts& counts) const {
    const auto field = [](const std::string& key, const std::string& value) {
      return ", " + quoted(key) + ": " + value;
    };
    std::string text = "\n  ],\n  \"Result\": " + quoted(result());
    if (summary_.interrupted) text += field(cause, "1");
    text += ",\n  \"Models\": {\"Number\": " + std::to_string(models_) +
            field("More", quoted(summary_.complete ? "no" : "yes"));
    if (has_consequences()) {
      text += field(mode_name(), quoted(summary_.complete ? "yes" : "unknown")) +
              field("Consequences", std::to_string(shown_));
    }
    if (has_costs() && optimises_) {
      text += field("Optimum", quoted(is_optimal() ? "yes" : "unknown")) +
              field("Optimal", std::to_string(summary_.optimal_models)) +
              field("Costs", "[" + detail::joined(summary_.costs, ", ") + "]");
    }
    text += "},\n  \"Calls\": " + std::to_string(calls_) +
            ",\n  \"Time\": {\"Total\": " + seconds(elapsed()) + field("Solve", seconds(solving_)) +
            field("Model", seconds(first_model_)) + field("CPU", seconds(cpu_time())) + "}";
    std::string statistics;
    for (const auto& [name, count] : counts) statistics += field(name, std::to_string(count));
    if (!counts.empty()) text += ",\n  \"Stats\": {" + statistics.substr(2) + "}";
    write(text + "\n}\n");
  }

  ReportSettings settings_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<Found> last_;
  asp::Summary summary_;
  asp::EnumMode enum_mode_ = asp::EnumMode::models;
  std::uint64_t models_ = 0;
  std::uint64_t calls_ = 0;
  std::uint64_t printed_ = 0;  // In this step.
  std::size_t shown_ = 0;      // By the last model.
  double step_start_ = 0;
  double solving_ = 0;
  double first_model_ = 0;
  bool optimises_ = true;
  bool in_step_ = false;
};

}  // namespace ladder::casp
