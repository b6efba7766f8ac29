// The random suite, for any host and policies.
#pragma once

#include <doctest/doctest.h>

#include <cstdlib>
#include <ladder/ladder.hpp>
#include <ladder/testing/brute_force.hpp>

namespace support {

// The variable LADDER_TEST_PERCENT scales the number of random cases, down or up.
inline std::uint64_t scaled(std::uint64_t count) {
  const char* percent = std::getenv("LADDER_TEST_PERCENT");
  return percent == nullptr ? count : count * std::stoull(percent) / 100;
}

// Runs the stories with seeds `first` to `first + count - 1`, each under its own random options.
template <class Host, class Policies = ladder::DefaultPolicies>
void run_random_suite(std::uint64_t count, std::uint64_t first = 1) {
  for (std::uint64_t seed = first; seed < first + scaled(count); ++seed) {
    CAPTURE(seed);
    ladder::testing::RandomModel story(seed, sizeof(typename Policies::Value) == 8);
    ladder::Solver<Host, Policies> solver(story.model(), ladder::testing::random_options(seed));
    REQUIRE(ladder::testing::compare_story(story, solver).value_or("") == "");
  }
}

}  // namespace support
