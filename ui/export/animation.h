#pragma once

#include <functional>
#include <memory>

#include "core/session/results.h"
#include "ui/export/figure_export.h"
#include "ui/export/gif_writer.h"

namespace sarah::ui {

inline constexpr int kUsualRunFrames = 100;
inline constexpr int kUsualSweepValues = 24;

/// The frames of a looping animation, and its encoding. Lay out each frame in turn, and hand it
/// to add().
class Animation {
 public:
  /// A run. It opens on the finished figure, which is also what a still preview shows.
  static std::shared_ptr<Animation> ofRun(
      const std::function<FigureModel(double position)>& figureAt, int frames, const Page& page);
  /// Runs the experiment for each value of sweepOf(), which takes long, and goes there and back.
  /// `data` may be null.
  static std::shared_ptr<Animation> ofSweep(Experiment experiment,
                                            std::shared_ptr<const PreparedData> data,
                                            const std::string& request, int values,
                                            const Page& page, Monitor& monitor);

  /// Throws InputError for a transparent page, as a GIF has no smooth transparency.
  static void checkPage(const Page& page);

  int frameCount() const { return static_cast<int>(frames_.size()); }
  /// The page that its figures are laid out on.
  Page figurePage() const;
  FigureModel figure(int frame) const;
  /// Whether all frames show one surface, and so may share their contours.
  bool hasOneSurface() const { return hasOneSurface_; }

  void add(const FigureDrawing& drawing, int frame);
  /// The GIF, once all frames have been added.
  QByteArray finish() { return writer_->finish(); }

 private:
  struct Frame {
    std::function<FigureModel()> figure;
    int hundredthsOfASecond = 0;
    /// Written above the figure.
    QString caption;
  };

  static std::shared_ptr<Animation> on(const Page& page);
  int captionHeight() const;

  Page page_;
  std::vector<Frame> frames_;
  QList<QRgb> colours_;
  bool hasOneSurface_ = true;
  std::unique_ptr<GifWriter> writer_;
};

}  // namespace sarah::ui
