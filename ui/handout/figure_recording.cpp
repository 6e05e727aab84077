#include "ui/handout/figure_recording.h"

#include <QRegularExpression>

#include "ui/figures/figure_input.h"
#include "ui/figures/page_figure.h"
#include "ui/plot/description.h"
#include "ui/plot/figure_drawing.h"
#include "ui/plot/painting.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

/// The last plot that was recorded at one place of the figure.
struct RecordedPlot {
  PlotModel model;
  PlotFrame frame;
  int backdrop = -1;
};

class FrameRecorder {
 public:
  FrameRecorder(SharedValues& values, WebProse& prose, Monitor& monitor)
      : values_(&values), prose_(&prose), monitor_(&monitor) {}

  QJsonObject record(const Results& results, const TaskMarks& task, double position) {
    const Panel panel = results.experiment.studies.front;
    FigureModel figure = panelFigure(results, panel, position, theme_);
    markTask(figure, task, results, theme_);
    const std::vector<PlotModel*> models = figure.plots();
    // Small enough for their type to be read across a phone.
    const QSize size = models.size() == 1 ? QSize(460, 350) : QSize(380, 280);
    earlier_.resize(models.size());
    for (PlotModel* plot : models) {
      // It invites the reader to drag, which a page does not allow.
      if (results.experiment.shapesQuadratics() && plot->surface) plot->subtitle.clear();
    }
    QJsonArray plots;
    for (std::size_t k = 0; k < models.size(); ++k)
      plots << recordPlot(std::move(*models[k]), size, earlier_[k]);
    QJsonArray notes;
    if (models.empty()) notes << QJsonObject{{"text", figure.placeholder}, {"warns", true}};
    for (const Note& note : figure.notes)
      notes << QJsonObject{{"text", spacedNorms(spelt(note.text))}, {"warns", note.isWarning}};
    const double passes = results.experiment.passes;
    return {
        {"plots", plots},
        {"size", QJsonArray{size.width(), size.height()}},
        {"legend", values_->add(legendOf(figure))},
        {"notes", values_->add(notes)},
        {"side", values_->add(sideHtml(results, panel))},
        {"moment",
         QString("pass %1 of %2").arg(position * passes, 0, 'f', 1).arg(prettyNumber(passes, 6))}};
  }

 private:
  QJsonObject recordPlot(PlotModel plot, const QSize& size, RecordedPlot& earlier) {
    PlotFrame frame = layOutPlot(plot, QRectF(QPointF(), size).adjusted(2, 2, -4, -2), theme_);
    ensureContours(plot, frame, theme_, contours_, *monitor_);
    const auto layer = [&](auto paint) {
      return values_->add(recordPainting(
          *values_, size, [&](QPainter& painter) { paint(painter, plot, frame, theme_); }));
    };
    if (earlier.backdrop < 0 || !haveSameBackdrop(plot, frame, earlier.model, earlier.frame))
      earlier.backdrop = layer(paintBackdrop);
    const QJsonArray layers{earlier.backdrop, layer(paintUnderCurves),
                            layer([](auto&... parts) { paintCurves(parts..., Medium::WebPage); }),
                            layer(paintOverCurves)};
    const QString description = describePlot(plot);
    earlier.model = std::move(plot);
    earlier.frame = std::move(frame);
    return {{"layers", layers}, {"about", values_->add(description)}};
  }

  QJsonArray legendOf(const FigureModel& figure) {
    QJsonArray legend;
    for (const LegendEntry& entry : figure.legend) {
      if (entry.isOff || figure.legendPlace == LegendPlace::Hidden) continue;
      const QSize size(entry.shape ? 16 : 32, 16);
      const auto paintSample = [&](QPainter& painter) {
        paintMarker(painter, {16, 8}, entry.stroke, theme_);
        painter.setPen(makePen(entry.stroke, theme_));
        entry.shape ? paintMark(painter, {8, 8}, *entry.shape, entry.stroke.colour, 4.6, theme_)
                    : painter.drawLine(QLineF(2, 8, 30, 8));
      };
      legend << QJsonObject{{"text", spelt(entry.text)},
                            {"size", QJsonArray{size.width(), size.height()}},
                            {"layer", values_->add(recordPainting(*values_, size, paintSample))}};
    }
    return legend;
  }

  /// SideText has escaped all of its text. Its links change the experiment, which a page cannot.
  QString sideHtml(const Results& results, Panel panel) {
    static const QRegularExpression remedy("<br><a href=.*?</a>");
    if (standsAlone(results.experiment)) return {};
    const SideText side = panelSideText(results, panel, theme_);
    return side.formulas().filled(
        QString(side.html()).remove(remedy),
        [this](const ProsePiece& piece) { return prose_->formula(piece); });
  }

  Theme theme_ = Theme::light();
  SharedValues* values_;
  WebProse* prose_;
  Monitor* monitor_;
  std::shared_ptr<const Contours> contours_;
  std::vector<RecordedPlot> earlier_;
};

}  // namespace

QJsonArray recordFrames(Session& session, const TaskMarks& task,
                        const std::vector<double>& positions, SharedValues& values, WebProse& prose,
                        Monitor& monitor) {
  FrameRecorder recorder(values, prose, monitor);
  QJsonArray frames;
  for (const double position : positions) {
    monitor.check();
    session.inspectAt(callsAt(session.results(), position));
    session.finish(monitor);
    frames << recorder.record(session.results(), task, position);
  }
  return frames;
}

}  // namespace sarah::ui
