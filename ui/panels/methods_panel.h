#pragma once

#include <QMenu>
#include <QPushButton>
#include <QVBoxLayout>

#include "ui/model/laboratory.h"

namespace sarah::ui {

/// A menu that adds any method: a submenu for each family, with a line on each method.
QMenu* makeAddMethodMenu(Laboratory& lab, QWidget* parent);

/// A card for each method, and the button that adds one.
class MethodsPanel : public QWidget {
  Q_OBJECT

 public:
  explicit MethodsPanel(Laboratory& lab);

 private:
  void matchCards();

  Laboratory* lab_;
  QVBoxLayout* layout_;
  QPushButton* add_;
  std::vector<std::string> ids_;
  std::vector<QWidget*> cards_;
};

}  // namespace sarah::ui
