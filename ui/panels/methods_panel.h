#pragma once

#include <QMenu>
#include <QToolButton>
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

  /// For the caller to place.
  QWidget* addButton() const { return add_; }

 private:
  void matchCards();

  Laboratory* lab_;
  QVBoxLayout* layout_;
  QToolButton* add_;
  /// Marks where the cards end in the Tab order.
  QWidget* end_ = new QWidget(this);
  std::vector<MethodCard*> cards_;
};

}  // namespace sarah::ui
