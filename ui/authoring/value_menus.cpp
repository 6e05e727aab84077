#include "ui/authoring/value_menus.h"

#include "core/course/lesson_prose.h"
#include "core/course/value_names.h"
#include "core/support/text.h"
#include "ui/figures/page_figure.h"
#include "ui/plot/pointing.h"
#include "ui/qt_text.h"
#include "ui/text/markdown.h"

namespace sarah::ui {
namespace {

void insertLink(QPlainTextEdit& field, const QString& usualWords, const QString& address) {
  const QString selected = field.textCursor().selectedText();
  field.insertPlainText("[" + (selected.isEmpty() ? usualWords : selected) + "](" + address + ")");
  field.setFocus();
}

void addPictureLinks(QMenu& menu, QPlainTextEdit& field, const Laboratory& lab) {
  const FigureModel figure = panelFigure(lab.results(), lab.experiment().studies.front,
                                         lab.playback().position(), lab.theme());
  for (const PicturedInfo& info : allPictured()) {
    if (!pictures(figure, info.part)) continue;
    const QString name = qt(info.name);
    menu.addAction(name.left(1).toUpper() + name.mid(1), &field,
                   [&field, name, key = info.key] {
                     insertLink(field, name, QString(kPictureScheme) + ":" + qt(key));
                   })
        ->setObjectName("insert-pic-" + qt(info.key));
  }
  if (menu.isEmpty()) menu.addAction("This figure has no parts to point at")->setEnabled(false);
  menu.addSeparator();
  menu.addAction("A method's name points at its curve by itself")->setEnabled(false);
}

}  // namespace

QString menuText(std::string_view text) {
  return qt(shortened(text, 60)).simplified().replace('&', "&&");
}

void addValueMenus(QMenu& menu, const Experiment& experiment,
                   const std::function<void(const std::string&)>& choose) {
  std::map<std::pair<std::string, std::string>, QMenu*> menus;
  const auto menuFor = [&](QMenu& parent, const std::string& owner, const std::string& group) {
    QMenu*& known = menus[{owner, group}];
    if (known == nullptr) known = parent.addMenu(menuText(group.empty() ? owner : group));
    return known;
  };
  for (const NamedValue& value : namedValuesOf(experiment)) {
    QMenu* into = menuFor(*menuFor(menu, value.owner, ""), value.owner, value.group);
    into->addAction(menuText(value.entry), &menu,
                    [choose, expression = value.expression] { choose(expression); })
        ->setObjectName("value-" + qt(value.expression));
  }
}

void fillInsertMenu(QMenu& menu, QPlainTextEdit& field, const Experiment& experiment,
                    const Laboratory& lab) {
  qDeleteAll(menu.findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
  menu.clear();
  addValueMenus(*menu.addMenu("A live value"), experiment, [&field](const std::string& expression) {
    field.insertPlainText("@{" + qt(expression) + "}");
    field.setFocus();
  });
  addPictureLinks(*menu.addMenu("A link to the picture"), field, lab);
  QMenu& course = *menu.addMenu("A link to a lesson");
  for (const CoursePart& part : courseParts()) {
    QMenu& lessons = *course.addMenu(qt(part.title));
    for (const std::string& id : part.lessonIds) {
      const QString title = qt(courseLesson(id).title);
      lessons.addAction(title, &field, [&field, title, id] {
        insertLink(field, title, QString(kLessonScheme) + ":" + qt(id));
      });
    }
  }
  menu.addAction("A formula", &field, [&field] {
    field.insertPlainText("$" + field.textCursor().selectedText() + "$");
    field.moveCursor(QTextCursor::Left);
    field.setFocus();
  });
}

}  // namespace sarah::ui
