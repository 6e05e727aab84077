#pragma once

#include <QObject>
#include <functional>

#include "ui/export/figure_export.h"
#include "ui/model/errand.h"

namespace sarah::ui {

/// Does the work of an export, or of its preview, off the GUI thread. Starting one piece of work
/// cancels the last.
class ExportJob : public QObject {
  Q_OBJECT

 public:
  using Callback = std::function<void()>;

  /// A figure, or a series of them.
  struct Frames {
    int count = 1;
    Page page;
    /// Called on the GUI thread, for one frame at a time.
    std::function<FigureModel(int frame)> figure;
    /// Called on the worker, in order.
    std::function<void(const FigureDrawing&, int frame, Monitor&)> consume;
    /// Otherwise each frame has contours of its own, which are not kept.
    bool showPresentSurface = true;
  };

  /// `worker` belongs to the window, so that closing a dialog never has to wait for its thread.
  explicit ExportJob(Errand& worker);

  /// `done` is called on the GUI thread, unless the work fails or is cancelled.
  void draw(Frames frames, Callback done);
  void run(std::function<void(Monitor&)> work, Callback done);
  void cancel();
  /// Contours are kept from frame to frame. Call it when the figures' surface changes.
  void forgetContours();

  bool isBusy() const { return busy_; }
  double progress() const;

 signals:
  void failed(const QString& message);

 private:
  void drawNext();
  void start(std::function<void(Monitor&)> work, Callback next);
  void fail(const QString& message);

  Errand* worker_;
  bool busy_ = false;
  Frames frames_;
  int frame_ = 0;
  Callback done_;
  std::shared_ptr<const Contours> contours_;
  /// Counts the calls of forgetContours(), so that work under way cannot bring old ones back.
  int surface_ = 0;
};

}  // namespace sarah::ui
