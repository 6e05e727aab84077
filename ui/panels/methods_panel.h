#pragma once

#include <QMenu>
#include <QPushButton>
#include <QVBoxLayout>

#include "ui/model/laboratory.h"

namespace sarah::ui {

class MethodCard;

/// A menu that adds any method, or a new script.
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
  std::vector<MethodCard*> cards_;
};

}  // namespace sarah::ui
