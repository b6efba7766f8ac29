// Tables that other layers keep with a model.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

namespace ladder::detail {

/// At most one object of each type, copied with their owner.
class Attachments {
 public:
  Attachments() = default;
  Attachments(Attachments&&) noexcept = default;
  Attachments(const Attachments& other) {
    for (const auto& each : other.all_) all_.push_back(each->copy());
  }
  ~Attachments() = default;

  Attachments& operator=(Attachments other) noexcept {
    all_.swap(other.all_);
    return *this;
  }

  template <class T>
  T& get() {
    for (const auto& each : all_) {
      if (auto* found = dynamic_cast<Holder<T>*>(each.get())) return found->value;
    }
    all_.push_back(std::make_unique<Holder<T>>());
    return static_cast<Holder<T>&>(*all_.back()).value;
  }

  /// Tells those that want to know that the model has shrunk to these sizes.
  void truncate(std::size_t variables, std::size_t constraints) {
    for (const auto& each : all_) each->truncate(variables, constraints);
  }

 private:
  struct Any {
    virtual ~Any() = default;
    virtual std::unique_ptr<Any> copy() const = 0;
    virtual void truncate(std::size_t variables, std::size_t constraints) = 0;
  };

  template <class T>
  struct Holder final : Any {
    std::unique_ptr<Any> copy() const override { return std::make_unique<Holder>(*this); }

    void truncate([[maybe_unused]] std::size_t variables,
                  [[maybe_unused]] std::size_t constraints) override {
      if constexpr (requires { value.truncate(variables, constraints); })
        value.truncate(variables, constraints);
    }

    T value{};
  };

  std::vector<std::unique_ptr<Any>> all_;
};

}  // namespace ladder::detail
