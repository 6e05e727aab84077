#include <fmt/ranges.h>

#include <cmath>

#include "core/experiment/control_groups.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace sarah {
namespace {

bool showsPaths(const Experiment& experiment, const Constants& constants) {
  return experiment.view.paths != PathLayout::Hidden &&
         (constants.d == 2 || experiment.view.projection);
}

bool showsPlane(const Experiment& experiment, const Constants& constants) {
  return constants.d == 2 && showsPaths(experiment, constants);
}

ControlValue targetResidual() {
  return textValue(
      [](const Experiment& experiment) {
        return experiment.view.target ? fmt::format("{}", *experiment.view.target) : "";
      },
      [](Experiment& experiment, const std::string& text) {
        const std::optional<double> target = parseNumber(trimmed(text));
        if (!trimmed(text).empty() && !kTargets.contains(target.value_or(0)))
          refuse("Give a number above 0, such as 1e-8.");
        experiment.view.target = target;
      });
}

ControlValue planeCoordinates() {
  return {ControlKind::Text,
          [](const Experiment& experiment, const Constants& /*constants*/) {
            return fmt::format("{}", fmt::join(experiment.view.coordinates, ", "));
          },
          [](Experiment& experiment, const ParameterValue& text, const Constants& constants) {
            const auto chosen = wholeNumbersIn(std::get<std::string>(text), 1, constants.d);
            const bool isPair = chosen && chosen->size() == 2 && chosen->front() != chosen->back();
            if (!chosen || (!chosen->empty() && !isPair))
              refuse("Give two different coordinates from 1 to {}.", constants.d);
            experiment.view.coordinates = *chosen;
          }};
}

std::vector<std::string> shownPlotIds(const std::string& text) {
  std::vector<std::string> ids;
  for (const std::string& id : splitAt(", ", text)) {
    if (std::ranges::count(ids, id) == 0) ids.push_back(id);
  }
  if (std::ssize(ids) > limits::kListedPlots)
    refuse("The limit is {} plots.", limits::kListedPlots);
  return ids;
}

ControlValue startingPoint() {
  return textValue(
      [](const Experiment& experiment) {
        std::vector<std::string> numbers;
        numbers.reserve(experiment.start.size());
        for (const double number : experiment.start) numbers.push_back(Quantity(number).text());
        return joined(numbers);
      },
      [](Experiment& experiment, const std::string& text) {
        const std::optional<Point> start = typedPoint(text);
        experiment.start = start ? std::vector{start->x, start->y} : std::vector<double>();
      });
}

}  // namespace

std::vector<ControlInfo> viewControls() {
  return {{.id = "x_axis",
           .name = "The x axis",
           .symbol = "Against",
           .noun = "x axis",
           .help = "How cost is counted along the x axis",
           .value = choiceAt(kXAxisKeys, {"Effective passes", "Updates", "Seconds"},
                             &Experiment::view, &View::axis),
           .inLessons = always,
           .inHandouts = true},
          {.id = "x_scale",
           .name = "Scale",
           .noun = "x scale",
           .help = "Automatic is logarithmic where one run would dwarf another",
           .value = choiceAt(kScaleKeys, {"Automatic", "Linear", "Logarithmic"}, &Experiment::view,
                             &View::xScale)},
          {.id = "smoothing",
           .name = "Smoothing",
           .symbol = "Smooth",
           .help = "A moving average over this many recorded points; 1 is none",
           .value = valueAt(&Experiment::view, &View::smoothing),
           .slider = {1, 200},
           .valid = {1, 1000},
           .inLessons = always},
          {.id = "target",
           .name = "Target",
           .help = "The residual to reach. You can also drag its line on the plot",
           .value = targetResidual(),
           .valid = kTargets,
           .placeholder = "none"},
          {.id = "shaping",
           .name = "Shape the quadratics",
           .help = "Show each quadratic as an ellipse that can be dragged, stretched and turned",
           .value = valueAt(&Experiment::view, &View::shaping),
           .exists = [](const Experiment& experiment) {
             return experiment.problem.isPlanarQuadratics();
           }}};
}

std::vector<ControlInfo> figureControls() {
  const ControlValue title = textValue(
      [](const Experiment& experiment) { return experiment.view.title; },
      [](Experiment& experiment, const std::string& text) { experiment.view.title = text; });
  return {{.id = "title",
           .name = "Title",
           .help = "A title above all plots",
           .value = title,
           .placeholder = "none",
           .mostCharacters = limits::kLabelBytes / 4},
          {.id = "caption",
           .name = "Caption with the settings",
           .help = "State the problem, the parameters and the seeds under the plots",
           .value = valueAt(&Experiment::view, &View::caption)},
          {.id = "rules",
           .name = "Rules on the paths",
           .help = "Set each method's update beside its name",
           .value = valueAt(&Experiment::view, &View::rules),
           .matters = showsPaths},
          {.id = "path_axes",
           .name = "Axes on the paths",
           .help = "Show the coordinates of the plane",
           .value = valueAt(&Experiment::view, &View::pathAxes),
           .matters = showsPlane},
          {.id = "bowls",
           .name = "Bowls under the paths",
           .help = "Draw each quadratic, and light the one that the latest update drew",
           .value = valueAt(&Experiment::view, &View::bowls),
           .exists =
               [](const Experiment& experiment) { return experiment.problem.isPlanarQuadratics(); },
           .matters = showsPaths,
           .inLessons = always},
          {.id = "snapshot",
           .name = "Mark the snapshot",
           .help = "Name the point at which each path took its latest full gradient",
           .value = valueAt(&Experiment::view, &View::snapshot),
           .matters = showsPlane},
          {.id = "only",
           .name = "The plots that are shown",
           .help = "Their ids, such as residual. Leave it empty for all",
           .value = textValue(
               [](const Experiment& experiment) { return joined(experiment.view.shownPlots()); },
               [](Experiment& experiment, const std::string& ids) {
                 experiment.view.showOnly(shownPlotIds(ids));
               }),
           .inSettings = true},
          {.id = "side_text",
           .name = "Side text in lessons",
           .help = "Keep a study's words and numbers beside it in a lesson and while presenting",
           .value = valueAt(&Experiment::view, &View::sideText),
           .matters =
               [](const Experiment& experiment, const Constants& /*constants*/) {
                 return experiment.studies.front != Panel::Runs;
               }},
          {.id = "markup",
           .name = "Read $…$ as TeX",
           .help = "Typeset formulas between dollar signs in titles, labels and notes",
           .value = valueAt(&Experiment::view, &View::usesTex)}};
}

std::vector<ControlInfo> pathControls() {
  return {
      {.id = "paths",
       .name = "Paths",
       .help = "How the paths on the plane are arranged",
       .value = choiceAt(kPathLayoutKeys, {"Side by side", "Overlaid", "Hidden"}, &Experiment::view,
                         &View::paths)},
      {.id = "projection",
       .name = "Project the paths onto a plane",
       .help = "Draw the paths on a plane through the optimum, over the contours of that slice",
       .value = valueAt(&Experiment::view, &View::projection),
       .matters = [](const Experiment& /*experiment*/,
                     const Constants& constants) { return constants.d > 2; }},
      {.id = "coordinates",
       .name = "Plane",
       .help = "Two coordinates, such as 1, 3. Leave it empty for the paths' principal directions",
       .value = planeCoordinates(),
       .placeholder = "principal directions",
       .matters =
           [](const Experiment& experiment, const Constants& constants) {
             return constants.d > 2 && experiment.view.projection;
           }},
      {.id = "surface",
       .name = "Landscape in 3D",
       .help = "Lay the paths on the surface of F. Drag to turn it (3)",
       .value = valueAt(&Experiment::view, &View::surface),
       .matters = showsPaths,
       .inLessons = always,
       .companion = "sheet"},
      {.id = "sheet",
       .name = "Show the sampled fᵢ",
       .help = "Add the component that each update draws, as a sheet",
       .value = valueAt(&Experiment::view, &View::sheet),
       .matters =
           [](const Experiment& experiment, const Constants& constants) {
             return showsPaths(experiment, constants) && experiment.view.surface;
           }},
      {.id = "start",
       .name = "The start",
       .symbol = "Start",
       .help = "The first iterate. You can also drag it on the plane",
       .value = startingPoint(),
       .matters = [](const Experiment& /*experiment*/,
                     const Constants& constants) { return constants.d == 2; },
       .inLessons = [](const Experiment& experiment) { return experiment.start.size() == 2; },
       .inSettings = true,
       .lessonHint = "Drag the start, the hollow circle in the plot."}};
}

}  // namespace sarah
