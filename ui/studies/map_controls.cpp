#include "ui/figures/map_figure.h"
#include "ui/studies/page_controls.h"

namespace sarah::ui {
namespace {

void addMapControls(Form& form, Laboratory& lab) {
  addStudyControls(form, lab, Panel::Map);
  form.addNote(Tone::Muted, [](const Experiment&) { return "Click a cell to use its settings."; });
}

void adoptCell(Laboratory& lab, Point at) {
  lab.document().edit("Use the map's cell", [&](Experiment& experiment) {
    // A file may have finished opening between the press and the release.
    if (!experiment.studies.map) return;
    const MapStudy& study = *experiment.studies.map;
    const auto values = mapValuesAt(study, at);
    // A map that could not run may hold values that the method refuses.
    if (!values || lab.results().studyTrouble.contains(Panel::Map)) return;
    Parameters& parameters = experiment.methods[study.method].spec.parameters;
    parameters[study.x.key] = values->first;
    parameters[study.y.key] = values->second;
  });
}

void connectMapView(Laboratory& lab, FigureView& view) {
  QObject::connect(&view, &FigureView::plotClicked, &lab,
                   [&lab](const QString&, Point at) { adoptCell(lab, at); });
}

}  // namespace

PageControls mapPageControls() {
  return {.tab = {Glyph::Grid, "Map", "Run every pair of values of two parameters"},
          .presented = {"map.method"},
          .addControls = addMapControls,
          .connectView = connectMapView};
}

}  // namespace sarah::ui
