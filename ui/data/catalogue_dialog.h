#pragma once

#include <QDialog>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QTreeWidget>

#include "ui/data/download.h"

namespace sarah::ui {

/// Lists the named data sets, and downloads one when the user asks for it.
class CatalogueDialog : public QDialog {
  Q_OBJECT

 public:
  CatalogueDialog(const std::string& selected, QWidget* parent);
  /// Downloads the selected set if it is not here yet, and then emits chosen().
  void useSelected();

 signals:
  void chosen(const std::string& name);

 private:
  const NamedData& selected() const;
  void refresh();
  void downloadEnded(const QString& problem);

  QTreeWidget* list_ = new QTreeWidget;
  QLabel* origin_;
  QLabel* error_;
  QProgressBar* progress_ = new QProgressBar;
  QPushButton* use_ = new QPushButton;
  std::unique_ptr<Download> download_;
};

}  // namespace sarah::ui
