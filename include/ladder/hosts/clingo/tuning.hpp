// Settings of clingo that suit a propagator which explains eagerly.
//
// For speed, a setting changes only if it has its stock value, so that the user's choices stand.
#pragma once

#include <array>
#include <ladder/hosts/clingo/api.hpp>
#include <string>
#include <string_view>

namespace ladder::detail {

struct Tweak {
  const char* key;
  std::string_view stock;
  const char* tuned;
};

/// Each implied literal leaves a clause behind, some twenty for each conflict. clingo expects one,
/// and lets its watch lists fill up with clauses that were never used. Its stock portfolio, which
/// `bb,hier` marks, has threads that work on the digits of the cost.
inline constexpr std::array tweaks_for_all{
    Tweak{"del_grow", "no", "1.1,20,x,100,1.5"},
    Tweak{"del_init", "3,10,4294967285", "1,2000,2000"},
    Tweak{"score_other", "all", "no"},
    Tweak{"opt_strategy", "bb,hier", "bb,lin"},
};

/// The stock second thread hardly ever restarts here, and so misses the probes for better models.
/// It gets the stock search of the first.
inline constexpr std::array tweaks_for_second{
    Tweak{"restarts", "d,100,0.7", "l,60"},
    Tweak{"restarts", "d,100,0.7,0", "l,60"},  // As clingo 5.6 writes it.
    Tweak{"local_restarts", "0", "1"},
    Tweak{"counter_restarts", "3,1023", "no"},
    Tweak{"heuristic", "vsids,0", "vsids,92"},
    Tweak{"opt_heuristic", "sign", "no"},
    Tweak{"save_progress", "75", "160"},
    Tweak{"reverse_arcs", "2", "0"},
    Tweak{"contraction", "250,no", "no"},
    Tweak{"del_cfl", "+,10000,2000,0", "+,2000,100,20"},
};

/// Threads that search alike can use more of one another's clauses.
inline constexpr std::array tweaks_for_sharing{
    Tweak{"distribute", "conflict,global,4,4194303", "conflict,global,8"},
    Tweak{"integrate", "gp,1024,all", "all,4096"},
};

/// When threads split the search, one that wakes late can end `optN` just as clingo turns from
/// proving the optimum to listing its models. Competing threads still split that list.
inline void avoid_lost_optima(clingo_control_t* control) {
  const std::string mode = clingo_setting(control, "solve.parallel_mode");
  if (mode.ends_with(",split") && clingo_setting(control, "solve.opt_mode").starts_with("optN"))
    change_setting(control, "solve.parallel_mode", mode.substr(0, mode.find(',')) + ",compete");
}

inline void tune_clingo(clingo_control_t* control) {
  if (clingo_setting(control, "configuration") != "auto") return;
  // Each tweak is about learnt clauses, and clingo refuses most of them where it learns none.
  const std::string no_lookback = clingo_setting(control, "solver.no_lookback");
  if (no_lookback == "1" || no_lookback == "true") return;
  const bool deletes = clingo_setting(control, "solver.deletion") != "no";
  const auto solver = [](std::size_t thread) { return "solver." + std::to_string(thread) + "."; };
  const auto is_stock = [&](const std::string& group, const Tweak& tweak) {
    return clingo_setting(control, (group + tweak.key).c_str()) == tweak.stock;
  };
  const auto apply = [&](const std::string& group, const Tweak& tweak) {
    if (deletes || !std::string_view(tweak.key).starts_with("del_"))
      change_setting(control, (group + tweak.key).c_str(), tweak.tuned);
  };

  const std::size_t count = configured_solvers(control);
  for (const Tweak& tweak : tweaks_for_all) {
    if (!is_stock(solver(0), tweak)) continue;
    for (std::size_t thread = 0; thread < count; ++thread) apply(solver(thread), tweak);
  }

  // The first thread also credits the literals that a conflict resolves away, and forgets slower.
  constexpr Tweak decay{"heuristic", "vsids,92", "vsids,95"};
  constexpr Tweak credit{"score_res", "auto", "set"};
  if (is_stock(solver(0), decay) && is_stock(solver(0), credit)) {
    apply(solver(0), decay);
    apply(solver(0), credit);
  }

  if (count < 2) return;
  for (const Tweak& tweak : tweaks_for_second) {
    if (is_stock(solver(1), tweak)) apply(solver(1), tweak);
  }
  for (const Tweak& tweak : tweaks_for_sharing) {
    if (is_stock("solve.", tweak)) apply("solve.", tweak);
  }
}

}  // namespace ladder::detail
