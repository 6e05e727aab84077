#pragma once

#include <QLabel>

#include "tests/ui/window_fixture.h"
#include "ui/lessons/lesson_text.h"

namespace sarah::test {

/// The real window, with no progress left over from another test.
class LessonWindow : public Window {
 protected:
  LessonWindow() { classroom().progress().reset(); }

  ui::Classroom& classroom() { return window.teaching().classroom(); }
  /// `number` counts from 1.
  void openStep(const std::string& id, std::size_t number) {
    classroom().openAt(builtInLesson(id), number - 1);
    settle();
  }
  /// Empty if it is not on show.
  std::string textOf(const QString& id) {
    for (const ui::LessonText* text : window.findChildren<ui::LessonText*>(id)) {
      if (text->isVisible()) return text->spelledText().toStdString();
    }
    return "";
  }
  std::string headingOf(const QString& box) {
    return find<QLabel>("heading", &find<QWidget>(box)).text().toStdString();
  }
  void press(Qt::Key key) {
    window.activateWindow();
    ASSERT_TRUE(QTest::qWaitForWindowActive(&window));
    QTest::keyClick(window.windowHandle(), key);
    settle();
  }
};

}  // namespace sarah::test
