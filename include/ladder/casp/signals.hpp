// Lets a front end hear of the signals that clingo's application handles, its time limit included.
#pragma once

#include <sys/time.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstddef>
#include <functional>
#include <utility>

namespace ladder::casp::detail {

/// While it lives, `listener` gets each signal first, and says whether clingo gets it too. Signals
/// belong to the process, so only one may live at a time.
class SignalRelay {
 public:
  explicit SignalRelay(std::function<bool(int)> listener) : listener_(std::move(listener)) {
    current() = this;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      struct sigaction old {};
      sigaction(numbers[i], nullptr, &old);
      if (old.sa_handler == SIG_DFL || old.sa_handler == SIG_IGN) continue;
      handlers_[i] = old.sa_handler;
      std::signal(numbers[i], relay);
    }
  }

  SignalRelay(const SignalRelay&) = delete;
  SignalRelay& operator=(const SignalRelay&) = delete;

  ~SignalRelay() {
    current() = nullptr;
    if (has_reminder_) set_timer(0);
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      if (handlers_[i] != nullptr) std::signal(numbers[i], handlers_[i]);
    }
  }

  /// Has the listener called with `SIGALRM` in half a second. It must keep that from clingo.
  static void remind() {
    SignalRelay* const self = current();
    if (self == nullptr) return;
    self->has_reminder_ = true;
    std::signal(SIGALRM, relay);
    set_timer(500'000);
  }

 private:
  static void set_timer(int microseconds) {
    itimerval timer{};
    timer.it_value.tv_usec = microseconds;
    setitimer(ITIMER_REAL, &timer, nullptr);
  }

  static constexpr std::array numbers{SIGINT,  SIGTERM, SIGALRM, SIGUSR1, SIGUSR2,
                                      SIGQUIT, SIGHUP,  SIGXCPU, SIGXFSZ};

  static std::atomic<SignalRelay*>& current() {
    static std::atomic<SignalRelay*> relay = nullptr;
    return relay;
  }

  /// clingo puts off a signal while one of its threads prints, and can then lose it. The listener
  /// counts on its effect, so it is repeated for as long as this lives.
  static void relay(int number) {
    SignalRelay* const self = current();
    if (self == nullptr) return;
    if (self->passed_on_ == 0) {
      if (!self->listener_(number)) return;
      self->passed_on_ = number;
    }
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      if (numbers[i] == self->passed_on_) self->handlers_[i](numbers[i]);
    }
    remind();
  }

  std::function<bool(int)> listener_;
  std::array<void (*)(int), numbers.size()> handlers_{};
  std::atomic<int> passed_on_ = 0;  // The signal that clingo was given.
  std::atomic<bool> has_reminder_ = false;
};

}  // namespace ladder::casp::detail
