#include "ui/handout/display_list.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QPaintEngine>

#include "ui/export/figure_export.h"
#include "ui/export/palette.h"

namespace sarah::ui {
namespace {

/// handout.js has the same number.
constexpr double kUnitsPerPixel = 8;

QString cssColour(const QColor& colour, double opacity) {
  const int alpha = qRound(colour.alpha() * opacity);
  return alpha == 255 ? colour.name() : colour.name() + QString::asprintf("%02x", alpha);
}

double rounded(double value) {
  return std::round(100 * value) / 100;
}

/// Notes what a QPainter draws. Like Qt's SVG writer it ignores the clip, which no plot relies on.
class Recorder final : public QPaintEngine {
 public:
  explicit Recorder(SharedValues& values) : QPaintEngine(AllFeatures), values_(&values) {}

  bool begin(QPaintDevice* /*device*/) override { return true; }
  bool end() override { return true; }
  Type type() const override { return User; }
  void updateState(const QPaintEngineState& /*state*/) override {}

  void drawPath(const QPainterPath& path) override { addShape(path, true); }

  using QPaintEngine::drawPolygon;
  void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override {
    QPainterPath path;
    path.addPolygon(QList<QPointF>(points, points + count));
    if (mode != PolylineMode) path.closeSubpath();
    addShape(path, mode != PolylineMode);
  }

  void drawTextItem(const QPointF& origin, const QTextItem& item) override {
    const QTransform transform = painter()->worldTransform();
    const QPointF at = transform.map(origin);
    add(QJsonObject{{"text", item.text()},
                    {"size", item.font().pixelSize()},
                    {"weight", static_cast<int>(item.font().weight())},
                    {"colour", cssColour(painter()->pen().color(), painter()->opacity())},
                    {"x", rounded(at.x())},
                    {"y", rounded(at.y())},
                    {"width", rounded(item.width())},
                    {"turn", rounded(std::atan2(transform.m12(), transform.m11()))}});
  }

  void drawImage(const QRectF& place, const QImage& image, const QRectF& /*part*/,
                 Qt::ImageConversionFlags /*flags*/) override {
    const QImage fitted =
        image.scaled((1.5 * place.size()).toSize(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
            .convertToFormat(QImage::Format_ARGB32);
    const QImage indexed = fitted.convertToFormat(QImage::Format_Indexed8,
                                                  choosePalette(fitted, 128), Qt::ThresholdDither);
    add(QJsonObject{{"png", QString(encodePng(indexed).toBase64())},
                    {"box", QJsonArray{place.x(), place.y(), place.width(), place.height()}}});
  }

  void drawPixmap(const QRectF& place, const QPixmap& pixmap, const QRectF& part) override {
    drawImage(place, pixmap.toImage(), part, {});
  }

  QJsonArray runs() const {
    QJsonArray json;
    for (const auto& [first, count] : runs_) json << first << count;
    return json;
  }

 private:
  void add(const QJsonValue& command) {
    const int place = values_->add(command);
    if (runs_.empty() || runs_.back().first + runs_.back().second != place)
      runs_.emplace_back(place, 0);
    ++runs_.back().second;
  }

  void addShape(const QPainterPath& path, bool fills) {
    const QPen pen = painter()->pen();
    QJsonObject style{{"evenOdd", path.fillRule() == Qt::OddEvenFill}};
    if (fills && painter()->brush().style() != Qt::NoBrush)
      style["fill"] = cssColour(painter()->brush().color(), painter()->opacity());
    if (pen.style() != Qt::NoPen) {
      QJsonArray dashes;
      for (const double length : pen.dashPattern()) dashes << rounded(length * pen.widthF());
      style["stroke"] = cssColour(pen.color(), painter()->opacity());
      style["line"] = rounded(pen.widthF());
      style["dashes"] = dashes;
    }
    if (std::exchange(style_, style) != style) add(style);
    for (const QString& piece : pathPieces(painter()->worldTransform().map(path), kUnitsPerPixel))
      add(piece);
  }

  SharedValues* values_;
  QJsonObject style_;
  std::vector<std::pair<int, int>> runs_;
};

class RecordingDevice final : public QPaintDevice {
 public:
  RecordingDevice(SharedValues& values, const QSize& size) : recorder_(values), size_(size) {}

  Recorder* paintEngine() const override { return &recorder_; }

 private:
  int metric(PaintDeviceMetric which) const override {
    if (which == PdmWidth) return size_.width();
    if (which == PdmHeight) return size_.height();
    if (which == PdmDepth) return 32;
    const bool isResolution = which == PdmDpiX || which == PdmDpiY || which == PdmPhysicalDpiX ||
                              which == PdmPhysicalDpiY;
    if (isResolution) return 96;
    return which == PdmDevicePixelRatioScaled ? static_cast<int>(devicePixelRatioFScale()) : 1;
  }

  mutable Recorder recorder_;
  QSize size_;
};

}  // namespace

int SharedValues::add(const QJsonValue& value) {
  const QByteArray text =
      QJsonDocument(QJsonArray{value}).toJson(QJsonDocument::Compact).sliced(1).chopped(1);
  if (const auto found = places_.constFind(text); found != places_.constEnd()) return *found;
  json_ += (json_.isEmpty() ? "" : ",") + text;
  return *places_.insert(text, static_cast<int>(places_.size()));
}

QStringList pathPieces(const QPainterPath& path, double unitsPerPixel) {
  constexpr int kCommandsPerPiece = 32;
  QStringList pieces;
  QPoint pen;
  int commands = 0;
  char last = 0;
  for (int k = 0; k < path.elementCount(); ++commands) {
    const QPainterPath::Element element = path.elementAt(k);
    const char drawing = element.isLineTo() ? 'l' : 'c';
    const char moving = k == 0 ? 'M' : 'm';
    const char command = element.isMoveTo() ? moving : drawing;
    const bool startsPiece = commands % kCommandsPerPiece == 0;
    if (startsPiece) pieces.emplace_back();
    QString& text = pieces.back();
    if (std::exchange(last, command) != command || startsPiece || element.isMoveTo())
      text += command;
    const QPoint from = pen;
    for (const int end = k + (element.isCurveTo() ? 3 : 1); k < end; ++k) {
      const QPointF exact = unitsPerPixel * QPointF(path.elementAt(k));
      pen = QPointF(std::clamp(exact.x(), -1e8, 1e8), std::clamp(exact.y(), -1e8, 1e8)).toPoint();
      for (const int move : {pen.x() - from.x(), pen.y() - from.y()}) {
        if (move >= 0 && text.back().isDigit()) text += ' ';
        text += QString::number(move);
      }
    }
  }
  return pieces;
}

QJsonArray recordPainting(SharedValues& values, const QSize& size,
                          const std::function<void(QPainter&)>& paint) {
  RecordingDevice device(values, size);
  QPainter painter(&device);
  paint(painter);
  painter.end();
  return device.paintEngine()->runs();
}

}  // namespace sarah::ui
