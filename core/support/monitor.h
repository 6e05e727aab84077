#pragma once

#include <atomic>

#include "core/support/errors.h"

namespace sarah {

/// Links long work to whoever waits for it: progress goes out, cancellation comes in.
class Monitor {
 public:
  Monitor() = default;
  /// For a part of some work. It is cancelled with `whole`, but keeps its progress to itself.
  explicit Monitor(const Monitor* whole) : whole_(whole) {}

  void cancel() { cancelled_ = true; }
  bool cancelled() const { return cancelled_ || (whole_ != nullptr && whole_->cancelled()); }
  double progress() const { return progress_; }

  /// Throws Cancelled once cancel() has been called.
  void check() const {
    if (cancelled()) throw Cancelled();
  }

  void report(double fraction) {
    progress_ = fraction;
    check();
  }

 private:
  const Monitor* whole_ = nullptr;
  std::atomic<bool> cancelled_ = false;
  std::atomic<double> progress_ = 0;
};

}  // namespace sarah
