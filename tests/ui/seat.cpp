#include "tests/ui/seat.h"

#include <QPushButton>

#include "ui/window/recovery.h"

namespace sarah::test {

void TestStorage::write(const QString& path, const QByteArray& bytes) {
  if (isFull && path.startsWith(ownFolder())) throw std::runtime_error("The disk is full.");
  DesktopStorage::write(path, bytes);
}

void Seat::start() {
  window_ = std::make_unique<ui::MainWindow>(openingExperiment());
  window_->show();
  settle(*window_);
}

void Seat::kill() {
  namespace fs = std::filesystem;
  const fs::path root = ui::toFsPath(ui::Recovery::root());
  const ScratchFolder before;
  fs::create_directories(root);
  fs::copy(root, before.path(), fs::copy_options::recursive);
  const bool wasFull = std::exchange(storage_->isFull, true);
  window_.reset();
  storage_->isFull = wasFull;
  // What it has tidied away comes back, with no living process behind its lock.
  for (const fs::path& copy : fs::directory_iterator(before.path())) {
    if (fs::exists(root / copy.filename())) continue;
    fs::remove(copy / "lock");
    fs::copy(copy, root / copy.filename());
  }
}

bool Seat::close() {
  if (!window_->close()) return false;
  window_.reset();
  return true;
}

void Seat::openStep(const Lesson& lesson, std::size_t step) {
  classroom().openAt(lesson, step);
  settle(*window_);
}

void Seat::open(const std::string& path) {
  window_->files().open(ui::qt(path));
  settle(*window_);
}

void Seat::trigger(const QString& action) {
  auto* found = window_->findChild<QAction*>(action);
  if (found == nullptr) throw std::runtime_error("there is no command " + action.toStdString());
  found->trigger();
  settle(*window_);
}

void Seat::click(const QString& button) {
  find<QAbstractButton>(button).click();
  settle(*window_);
}

void Seat::write(const QString& field, const std::string& text) {
  find<QPlainTextEdit>(field).setPlainText(ui::qt(text));
  settle(*window_);
}

void Seat::answer(const QString& text) {
  auto& question = find<QMessageBox>({});
  // The platform words this one.
  if (text == "Discard") {
    question.button(QMessageBox::Discard)->click();
    return settle(*window_);
  }
  for (QAbstractButton* button : question.buttons()) {
    if (!button->text().remove('&').contains(text)) continue;
    button->click();
    return settle(*window_);
  }
  throw std::runtime_error("there is no answer " + text.toStdString());
}

std::string Seat::message(const QString& banner) {
  const auto* found = window_->findChild<ui::Banner*>(banner);
  return found != nullptr ? found->message().toStdString() : "";
}

void Seat::remedy(const QString& banner, const QString& button) {
  find<ui::Banner>(banner).findChild<QPushButton*>(button)->click();
  settle(*window_);
}

void Seat::keepCopy() {
  window_->findChild<ui::Recovery*>()->keepCopy();
}

}  // namespace sarah::test
