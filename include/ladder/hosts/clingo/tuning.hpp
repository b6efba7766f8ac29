// Settings of clingo that suit a propagator which explains eagerly.
//
// Each implied literal leaves a clause behind, some twenty for each conflict. clingo's defaults
// expect one, and let its watch lists fill up with clauses that were never used.
#pragma once

#include <array>
#include <ladder/hosts/clingo/api.hpp>
#include <string>
#include <string_view>

namespace ladder::detail {

/// Changes, for all threads, those settings that the user has left alone.
inline void tune_clingo(clingo_control_t* control) {
  struct Tweak {
    const char* key;
    std::string_view stock;
    const char* tuned;
  };
  constexpr std::array tweaks{
      Tweak{"del_glue", "2,0", "0"},
      Tweak{"del_grow", "no", "1.1,20,x,100,1.5"},
      Tweak{"del_init", "3,10,4294967285", "1,2000,2000"},
      Tweak{"score_other", "all", "no"},

      // The stock portfolio, which this value marks, has threads that work on the digits of the
      // cost.
      Tweak{"opt_strategy", "bb,hier", "bb,lin"},
  };
  if (clingo_setting(control, "configuration") != "auto") return;
  const auto [configuration, solvers] = clingo_key(control, "solver");
  std::size_t count = 0;
  clingo_call(clingo_configuration_array_size(configuration, solvers, &count));
  for (const Tweak& tweak : tweaks) {
    const std::string path = std::string("solver.") + tweak.key;
    if (clingo_setting(control, path.c_str()) != tweak.stock) continue;
    for (std::size_t thread = 0; thread < count; ++thread) {
      clingo_id_t key = 0;
      clingo_call(clingo_configuration_array_at(configuration, solvers, thread, &key));
      clingo_call(clingo_configuration_map_at(configuration, key, tweak.key, &key));
      clingo_call(clingo_configuration_value_set(configuration, key, tweak.tuned));
    }
  }
}

}  // namespace ladder::detail
