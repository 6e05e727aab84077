#include "ui/export/dialog/export_job.h"

#include <QPointer>

namespace sarah::ui {

ExportJob::ExportJob(Errand& worker) : worker_(&worker) {
  connect(worker_, &Errand::failed, this, &ExportJob::fail);
}

void ExportJob::fail(const QString& message) {
  if (!busy_) return;
  cancel();
  emit failed(message);
}

void ExportJob::cancel() {
  if (std::exchange(busy_, false)) worker_->cancel();
  frames_ = {};
}

void ExportJob::forgetContours() {
  contours_.reset();
  ++surface_;
}

double ExportJob::progress() const {
  return (frame_ + worker_->activity().value_or(Activity()).progress) / frames_.count;
}

void ExportJob::start(std::function<void(Monitor&)> work, Callback next) {
  busy_ = true;
  worker_->start("Exporting",
                 [self = QPointer(this), task = std::move(work),
                  then = std::move(next)](Monitor& monitor) -> Errand::Sequel {
                   task(monitor);
                   return [self, then] {
                     if (!self) return;
                     self->busy_ = false;
                     then();
                   };
                 });
}

void ExportJob::run(std::function<void(Monitor&)> work, Callback done) {
  frames_ = {};
  frame_ = 0;
  start(std::move(work), std::move(done));
}

void ExportJob::draw(Frames frames, Callback done) {
  frames_ = std::move(frames);
  frame_ = 0;
  done_ = std::move(done);
  drawNext();
}

void ExportJob::drawNext() {
  if (frame_ == frames_.count) {
    frames_ = {};
    std::exchange(done_, {})();
    return;
  }
  const auto latest = std::make_shared<std::shared_ptr<const Contours>>(
      frames_.showPresentSurface ? contours_ : nullptr);
  // The figure is made here, as the results that it reads belong to this thread.
  const auto figure = std::make_shared<const FigureModel>(frames_.figure(frame_));
  const auto work = [figure, page = frames_.page, latest, frame = frame_,
                     consume = frames_.consume](Monitor& monitor) {
    FigureDrawing drawing = layOutOnPage(*figure, page);
    drawing.traceContours(*latest, monitor);
    consume(drawing, frame, monitor);
  };
  start(work, [this, latest, surface = surface_] {
    if (surface == surface_ && frames_.showPresentSurface) contours_ = *latest;
    ++frame_;
    drawNext();
  });
}

}  // namespace sarah::ui
