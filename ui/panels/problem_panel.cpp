#include "ui/panels/problem_panel.h"

#include <QFileInfo>
#include <QMenu>

#include "core/data/catalogue.h"
#include "core/experiment/presets.h"
#include "core/reports/data_advice.h"
#include "ui/panels/problem_picker.h"
#include "ui/panels/shape_controls.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

bool usesData(const Experiment& experiment) {
  return kindInfo(experiment.problem.kind).usesData;
}

}  // namespace

ProblemPanel::ProblemPanel(Laboratory& lab)
    : lab_(&lab),
      details_(makeToolButton(ButtonKind::Link, Glyph::Sliders, "Details",
                              "The problem's other settings")) {
  auto* usual = new Form(lab);
  auto* picker = new ProblemButton(lab);
  connect(picker, &ProblemButton::dataFileWanted, this, &ProblemPanel::dataFileWanted);
  usual->addRow({}, picker);
  addFormulaControls(*usual, lab);
  addQuadraticControls(*usual, lab);
  usual->onlyWhen(usesData);
  addDataChoice(*usual);
  usual->add("l2");
  addScalingAdvice(*usual);

  auto* rare = new Form(lab);
  for (const char* id : {"disagreement", "shaping", "start"}) rare->add(id);
  rare->onlyWhen([](const Experiment& experiment) { return !usesData(experiment); });
  rare->add("l2");
  rare->onlyWhen(nullptr);
  for (const char* id : {"l1", "region", "hidden", "positive", "centre_targets"}) rare->add(id);
  addPreparation(*rare);
  rare->onlyWhen(nullptr);
  for (const ControlInfo* control : controlGroup("generate")) rare->add(*control);

  QVBoxLayout* layout = columnIn(this, 0, 4);
  layout->addWidget(usual);
  layout->addWidget(rare);
  rare->hide();
  details_->setObjectName("problem-details");
  details_->setCheckable(true);
  connect(details_, &QToolButton::toggled, rare, [this, rare](bool shown) {
    rare->setVisible(shown);
    setTrait(*details_, Trait::Lit, shown);
  });
}

void ProblemPanel::addDataChoice(Form& form) {
  auto* menu = new QMenu(this);
  const auto offer = [&](const QString& text, const std::string& name) {
    const auto change = [name](Experiment& experiment) { switchData(experiment, name); };
    menu->addAction(text, this,
                    [this, change] { lab_->document().edit("Change the data", change); })
        ->setObjectName("data-" + qt(name));
  };
  for (const NamedData& entry : namedData()) {
    if (!entry.resource.empty()) offer(qt(entry.description), entry.name);
  }
  offer("Generated data", "");
  menu->addSeparator();
  menu->addAction("The papers' data…", this, &ProblemPanel::catalogueWanted);
  menu->addAction("Your own file…", this, &ProblemPanel::dataFileWanted);
  auto* button = new QPushButton;
  attachMenu(*button, menu);
  button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  form.addRow(
      {"data", "Data", "A built-in data set, generated data, the papers' data or your own file"},
      button, [button](const Experiment& experiment) {
        const DataSpec& spec = experiment.problem.data;
        const QString name = spec.generator ? "Generated" : QFileInfo(qt(spec.source)).fileName();
        button->setText(
            button->fontMetrics().elidedText(name, Qt::ElideMiddle, 150).replace('&', "&&"));
      });
}

void ProblemPanel::addScalingAdvice(Form& form) {
  const auto advice = [this] {
    const Results& results = lab_->results();
    return results.problem && results.data
               ? scalingAdvice(results.experiment.problem, *results.data, results.constants)
               : std::nullopt;
  };
  form.onlyWhen([advice](const Experiment&) { return advice().has_value(); });
  form.addNote(Tone::Warning, [advice](const Experiment&) { return qt(advice().value().message); });
  form.addButton({"fix-scaling", "Scale the features", "Apply the suggested scaling"},
                 [this, advice] {
                   if (const auto fix = advice()) {
                     lab_->document().edit("Scale the features", [&](Experiment& experiment) {
                       experiment.problem.data.scaling = fix->fix;
                     });
                   }
                 });
}

void ProblemPanel::addPreparation(Form& form) {
  form.onlyWhen(usesData);
  form.addNote(Tone::Muted, [this](const Experiment&) {
    const auto& loaded = lab_->results().data;
    return loaded ? qt(loaded->notes).mid(0, 8).join('\n') : QString();
  });
  for (const char* id : {"scale", "keep_indicators", "intercept", "test_fraction"}) form.add(id);
  form.onlyWhen([](const Experiment& experiment) {
    return usesData(experiment) && experiment.problem.data.testSource.empty() &&
           !experiment.problem.data.generator;
  });
  form.addButton({"test-file", "Use a test file…", "Measure the test error on a second file"},
                 [this] { emit testFileWanted(); });
  form.onlyWhen([](const Experiment& experiment) {
    return usesData(experiment) && !experiment.problem.data.testSource.empty();
  });
  form.addNote(Tone::Muted, [](const Experiment& experiment) {
    return "Test data: " + QFileInfo(qt(experiment.problem.data.testSource)).fileName();
  });
  form.addButton({"no-test-file", "Drop the test file", "Stop using the test file"}, [this] {
    lab_->document().edit("Drop the test file", [](Experiment& experiment) {
      experiment.problem.data.testSource.clear();
      experiment.problem.data.embeddedTest = {};
    });
  });
}

}  // namespace sarah::ui
