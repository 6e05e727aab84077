#pragma once

#include <QMainWindow>
#include <QToolBar>

#include "core/experiment/links.h"
#include "ui/panels/timeline.h"
#include "ui/studies/pages.h"
#include "ui/window/teaching.h"
#include "ui/workbench/files.h"

namespace sarah::ui {

/// Assembles the window's parts.
class MainWindow : public QMainWindow {
  Q_OBJECT

 public:
  explicit MainWindow(Experiment experiment = linkedOpeningExperiment());
  ~MainWindow() override;

  /// Shrinks it, with room for a title bar and a frame, if it would overflow that much of a screen.
  void fitInto(const QSize& available);

  Laboratory& lab() { return lab_; }
  Files& files() { return files_; }
  Teaching& teaching() { return *teaching_; }
  Errand& errand() { return errand_; }

 protected:
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;
  void closeEvent(QCloseEvent* event) override;

 private:
  void addPanels();
  void addFileMenu();
  void addEditMenu();
  void addViewMenu();
  void showExport(const QString& plotId);
  void showTitle();

  Laboratory lab_;
  Errand errand_{this};
  Errand exportWorker_{this};
  Workbench bench_;
  Files files_;
  Pages* pages_;
  Timeline* timeline_;
  QToolBar* toolbar_;
  std::unique_ptr<Teaching> teaching_;
  /// The user has just answered the questions about unsaved work.
  bool mayClose_ = false;
};

}  // namespace sarah::ui
