#include "ui/studies/comparison_bar.h"

#include <QToolButton>
#include <algorithm>

#include "core/data/catalogue.h"
#include "core/experiment/comparison.h"
#include "core/session/comparison_findings.h"
#include "core/support/plural.h"
#include "ui/controls/form.h"
#include "ui/controls/widgets.h"
#include "ui/data/catalogue_dialog.h"
#include "ui/qt_text.h"
#include "ui/studies/page_controls.h"

namespace sarah::ui {
namespace {

QString asMenuText(const std::string& text) {
  return qt(text).simplified().replace('&', "&&");
}

bool isCompared(const Experiment& experiment, const std::string& source) {
  return std::ranges::any_of(
      experiment.studies.comparison.value().data,
      [&](const ComparedData& data) { return data.on(experiment.problem).data.source == source; });
}

}  // namespace

ComparisonBar::ComparisonBar(const Workbench& bench, Files& files) : bench_(bench), files_(&files) {
  setObjectName("comparison-bar");
  setBackgroundRole(QPalette::Base);
  setAutoFillBackground(true);
  QToolButton* resume = makeToolButton(ButtonKind::Link, Glyph::Play, "Go on",
                                       "Compute the cells that are not finished");
  resume->setObjectName("comparison-resume");
  connect(resume, &QToolButton::clicked, &bench.lab, &Laboratory::resume);
  QLabel* problems = plainLabel({}, Tone::Muted);
  problems->setObjectName("compared-problems");
  problems->setWordWrap(false);
  problems->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  QHBoxLayout* row =
      rowOf({makeDataButton(), makeGridsButton(), problems, resume, makeProtocolButton()});
  row->setStretchFactor(problems, 1);
  row->setContentsMargins(12, 8, 12, 0);
  setLayout(row);
  setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  const auto refresh = [this, resume, problems] {
    setVisible(bench_.lab.experiment().studies.front == Panel::Comparison &&
               !bench_.lab.theme().isPresented());
    resume->setVisible(bench_.lab.results().stopped);
    if (isHidden() || !bench_.lab.experiment().studies.comparison) return;
    problems->setText(qt(comparedProblemsText(bench_.lab.experiment(), false)));
    problems->setToolTip(plainTip(qt(protocolOf(bench_.lab.experiment()))));
  };
  connect(&bench.lab, &Laboratory::changed, this, refresh);
  hide();
  QMetaObject::invokeMethod(this, refresh, Qt::QueuedConnection);
}

QWidget* ComparisonBar::makeDataButton() {
  QToolButton* button = makeToolButton(ButtonKind::Plain, Glyph::Plus, "Data sets",
                                       "Add or remove data sets. You can also drop files here");
  button->setObjectName("compared-data");
  QMenu& menu = attachMenu(*button);
  menu.setToolTipsVisible(true);
  connect(&menu, &QMenu::aboutToShow, this, [this, &menu] { fillDataMenu(menu); });
  return button;
}

void ComparisonBar::fillDataMenu(QMenu& menu) {
  qDeleteAll(menu.findChildren<QMenu*>());
  menu.clear();
  const Experiment& experiment = bench_.lab.experiment();
  if (!experiment.studies.comparison) return;
  menu.addAction("Add files…", files_, &Files::askToCompare)->setObjectName("compare-files");
  const std::vector<std::string> names = comparedNames(experiment);
  if (!names.empty()) menu.addSeparator();
  for (std::size_t k = 0; k < names.size(); ++k) {
    QAction* action = menu.addAction(asMenuText(names[k]), this, [this, k] {
      bench_.tryEdit("Remove a data set",
                     [k](Experiment& edited) { removeComparedData(edited, k); });
    });
    action->setObjectName(QString("compared-%1").arg(k));
    action->setToolTip("Click to remove it from the comparison");
    action->setCheckable(true);
    action->setChecked(true);
  }
  for (const bool isHere : {true, false}) {
    menu.addSeparator();
    QMenu& into = isHere ? menu : *menu.addMenu("Download one of the papers' sets");
    for (const NamedData& named : namedData()) {
      if ((missingDownload(named.name) == nullptr) != isHere || isCompared(experiment, named.name))
        continue;
      QAction* action =
          into.addAction(qt(named.name), this, [this, name = named.name] { addNamedData(name); });
      action->setObjectName("compare-" + qt(named.name));
      action->setToolTip(plainTip(qt(named.description)));
      action->setCheckable(true);
    }
  }
}

void ComparisonBar::addNamedData(const std::string& name) {
  const auto add = [this](const std::string& chosen) {
    bench_.tryEdit("Add a data set", [&](Experiment& experiment) {
      addComparedData(experiment, problemOnNamedData(experiment, chosen));
    });
  };
  if (missingDownload(name) == nullptr) return add(name);
  auto* dialog = new CatalogueDialog(name, &bench_.window);
  connect(dialog, &CatalogueDialog::chosen, this, add);
  dialog->open();
}

QWidget* ComparisonBar::makeGridsButton() {
  QToolButton* button = makeToolButton(ButtonKind::Plain, Glyph::Book, "The papers' grids",
                                       "Open one of the papers' own comparisons");
  button->setObjectName("paper-grids");
  QMenu& menu = attachMenu(*button);
  std::string paper;
  for (const PaperGrid& grid : paperGrids()) {
    if (std::exchange(paper, grid.paper) != grid.paper) {
      menu.addSeparator();
      menu.addAction(qt(paper))->setEnabled(false);
    }
    menu.addAction(qt(grid.name), this, [this, id = grid.id] { files_->openPaperGrid(id); })
        ->setObjectName("grid-" + qt(grid.id));
  }
  return button;
}

QWidget* ComparisonBar::makeProtocolButton() {
  Laboratory& lab = bench_.lab;
  QToolButton* button = makeToolButton(ButtonKind::Plain, Glyph::Sliders, "Protocol",
                                       "Set the tries, the seeds and the target");
  button->setObjectName("protocol");
  connect(&lab, &Laboratory::changed, button, [&lab, button] {
    const auto& study = lab.experiment().studies.comparison;
    if (!study) return;
    button->setText(qt(fmt::format("{} tries, tuned on {}, reported on {}", study->tries,
                                   counted(study->tuningSeeds.count, "seed"), study->seeds.count)));
  });
  connect(button, &QToolButton::clicked, this, [&lab, button] {
    auto* form = new Form(lab, 110);
    form->stackSliders();
    form->onlyWhen(
        [](const Experiment& experiment) { return experiment.studies.comparison.has_value(); });
    addStudyControls(*form, lab, Panel::Comparison);
    form->add("target");
    form->addNote(Tone::Muted, [](const Experiment&) {
      return "The padlock beside a method's slider keeps that value out of the tuning. All other "
             "steps and loop lengths on the cards are ignored here.";
    });
    form->setFixedWidth(280);
    QFrame* popup = makePopup(*button);
    columnIn(popup, 12)->addWidget(form);
    dropDown(*popup, *button);
  });
  return button;
}

}  // namespace sarah::ui
