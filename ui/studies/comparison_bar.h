#pragma once

#include <QFrame>
#include <QMenu>

#include "ui/workbench/files.h"
#include "ui/workbench/workbench.h"

namespace sarah::ui {

/// Above the Compare page: its data sets, the papers' grids, and the protocol's numbers.
class ComparisonBar : public QFrame {
  Q_OBJECT

 public:
  ComparisonBar(const Workbench& bench, Files& files);

 private:
  QWidget* makeDataButton();
  void fillDataMenu(QMenu& menu);
  void addNamedData(const std::string& name);
  QWidget* makeGridsButton();
  QWidget* makeProtocolButton();

  Workbench bench_;
  Files* files_;
};

}  // namespace sarah::ui
