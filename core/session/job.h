#pragma once

#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>
#include <new>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <system_error>
#include "core/session/workers.h"
#include "core/support/monitor.h"

namespace sarah {

/// Tells the owning thread that some job has news. It rings once until it is answered.
class Doorbell {
 public:
  /// `onRing` is called on a worker thread.
  explicit Doorbell(std::function<void()> onRing) : onRing_(std::move(onRing)) {}

  void ring() {
    {
      const std::scoped_lock lock(mutex_);
      if (std::exchange(rung_, true)) return;
    }
    ringing_.notify_all();
    if (onRing_) onRing_();
  }
  void answer() {
    const std::scoped_lock lock(mutex_);
    rung_ = false;
  }
  void wait() {
    std::unique_lock lock(mutex_);
    ringing_.wait(lock, [this] { return rung_; });
  }

  void waitFor(std::chrono::milliseconds longest) {
    std::unique_lock lock(mutex_);
    ringing_.wait_for(lock, longest, [this] { return rung_; });
  }

 private:
  std::function<void()> onRing_;
  std::mutex mutex_;
  std::condition_variable ringing_;
  bool rung_ = false;
};

/// What the engine is busy with, for a progress bar.
struct Activity {
  std::string text;
  double progress = 0;
};

struct Failure {
  std::string message;
  /// The user's input was at fault, not the program or the machine.
  bool badInput = false;
};

/// The worker's end of a job: where it sends results and learns of cancellation.
template <class Item>
class Outbox : public Monitor {
 public:
  struct Delivery {
    std::vector<Item> items;
    bool closed = false;
    std::optional<Failure> failure;
  };

  explicit Outbox(Doorbell& doorbell) : doorbell_(&doorbell) {}

  void send(Item item) {
    update([&] { pending_.items.push_back(std::move(item)); });
  }
  void close(std::optional<Failure> failure = std::nullopt) {
    update([&] {
      pending_.closed = true;
      pending_.failure = std::move(failure);
    });
  }
  /// Calls `work`. If it throws, closes the job with the reason and returns false.
  template <class Work>
  bool attempt(Work work) {
    try {
      check();
      work();
      return true;
    } catch (const InputError& error) {
      close(Failure{error.what(), true});
    } catch (const std::bad_alloc&) {
      close(Failure{"There is not enough memory for this.", false});
    } catch (const std::system_error& error) {
      const bool noThread = error.code() == std::errc::resource_unavailable_try_again;
      close(Failure{noThread ? "The system has no room for another thread." : error.what(), false});
    } catch (const std::exception& error) {
      close(Failure{error.what(), false});
    }
    return false;
  }
  Delivery take() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(pending_, {});
  }

 private:
  template <class Change>
  void update(Change change) {
    if (cancelled()) return;
    {
      const std::scoped_lock lock(mutex_);
      change();
    }
    doorbell_->ring();
  }

  Doorbell* doorbell_;
  std::mutex mutex_;
  Delivery pending_;
};

/// The threads and the doorbell that an owner's jobs share. Declare it before the jobs, so that
/// they are cancelled before it waits for them.
struct JobHost {
  explicit JobHost(std::function<void()> onNews) : doorbell(std::move(onNews)) {}
  Doorbell doorbell;
  Workers workers;
};

/// The owner's end of a job. Replacing or destroying it cancels the work and drops whatever that
/// still sends, so a stale result cannot arrive.
template <class Item>
class Job {
 public:
  Job() = default;
  Job(Job&&) noexcept = default;
  Job& operator=(Job&& other) noexcept {
    cancel();
    outbox_ = std::move(other.outbox_);
    return *this;
  }
  ~Job() { cancel(); }

  /// Cancels any earlier work, and returns the outbox for the new one.
  std::shared_ptr<Outbox<Item>> open(JobHost& host) {
    cancel();
    outbox_ = std::make_shared<Outbox<Item>>(host.doorbell);
    return outbox_;
  }

  /// Runs work(outbox) on a thread of its own.
  template <class Work>
  void start(JobHost& host, Work work) {
    const std::shared_ptr<Outbox<Item>> opened = open(host);
    opened->attempt([&] {
      host.workers.spawn([outbox = opened, task = std::move(work)] {
        if (outbox->attempt([&] { task(*outbox); })) outbox->close();
      });
    });
  }

  void cancel() {
    if (outbox_) outbox_->cancel();
    outbox_.reset();
  }
  bool active() const { return outbox_ != nullptr; }
  double progress() const { return outbox_ ? outbox_->progress() : 1; }

  /// Hands each new item to `receive`, and any failure to `fail`. Returns whether there was news.
  template <class Receive, class Fail>
  bool collect(Receive receive, Fail fail) {
    if (!outbox_) return false;
    typename Outbox<Item>::Delivery delivery = outbox_->take();
    if (delivery.closed) outbox_.reset();
    for (Item& item : delivery.items) receive(std::move(item));
    if (delivery.failure) fail(*delivery.failure);
    return delivery.closed || !delivery.items.empty();
  }

 private:
  std::shared_ptr<Outbox<Item>> outbox_;
};

}  // namespace sarah
