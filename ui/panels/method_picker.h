#pragma once

#include <QFrame>
#include <QLineEdit>
#include <QListWidget>

#include "ui/controls/side_text_view.h"
#include "ui/theme.h"

namespace sarah::ui {

/// All methods by family, with a field to search them and the rule of the one that is pointed at.
class MethodPicker : public QFrame {
  Q_OBJECT

 public:
  /// Show it with dropDown(). It deletes itself once it closes.
  MethodPicker(const Theme& theme, QWidget& button);

 signals:
  void chosen(const std::string& methodId);
  void scriptWanted();

 protected:
  void keyPressEvent(QKeyEvent* event) override;

 private:
  void listMatches();
  void showRule(const QListWidgetItem* item);
  void choose(const QListWidgetItem* item);

  Theme theme_;
  QLineEdit* search_ = new QLineEdit;
  QListWidget* list_ = new QListWidget;
  SideTextView* rule_ = new SideTextView;
};

}  // namespace sarah::ui
