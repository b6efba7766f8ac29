// Solves the same models on each host, lazily and fully translated, and prints a table of seconds.
//
// usage: host-benchmark [--time-limit N] [--job-shop FILE] [--only TEXT]
//   --job-shop  adds a file in the format of the OR-Library, also with its durations times 10^4
//   --only      runs just the cases whose name, such as `golomb 9/MiniSat/lazy`, contains the text
// Each case is also logged to standard error. Exits with 1 if two hosts disagree on an optimum.
#include <chrono>
#include <filesystem>
#include <iomanip>
#include <iostream>
#include <ladder/hosts/eager.hpp>
#include <ladder/ladder.hpp>
#include <sstream>

#include "host_models.hpp"

#ifdef LADDER_HAVE_CADICAL
#include <ladder/hosts/cadical.hpp>
#include <ladder/hosts/ipasir.hpp>
#endif
#ifdef LADDER_HAVE_MINISAT
#include <ladder/hosts/minisat.hpp>
#endif
#ifdef LADDER_HAVE_CLINGO
#include <ladder/hosts/clingo.hpp>
#endif

namespace {

using namespace host_models;
using Seconds = std::chrono::duration<double>;

struct Outcome {
  std::optional<Int> optimum;  // None if time ran out.
  std::uint64_t conflicts = 0;
};

template <class Host>
Outcome solve_on(const Model& model, const Options& options, Seconds limit) {
  Solver<Host> solver(model, options);
  const Result result = solver.solve({.time_limit = limit});
  return {result.complete ? std::optional(result.costs.at(0)) : std::nullopt,
          solver.statistics().conflicts};
}

#ifdef LADDER_HAVE_CLINGO
Outcome solve_on_clingo(const Model& model, const Options& options, Seconds limit) {
  using detail::clingo_call;
  const auto deadline = std::chrono::steady_clock::now() + limit;
  ClingoPropagator<> propagator(model, options);
  clingo_control_t* control = nullptr;
  const char* all_models = "0";
  clingo_call(clingo_control_new(&all_models, 1, nullptr, nullptr, 0, &control));
  const std::shared_ptr<clingo_control_t> owner(control, clingo_control_free);
  propagator.attach(control);
  clingo_solve_handle_t* handle = nullptr;
  clingo_call(clingo_control_solve(control, clingo_solve_mode_async | clingo_solve_mode_yield,
                                   nullptr, 0, nullptr, nullptr, &handle));
  const std::shared_ptr<clingo_solve_handle_t> closer(handle, clingo_solve_handle_close);
  for (Outcome best;;) {
    clingo_call(clingo_solve_handle_resume(handle));
    const Seconds left = deadline - std::chrono::steady_clock::now();
    bool is_ready = false;
    clingo_solve_handle_wait(handle, std::max(left.count(), 0.0), &is_ready);
    if (!is_ready) return {};
    const clingo_model_t* answer = nullptr;
    clingo_call(clingo_solve_handle_model(handle, &answer));
    if (answer == nullptr) return best;
    propagator.on_model(answer);
    best.optimum = costs(model, propagator.solution(0)).at(0);
  }
}
#endif

struct Entrant {
  std::string name;
  Outcome (*solve)(const Model&, const Options&, Seconds);
};

std::vector<Entrant> entrants() {
  std::vector<Entrant> all{{"embedded", solve_on<Embedded>}};
#ifdef LADDER_HAVE_MINISAT
  all.push_back({"MiniSat", solve_on<MiniSat>});
#endif
#ifdef LADDER_HAVE_CLINGO
  all.push_back({"clingo", solve_on_clingo});
#endif
#ifdef LADDER_HAVE_CADICAL
  all.push_back({"CaDiCaL " + std::string(CaDiCaL::Solver::version()), solve_on<Cadical>});
  all.push_back({"IPASIR", solve_on<Ipasir>});
#endif
  return all;
}

bool can_be_translated(const Model& model) {
  struct Counter {
    Literal new_variable() { return Literal::positive(++variables); }
    static void add_clause(ClauseSpan /*clause*/) {}
    std::uint32_t variables = 0;
  } counter;
  try {
    const EagerEncoding encoding(model, counter);
    return true;
  } catch (const LimitError&) {
    return false;
  }
}

struct Comparison {
  void print_row(const std::string& name, const Model& model) {
    optimum.reset();
    std::string row = "| " + name + " |";
    for (const Entrant& host : entrants()) {
      const std::string stem = name + "/" + host.name;
      row += " " + measure(stem + "/lazy", host, model, {}) + " / ";
      row += measure(stem + "/eager", host, model, eager) + " |";
    }
    std::cout << row << std::endl;
  }

  std::string measure(const std::string& name, const Entrant& host, const Model& model,
                      const Options& options) {
    if (name.find(only) == std::string::npos) return "-";
    if (options.translate_clauses == unlimited && !can_be_translated(model)) return "too large";
    const auto start = std::chrono::steady_clock::now();
    const Outcome outcome = host.solve(model, options, limit);
    std::ostringstream time;
    time << std::fixed << std::setprecision(2)
         << Seconds(std::chrono::steady_clock::now() - start).count();
    std::cerr << name << ": " << time.str() << " s";
    if (outcome.conflicts > 0) std::cerr << ", " << outcome.conflicts << " conflicts";
    if (outcome.optimum) std::cerr << ", optimum " << *outcome.optimum;
    std::cerr << '\n';
    if (!optimum) optimum = outcome.optimum;
    if (outcome.optimum && outcome.optimum != optimum) throw CheckError("the hosts disagree");
    return outcome.optimum ? time.str() : ">" + std::to_string(static_cast<Int>(limit.count()));
  }

  static constexpr Options eager{.split_sums = 2, .translate_clauses = unlimited};

  Seconds limit{10};
  std::string only;
  std::optional<Int> optimum;  // Of the current row.
};

void compare_hosts(const std::vector<std::string>& arguments) {
  Comparison comparison;
  std::vector<std::pair<std::string, Model>> models{
      {"job shop 8x8", job_shop(random_shop(8), 1)},
      {"golomb 9", golomb_ruler(9)},
      {"strip packing 10", strip_packing(10, 40)},
      {"knapsack 40", knapsack(40)},
  };
  for (std::size_t i = 0; i < arguments.size(); i += 2) {
    if (i + 1 == arguments.size()) throw UsageError(arguments[i] + " needs a value");
    const std::string& value = arguments[i + 1];
    if (arguments[i] == "--time-limit") {
      comparison.limit = std::chrono::seconds(support::number(value, arguments[i], 1, 1'000'000));
    } else if (arguments[i] == "--only") {
      comparison.only = value;
    } else if (arguments[i] == "--job-shop") {
      const std::string name = std::filesystem::path(value).stem();
      const support::JobShop shop = support::read_job_shop(value);
      models.emplace_back(name, job_shop(shop, 1));
      models.emplace_back(name + " times 10^4", job_shop(shop, 10'000));
    } else {
      throw UsageError("the options are --time-limit N, --job-shop FILE and --only TEXT");
    }
  }
  std::string rule = "|---|";
  std::cout << "| lazy / eager |";
  for (const Entrant& host : entrants()) {
    std::cout << ' ' << host.name << " |";
    rule += "---|";
  }
  std::cout << '\n' << rule << std::endl;
  for (const auto& [name, model] : models) comparison.print_row(name, model);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    compare_hosts({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "host-benchmark: " << error.what() << '\n';
    return 1;
  }
}
