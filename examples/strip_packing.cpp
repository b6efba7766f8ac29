// Strip packing: place boxes in a strip of fixed width, so that it is as low as possible.
#include <iostream>
#include <ladder/ladder.hpp>

#include "support/drawing.hpp"
#include "support/program.hpp"

using ladder::Int;

struct Box {
  Int width, height;
  ladder::Integer x, y;  // The lower left corner.
};

void pack(const support::Program& program) {
  std::vector<std::string> words = program.operands();
  if (words.empty()) words = {"6", "5x2", "2x3", "2x2"};
  const Int width = support::number(words[0], "the width", 1);
  std::vector<Box> boxes;
  Int stacked = 0;
  for (std::size_t i = 1; i < words.size(); ++i) {
    const auto [w, h] = support::dimensions(words[i]);
    boxes.push_back({w, h, {}, {}});
    stacked += h;
  }

  ladder::Model model;
  const auto height = model.integer(0, stacked, "height");
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    Box& a = boxes[i];
    const std::string name = std::to_string(i + 1);
    a.x = model.integer(0, width - a.width, "x" + name);
    a.y = model.integer(0, stacked - a.height, "y" + name);
    model.add(a.y + a.height <= height);
    // Two boxes do not overlap if one is left of, right of, below or above the other.
    for (std::size_t j = 0; j < i; ++j) {
      const Box& b = boxes[j];
      const auto side = [&](const char* relation, const ladder::Linear& gap) {
        const auto holds =
            model.boolean(relation + ("(" + name + "," + std::to_string(j + 1) + ")"));
        model.add(implies(holds, gap));
        return holds;
      };
      model.add(ladder::any_of(
          {side("left", a.x + a.width <= b.x), side("right", b.x + b.width <= a.x),
           side("below", a.y + a.height <= b.y), side("above", b.y + b.height <= a.y)}));
    }
  }
  model.minimize(height);

  const ladder::Result result = program.solve(model);
  if (result.solution) {
    const ladder::Solution& value = *result.solution;
    auto drawing = support::Drawing::area(width, value[height]);
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      const Box& box = boxes[i];
      std::cout << "box " << words[i + 1] << " at x = " << value[box.x] << ", y = " << value[box.y]
                << '\n';
      drawing.add({value[box.x], value[box.y], box.width, box.height}, words[i + 1], i);
    }
    program.save(drawing);
  }
  support::print_result(result, "height");
}

int main(int argc, char** argv) {
  return support::run({argv, argv + argc}, {.operands = "[WIDTH WxH...]", .draws = true}, pack);
}
