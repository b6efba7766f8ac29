// What each variable of a model became in the engine.
#pragma once

#include <ladder/core/literal.hpp>
#include <ladder/core/view.hpp>
#include <optional>
#include <vector>

namespace ladder::detail {

/// An integer is a view. A Boolean is a literal, and also a view if it occurs in a sum.
class Images {
 public:
  std::size_t size() const { return images_.size(); }

  void grow(std::size_t count) {
    if (images_.size() < count) images_.resize(count);
  }

  std::optional<View<>> view(std::size_t variable) const {
    if (variable >= size() || images_[variable].scale == 0) return std::nullopt;
    const Image& image = images_[variable];
    return View<>(image.variable, image.scale, image.offset);
  }

  std::optional<Literal> literal(std::size_t variable) const {
    if (variable >= size() || images_[variable].literal == none) return std::nullopt;
    return images_[variable].literal;
  }

  void set(std::size_t variable, const View<>& to) {
    images_[variable] = {to.scale(), to.offset(), to.variable(), images_[variable].literal};
  }

  void set(std::size_t variable, Literal to) { images_[variable].literal = to; }

 private:
  static constexpr Literal none = Literal::from_code(~0U);

  struct Image {
    Int scale = 0;  // Zero if there is no view.
    Int offset = 0;
    Variable variable;
    Literal literal = none;
  };

  std::vector<Image> images_{Image{1, 1, Variable(), Literal()}};
};

}  // namespace ladder::detail
