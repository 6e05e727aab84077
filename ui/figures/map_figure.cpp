#include "ui/figures/map_figure.h"

#include <cmath>

#include "core/analysis/theory/guarantees.h"
#include "core/methods/registry.h"
#include "core/methods/settings.h"
#include "ui/figures/convergence_plot.h"
#include "ui/plot/colour_scale.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

const ParameterInfo& parameterOf(const MethodSpec& method, const ParameterRange& range) {
  return *methodInfo(method).findParameter(range.key);
}

double coordinate(const ParameterRange& range, double k) {
  return Span{std::log10(range.from.factor()), std::log10(range.to)}.at(
      k / static_cast<double>(range.count - 1));
}

Span cellSpan(const ParameterRange& range, Index k) {
  return {coordinate(range, static_cast<double>(k) - 0.5),
          coordinate(range, static_cast<double>(k) + 0.5)};
}

Span wholeSpan(const ParameterRange& range) {
  return {cellSpan(range, 0).low, cellSpan(range, range.count - 1).high};
}

Index cellAt(const ParameterRange& range, double at) {
  return static_cast<Index>(std::floor(std::clamp(wholeSpan(range).shareOf(at), -1.0, 2.0) *
                                       static_cast<double>(range.count)));
}

Axis rangeAxis(const MethodSpec& method, const ParameterRange& range) {
  const QString unit =
      range.from.isNumber() ? "" : ", in units of " + qt(range.from.withFactor(1).text());
  return {withSymbols(qt(parameterOf(method, range).symbol) + unit), true};
}

/// Where the method's present value lies on the axis.
double present(const MethodSpec& method, const ParameterRange& range, const Constants& constants) {
  const auto value =
      std::get<Quantity>(effectiveValue(method, parameterOf(method, range), constants))
          .tryResolve(constants);
  return logCoordinate(value.value_or(0) /
                       range.from.withFactor(1).tryResolve(constants).value_or(1));
}

/// As few theorems as outline all covered cells, the one that covers most first.
std::vector<Theorem> outlinedTheorems(const std::vector<MapCell>& cells) {
  std::vector<const MapCell*> left;
  for (const MapCell& cell : cells) {
    if (cell.guaranteed) left.push_back(&cell);
  }
  std::vector<Theorem> chosen;
  while (!left.empty()) {
    std::map<Theorem, Index> counts;
    for (const MapCell* cell : left) {
      for (const Theorem theorem : cell->theorems) ++counts[theorem];
    }
    chosen.push_back(std::ranges::max_element(counts, {}, [](const auto& entry) {
                       return entry.second;
                     })->first);
    std::erase_if(left, [&](const MapCell* cell) { return cell->isCoveredBy(chosen.back()); });
  }
  return chosen;
}

QString whyNoOutline(const Results& results) {
  const MapStudy& study = results.experiment.studies.map.value();
  const Trial trial = trialOf(results.experiment, study.method);
  const Theorem theorem = candidateTheorems(trial.method.id)[0];
  const MapObstacles blocked = mapObstacles(theorem, results.facts(), trial, study.x, study.y);
  if (blocked.failed.empty()) return {};
  return QString("No theorem here covers any of these runs. “%1” assumes: %2%3.")
      .arg(qt(theoremInfo(theorem).name), qt(blocked.failed.at(0).text),
           blocked.corner.empty() ? QString() : ", at " + qt(blocked.corner));
}

/// The edges between cells that the theorem covers and cells that it does not.
void outline(PlotModel& plot, const MapStudy& study, const std::vector<MapCell>& cells,
             Theorem theorem, const Stroke& stroke) {
  std::map<std::pair<Index, Index>, bool> safe;
  for (const MapCell& cell : cells) safe[{cell.column, cell.row}] = cell.isCoveredBy(theorem);
  const auto unsafe = [&](Index column, Index row) {
    const auto found = safe.find({column, row});
    const bool outside = column < 0 || row < 0 || column == study.x.count || row == study.y.count;
    return outside || (found != safe.end() && !found->second);
  };
  const auto addEdge = [&](Point from, Point to) {
    plot.lines.push_back({.from = from, .to = to, .stroke = stroke, .tag = Pictured::Bound});
  };
  for (const MapCell& cell : cells) {
    if (!cell.isCoveredBy(theorem)) continue;
    const Span x = cellSpan(study.x, cell.column);
    const Span y = cellSpan(study.y, cell.row);
    if (unsafe(cell.column - 1, cell.row)) addEdge({x.low, y.low}, {x.low, y.high});
    if (unsafe(cell.column + 1, cell.row)) addEdge({x.high, y.low}, {x.high, y.high});
    if (unsafe(cell.column, cell.row - 1)) addEdge({x.low, y.low}, {x.high, y.low});
    if (unsafe(cell.column, cell.row + 1)) addEdge({x.low, y.high}, {x.high, y.high});
  }
}

/// Colours the whole map. A cell that has not been run takes a paler tint from the nearest that
/// has.
void addCells(PlotModel& plot, const Results& results, const std::vector<MapCell>& cells,
              const Theme& theme) {
  const MapStudy& study = results.experiment.studies.map.value();
  const Baseline baseline = results.baseline();
  const auto height = [&](const MapCell& cell) {
    return logCoordinate(
        std::max({cell.objective - baseline.value, baseline.precisionFloor, 1e-40}));
  };
  Span heights;
  std::vector<const MapCell*> grid(study.x.count * study.y.count);
  for (const MapCell& cell : cells) {
    if (std::isfinite(cell.objective) && std::isfinite(baseline.value))
      heights.include(height(cell));
    grid[cell.row * study.x.count + cell.column] = &cell;
  }
  heights = paddedRange(heights, true).scaled(1 / 1.1);
  plot.colourBar = {measureAxis(results, Measure::Residual).label, heights};
  Marks diverged{MarkShape::Cross, theme.mutedText, 2.6, {}};
  for (Index k = 0; k < std::ssize(grid) && !cells.empty(); ++k) {
    const Index column = k % study.x.count;
    const Index row = k / study.x.count;
    const auto distance = [&](const MapCell& cell) {
      return (cell.column - column) * (cell.column - column) + (cell.row - row) * (cell.row - row);
    };
    const bool isRun = grid[k] != nullptr;
    const MapCell& cell = isRun ? *grid[k] : *std::ranges::min_element(cells, {}, distance);
    const Box box{cellSpan(study.x, column), cellSpan(study.y, row)};
    const bool lost = std::isinf(cell.objective);
    const QColor colour = lost ? theme.grid : viridis(1 - heights.shareOf(height(cell)));
    plot.patches.push_back({box, isRun ? colour : blend(colour, theme.background, 0.3)});
    if (lost && isRun) diverged.points.push_back({box.x.middle(), box.y.middle()});
  }
  plot.marks.push_back(std::move(diverged));
}

/// At the precision floor, rounding decides which cell is lowest, so none is named.
void nameBestCell(PlotModel& plot, const Results& results, const Theme& theme) {
  const MapStudy& study = results.experiment.studies.map.value();
  const Baseline baseline = results.baseline();
  const MapCell& best = *std::ranges::min_element(results.map, {}, &MapCell::objective);
  const double residual = best.objective - baseline.value;
  if (!std::isfinite(residual) || residual <= baseline.precisionFloor) return;
  const Point at{cellSpan(study.x, best.column).middle(), cellSpan(study.y, best.row).middle()};
  // It lies on the brightest colour, in either theme.
  plot.marks.push_back({MarkShape::Plus, viridis(0), 4, {at}});
  plot.captions.push_back({at, "best cell", theme.text, {1, -1}});
}

/// The colours, as far as they are known.
void addResiduals(PlotModel& plot, const Results& results, const Theme& theme) {
  const MapStudy& study = results.experiment.studies.map.value();
  const Index count = study.x.count * study.y.count;
  const MapSketch& sketch = results.mapSketch;
  const bool sketched = results.map.size() < sketch.cells.size();
  addCells(plot, results, sketched ? sketch.cells : results.map, theme);
  if (sketched) {
    plot.subtitle =
        QString("a first sketch, after only %1 passes").arg(prettyNumber(sketch.passes));
  } else if (std::ssize(results.map) < count) {
    plot.subtitle += QString("; %1 of %2 runs, and the pale cells copy their neighbours")
                         .arg(results.map.size())
                         .arg(count);
  } else {
    nameBestCell(plot, results, theme);
  }
}

QStringList describeCell(const MapStudy& study, const MethodSpec& method,
                         const std::vector<MapCell>& cells, double least, Point at) {
  const auto cell = std::ranges::find_if(cells, [&](const MapCell& candidate) {
    return candidate.column == cellAt(study.x, at.x) && candidate.row == cellAt(study.y, at.y);
  });
  if (cell == cells.end()) return {};
  QStringList lines{qt(settingText(method, study.x, cell->column) + ", " +
                       settingText(method, study.y, cell->row))};
  if (study.showsResiduals) {
    lines << (std::isinf(cell->objective) ? "Diverged"
                                          : "Residual: " + prettyNumber(cell->objective - least));
  }
  for (const Theorem theorem : cell->theorems)
    lines << "Covered by " + qt(theoremInfo(theorem).name);
  return lines << "Click to use these";
}

}  // namespace

std::optional<std::pair<Quantity, Quantity>> mapValuesAt(const MapStudy& study, Point at) {
  const Index column = cellAt(study.x, at.x);
  const Index row = cellAt(study.y, at.y);
  if (column < 0 || row < 0 || column >= study.x.count || row >= study.y.count) return std::nullopt;
  return std::pair(study.x.at(static_cast<double>(column)), study.y.at(static_cast<double>(row)));
}

FigureModel mapFigure(const Results& results, const Theme& theme) {
  const MapStudy& study = results.experiment.studies.map.value();
  const MethodSpec& method = results.experiment.methods[study.method].spec;
  const Baseline baseline = results.baseline();
  PlotModel plot{
      .id = "map",
      .title = qt(legendNames(results.experiment)[study.method]),
      .subtitle = QString("after %1 passes").arg(prettyNumber(results.experiment.passes)),
      .x = rangeAxis(method, study.x),
      .y = rangeAxis(method, study.y),
      .box = {wholeSpan(study.x), wholeSpan(study.y)}};
  plot.zoomGroup = plot.x.label + plot.y.label;
  plot.subject = qt(study.x.key + "," + study.y.key);
  if (study.showsResiduals) {
    addResiduals(plot, results, theme);
  } else {
    plot.subtitle = "without its residuals";
  }
  FigureModel figure;
  for (const Theorem theorem : outlinedTheorems(results.map)) {
    const Stroke stroke =
        figure.legend.empty() ? Stroke{theme.iterate, 2.2} : Stroke{QColor(0xff9de2), 1.8, {2, 2}};
    outline(plot, study, results.map, theorem, stroke);
    figure.legend.push_back({"covered by " + qt(theoremInfo(theorem).name), stroke});
  }
  if (figure.legend.empty() && std::ssize(results.map) == study.x.count * study.y.count)
    figure.notes.push_back({whyNoOutline(results)});
  plot.marks.push_back({MarkShape::Ring,
                        theme.text,
                        6,
                        {{present(method, study.x, results.constants),
                          present(method, study.y, results.constants)}}});
  plot.describe = [study, method, cells = results.map, baseline](Point at) {
    return describeCell(study, method, cells, baseline.value, at);
  };
  figure.rows = {{plot}};
  if (study.showsResiduals)
    figure.legend.push_back({"diverged", {theme.mutedText}, MarkShape::Cross});
  figure.legend.push_back({"present settings", {theme.text}, MarkShape::Ring});
  return figure;
}

}  // namespace sarah::ui
