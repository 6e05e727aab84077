#include "ui/model/errand.h"

#include "ui/qt_text.h"

namespace sarah::ui {

Errand::Errand(QObject* parent)
    : QObject(parent),
      host_([this] { QMetaObject::invokeMethod(this, &Errand::collect, Qt::QueuedConnection); }) {}

void Errand::start(const std::string& description, std::function<Sequel(Monitor&)> work) {
  description_ = description;
  job_.start(host_,
             [task = std::move(work)](Outbox<Sequel>& outbox) { outbox.send(task(outbox)); });
  emit activityChanged();
}

void Errand::cancel() {
  job_.cancel();
  emit activityChanged();
}

std::optional<Activity> Errand::activity() const {
  if (!job_.active()) return std::nullopt;
  return Activity{description_, job_.progress()};
}

void Errand::collect() {
  host_.doorbell.answer();
  Sequel sequel;
  job_.collect([&](Sequel next) { sequel = std::move(next); },
               [&](const Failure& failure) {
                 sequel = [this, failure] { emit failed(qt(failure.message)); };
               });
  if (!sequel) return;
  cancel();
  sequel();
}

}  // namespace sarah::ui
