#include "ui/plot/figure_scene.h"

namespace sarah::ui {

FigureScene::FigureScene(Medium medium)
    : medium_(medium), heading_([this](QPainter& painter) { paintHeading(painter); }) {
  scene_.setItemIndexMethod(QGraphicsScene::NoIndex);
  scene_.addItem(&heading_);
}

void FigureScene::paintHeading(QPainter& painter) const {
  legend_.paint(painter, theme_);
  if (!plots_.empty()) return;
  painter.setFont(theme_.font(1.1));
  painter.setPen(theme_.mutedText);
  painter.drawText(scene_.sceneRect().adjusted(30, 0, -30, 0), Qt::AlignCenter | Qt::TextWordWrap,
                   placeholder_);
}

void FigureScene::ensureContours(PlotModel& plot, const Box& view) {
  if (!plot.surface || (plot.contours && contoursSuit(plot.contours->box, view))) return;
  if (!traced_ || !contoursSuit(traced_->box, view)) {
    Monitor monitor;
    traced_ =
        std::make_shared<Contours>(traceContours(*plot.surface, contourBoxFor(view), monitor));
  }
  plot.contours = traced_;
}

void FigureScene::show(FigureModel figure, const QSizeF& size, const Theme& theme) {
  theme_ = theme;
  placeholder_ = figure.placeholder;
  scene_.setSceneRect({QPointF(), size});
  legend_.layOut(std::move(figure.legend), size, theme);
  heading_.cover(scene_.sceneRect());

  const double margin = 4 * theme.scale;
  const QRectF room =
      scene_.sceneRect().adjusted(margin, legend_.height() + margin, -margin, -margin);
  const double height =
      room.height() / static_cast<double>(std::max<std::size_t>(figure.rows.size(), 1));
  std::size_t used = 0;
  QPointF at = room.topLeft();
  for (std::vector<PlotModel>& row : figure.rows) {
    const QSizeF cell(room.width() / static_cast<double>(row.size()), height);
    for (PlotModel& plot : row) {
      if (used == plots_.size()) plots_.push_back(std::make_unique<Plot>(scene_, medium_));
      PlotFrame frame = layOutPlot(plot, {at, cell}, theme);
      // The window asks the engine for contours; a file has no later frame to wait for.
      if (medium_ == Medium::File) ensureContours(plot, frame.box);
      plots_[used++]->show(std::move(plot), std::move(frame), theme);
      at.rx() += cell.width();
    }
    at = {room.left(), at.y() + height};
  }
  plots_.resize(used);
}

}  // namespace sarah::ui
