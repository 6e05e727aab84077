#pragma once

#include <atomic>

#include "core/support/errors.h"

namespace sarah {

/// Links long work to whoever waits for it: progress goes out, cancellation comes in.
class Monitor {
 public:
  void cancel() { cancelled_ = true; }
  bool cancelled() const { return cancelled_; }
  double progress() const { return progress_; }

  /// Throws Cancelled once cancel() has been called.
  void check() const {
    if (cancelled_) throw Cancelled();
  }

  void report(double fraction) {
    progress_ = fraction;
    check();
  }

 private:
  std::atomic<bool> cancelled_ = false;
  std::atomic<double> progress_ = 0;
};

}  // namespace sarah
