// Labelled rectangles on two axes, as SVG: a packing or a Gantt chart.
#pragma once

#include <algorithm>
#include <ladder/core/arithmetic.hpp>
#include <sstream>
#include <string>

namespace support {

struct Rectangle {
  ladder::Int x, y, width, height;  // y grows upwards.
};

class Drawing {
 public:
  /// An area of the given size, with one scale for both axes.
  static Drawing area(ladder::Int width, ladder::Int height) {
    const double scale = 480 / real(std::max(width, height));
    Drawing drawing(width, height, scale, scale);
    drawing.text(margin - 8, drawing.y(height), "end", std::to_string(height));
    return drawing;
  }

  /// Time runs to the right, and each machine has a row of height 1.
  static Drawing gantt_chart(ladder::Int makespan, std::size_t machines) {
    const auto rows = static_cast<ladder::Int>(machines);
    Drawing chart(makespan, rows, 800 / real(std::max<ladder::Int>(makespan, 1)), 32);
    for (ladder::Int row = 0; row < rows; ++row) {
      chart.text(margin - 8, chart.y(row) - 16, "end", "machine " + std::to_string(row));
    }
    return chart;
  }

  /// Rectangles of one group share a colour. The label must hold no markup.
  void add(Rectangle area, const std::string& label, std::size_t group) {
    // Steps of the golden angle keep any number of hues apart.
    rectangle(area, "hsl(" + std::to_string((210 + 137 * group) % 360) + ",60%,80%)");
    if (x_scale_ * real(area.width) < 8 * static_cast<double>(label.size())) return;
    text((x(area.x) + x(area.x + area.width)) / 2, (y(area.y) + y(area.y + area.height)) / 2,
         "middle", label);
  }

  std::string svg() const { return body_.str() + "</svg>\n"; }

 private:
  static constexpr double margin = 90;

  Drawing(ladder::Int width, ladder::Int height, double x_scale, double y_scale)
      : height_(height), x_scale_(x_scale), y_scale_(y_scale) {
    body_ << "<svg xmlns='http://www.w3.org/2000/svg' width='" << x(width) + 40 << "' height='"
          << y(0) + 32 << "' font-family='sans-serif' font-size='13' style='background:white'>\n";
    rectangle({0, 0, width, height}, "#f4f4f4");
    text(x(0), y(0) + 16, "middle", "0");
    text(x(width), y(0) + 16, "middle", std::to_string(width));
  }

  static double real(ladder::Int value) { return static_cast<double>(value); }
  double x(ladder::Int value) const { return margin + x_scale_ * real(value); }
  double y(ladder::Int value) const { return 16 + y_scale_ * real(height_ - value); }

  void rectangle(Rectangle area, const std::string& fill) {
    body_ << "<rect x='" << x(area.x) << "' y='" << y(area.y + area.height) << "' width='"
          << x_scale_ * real(area.width) << "' height='" << y_scale_ * real(area.height)
          << "' fill='" << fill << "' stroke='#444'/>\n";
  }

  void text(double left, double top, const char* anchor, const std::string& words) {
    body_ << "<text x='" << left << "' y='" << top + 4 << "' text-anchor='" << anchor << "'>"
          << words << "</text>\n";
  }

  std::ostringstream body_;
  ladder::Int height_;
  double x_scale_;
  double y_scale_;
};

}  // namespace support
