#include "ui/panels/side_panel.h"

#include <QRegularExpression>

#include "core/support/text.h"
#include "ui/panels/methods_panel.h"
#include "ui/panels/parameter_controls.h"
#include "ui/panels/view_panel.h"
#include "ui/qt_text.h"
#include "ui/studies/study_controls.h"

namespace sarah::ui {
namespace {

void addStartControl(Form& form, const Laboratory& lab) {
  form.onlyWhen([&lab](const Experiment&) { return lab.constants().d == 2; });
  form.addText(
      {"start", "Start", "The first iterate. You can also drag it on the plane"},
      [](const Experiment& experiment) {
        QStringList numbers;
        for (const double number : experiment.start) numbers << qt(Quantity(number).text());
        return numbers.join(", ");
      },
      [](Experiment& experiment, const QString& text) {
        static const QRegularExpression separator(R"([\s,;()]+)");
        experiment.start.clear();
        for (const QString& word : text.split(separator, Qt::SkipEmptyParts)) {
          experiment.start.push_back(parseNumber(word.toStdString()).value_or(kNaN));
        }
        const auto usable = [](double number) { return std::abs(number) <= 1e50; };
        if (!experiment.start.empty() &&
            (experiment.start.size() != 2 || !std::ranges::all_of(experiment.start, usable))) {
          refuse("Give two numbers, such as -4, 3.");
        }
      });
  form.onlyWhen(nullptr);
}

}  // namespace

SidePanel::SidePanel(Laboratory& lab) : problem_(new ProblemPanel(lab)) {
  auto* run = new Form(lab);
  addSeedControl(*run);
  addBudgetControl(*run);
  addSeedsControls(*run);
  addStartControl(*run, lab);

  auto* content = new QWidget;
  QVBoxLayout* layout = columnIn(content, 10, 8);
  layout->addWidget(new Section("Problem", problem_, true));
  layout->addWidget(new Section("Methods", new MethodsPanel(lab), true));
  layout->addWidget(new Section("Run", run, true));
  layout->addWidget(new Section("View", makeViewPanel(lab), false));
  layout->addStretch(1);
  setWidget(content);
  setWidgetResizable(true);
  setFrameShape(NoFrame);
  setFocusPolicy(Qt::NoFocus);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  setMinimumWidth(270);
}

}  // namespace sarah::ui
