#include "ui/authoring/goal_fields.h"

#include <QRegularExpression>

#include "core/course/value_names.h"
#include "ui/authoring/value_menus.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

Goal& goalAt(LessonStep& step, std::size_t place) {
  return step.challenge.value().goals.at(place);
}

QString capitalised(const std::string& text) {
  const QString words = qt(text);
  // η and n must stay as they are.
  return words.startsWith("the ") ? "T" + words.mid(1) : words;
}

QPushButton* makeValueButton(DraftFields& fields, const QString& id, std::size_t place) {
  const LessonStep& step = fields.draft().step();
  const std::string value = step.challenge.value().goals.at(place).value;
  const QString name =
      value.empty() ? "Choose a value" : capitalised(liveValueName(value, step.experiment));
  QPushButton* button = makeButton("editor-" + id + "-value", menuText(name.toStdString()),
                                   name + ". Click to choose what this goal watches", [] {});
  button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  const auto choose = [&fields, place](const std::string& expression) {
    fields.draft().edit([&](Lesson& /*lesson*/, LessonStep& edited) {
      Goal& goal = goalAt(edited, place);
      const bool follows = goal.text.empty() || goal.text == goalInWords(goal, edited.experiment);
      goal.value = expression;
      if (follows) goal.text = goalInWords(goal, edited.experiment);
    });
  };
  QMenu& menu = attachMenu(*button);
  addValueMenus(menu, step.experiment, choose);
  if (value.empty()) return button;
  menu.addSeparator();
  QMenu& ratio = *menu.addMenu("The present one, divided by");
  ratio.setObjectName("goal-divisor");
  addValueMenus(ratio, step.experiment, [choose, value](const std::string& divisor) {
    // Factors are taken from left to right, so each of the divisor's must divide.
    choose(value + "/" + qt(divisor).replace('*', '/').toStdString());
  });
  return button;
}

}  // namespace

std::string goalInWords(const Goal& goal, const Experiment& experiment) {
  if (goal.value.empty()) return "";
  // A method's label is the user's text.
  QString words = capitalised(liveValueName(goal.value, experiment))
                      .replace(QRegularExpression(R"([\\`*_\[\]$@])"), R"(\\0)");
  const auto number = [](double value) {
    return prettyNumber(value, 6).remove(QRegularExpression("^1×"));
  };
  if (goal.atLeast && goal.atMost) {
    words += " is between " + number(*goal.atLeast) + " and " + number(*goal.atMost);
  } else if (goal.atLeast) {
    words += " is at least " + number(*goal.atLeast);
  } else if (goal.atMost) {
    words += " is at most " + number(*goal.atMost);
  }
  return words.toStdString();
}

void addGoalFields(DraftFields& fields, const QString& id, std::size_t place) {
  const auto bound = [&](const QString& suffix, const QString& label,
                         std::optional<double> Goal::*member) {
    return fields.makeNumber(
        {id + suffix, label, "any"},
        [place, member](Lesson& /*lesson*/, LessonStep& step) -> std::optional<double>& {
          return goalAt(step, place).*member;
        });
  };
  const auto caption = [](const QString& text) {
    QLabel* label = plainLabel(text, Tone::Muted);
    label->setWordWrap(false);
    return label;
  };
  QLineEdit* most = bound("-most", "At most", &Goal::atMost);
  QLineEdit* least = bound("-least", "At least", &Goal::atLeast);
  fields.addRow(rowOf({makeValueButton(fields, id, place)}));
  fields.addRow(rowOf({caption("at most"), most, caption("at least"), least}));
  QPlainTextEdit* words =
      fields.addProse({id, "As students read it"}, 1,
                      [place](Lesson& /*lesson*/, LessonStep& step) -> std::string& {
                        return goalAt(step, place).text;
                      });
  const auto usual = [&draft = fields.draft(), place] {
    return qt(goalInWords(draft.step().challenge.value().goals.at(place), draft.step().experiment));
  };
  const auto follow = [words, usual, last = std::make_shared<QString>(usual())] {
    const QString before = std::exchange(*last, usual());
    if (words->toPlainText().isEmpty() || words->toPlainText() == before)
      words->setPlainText(*last);
  };
  for (const QLineEdit* field : {most, least})
    QObject::connect(field, &QLineEdit::textChanged, words, follow);
}

}  // namespace sarah::ui
