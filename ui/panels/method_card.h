#pragma once

#include <QCheckBox>
#include <QFrame>
#include <QLabel>

#include "ui/model/laboratory.h"

class QMenu;

namespace sarah::ui {

/// One method's name, visibility and parameters. Its controls all come from its description.
class MethodCard : public QFrame {
  Q_OBJECT

 public:
  MethodCard(Laboratory& lab, std::size_t index);

  /// Whether it has the controls that `spec` needs.
  bool suits(const MethodSpec& spec) const;

 protected:
  void enterEvent(QEnterEvent* event) override;
  void leaveEvent(QEvent* event) override;

 private:
  QWidget* makeMenuButton();
  void addScriptActions(QMenu& menu);
  void addParameters();
  void refresh();
  void editEntry(const QString& name, const std::function<void(MethodEntry&)>& change);

  Laboratory* lab_;
  std::size_t index_;
  /// The method as it was when the card was made.
  MethodSpec madeFor_;
  QCheckBox* shown_;
  QLabel* swatch_;
  QLabel* name_;
  QLabel* trouble_;
  QLabel* rule_;
  QAction* paperChoice_ = nullptr;
};

}  // namespace sarah::ui
