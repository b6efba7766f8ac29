// The engine's propagators other than linear ones.
#pragma once

#include <algorithm>
#include <ladder/propagate/any_propagator.hpp>
#include <memory>
#include <utility>

namespace ladder::detail {

/// A propagator with its guard, and the record of how useful it is.
class PostedPropagator {
 public:
  PostedPropagator(std::unique_ptr<AnyPropagator> body, Literal guard, Origin origin,
                   const Subscription& wishes, bool keeps_original)
      : body_(std::move(body)),
        original_(keeps_original ? body_->copy() : nullptr),
        facts_{guard, origin, wishes.effort, wishes.redundant || wishes.always, wishes.always} {}

  PostedPropagator(const PostedPropagator& other)
      : body_(other.body_->copy()),
        original_(other.original_ ? other.original_->copy() : nullptr),
        facts_(other.facts_) {}

  PostedPropagator(PostedPropagator&&) noexcept = default;
  PostedPropagator& operator=(const PostedPropagator&) = delete;
  PostedPropagator& operator=(PostedPropagator&&) noexcept = default;
  ~PostedPropagator() = default;

  AnyPropagator& body() const { return *body_; }
  /// As it was posted, if `check_reasons` was set then; else as it is now.
  const AnyPropagator& original() const { return original_ ? *original_ : *body_; }
  bool has_original() const { return original_ != nullptr; }
  Literal guard() const { return facts_.guard; }
  Origin origin() const { return facts_.origin; }
  Effort effort() const { return facts_.effort; }
  bool is_redundant() const { return facts_.redundant; }
  bool paces_itself() const { return facts_.always; }

  /// Whether to skip this turn: a redundant one that has found nothing for long skips most.
  bool sits_out() {
    return facts_.redundant && !facts_.always && credit_ == 0 && ++skipped_ % idle_period != 0;
  }

  void record(bool was_useful) {
    if (was_useful) credit_ = std::min(credit_ + reward, max_credit);
    if (credit_ > 0) --credit_;
  }

 private:
  static constexpr std::uint32_t reward = 8;
  static constexpr std::uint32_t max_credit = 200;
  static constexpr std::uint32_t idle_period = 16;

  struct Facts {
    Literal guard;
    Origin origin;
    Effort effort;
    bool redundant;
    bool always;
  };

  std::unique_ptr<AnyPropagator> body_;
  std::unique_ptr<AnyPropagator> original_;
  Facts facts_;
  std::uint32_t credit_ = max_credit;
  std::uint32_t skipped_ = 0;
};

}  // namespace ladder::detail
