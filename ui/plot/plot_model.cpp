#include "ui/plot/plot_model.h"

#include <cmath>
#include <utility>

namespace sarah::ui {

double logCoordinate(double value) {
  return value > 0 ? std::log10(std::min(value, 1e308)) : kBelowAxis;
}

double Axis::toValue(double coordinate) const {
  return logarithmic ? std::pow(10, coordinate) : coordinate;
}

std::vector<PlotModel*> FigureModel::plots() {
  std::vector<PlotModel*> all;
  for (std::vector<PlotModel>& row : rows) {
    for (PlotModel& plot : row) all.push_back(&plot);
  }
  return all;
}

std::vector<const PlotModel*> FigureModel::plots() const {
  std::vector<const PlotModel*> all;
  for (const std::vector<PlotModel>& row : rows) {
    for (const PlotModel& plot : row) all.push_back(&plot);
  }
  return all;
}

void FigureModel::addRows(std::vector<PlotModel> plots, std::size_t mostPerRow) {
  const std::size_t count = (plots.size() + mostPerRow - 1) / mostPerRow;
  const std::size_t first = rows.size();
  rows.resize(first + count);
  for (std::size_t k = 0; k < plots.size(); ++k) {
    rows[first + k * count / plots.size()].push_back(std::move(plots[k]));
  }
}

FigureModel FigureModel::only(const QStringList& ids) const {
  const std::vector<const PlotModel*> all = plots();
  std::vector<Index> places;
  for (const QString& id : ids) {
    const auto found = std::ranges::find(all, id, &PlotModel::id);
    if (found != all.end()) places.push_back(found - all.begin());
  }
  const bool inOrder = std::ranges::is_sorted(places);
  if (places.empty() || (inOrder && places.size() == all.size())) return *this;
  FigureModel figure = *this;
  for (std::vector<PlotModel>& row : figure.rows)
    std::erase_if(row, [&](const PlotModel& plot) { return !inOrder || !ids.contains(plot.id); });
  std::erase_if(figure.rows, [](const std::vector<PlotModel>& row) { return row.empty(); });
  if (!inOrder) {
    std::vector<PlotModel>& row = figure.rows.emplace_back();
    for (const Index place : places) row.push_back(*all[place]);
  }
  for (PlotModel* plot : figure.plots()) {
    const std::optional<PlotModel::Words> words = plot->wordsByItself;
    if (words && plot->title.isEmpty()) plot->title = words->title;
    if (words && plot->x.label.isEmpty()) plot->x.label = words->x;
    if (words && plot->y.label.isEmpty()) plot->y.label = words->y;
  }
  if (!inOrder || !ids.contains(all[0]->id) || figure.rows.size() == 1) {
    figure.firstRowBeside = false;
    figure.firstRowWeight = 1;
  }
  // One path that is left with a plot or two stands beside them, as it does in a whole figure.
  if (figure.rows.size() == 2 && figure.rows[0].size() == 1 && figure.rows[0][0].equalAspect &&
      figure.rows[1].size() <= 2) {
    std::vector<PlotModel> others = std::move(figure.rows.back());
    figure.rows.pop_back();
    figure.addRows(std::move(others), 1);
    figure.firstRowBeside = true;
  }
  figure.tiled =
      figure.rows.size() == 1 && std::ranges::all_of(figure.rows[0], &PlotModel::equalAspect);
  std::erase_if(figure.legend, [&](const LegendEntry& entry) {
    const auto drawsIt = [&](const PlotModel* plot) {
      return !plot->xGroup.isEmpty() ||
             std::ranges::count(plot->curves, entry.owner, &Curve::owner) > 0 ||
             std::ranges::count(plot->marks, entry.owner, &Marks::owner) > 0;
    };
    if (entry.owner && !entry.isOff)
      return std::ranges::none_of(std::as_const(figure).plots(), drawsIt);
    return entry.shape && !figure.hasMarks(*entry.shape);
  });
  return figure;
}

bool FigureModel::hasMarks(MarkShape shape) const {
  return std::ranges::any_of(plots(), [&](const PlotModel* plot) {
    return std::ranges::any_of(plot->marks, [&](const Marks& marks) {
      return marks.shape == shape && !marks.points.empty();
    });
  });
}

Span paddedRange(Span data, bool logarithmic) {
  if (data.empty()) return {0, 1};
  const double least = logarithmic ? 1 : std::max(1e-12 * std::abs(data.middle()), 1e-300);
  if (data.length() < least) {
    const double half = logarithmic ? 0.5 : std::max(0.05 * std::abs(data.middle()), 0.5);
    data = {data.middle() - half, data.middle() + half};
  }
  return data.scaled(1.1);
}

}  // namespace sarah::ui
