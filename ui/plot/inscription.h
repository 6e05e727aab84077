#pragma once

#include <QColor>
#include <QRectF>
#include <cstdint>
#include <vector>

#include "ui/plot/plot_model.h"
#include "ui/text/lettering.h"

namespace sarah::ui {

/// Which of a figure's texts it is, for those that a click edits.
enum class TextPart : std::uint8_t { Other, FigureTitle, Title, XLabel, YLabel, CurveName };

/// A text in its place.
struct Inscription {
  Lettering lettering;
  /// As it lies on the page, so upright for one that is turned.
  QRectF box;
  QColor colour;
  TextPart part = TextPart::Other;
  Owner owner;
  bool isCentred = false;
  /// It is read from the bottom up.
  bool isTurned = false;
  /// It lies over a picture, which it dims.
  bool isBacked = false;

  void paint(QPainter& painter, const Theme& theme) const;
  bool operator==(const Inscription& other) const {
    return box == other.box && colour == other.colour && lettering.text() == other.lettering.text();
  }
};

/// With the point of its box that `anchor` gives as shares of its size at `at`.
Inscription inscribe(const Lettering& lettering, const QPointF& at, const QPointF& anchor,
                     const QColor& colour, TextPart part = TextPart::Other);
bool overlapsAny(const QRectF& box, const std::vector<Inscription>& others);
/// As little as will put it inside. If it is too large, its top left corner wins.
QRectF movedInto(QRectF box, const QRectF& room);

}  // namespace sarah::ui
