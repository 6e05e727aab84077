#include "ui/studies/plot_menu.h"

#include <QActionGroup>
#include <QInputDialog>

#include "ui/controls/questions.h"
#include "ui/figures/finishing.h"
#include "ui/qt_text.h"
#include "ui/studies/figure_editing.h"
#include "ui/studies/plane_editing.h"
#include "ui/studies/style_dialog.h"

namespace sarah::ui {
namespace {

/// The plot may be gone by the time an action is chosen, so the actions capture only values.
class MenuBuilder {
 public:
  MenuBuilder(Laboratory& lab, FigureView& view, const Plot& plot)
      : lab_(lab),
        view_(view),
        plot_(plot),
        key_(styleKeyOf(plot.model(), lab.experiment())),
        style_(styleOf(plot.model(), lab.experiment())) {}

  void addLandscape(QMenu& menu) const {
    const View& view = lab_.experiment().view;
    addEdit(
        menu, "plot-surface", "Landscape in 3D",
        [](Experiment& experiment) { experiment.view.surface = !experiment.view.surface; },
        view.surface);
    addEdit(
        menu, "plot-rules", "Show the methods' rules",
        [](Experiment& experiment) { experiment.view.rules = !experiment.view.rules; }, view.rules);
    if (view.surface) {
      addEdit(
          menu, "plot-sheet", "Show the sampled fᵢ",
          [](Experiment& experiment) { experiment.view.sheet = !experiment.view.sheet; },
          view.sheet);
    }
    menu.addSeparator();
  }

  void addStyle(QMenu& menu) const {
    menu.addAction("Title, labels and limits…", &view_,
                   [lab = &lab_, view = &view_, model = plot_.model()] {
                     showStyleDialog(*lab, *view, model);
                   })
        ->setObjectName("plot-style");
    if (plot_.model().rescalable) {
      addScales(*menu.addMenu("x axis"), "x", &PlotStyle::x);
      addScales(*menu.addMenu("y axis"), "y", &PlotStyle::y);
    }
    addLegendPlaces(*menu.addMenu("Legend"));
  }

  void addAnnotations(QMenu& menu, const QPoint& pixel) const {
    if (const std::optional<std::size_t> index = view_.annotationAt(plot_, pixel)) {
      addTextAction(menu, "plot-edit-note", "Edit this note…", style_.annotations.at(*index),
                    index);
      addEdit(menu, "plot-remove-note", "Remove this note",
              [key = key_, place = *index](Experiment& experiment) {
                changeStyle(experiment, key, [&](PlotStyle& style) {
                  if (place < style.annotations.size())
                    style.annotations.erase(style.annotations.begin() + static_cast<Index>(place));
                });
              });
      return;
    }
    const QPointF middle = plot_.frame().area.center();
    const Annotation fresh{
        "",
        valuesAt(plot_.model(), pointNear(pixel)),
        {pixel.x() < middle.x() ? 0.2 : -0.2, pixel.y() < middle.y() ? -0.18 : 0.18}};
    addTextAction(menu, "plot-add-note", "Add a note here…", fresh, std::nullopt)
        ->setEnabled(std::ssize(style_.annotations) < limits::kAnnotations);
  }

  void addZoom(QMenu& menu) const {
    QAction* keep = menu.addAction("Keep the zoom in the experiment", &view_,
                                   [lab = &lab_, view = &view_] { keepZoom(*lab, *view); });
    keep->setObjectName("plot-keep-zoom");
    keep->setEnabled(!view_.zoom().isEmpty());
    menu.addAction("Reset the zoom", &view_, &FigureView::resetZoom);
    if (style_.x.from || style_.x.to || style_.y.from || style_.y.to) {
      addEdit(menu, "plot-free-limits", "Use automatic limits",
              [key = key_](Experiment& experiment) {
                changeStyle(experiment, key, [](PlotStyle& style) {
                  style.x.from = style.x.to = style.y.from = style.y.to = std::nullopt;
                });
              });
    }
    const std::string id = plot_.model().id.toStdString();
    const bool isNarrowed = !lab_.experiment().view.only.empty();
    std::vector<std::string> others;
    for (const auto& plot : view_.shown().plots()) {
      if (plot.get() != &plot_) others.push_back(plot->model().id.toStdString());
    }
    const auto offer = [&](const QString& name, const QString& text, std::vector<std::string> ids) {
      addEdit(menu, name, text, [shown = std::move(ids)](Experiment& experiment) {
        experiment.view.showOnly(shown);
      });
    };
    if (!others.empty()) offer("plot-only", "Show only this plot", {id});
    if (others.size() > 1) offer("plot-hide", "Hide this plot", others);
    if (isNarrowed) offer("plot-all", "Show all plots", {});
  }

  void addTarget(QMenu& menu, Point at) const {
    if (plot_.model().id != "residual") return;
    const double value = QString::number(plot_.model().y.toValue(at.y), 'g', 1).toDouble();
    if (plot_.model().target) {
      addEdit(menu, "plot-target", "Remove the target",
              [](Experiment& experiment) { experiment.view.target.reset(); });
    } else if (kTargets.contains(value)) {
      addEdit(menu, "plot-target", "Set a target here", [value](Experiment& experiment) {
        experiment.view.target = value;
        experiment.view.scoreboard = true;
      });
    }
  }

 private:
  QAction* addEdit(QMenu& menu, const QString& id, const QString& text, Document::Change change,
                   std::optional<bool> checked = std::nullopt) const {
    QAction* action = menu.addAction(text, &lab_, [lab = &lab_, text, edit = std::move(change)] {
      lab->document().edit(text, edit);
    });
    action->setObjectName(id);
    action->setCheckable(checked.has_value());
    action->setChecked(checked.value_or(false));
    return action;
  }

  void addScales(QMenu& menu, const QString& name, AxisStyle PlotStyle::*axis) const {
    static const std::vector<std::pair<Scale, QString>> scales{
        {Scale::Automatic, "Automatic scale"},
        {Scale::Linear, "Linear scale"},
        {Scale::Logarithmic, "Logarithmic scale"}};
    const bool shared = axis == &PlotStyle::x && !plot_.model().xGroup.isEmpty();
    const Scale present = shared ? lab_.experiment().view.xScale : (style_.*axis).scale;
    auto* group = new QActionGroup(&menu);
    for (const auto& [scale, text] : scales) {
      const auto change = [key = key_, axis, shared, wanted = scale](Experiment& experiment) {
        if (shared) experiment.view.xScale = wanted;
        changeStyle(experiment, key, [&](PlotStyle& style) {
          AxisStyle& own = style.*axis;
          own.scale = shared ? Scale::Automatic : wanted;
          for (std::optional<double>* limit : {&own.from, &own.to}) {
            if (wanted == Scale::Logarithmic && limit->value_or(1) <= 0) limit->reset();
          }
        });
      };
      const QString id = "plot-" + name + "-" + qt(kScaleKeys[static_cast<std::size_t>(scale)]);
      group->addAction(addEdit(menu, id, text, change, scale == present));
    }
  }

  void addLegendPlaces(QMenu& menu) const {
    static const std::vector<std::pair<LegendPlace, QString>> places{
        {LegendPlace::Automatic, "Name the curves at their ends"},
        {LegendPlace::Above, "Above the plots"},
        {LegendPlace::Below, "Below the plots"},
        {LegendPlace::TopLeft, "Top left of this plot"},
        {LegendPlace::TopRight, "Top right of this plot"},
        {LegendPlace::BottomLeft, "Bottom left of this plot"},
        {LegendPlace::BottomRight, "Bottom right of this plot"},
        {LegendPlace::Hidden, "No legend"}};
    auto* group = new QActionGroup(&menu);
    for (const auto& [place, text] : places) {
      const auto change = [wanted = place,
                           id = plot_.model().id.toStdString()](Experiment& experiment) {
        experiment.view.legend = wanted;
        experiment.view.legendPlot = isCorner(wanted) ? id : "";
      };
      const QString id = "plot-legend-" + qt(kLegendPlaceKeys[static_cast<std::size_t>(place)]);
      group->addAction(addEdit(menu, id, text, change, place == lab_.experiment().view.legend));
    }
  }

  /// A point of a curve, if one is within a few pixels.
  Point pointNear(const QPoint& pixel) const {
    Point nearest = plot_.frame().toPlot(pixel);
    double reach = 10;
    for (const Curve& curve : plot_.model().curves) {
      for (const Point& point : curve.points) {
        const double distance = QLineF(plot_.frame().toPixel(point), pixel).length();
        if (distance >= reach || !plot_.frame().shows(point)) continue;
        reach = distance;
        nearest = point;
      }
    }
    return nearest;
  }

  /// Asks for the text of `note`, which then replaces the one at `index`, or is added.
  QAction* addTextAction(QMenu& menu, const QString& id, const QString& text,
                         const Annotation& note, std::optional<std::size_t> index) const {
    const auto keep = [lab = &lab_, key = key_, note, index](const QString& typed) {
      if (typed.trimmed().isEmpty()) return;
      lab->document().edit("Write a note", [&](Experiment& experiment) {
        changeStyle(experiment, key, [&](PlotStyle& style) {
          const bool known = index && *index < style.annotations.size();
          (known ? style.annotations[*index] : style.annotations.emplace_back(note)).text =
              typed.toStdString();
        });
      });
    };
    QAction* action = menu.addAction(text, &view_, [lab = &lab_, view = &view_, note, keep] {
      QInputDialog* dialog =
          askForText(*view,
                     {"note-dialog", "Note",
                      "The note's text. You can drag it, and its tip, afterwards.", qt(note.text)},
                     keep);
      QObject::connect(&lab->document(), &Document::replaced, dialog, &QDialog::reject);
    });
    action->setObjectName(id);
    return action;
  }

  Laboratory& lab_;
  FigureView& view_;
  const Plot& plot_;
  std::string key_;
  PlotStyle style_;
};

}  // namespace

QMenu* makePlotMenu(Laboratory& lab, FigureView& view, const QString& plotId, const QPoint& pixel) {
  auto* menu = new QMenu(&view);
  menu->setObjectName("plot-menu");
  menu->setAttribute(Qt::WA_DeleteOnClose);
  const Plot* plot = view.findPlot(plotId);
  if (plot == nullptr) return menu;
  const MenuBuilder builder(lab, view, *plot);
  const Point at = plot->frame().toPlot(pixel);
  if (plotId.startsWith("path")) {
    addPlaneActions(lab, *menu, at);
    builder.addLandscape(*menu);
  }
  builder.addTarget(*menu, at);
  builder.addAnnotations(*menu, pixel);
  builder.addStyle(*menu);
  menu->addSeparator();
  builder.addZoom(*menu);
  menu->addSeparator();
  return menu;
}

}  // namespace sarah::ui
