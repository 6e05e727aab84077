#include "core/methods/registry.h"
#include "core/methods/scripts/listing.h"
#include "ui/figures/caption.h"
#include "ui/figures/inspector_figure.h"
#include "ui/figures/page_figure.h"
#include "ui/figures/picture_parts.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

void addNumbers(SideText& side, const Inspection& seen, const Results& results, bool scripted) {
  const bool planar = results.constants.d == 2;
  const auto vector = [](const Point& point) {
    return "(" + prettyNumber(point.x) + ", " + prettyNumber(point.y) + ")";
  };
  const auto addPart = [&](const QString& sign, const EstimatePart& term) {
    side.addValue(sign + inNotationFor(results.experiment.problem, qt(term.name)),
                  planar ? vector(term.vector) : "norm² " + prettyNumber(term.squaredNorm));
  };
  side.addHeading("The numbers");
  if (!seen.hasOwnMove) side.addValue("η", prettyNumber(seen.step));
  if (!seen.samples.empty()) {
    // Of a script, only the first few distinct ones are known.
    const QString count = scripted ? "" : QString(" %1").arg(seen.samples.size() - 1);
    const QString more = seen.samples.size() > 1 ? " and" + count + " more" : "";
    side.addValue("i", QString::number(seen.samples[0] + 1) + more);
  }
  if (planar) side.addValue("wₜ", vector(seen.from));
  for (const EstimatePart& term : seen.parts) {
    if (seen.parts.size() > 1) addPart("", term);
  }
  addPart(seen.parts.size() > 1 ? "= " : "", seen.estimate);
  addPart("true ", seen.trueGradient);
}

bool isLit(const CodeLine& line, const Inspection& seen) {
  if (!seen.lines.empty()) return std::ranges::count(seen.lines, line.line) > 0;
  return line.runsOn == RunsOn::Both || line.runsOn == (seen.full ? RunsOn::Full : RunsOn::Sampled);
}

/// Long code is cut down to the lines around the lit ones, so that the numbers below stay in view.
void addCode(SideText& side, const ProblemSpec& problem, const MethodSpec& spec,
             const Inspection& seen) {
  constexpr Index kShortCode = 15;
  constexpr Index kContext = 3;
  const std::vector<CodeLine> lines = ruleOf(spec);
  const auto lit = [&](const CodeLine& line) { return isLit(line, seen); };
  const Index count = std::ssize(lines);
  const Index last = count - (std::find_if(lines.rbegin(), lines.rend(), lit) - lines.rbegin());
  const Index first = std::ranges::find_if(lines, lit) - lines.begin();
  const Index to = count <= kShortCode ? count : std::min(count, last + kContext);
  const Index from =
      count <= kShortCode ? 0 : std::max({Index{0}, first - kContext, to - 2 * kShortCode});
  if (from > 0) side.addCode("…", false);
  for (Index k = from; k < to; ++k)
    side.addCode(inNotationFor(problem, qt(lines[k].text)), lit(lines[k]));
  if (to < count) side.addCode("…", false);
}

void writeInspectorText(SideText& side, const Results& results) {
  const std::size_t index = results.experiment.studies.inspector.value().method;
  if (index >= results.inspections.size() || !results.inspections[index]) {
    side.addText("There is no update to show here.");
    return;
  }
  const Inspection& seen = *results.inspections[index];
  const MethodSpec& spec = results.experiment.methods[index].spec;
  const std::string name =
      spec.script ? legendNames(results.experiment)[index] : methodInfo(spec).name;
  side.addHeading(qt(name) + QString(", update %1").arg(seen.update));
  addCode(side, results.experiment.problem, spec, seen);
  const bool scripted = methodInfo(spec).scripted;
  addNumbers(side, seen, results, scripted);
  side.addHeading(seen.full && !scripted ? "A full gradient is exact" : "Over all samples");
  if (!seen.whyNoCloud.empty()) {
    side.addMutedText(qt(seen.whyNoCloud));
    return;
  }
  side.addValue("Bias²", prettyNumber(seen.biasSquared));
  side.addValue(seen.varianceIsSampled ? "Variance, sampled" : "Variance",
                prettyNumber(seen.variance));
  side.addValue("Mean squared error", prettyNumber(seen.biasSquared + seen.variance));
}

}  // namespace

PageFigure inspectorPageFigure() {
  return {.figure = inspectorFigure,
          .hasTimeline = true,
          .showsOneMoment = true,
          .wantsFigureAlone =
              [](const Studies& studies) { return studies.inspector.value().picturesOnly; },
          .writeSideText = writeInspectorText,
          .caption = [](const Results& results) { return captionOf(results, {}); }};
}

}  // namespace sarah::ui
