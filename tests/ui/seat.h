#pragma once

#include <QMessageBox>
#include <QPlainTextEdit>

#include "tests/ui/window_fixture.h"
#include "ui/system/storage.h"

namespace sarah::test {

/// The desktop's storage, in a folder of its own, with file dialogs that a test answers.
class TestStorage : public ui::DesktopStorage {
 public:
  TestStorage() { ui::useStorage(this); }
  TestStorage(const TestStorage&) = delete;
  TestStorage& operator=(const TestStorage&) = delete;
  ~TestStorage() override { ui::useStorage(nullptr); }

  void askWhereToSave(QWidget& /*parent*/, const QString& /*title*/, const QString& /*suggestion*/,
                      PathTaker then) override {
    answer = std::move(then);
  }
  void write(const QString& path, const QByteArray& bytes) override;
  QString ownFolder() const override { return ui::qt(folder.file(user)); }

  ScratchFolder folder;
  std::string user = "own";
  /// Nothing can be written to the program's own folder.
  bool isFull = false;
  PathTaker answer;
};

/// One of several windows, which can be killed and started again.
class Seat {
 public:
  explicit Seat(TestStorage& storage) : storage_(&storage) { start(); }

  void start();
  /// Ends it with no chance to write or to tidy up.
  void kill();
  /// Returns false if it asks a question.
  bool close();

  ui::MainWindow& window() { return *window_; }
  ui::Classroom& classroom() { return window_->teaching().classroom(); }
  const ui::LessonDraft& draft() { return window_->teaching().editor().draft(); }
  /// A visible one; null if there is none.
  template <class Widget>
  Widget* shown(const QString& name) {
    const QList<Widget*> all = window_->findChildren<Widget*>(name);
    const auto found = std::ranges::find_if(all, &QWidget::isVisible);
    return found != all.end() ? *found : nullptr;
  }
  template <class Widget>
  Widget& find(const QString& name) {
    if (auto* found = shown<Widget>(name)) return *found;
    throw std::runtime_error("there is no " + name.toStdString() + " on show");
  }

  void openStep(const Lesson& lesson, std::size_t step);
  void open(const std::string& path);
  void trigger(const QString& action);
  void click(const QString& button);
  void write(const QString& field, const std::string& text);
  /// Presses the button with this text in the question that is open.
  void answer(const QString& text);
  /// Empty if it is hidden.
  std::string message(const QString& banner = "banner");
  void remedy(const QString& banner, const QString& button = "remedy");
  void keepCopy();

 private:
  TestStorage* storage_;
  std::unique_ptr<ui::MainWindow> window_;
};

}  // namespace sarah::test
