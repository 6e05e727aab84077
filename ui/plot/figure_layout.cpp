#include "ui/plot/figure_layout.h"

#include <QtMath>
#include <cmath>
#include <map>

namespace sarah::ui {
namespace {

constexpr double kGoodAspect = 1.4;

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

QSizeF gridCell(int count, int columns, const QRectF& room) {
  const int rows = (count + columns - 1) / columns;
  // Whole pixels, or the areas would differ by one.
  return {std::floor(room.width() / columns), std::floor(room.height() / rows)};
}

/// Cells of one size, with a short last row centred.
std::vector<QRectF> gridCells(int count, int columns, const QRectF& room) {
  const QSizeF cell = gridCell(count, columns, room);
  std::vector<QRectF> cells;
  for (int k = 0; k < count; ++k) {
    const int row = k / columns;
    const int missing = std::max(0, (row + 1) * columns - count);
    const double indent = std::floor(missing * cell.width() / 2);
    cells.emplace_back(
        room.topLeft() + QPointF(indent + k % columns * cell.width(), row * cell.height()), cell);
  }
  return cells;
}

/// The height of the largest plot of this shape that fits a cell.
double usableHeight(const QSizeF& cell, double aspect) {
  return std::min(cell.width() / aspect, cell.height());
}

int bestColumns(int count, const QRectF& room, double aspect) {
  int best = 1;
  for (int tried = 2; tried <= count; ++tried) {
    if (usableHeight(gridCell(count, tried, room), aspect) >
        usableHeight(gridCell(count, best, room), aspect))
      best = tried;
  }
  return best;
}

std::vector<QRectF> cellsByRows(const FigureModel& figure, const QRectF& room) {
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

/// The figure's own rows, unless those are strips and a grid would do clearly better.
std::vector<QRectF> automaticCells(const FigureModel& figure, int count, const QRectF& room) {
  if (figure.tiled) {
    const Box& box = figure.rows[0][0].box;
    const double aspect = std::clamp(box.x.length() / box.y.length(), 0.8, 1.6);
    return gridCells(count, bestColumns(count, room, aspect), room);
  }
  std::vector<QRectF> own = cellsByRows(figure, room);
  if (figure.keepsRows) return own;
  if (const PlotModel& plane = figure.rows[0][0]; count == 2 && figure.firstRowBeside &&
                                                  plane.equalAspect &&
                                                  room.width() > 1.15 * room.height()) {
    // The plane's own shape decides, so that a note under the plots does not turn the figure round.
    return plane.box.x.length() > 1.6 * plane.box.y.length() ? gridCells(count, 1, room) : own;
  }
  const std::vector<QRectF> grid = gridCells(count, bestColumns(count, room, kGoodAspect), room);
  const auto isWorse = [&](const QRectF& cell) {
    const bool isStrip = cell.width() < 0.85 * cell.height() || cell.width() > 4.5 * cell.height();
    return isStrip &&
           1.1 * usableHeight(cell.size(), kGoodAspect) < usableHeight(grid[0].size(), kGoodAspect);
  };
  return std::ranges::any_of(own, isWorse) ? grid : own;
}

}  // namespace

std::vector<QRectF> plotCells(const FigureModel& figure, const QRectF& room) {
  const std::vector<const PlotModel*> plots = figure.plots();
  const auto count = static_cast<int>(plots.size());
  if (count == 0) return {};
  const std::map<Arrangement, int> columns{{Arrangement::Row, count},
                                           {Arrangement::Column, 1},
                                           {Arrangement::Grid, qCeil(std::sqrt(count))}};
  std::vector<QRectF> cells = figure.arrangement == Arrangement::Automatic
                                  ? automaticCells(figure, count, room)
                                  : gridCells(count, columns.at(figure.arrangement), room);
  const double tallest = std::ranges::any_of(plots, &PlotModel::equalAspect) ? 1.2 : 1.05;
  for (int k = 0; k < count; ++k) {
    // Blank paper looks better than a tall strip.
    const double excess = cells[k].height() - tallest * cells[k].width();
    if (excess > 0) cells[k].adjust(0, std::floor(excess / 2), 0, -std::floor(excess / 2));
  }
  return cells;
}

}  // namespace sarah::ui
