#pragma once

#include <QByteArray>
#include <QHash>
#include <QJsonArray>
#include <QPainter>
#include <QPainterPath>
#include <functional>

namespace sarah::ui {

/// JSON values, each stored once. The frames of a figure share most of what they draw.
class SharedValues {
 public:
  /// Returns its place.
  int add(const QJsonValue& value);
  /// All of them, as the items of a JSON array without its brackets.
  const QByteArray& json() const { return json_; }

 private:
  QHash<QByteArray, int> places_;
  QByteArray json_;
};

/// SVG path data in whole numbers, with relative moves. It is cut into pieces of a fixed length, so
/// a curve that grows keeps all its pieces but the last.
QStringList pathPieces(const QPainterPath& path, double unitsPerPixel);

/// What `paint` draws, as commands that resources/handout/handout.js replays on a canvas. It
/// returns their places in `values`, as pairs of a first place and a count. Any thread may call it.
QJsonArray recordPainting(SharedValues& values, const QSize& size,
                          const std::function<void(QPainter&)>& paint);

}  // namespace sarah::ui
