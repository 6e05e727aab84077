#pragma once

#include <QGraphicsView>
#include <QTimer>
#include <QToolButton>
#include <QVariantAnimation>

#include "ui/plot/ghosts.h"
#include "ui/view/figure_scene.h"
#include "ui/view/readout.h"
#include "ui/view/zoom.h"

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

  /// Keeps the figure at `position` as ghosts, and holds the axes still until releaseGhosts().
  void holdGhosts(std::optional<double> position);
  void releaseGhosts();
  void dropGhosts();
  /// Otherwise a click on a curve's name counts as one on its entry in the legend.
  void setEditsTexts(bool edits) { editsTexts_ = edits; }
  /// Brings a method's curves forward, or none.
  void pointAt(Owner method);
  /// Lights a part that a text has named, or none.
  void light(Tag part);

  /// The figure as it is zoomed now.
  FigureModel figure(const Theme& theme, std::optional<double> position = std::nullopt) const;
  const Plot* findPlot(const QString& id) const;
  const FigureScene& shown() const { return scene_; }
  const Zoom& zoom() const { return zoom_; }
  Readout readout() const;
  /// The place of the annotation whose text or tip is at a pixel of `plot`.
  std::optional<std::size_t> annotationAt(const Plot& plot, const QPointF& pixel) const;

 signals:
  void laidOut();
  /// The part of the plane that needs contours.
  void planeShown(sarah::Box box);
  void handleMoved(const QString& id, sarah::Point to);
  /// `note` has its point in plot coordinates.
  void annotationMoved(const QString& plotId, std::size_t index, const sarah::Annotation& note);
  void cameraMoved(sarah::Camera camera);
  /// Ends a drag that has sent any of the three above.
  void handleReleased();
  /// The mouse has come onto a tagged part, or has left it.
  void partPointedAt(sarah::ui::Tag part);
  void legendClicked(std::size_t method);
  void textClicked(const sarah::ui::PointedText& text);
  void plotClicked(const QString& plotId, sarah::Point at);
  void menuRequested(const QString& plotId, const QPoint& pixel);

 protected:
  void resizeEvent(QResizeEvent* event) override;
  void showEvent(QShowEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
  void focusInEvent(QFocusEvent* event) override;
  void leaveEvent(QEvent* event) override;
  void contextMenuEvent(QContextMenuEvent* event) override;
  void drawForeground(QPainter* painter, const QRectF& rect) override;

 private:
  enum class Grip : std::uint8_t { Plot, Handle, Camera, AnnotationText, AnnotationTip };

  struct Drag {
    Grip grip = Grip::Plot;
    /// The plot as the drag found it.
    PlotModel plot;
    PlotFrame frame;
    QPointF from;
    QString handleId;
    std::size_t annotation = 0;
    bool moved = false;
  };

  Owner legendOwnerAt(const QPointF& pixel) const;
  std::optional<PointedText> editableAt(const QPointF& pixel) const;
  const Plot* plotAt(const QPointF& pixel) const;
  std::vector<const Plot*> plotsForKeys() const;
  Grip gripAt(const Plot& plot, const QPointF& pixel) const;
  void drag(Drag& gesture, const QPointF& to);
  void dragAnnotation(const Drag& gesture, const QPointF& to);
  void hover(Tag part);
  /// Null unless Return has chosen one.
  std::pair<const Plot*, const Handle*> handleForKeys() const;
  bool moveHandleByKey(const QKeyEvent& event);
  void turn(const Camera& from, const QPointF& degrees);

  FigureSource source_;
  Theme theme_ = Theme::light();
  FigureScene scene_;
  Zoom zoom_;
  /// It shows while some plot is zoomed or panned.
  QToolButton* unzoom_;
  std::optional<Ghosts> ghosts_;
  QVariantAnimation easing_;
  QTimer describing_;
  /// How far the axes have eased since the ghosts were released.
  double released_ = 0;
  bool editsTexts_ = true;
  Owner pointedAt_;
  Tag lit_;
  Tag hovered_;
  /// The handle that the keys move, counted through all plots.
  std::optional<std::size_t> keyHandle_;
  /// It shows the focus only then, since it has it whenever nothing else does.
  bool wasTabbedTo_ = false;
  std::optional<Drag> drag_;
  std::optional<QPointF> hover_;
};

}  // namespace sarah::ui
