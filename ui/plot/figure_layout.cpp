#include "ui/plot/figure_layout.h"

namespace sarah::ui {
namespace {

std::vector<QRectF> rowPlaces(const FigureModel& figure, QRectF room) {
  std::vector<QRectF> places;
  if (figure.rows.empty()) return places;
  const auto others = static_cast<double>(figure.rows.size() - 1);
  QRectF first = room;
  if (figure.firstRowBeside && others > 0 && others <= 2 && room.width() < 1.15 * room.height()) {
    // In a narrow room, the same arrangement is turned on its side.
    first.setHeight(0.5 * room.height());
    room.setTop(first.bottom());
    room.setWidth(room.width() / others);
    for (places.push_back(first); places.size() < figure.rows.size();
         room.translate(room.width(), 0))
      places.push_back(room);
    return places;
  }
  if (figure.firstRowBeside && others > 0) {
    first.setWidth(0.56 * room.width());
    room.setLeft(first.right());
  } else {
    first.setHeight(room.height() * figure.firstRowWeight / (figure.firstRowWeight + others));
    room.setTop(first.bottom());
  }
  places.push_back(first);
  room.setHeight(room.height() / std::max(others, 1.0));
  for (; places.size() < figure.rows.size(); room.translate(0, room.height()))
    places.push_back(room);
  return places;
}

/// Cells of one size, with a short last row centred.
std::vector<QRectF> tiles(const std::vector<PlotModel>& plots, const QRectF& room) {
  const auto count = static_cast<int>(plots.size());
  const auto cellFor = [&](int columns) {
    const int rows = (count + columns - 1) / columns;
    return QSizeF(room.width() / columns, room.height() / rows);
  };
  const auto zoomFor = [&](int columns) {
    // Ticks and titles take about this much of a cell.
    const QSizeF area = cellFor(columns) - QSizeF(80, 70);
    return std::min(area.width() / plots[0].box.x.length(),
                    area.height() / plots[0].box.y.length());
  };
  int columns = 1;
  for (int tried = 2; tried <= count; ++tried) {
    if (zoomFor(tried) > zoomFor(columns)) columns = tried;
  }
  // Whole pixels, or the areas would differ by one.
  const QSizeF cell(static_cast<int>(cellFor(columns).width()),
                    static_cast<int>(cellFor(columns).height()));
  std::vector<QRectF> cells;
  for (int k = 0; k < count; ++k) {
    const int row = k / columns;
    const int missing = std::max(0, (row + 1) * columns - count);
    const int indent = missing * static_cast<int>(cell.width()) / 2;
    cells.emplace_back(
        room.topLeft() + QPointF(indent + k % columns * cell.width(), row * cell.height()), cell);
  }
  return cells;
}

}  // namespace

std::vector<QRectF> plotCells(const FigureModel& figure, const QRectF& room) {
  if (figure.tiled && figure.rows.size() == 1) return tiles(figure.rows[0], room);
  const std::vector<QRectF> places = rowPlaces(figure, room);
  std::vector<QRectF> cells;
  for (std::size_t row = 0; row < places.size(); ++row) {
    QRectF cell = places[row];
    cell.setWidth(static_cast<int>(cell.width() / static_cast<double>(figure.rows[row].size())));
    for (std::size_t k = 0; k < figure.rows[row].size(); ++k, cell.translate(cell.width(), 0))
      cells.push_back(cell);
  }
  return cells;
}

}  // namespace sarah::ui
