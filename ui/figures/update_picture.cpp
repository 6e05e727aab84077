#include <QPolygonF>
#include <algorithm>
#include <cmath>
#include <map>

#include "core/support/json_node.h"
#include "ui/figures/mechanism_pictures.h"
#include "ui/figures/path_plot.h"
#include "ui/figures/picture_parts.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

/// In TeX, with %1 for the sample. Both are empty for SGD.
struct CorrectionTerms {
  QString stale;
  QString memory;
};

const CorrectionTerms& correctionOf(EstimateRule rule) {
  static const std::map<EstimateRule, CorrectionTerms> all{
      {EstimateRule::Sgd, {}},
      {EstimateRule::Svrg, {"∇f_{%1}(w_0)", "∇F(w_0)"}},
      {EstimateRule::Saga, {"T_{%1}", "\\bar T"}},
      {EstimateRule::Sarah, {"∇f_{%1}(w_{t-1})", "v_{t-1}"}}};
  return all.at(rule);
}

double posedStepOf(const Results& results) {
  const Quantity& step = results.experiment.studies.mechanism.value().step;
  return step.tryResolve(results.constants).value_or(step.factor());
}

QString posedRuleText(EstimateRule rule) {
  const CorrectionTerms& terms = correctionOf(rule);
  QString tex = R"(\pic{estimate}{v_t} = \pic{fresh}{∇f_i(w_t)})";
  if (!terms.stale.isEmpty())
    tex +=
        R"( - \pic{stale}{)" + terms.stale.arg("i") + R"(} + \pic{memory}{)" + terms.memory + "}";
  return formulaText(tex.toStdString());
}

class UpdatePlot {
 public:
  explicit UpdatePlot(const MechanismInput& input)
      : theme_(input.theme),
        pose_(input.found().pose),
        update_(input.found().update.value()),
        step_(posedStepOf(input.results)),
        plot_(mechanismPlane(input)) {
    plot_.id = "update";
    plot_.title = qt(keyOf(pose_.rule, kEstimateRuleNames));
    plot_.formula = inNotationFor(input.results.experiment.problem, posedRuleText(pose_.rule));
    addBowls(plot_, input.results.experiment, pose_.sample, theme_);
    addPast();
    addTerms();
    if (input.study().showsTruth) addTruth();
    addDots();
    addPoints();
  }

  PlotModel take() { return std::move(plot_); }

 private:
  Point landing(Point estimate) const { return pose_.iterate - estimate * step_; }

  /// The route, and each remembered term, faintly, where it was taken.
  void addPast() {
    if (pose_.rule == EstimateRule::Sgd) return;
    const auto addEcho = [&](Pictured part, Point vector) {
      Arrow arrow = partArrow(part, update_.staleAt, vector * -step_, {}, theme_);
      arrow.stroke = {blend(arrow.stroke.colour, theme_.background, 0.58), 1.7};
      plot_.arrows.push_back(arrow);
    };
    addEcho(Pictured::Stale, update_.stale);
    if (pose_.rule != EstimateRule::Saga) addEcho(Pictured::Memory, update_.memory);
    // SVRG remembers nothing of the way.
    if (pose_.rule == EstimateRule::Svrg) return;
    plot_.curves.push_back({"", {theme_.frame, 1.2, {1, 3}}, update_.route, false});
    plot_.marks.push_back({MarkShape::Dot, theme_.frame, 2.6, update_.route, true});
  }

  void addTerms() {
    const CorrectionTerms& terms = correctionOf(pose_.rule);
    const QString sample = QString::number(pose_.sample + 1);
    const auto chain = [&](Pictured part, Point from, Point move, const QString& tex) {
      return plot_.arrows.emplace_back(partArrow(part, from, move, tex, theme_)).to;
    };
    Point tip =
        chain(Pictured::Fresh, pose_.iterate, update_.fresh * -step_, "-η∇f_{" + sample + "}(w_t)");
    if (terms.stale.isEmpty()) return;
    tip = chain(Pictured::Stale, tip, update_.stale * step_, "+η" + terms.stale.arg(sample));
    // Where it comes straight back, it would hide the arrow before it.
    const bool cancels =
        squaredLength(update_.fresh - update_.stale) < 0.02 * squaredLength(update_.fresh);
    plot_.arrows.back().sideways = cancels ? 5 : 0;
    chain(Pictured::Memory, tip, update_.memory * -step_, "-η" + terms.memory);
    Arrow sum =
        partArrow(Pictured::Estimate, pose_.iterate, update_.estimate * -step_, "-ηv_t", theme_);
    sum.stroke.width = 4.6;
    // Under its terms, which are thinner.
    plot_.arrows.insert(plot_.arrows.end() - 3, sum);
  }

  void addTruth() {
    Arrow truth =
        partArrow(Pictured::Truth, pose_.iterate, update_.trueGradient * -step_, {}, theme_);
    truth.label = "true step";
    truth.isLabelledAtTip = true;
    // First, since its label has no colour to tie it to its arrow, and so needs the best place.
    plot_.arrows.insert(plot_.arrows.begin(), truth);
    if (!(update_.biasSquared > 1e-12 * (update_.variance + squaredLength(update_.trueGradient))))
      return;
    const QColor colour = theme_.colourOf(Pictured::Error);
    plot_.arrows.push_back({.from = landing(update_.trueGradient),
                            .to = landing(update_.mean),
                            .stroke = {colour, 1.7},
                            .label = "bias",
                            .tag = Pictured::Error});
  }

  void addDots() {
    const bool many = update_.possible.size() > 30;
    const QColor colour = theme_.colourOf(Pictured::Dots);
    Marks dots{.colour = withAlpha(colour, many ? 0.5 : 1),
               .radius = many ? 2.4 : 4.6,
               .tag = Pictured::Dots,
               .isOverArrows = true};
    for (const PossibleEstimate& possible : update_.possible)
      dots.points.push_back(landing(possible.estimate));
    plot_.marks.push_back(std::move(dots));
    plot_.subtitle = "variance " + prettyNumber(update_.variance < 1e-24 ? 0 : update_.variance, 2);
  }

  void addPoints() {
    const auto add = [&](Pictured part, MarkShape shape, Point at, const QString& name,
                         const char* tex, Point side, const char* handle) {
      addNamedPoint(plot_, {part, shape, at, name + " " + formulaText(tex), side, handle}, theme_);
      if (plot_.box.contains(at)) return;
      plot_.box.include(at);
      plot_.box = plot_.box.scaled(1.1);
    };
    if (pose_.rule != EstimateRule::Sgd) {
      add(Pictured::Snapshot, MarkShape::Diamond, pose_.snapshot,
          pose_.rule == EstimateRule::Saga ? "table filled at" : "snapshot", "w_0", {0, 1},
          kSnapshotHandle);
    }
    if (pose_.rule == EstimateRule::Sarah && pose_.updates > 1)
      add(Pictured::Previous, MarkShape::Square, pose_.previous, "previous", "w_{t-1}", {-1, 0},
          kPreviousHandle);
    add(Pictured::Iterate, MarkShape::Ring, pose_.iterate, "iterate", "w_t", {-1, 0},
        kIterateHandle);
    // The last handle wins, and a point that has been dropped on the iterate must come off again.
    std::ranges::rotate(plot_.handles, plot_.handles.end() - 1);
  }

  const Theme& theme_;
  const UpdatePose& pose_;
  const PosedUpdate& update_;
  double step_;
  PlotModel plot_;
};

}  // namespace

FigureModel updatePicture(const MechanismInput& input) {
  return {.rows = {{UpdatePlot(input).take()}}};
}

std::optional<Index> posedSampleAt(const Results& results, Point at, double reach) {
  const MechanismFindings& found = *results.mechanism;
  std::optional<Index> nearest;
  double distance = reach * reach;
  for (const auto& [sample, estimate] : found.update.value().possible) {
    const double own = squaredLength(found.pose.iterate - estimate * posedStepOf(results) - at);
    if (own < distance) std::tie(nearest, distance) = std::pair(sample, own);
  }
  if (nearest) return nearest;
  distance = kInfinity;
  const std::vector<std::vector<Point>> outlines = bowlOutlines(results.experiment);
  for (Index i = 0; i < std::ssize(outlines); ++i) {
    QPolygonF outline;
    for (const Point& corner : outlines[i]) outline << QPointF(corner.x, corner.y);
    const QPointF centre = outline.boundingRect().center();
    const double own = squaredLength(Point{centre.x(), centre.y()} - at);
    if (own < distance && outline.containsPoint({at.x, at.y}, Qt::OddEvenFill))
      std::tie(nearest, distance) = std::pair(i, own);
  }
  return nearest;
}

}  // namespace sarah::ui
