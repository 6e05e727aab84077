#pragma once

#include <QGraphicsView>
#include <map>

#include "ui/plot/figure_scene.h"
#include "ui/plot/readout.h"

namespace sarah::ui {

/// Makes a figure in the given theme, at a position on the timeline or else at the current one.
using FigureSource = std::function<FigureModel(const Theme&, std::optional<double> position)>;

/// Shows a figure, with zoom, pan, a hover readout and draggable handles.
class FigureView : public QGraphicsView {
  Q_OBJECT

 public:
  explicit FigureView(FigureSource source, QWidget* parent = nullptr);
  ~FigureView() override;

  void setTheme(const Theme& theme);
  /// Builds the figure anew, now if it is visible and otherwise when it next is.
  void redraw();
  void resetZoom();
  /// Zooms the plot under the mouse, or else all of them; below 1 is closer.
  void zoomBy(double factor);

  /// The figure as it is zoomed now.
  FigureModel figure(const Theme& theme, std::optional<double> position = std::nullopt) const;
  const Plot* findPlot(const QString& id) const;
  Readout readout() const;

 signals:
  /// The part of the plane that needs contours.
  void planeShown(sarah::Box box);
  void handleMoved(const QString& id, sarah::Point to);
  void handleReleased();
  void plotClicked(const QString& plotId, sarah::Point at);
  void menuRequested(const QString& plotId, sarah::Point at, const QPoint& screenPosition);

 protected:
  void resizeEvent(QResizeEvent* event) override;
  void showEvent(QShowEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
  void leaveEvent(QEvent* event) override;
  void contextMenuEvent(QContextMenuEvent* event) override;
  void drawForeground(QPainter* painter, const QRectF& rect) override;

 private:
  struct Drag {
    QString plotId;
    QString group;
    /// Empty when the plot itself is dragged.
    QString handleId;
    PlotFrame frame;
    QPointF from;
    bool moved = false;
  };

  const Plot* plotAt(const QPointF& pixel) const;
  std::vector<const Plot*> plotsForKeys() const;
  void zoom(const Plot& plot, const QPointF& around, double factor);
  void drag(Drag& gesture, const QPointF& to);

  FigureSource source_;
  Theme theme_ = Theme::light();
  FigureScene scene_{Medium::Screen};
  std::map<QString, sarah::Box> zooms_;
  std::optional<Drag> drag_;
  std::optional<QPointF> hover_;
};

}  // namespace sarah::ui
