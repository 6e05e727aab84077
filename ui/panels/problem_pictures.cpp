#include "ui/panels/problem_pictures.h"

#include <QPainter>
#include <cmath>
#include <numbers>

#include "core/analysis/plane.h"
#include "core/problems/make_problem.h"
#include "core/support/random.h"
#include "ui/plot/painting.h"

namespace sarah::ui {
namespace {

QPixmap barePicture(PlotModel plot, const QSize& size, double pixelRatio, Theme theme) {
  theme.scale = 0.8;
  theme.cornerRadius = 0;
  const QColor ground = blend(theme.valley, theme.ridge, 0.45);
  // Here the contours are the subject, and no backdrop.
  theme.ridge = blend(theme.ridge, theme.methodColour(1), 0.25);
  theme.contourLine = blend(theme.contourLine, theme.methodColour(1), 0.5);
  plot.bare = true;
  QPixmap flat(size * pixelRatio);
  flat.setDevicePixelRatio(pixelRatio);
  flat.fill(ground);
  QPainter painter(&flat);
  painter.setRenderHint(QPainter::Antialiasing);
  const PlotFrame frame = layOutPlot(plot, QRectF(QPointF(-1, -1), size + QSize(2, 2)), theme);
  paintBackdrop(painter, plot, frame, theme);
  paintCurves(painter, plot, frame, theme, Medium::Screen);
  paintOverCurves(painter, plot, frame, theme);
  painter.end();
  QImage rounded(flat.size(), QImage::Format_ARGB32_Premultiplied);
  rounded.fill(Qt::transparent);
  flat.setDevicePixelRatio(1);
  painter.begin(&rounded);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(Qt::NoPen);
  painter.setBrush(flat);
  painter.drawRoundedRect(rounded.rect(), 6 * pixelRatio, 6 * pixelRatio);
  painter.end();
  rounded.setDevicePixelRatio(pixelRatio);
  return QPixmap::fromImage(rounded);
}

/// Draws on the square from −1 to 1.
class KindSketch {
 public:
  explicit KindSketch(const Theme& theme) : theme_(theme) {}

  PlotModel of(ProblemKind kind) {
    if (kind == ProblemKind::Squares || kind == ProblemKind::NnPca) {
      addCloud(1, {0, 0}, {0.5, 0.32}, 0.13, 22);
      if (kind == ProblemKind::Squares) addLine({-1, -0.64}, {1, 0.64});
      if (kind == ProblemKind::NnPca)
        plot_.arrows.push_back({{-0.9, -0.58}, {0.8, 0.51}, {theme_.methodColour(0), 3.5}});
    } else if (kind == ProblemKind::Network) {
      addNetwork();
    } else if (kind == ProblemKind::Softmax) {
      for (int k = 0; k < 3; ++k) {
        const double angle = 0.4 + 2 * std::numbers::pi * k / 3;
        addCloud(k, Point{std::cos(angle), std::sin(angle)} * 0.55, {}, 0.17, 9);
        addLine({}, Point{std::cos(angle), std::sin(angle)} * -2);
      }
    } else {
      addTwoClasses(kind == ProblemKind::Sigmoid);
    }
    return plot_;
  }

 private:
  void addCloud(int hue, Point centre, Point stretch, double spread, int count) {
    Marks cloud{MarkShape::Dot, theme_.methodColour(hue), 2.6};
    const auto wobble = [&] { return 2 * (random_.uniform() + random_.uniform() - 1); };
    for (int k = 0; k < count; ++k)
      cloud.points.push_back(centre + stretch * wobble() + Point{wobble(), wobble()} * spread);
    plot_.marks.push_back(std::move(cloud));
  }

  void addLine(Point from, Point to) { plot_.lines.push_back({from, to, {theme_.text, 1.5}}); }

  void addTwoClasses(bool alongSigmoid) {
    if (!alongSigmoid) {
      addCloud(0, {-0.45, 0.3}, {}, 0.22, 12);
      addCloud(1, {0.45, -0.3}, {}, 0.22, 12);
      addLine({-0.55, -1}, {0.55, 1});
      return;
    }
    addCloud(0, {-0.45, -0.62}, {0.28, 0}, 0.03, 8);
    addCloud(1, {0.45, 0.62}, {0.28, 0}, 0.03, 8);
    Curve sigmoid{.stroke = {theme_.text, 1.5}};
    for (int k = -20; k <= 20; ++k) sigmoid.points.push_back({k / 20.0, 0.6 * std::tanh(k / 5.0)});
    plot_.curves.push_back(std::move(sigmoid));
  }

  void addNetwork() {
    std::vector<Point> before;
    int layer = 0;
    for (const int width : {3, 4, 2}) {
      Marks nodes{MarkShape::Dot, theme_.methodColour(layer), 4.6};
      for (int k = 0; k < width; ++k) {
        nodes.points.push_back({0.65 * (layer - 1), 0.45 * (k - (width - 1) / 2.0)});
        for (const Point& from : before)
          plot_.curves.push_back(
              {.stroke = {theme_.frame, 0.9}, .points = {from, nodes.points.back()}});
      }
      before = nodes.points;
      plot_.marks.push_back(std::move(nodes));
      ++layer;
    }
  }

  const Theme& theme_;
  Random random_{3};
  PlotModel plot_{.box = {{-1, 1}, {-1, 1}}};
};

}  // namespace

QPixmap contourPicture(const ProblemSpec& problem, const QSize& size, double pixelRatio,
                       const Theme& theme) {
  const Box box = problem.kind == ProblemKind::Formula ? problem.region : Box{{-4, 4}, {-3, 3}};
  Surface surface = sliceOf(makeProblem(problem, nullptr), nullptr);
  surface.resolution = 49;
  Monitor monitor;
  const auto contours =
      std::make_shared<Contours>(traceContours(surface, box.scaled(1.05), monitor, 9));
  return barePicture({.box = box, .contours = contours}, size, pixelRatio, theme);
}

QPixmap contourPicture(const Contours& contours, const QSize& size, double pixelRatio,
                       const Theme& theme) {
  // At this size, every second line is plenty.
  auto fewer = std::make_shared<Contours>(Contours{contours.box});
  for (std::size_t k = 0; k < contours.levels.size(); k += 2)
    fewer->levels.push_back(contours.levels[k]);
  return barePicture({.box = fewer->box.scaled(0.5), .equalAspect = true, .contours = fewer}, size,
                     pixelRatio, theme);
}

QPixmap kindPicture(ProblemKind kind, const QSize& size, double pixelRatio, const Theme& theme) {
  return barePicture(KindSketch(theme).of(kind), size, pixelRatio, theme);
}

}  // namespace sarah::ui
