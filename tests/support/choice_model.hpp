// Small models of choices, and of the bounds and sums that hang on them.
#pragma once

#include <ladder/ladder.hpp>
#include <ladder/testing/random_model.hpp>
#include <vector>

namespace support {

// Each choice is said in one of several ways, and some of those only look like one.
class ChoiceModel {
 public:
  explicit ChoiceModel(std::uint64_t seed) : dice_(seed), flag_(model_.boolean()) {
    const ladder::Expressions x{model_.integer(-1, 2), model_.integer(0, 3)};
    ladder::Expression sum = dice_.between(-1, 1) * x[0];
    ladder::Expression cost = dice_.between(-3, 3) * x[0] + dice_.between(-3, 3) * x[1];
    for (int count = 0; count < 2; ++count) {
      const ladder::Int sign = one_in(2) ? 1 : -1;
      const bool has_cases = one_in(2);
      const bool is_varying = one_in(2);
      for (const ladder::Boolean option : choice()) {
        sum += dice_.between(-6, 2) * term_for(option);
        cost += dice_.between(-5, 5) * option;
        const ladder::Expression least = (is_varying ? x[1] : 0) + dice_.between(-2, 2);
        if (has_cases && !one_in(8)) model_.add(implies(option, sign * x[0] >= least));
      }
    }
    const ladder::Int limit = dice_.between(-9, -2);
    const ladder::Linear linear = one_in(4) ? sum == limit : sum <= limit;
    one_in(4) ? model_.add(iff(flag_, linear)) : model_.add(linear);
    model_.minimize(cost);
  }

  ladder::Model& model() { return model_; }

 private:
  bool one_in(ladder::Int count) { return dice_.between(1, count) == 1; }

  std::vector<ladder::Boolean> choice() {
    std::vector<ladder::Boolean> options = model_.booleans(3);
    for (ladder::Boolean& option : options) option = one_in(4) ? !option : option;
    const ladder::Expression count = options[0] + options[1] + options[2];
    switch (dice_.between(0, 6)) {
      case 0: model_.add(count == 1); break;
      case 1: model_.add(count + options[0] <= dice_.between(1, 2)); break;
      case 2: model_.add(implies(flag_, count == 1)); break;
      case 3: model_.add(count + dice_.between(0, 1) * options[0] >= dice_.between(1, 2)); break;
      case 4: as_values(options); break;
      default: as_clauses(options);
    }
    return options;
  }

  void as_values(const std::vector<ladder::Boolean>& options) {
    const ladder::Integer index = model_.integer(0, 2 * dice_.between(1, 2));
    ladder::Int value = 0;
    for (const ladder::Boolean option : options) model_.add(iff(option, index == value++));
  }

  void as_clauses(const std::vector<ladder::Boolean>& options) {
    if (!one_in(3)) model_.add(ladder::any_of(options));
    ladder::detail::for_each_pair(options.size(), [&](std::size_t i, std::size_t j) {
      if (!one_in(8)) model_.add(!options[i] || !options[j]);
    });
  }

  // The option itself or, once in a model, an integer with two values that follows it.
  ladder::Expression term_for(ladder::Boolean option) {
    if (!one_in(4) || std::exchange(has_copy_, true)) return option;
    const ladder::Integer copy = model_.integer(ladder::Domain::of({-1, 1}));
    model_.add(implies(option, copy == 1));
    if (!one_in(4)) model_.add(implies(!option, copy == -1));
    return copy;
  }

  ladder::testing::RandomModel dice_;
  ladder::Model model_;
  ladder::Boolean flag_;
  bool has_copy_ = false;
};

}  // namespace support
