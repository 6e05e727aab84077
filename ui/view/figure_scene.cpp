#include "ui/view/figure_scene.h"

namespace sarah::ui {

FigureScene::FigureScene(CurveLayerMaker makeCurves)
    : makeCurves_(makeCurves),
      heading_([this](QPainter& painter) { furniture_.paint(painter, theme_); }) {
  scene_.setItemIndexMethod(QGraphicsScene::NoIndex);
  scene_.addItem(&heading_);
  heading_.setZValue(1);
}

void FigureScene::show(FigureModel figure, const QSizeF& size, const Theme& theme) {
  const auto roomForNotes = isStill_ ? std::optional(furniture_.roomForNotes) : std::nullopt;
  FigureDrawing drawing =
      layOutFigure(std::move(figure), {size, theme, Medium::Screen, roomForNotes});
  theme_ = drawing.theme;
  furniture_ = std::move(drawing.furniture);
  scene_.setSceneRect({QPointF(), size});
  heading_.cover(scene_.sceneRect());
  plots_.resize(drawing.plots.size());
  for (std::size_t k = 0; k < plots_.size(); ++k) {
    if (!plots_[k]) plots_[k] = std::make_unique<Plot>(scene_, makeCurves_());
    auto& [model, frame] = drawing.plots[k];
    plots_[k]->show(std::move(model), std::move(frame), theme_);
  }
}

std::optional<PointedText> FigureScene::textAt(const QPointF& pixel) const {
  const auto isThere = [&](const Inscription& text) {
    return text.part != TextPart::Other && text.box.contains(pixel) &&
           (text.part != TextPart::CurveName || text.owner);
  };
  for (const Inscription& text : furniture_.texts) {
    if (isThere(text)) return PointedText{text, {}};
  }
  for (const auto& plot : plots_) {
    for (const Inscription& text : plot->frame().labels) {
      if (isThere(text)) return PointedText{text, plot->model().id};
    }
    for (const CurveName& name : plot->frame().names) {
      if (isThere(name.inscription)) return PointedText{name.inscription, plot->model().id};
    }
  }
  return std::nullopt;
}

}  // namespace sarah::ui
