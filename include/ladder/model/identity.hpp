// Which model a variable belongs to, and whether a model is still the one that a solver loaded.
#pragma once

#include <atomic>
#include <cstdint>
#include <ladder/core/error.hpp>
#include <memory>
#include <vector>

namespace ladder::detail {

/// Tells models apart. Constants belong to every model.
using ModelId = std::uint32_t;
inline constexpr ModelId any_model = 0;

/// Tells apart the variables that a model and its copies make at the same position. An expression
/// carries the sum of its variables' stamps, each times its coefficient.
using Stamp = std::uint32_t;

[[noreturn]] inline void foreign_variable() {
  throw UsageError("the variable belongs to another model");
}

inline ModelId fresh_id() {
  static std::atomic<ModelId> last{any_model};
  return ++last;
}

/// Who made each variable: the first model of a family, or one of the copies that led to this one.
struct Ancestry {
  struct Branch {
    std::uint32_t first;  // The position of its first variable.
    ModelId id;
  };

  Stamp stamp(std::uint32_t variable) const {
    std::size_t count = branches.size();
    while (count > 0 && branches[count - 1].first > variable) --count;
    if (count == 0) return 0;
    const std::uint64_t mixed =
        (std::uint64_t{branches[count - 1].id} << 32U | variable) * 0x9e3779b97f4a7c15U;
    return static_cast<Stamp>((mixed ^ mixed >> 29U) * 0xbf58476d1ce4e5b9U >> 32U) | 1U;
  }

  ModelId family = any_model;
  std::vector<Branch> branches;
};

/// The identity of one `Model` object. Solvers hold its `Lease`, which ends when the object is
/// assigned to, moved from or destroyed.
class Identity {
 public:
  struct Lease {
    void require() const {
      if (ended) throw UsageError("the solver's model was assigned to, moved or destroyed");
    }

    std::atomic<bool> ended = false;
    std::atomic<int> calls = 0;  // Solvers that are at work on the model.
  };

  Identity() { ancestry_.family = fresh_id(); }
  Identity(const Identity& other) : ancestry_(other.ancestry_), is_copy_(true) {}
  // NOLINTNEXTLINE(performance-noexcept-move-constructor): a model that is in use must stay.
  Identity(Identity&& other) : is_copy_(other.is_copy_) {
    other.renew();
    ancestry_ = other.ancestry_;
  }
  ~Identity() { lease_->ended = true; }

  Identity& operator=(const Identity& other) {
    if (this == &other) return *this;
    renew();
    ancestry_ = other.ancestry_;
    is_copy_ = true;
    return *this;
  }

  // NOLINTNEXTLINE(performance-noexcept-move-constructor): a model that is in use must stay.
  Identity& operator=(Identity&& other) {
    other.renew();
    return *this = other;
  }

  const Ancestry& ancestry() const { return ancestry_; }
  const std::shared_ptr<Lease>& lease() const { return lease_; }

  void require_idle() const {
    if (lease_->calls > 0) throw UsageError("a model must not change while a solver works on it");
  }

  void on_variable(std::uint32_t position) {
    if (is_copy_) ancestry_.branches.push_back({position, fresh_id()});
    is_copy_ = false;
  }

 private:
  void renew() {
    require_idle();
    lease_->ended = true;
    lease_ = std::make_shared<Lease>();
  }

  Ancestry ancestry_;
  std::shared_ptr<Lease> lease_ = std::make_shared<Lease>();
  bool is_copy_ = false;  // Whether its next variable starts a branch.
};

}  // namespace ladder::detail
