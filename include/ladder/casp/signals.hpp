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
    if (has_reminder_) set_timer(0);
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      if (handlers_[i] != nullptr) std::signal(numbers[i], handlers_[i]);
    }
    current() = nullptr;
  }

  /// Has the listener called with `SIGALRM` in half a second. It must keep that from clingo.
  static void remind() {
    current().load()->has_reminder_ = true;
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

  static void relay(int number) {
    SignalRelay* const self = current();
    if (self == nullptr || !self->listener_(number)) return;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      if (numbers[i] == number) self->handlers_[i](number);
    }
  }

  std::function<bool(int)> listener_;
  std::array<void (*)(int), numbers.size()> handlers_{};
  std::atomic<bool> has_reminder_ = false;
};

}  // namespace ladder::casp::detail
