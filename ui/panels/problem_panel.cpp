#include "ui/panels/problem_panel.h"

#include <QFileInfo>
#include <QMenu>

#include "core/data/catalogue.h"
#include "core/data/limits.h"
#include "core/engine/data_advice.h"
#include "core/engine/presets.h"
#include "core/support/text.h"
#include "ui/panels/shape_controls.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

bool usesData(const Experiment& experiment) {
  return kindInfo(experiment.problem.kind).usesData;
}

void addKindChoice(Form& form) {
  QStringList names;
  for (const ProblemKindInfo& info : problemKinds()) names << qt(info.name);
  form.addChoice(
      {"kind", "Kind", "The function to minimise", "kind of problem"}, names,
      [](const Experiment& experiment) { return static_cast<int>(experiment.problem.kind); },
      [](Experiment& experiment, int kind) {
        switchKind(experiment, static_cast<ProblemKind>(kind));
      });
}

void addLabelChoices(Form& form) {
  form.onlyWhen(
      [](const Experiment& experiment) { return experiment.problem.kind == ProblemKind::Network; });
  form.addText(
      {"hidden", "Hidden", "The widths of the hidden layers, such as 32, 16"},
      [](const Experiment& experiment) {
        QStringList widths;
        for (const Index width : experiment.problem.hidden) widths << QString::number(width);
        return widths.join(", ");
      },
      [](Experiment& experiment, const QString& text) {
        experiment.problem.hidden.clear();
        experiment.start.clear();
        for (const QString& width : qt(splitAtCommas(text))) {
          if (width.toInt() < 1 || width.toInt() > 4096 || experiment.problem.hidden.size() == 8) {
            refuse("Give up to 8 widths from 1 to 4096, separated by commas.");
          }
          experiment.problem.hidden.push_back(width.toInt());
        }
      });
  form.onlyWhen(
      [](const Experiment& experiment) { return kindInfo(experiment.problem.kind).takesPositive; });
  form.addText(
          {"positive", "Positive", "The labels that count as +1, separated by commas",
           "positive classes"},
          [](const Experiment& experiment) { return qt(joined(experiment.problem.positive)); },
          [](Experiment& experiment, const QString& text) {
            experiment.problem.positive = splitAtCommas(text);
          })
      ->setPlaceholderText("the larger of two");
  form.onlyWhen(
      [](const Experiment& experiment) { return experiment.problem.kind == ProblemKind::Squares; });
  form.addFlag(
      {"centre_targets", "Centre the targets", "Take the training rows' mean off every target"},
      [](const Experiment& experiment) { return experiment.problem.centreTargets; },
      [](Experiment& experiment, bool wanted) { experiment.problem.centreTargets = wanted; });
}

}  // namespace

void addGeneratorControls(Form& form, const QString& only) {
  form.onlyWhen([](const Experiment& experiment) {
    return usesData(experiment) && experiment.problem.data.generator;
  });
  const auto add = [&]<class Number>(const Field& field, const NumberRange& range,
                                     Number GeneratorSpec::*member) {
    if (!only.isEmpty() && field.id != only) return;
    form.addNumber(
        field, range,
        [member](const Experiment& experiment) {
          return static_cast<double>(experiment.problem.data.generator.value_or(GeneratorSpec()).*
                                     member);
        },
        [member](Experiment& experiment, double value) {
          std::optional<GeneratorSpec>& spec = experiment.problem.data.generator;
          if (!spec) return;
          const Index before = spec->features;
          (*spec).*member = static_cast<Number>(value);
          spec->nonzeros = std::min(spec->nonzeros, spec->features);
          if (spec->features != before) experiment.start.clear();
        });
  };
  add({"generate.n", "Rows", "n, the number of rows"}, {{10, 1e5}, {2, limits::kRows}, true},
      &GeneratorSpec::rows);
  add({"generate.d", "Features", "d, the number of features. With 2, the paths are drawn"},
      {{2, 1000}, {1, limits::kFeatures}, true}, &GeneratorSpec::features);
  add({"generate.nonzeros", "Per row", "Non-zeros in each row; 0 gives dense rows"},
      {{0, 100}, {0, limits::kFeatures}, true, true}, &GeneratorSpec::nonzeros);
  add({"generate.conditioning", "Condition", "The first feature's variance over the last one's"},
      {{1, 1e4}, {1, 1e12}}, &GeneratorSpec::conditioning);
  add({"generate.noise", "Noise",
       "The share of flipped labels, or the noise on regression targets"},
      {{0, 0.5}, {0, 1}, false, true}, &GeneratorSpec::noise);
  add({"generate.spread", "Spread", "The largest row's scale over the smallest"},
      {{1, 100}, {1, 1e6}}, &GeneratorSpec::spread);
  add({"generate.classes", "Classes", "The number of classes; 0 gives regression targets"},
      {{0, 10}, {0, limits::kClasses}, true, true}, &GeneratorSpec::classes);
  add({"generate.seed", "Data seed", "Decides the generated rows"},
      {{1, 101}, {0, 4294967295}, true, true}, &GeneratorSpec::seed);
  form.onlyWhen(nullptr);
}

void addRegulariserControl(Form& form, const Laboratory& lab, const QString& key) {
  const auto member = key == "l2" ? &ProblemSpec::l2 : &ProblemSpec::l1;
  const Field field =
      key == "l2"
          ? Field{key, "λ", "The weight of (λ/2)‖w‖²: a number, or a form such as 1/n", "l2"}
          : Field{key, "ℓ₁", "The weight of ‖w‖₁, applied by a proximal step", "l1"};
  form.addQuantity(
      field,
      [&lab, member](const Experiment& experiment) {
        const Quantity& value = experiment.problem.*member;
        const double unit = value.withFactor(1).tryResolve(lab.constants()).value_or(1);
        return QuantityState{value, {1e-7 / unit, 1 / unit}};
      },
      [member](Experiment& experiment, const Quantity& value) {
        if (value.factor() < 0 || value.factor() > 1e150 || !value.tryResolve({.n = 1})) {
          refuse("Give a number from 0 up, or a form such as 1/n.");
        }
        experiment.problem.*member = value;
      });
}

ProblemPanel::ProblemPanel(Laboratory& lab) : lab_(&lab) {
  auto* usual = new Form(lab);
  addKindChoice(*usual);
  addFormulaControls(*usual, lab);
  addQuadraticControls(*usual, lab);
  usual->onlyWhen(usesData);
  addDataChoice(*usual);
  addRegulariserControl(*usual, lab, "l2");
  addScalingAdvice(*usual);

  auto* rare = new Form(lab);
  rare->onlyWhen([](const Experiment& experiment) { return !usesData(experiment); });
  addRegulariserControl(*rare, lab, "l2");
  rare->onlyWhen(nullptr);
  addRegulariserControl(*rare, lab, "l1");
  addRegionControl(*rare);
  addLabelChoices(*rare);
  addPreparation(*rare);
  addGeneratorControls(*rare);

  QVBoxLayout* layout = columnIn(this, 0, 2);
  layout->addWidget(usual);
  layout->addWidget(new Section("More", rare, false, true));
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
  button->setMenu(menu);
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
  form.bindChoice(
      {"scale", "Scaling", "How features are scaled. It is fitted on the training rows only"},
      scalingNames(), [](auto& experiment) -> auto& { return experiment.problem.data.scaling; });
  form.onlyWhen([](const Experiment& experiment) {
    return usesData(experiment) && centresColumns(experiment.problem.data.scaling);
  });
  form.addFlag(
      {"keep_indicators", "Keep indicators", "Leave columns of zeros and ones unscaled"},
      [](const Experiment& experiment) { return experiment.problem.data.keepIndicators; },
      [](Experiment& experiment, bool wanted) { experiment.problem.data.keepIndicators = wanted; });
  form.onlyWhen(usesData);
  form.addFlag(
      {"intercept", "Intercept", interceptHelp()},
      [](const Experiment& experiment) { return experiment.problem.data.intercept; },
      [](Experiment& experiment, bool wanted) {
        experiment.problem.data.intercept = wanted;
        experiment.start.clear();
      });
  form.onlyWhen([](const Experiment& experiment) {
    return usesData(experiment) && experiment.problem.data.testSource.empty();
  });
  form.bindNumber(
      {"test_fraction", "Hold out", "The share of rows kept back for the test error"},
      {.slider = {0, 0.5}, .valid = {0, 0.95}, .linear = true},
      [](auto& experiment) -> auto& { return experiment.problem.data.testFraction; });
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
