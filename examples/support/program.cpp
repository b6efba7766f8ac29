#include "support/program.hpp"

#include <algorithm>
#include <fstream>
#include <iostream>
#include <ladder/solver.hpp>

#include "support/host.hpp"

namespace support {
namespace {

std::string program_name(const std::vector<std::string>& arguments) {
  return arguments.empty() ? "example" : arguments[0].substr(arguments[0].rfind('/') + 1);
}

void print_help(const std::string& name, const Usage& usage) {
  std::cout << "usage: " << name << " [OPTION...] " << usage.operands << "\n\n"
            << "  --host NAME        the SAT solver: " << host_names() << "\n"
            << "  --time-limit N     stop after N seconds\n"
               "  --seed N           vary the search\n"
               "  --lazy             make no literal before search, and one for each new bound\n"
               "  --eager            translate every linear constraint to clauses\n"
               "  --trace            print each step of the search\n"
               "  --trace-clauses    print the clauses that each constraint translates to\n"
               "  --trace-html FILE  write a page that steps through the search\n"
            << (usage.draws ? "  --svg FILE         draw the solution\n" : "");
}

}  // namespace

Program::Program(const std::vector<std::string>& arguments, Usage usage)
    : usage_(std::move(usage)) {
  trace_.title = program_name(arguments);
  for (std::size_t i = 1; i < arguments.size(); ++i) {
    const std::string& word = arguments[i];
    const std::string option = word.substr(0, word.find('='));
    const auto value = [&] {
      if (option != word) return word.substr(option.size() + 1);
      if (++i == arguments.size()) throw ladder::UsageError(option + " needs a value");
      return arguments[i];
    };
    if (option == "--host") {
      host_ = value();
    } else if (option == "--time-limit") {
      time_limit_ = std::chrono::seconds(number(value(), option, 1, 1'000'000'000));
    } else if (option == "--seed") {
      options_.seed = static_cast<std::uint64_t>(number(value(), option, 0));
    } else if (word == "--lazy") {
      options_ = ladder::lazy_literals(options_);
    } else if (word == "--eager") {
      options_.translate_clauses = ladder::unlimited;
    } else if (word == "--trace") {
      trace_.steps = true;
    } else if (word == "--trace-clauses") {
      trace_.clauses = true;
    } else if (option == "--trace-html") {
      trace_.html_file = value();
    } else if (option == "--svg" && usage_.draws) {
      svg_file_ = value();
    } else if (word.starts_with("--") || usage_.operands.empty()) {
      throw ladder::UsageError("'" + word + "' is not understood; see --help");
    } else {
      operands_.push_back(word);
    }
  }
}

std::string Program::operand(const std::optional<std::string>& fallback) const {
  if (operands_.size() == 1) return operands_[0];
  if (operands_.empty() && fallback) return *fallback;
  throw ladder::UsageError("expected " + usage_.operands + "; see --help");
}

ladder::Result Program::solve(const ladder::Model& model, ladder::Request request) const {
  request.time_limit = time_limit_;
  if (trace_.any()) return solve_traced(model, request);
  return with_host(
      host_, [&]<class Host>() { return ladder::Solver<Host>(model, options_).solve(request); });
}

void Program::save(const Drawing& drawing) const {
  if (svg_file_.empty()) return;
  if (!(std::ofstream(svg_file_) << drawing.svg() << std::flush))
    throw ladder::Error("cannot write " + svg_file_);
}

double Program::seconds() const {
  const auto elapsed = std::chrono::steady_clock::now() - start_;
  return static_cast<double>(elapsed / std::chrono::milliseconds(1)) / 1000;
}

void print_result(const ladder::Result& result, const std::string& objective) {
  std::cout << to_string(result.status);
  if (!result.costs.empty()) std::cout << ": " << objective << ' ' << result.costs[0];
  std::cout << '\n';
}

int run(const std::vector<std::string>& arguments, const Usage& usage,
        const std::function<void(const Program&)>& example) {
  if (std::ranges::count(arguments, "--help") + std::ranges::count(arguments, "-h") > 0) {
    print_help(program_name(arguments), usage);
    return 0;
  }
  try {
    example(Program(arguments, usage));
    return 0;
  } catch (const std::exception& error) {
    std::cerr << program_name(arguments) << ": " << error.what() << '\n';
    return 1;
  }
}

}  // namespace support
