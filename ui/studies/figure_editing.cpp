#include "ui/studies/figure_editing.h"

#include <cmath>

#include "ui/figures/convergence_plot.h"
#include "ui/figures/finishing.h"

namespace sarah::ui {
namespace {

double rounded(double value, int digits) {
  return std::clamp(QString::number(value, 'g', digits).toDouble(), -kMostShown, kMostShown);
}

/// With enough digits to tell the two ends apart, and no more.
void setLimits(AxisStyle& style, const Axis& axis, const Span& range) {
  const Span values{axis.toValue(range.low), axis.toValue(range.high)};
  const double size = std::max(std::abs(values.low), std::abs(values.high));
  const int digits = std::clamp(4 + static_cast<int>(std::log10(size / values.length())), 4, 17);
  const Span kept{rounded(values.low, digits), rounded(values.high, digits)};
  if (!(kept.length() > 0) || (axis.logarithmic && kept.low <= 0)) return;
  style.from = kept.low;
  style.to = kept.high;
}

void moveTarget(Laboratory& lab, const FigureView& view, Point to) {
  const Plot* plot = view.findPlot("residual");
  if (plot == nullptr) return;
  // One digit makes it easy to stop on a power of ten.
  const bool coarse = plot->model().y.logarithmic && plot->frame().box.y.length() > 3;
  const double target = rounded(plot->model().y.toValue(to.y), coarse ? 1 : 2);
  if (!kTargets.contains(target)) return;
  lab.document().drag("Move the target",
                      [&](Experiment& experiment) { experiment.view.target = target; });
}

void moveAnnotation(Laboratory& lab, const Plot& plot, std::size_t index, const Annotation& moved) {
  lab.document().drag("Move a note", [&](Experiment& experiment) {
    changeStyle(experiment, styleKeyOf(plot.model(), experiment), [&](PlotStyle& style) {
      if (index >= style.annotations.size()) return;
      style.annotations[index].at = valuesAt(plot.model(), moved.at);
      style.annotations[index].offset = moved.offset;
    });
  });
}

void connectSketching(Laboratory& lab, FigureView& view) {
  const auto pen = std::make_shared<std::optional<Point>>();
  QObject::connect(&view, &FigureView::handleReleased, &lab, [pen] { pen->reset(); });
  QObject::connect(&view, &FigureView::handleMoved, &lab,
                   [&lab, pen](const QString& handle, Point to) {
                     if (handle != kSketchHandle || !lab.task().isDrawing) return;
                     TaskMarks task = lab.task();
                     task.draw(std::exchange(*pen, to).value_or(to), to, lab.experiment().passes);
                     lab.setTask(std::move(task));
                   });
}

}  // namespace

Point valuesAt(const PlotModel& plot, Point at) {
  return {rounded(plot.x.toValue(at.x), 9), rounded(plot.y.toValue(at.y), 9)};
}

void changeStyle(Experiment& experiment, const std::string& key,
                 const std::function<void(PlotStyle&)>& change) {
  std::map<std::string, PlotStyle>& styles = experiment.view.styles;
  if (!styles.contains(key) && std::ssize(styles) >= limits::kPlotStyles) return;
  change(styles[key]);
  if (styles[key] == PlotStyle()) styles.erase(key);
}

void keepZoom(Laboratory& lab, FigureView& view) {
  lab.document().edit("Keep the zoom", [&](Experiment& experiment) {
    for (const auto& plot : view.shown().plots()) {
      const PlotModel& model = plot->model();
      if (!view.zoom().affects(model)) continue;
      changeStyle(experiment, styleKeyOf(model, experiment), [&](PlotStyle& style) {
        setLimits(style.x, model.x, model.box.x);
        setLimits(style.y, model.y, model.box.y);
      });
    }
  });
  view.resetZoom();
}

void connectFigureEditing(Laboratory& lab, FigureView& view) {
  QObject::connect(&lab.document(), &Document::replaced, &view, [&view] {
    view.light(std::nullopt);
    view.dropGhosts();
    view.resetZoom();
  });
  QObject::connect(&lab, &Laboratory::tweakBegan, &view, [&lab, &view] {
    // While the run plays, the ghost is the whole run that it would have been.
    view.holdGhosts(lab.playback().playing() ? std::optional(1.0) : std::nullopt);
  });
  QObject::connect(&lab, &Laboratory::tweakSettled, &view, &FigureView::releaseGhosts);
  QObject::connect(&lab, &Laboratory::methodPointedAt, &view, &FigureView::pointAt);
  QObject::connect(&lab, &Laboratory::partNamed, &view, &FigureView::light);
  QObject::connect(&view, &FigureView::partPointedAt, &lab, &Laboratory::partPointedAt);
  connectSketching(lab, view);
  QObject::connect(&view, &FigureView::handleReleased, &lab, &Laboratory::endTweak);
  QObject::connect(&view, &FigureView::legendClicked, &lab, [&lab](std::size_t method) {
    if (method >= lab.experiment().methods.size()) return;
    const bool hide = !lab.experiment().methods[method].hidden;
    lab.document().edit(hide ? "Hide method" : "Show method",
                        [&](Experiment& experiment) { experiment.methods[method].hidden = hide; });
  });
  QObject::connect(&view, &FigureView::handleMoved, &lab,
                   [&lab, &view](const QString& handle, Point to) {
                     if (handle == kTargetHandle) moveTarget(lab, view, to);
                   });
  QObject::connect(&view, &FigureView::annotationMoved, &lab,
                   [&lab, &view](const QString& plotId, std::size_t index, const Annotation& note) {
                     if (const Plot* plot = view.findPlot(plotId))
                       moveAnnotation(lab, *plot, index, note);
                   });
}

}  // namespace sarah::ui
