#pragma once

#include <QDialog>
#include <QLineEdit>
#include <QListWidget>

#include "ui/controls/text_view.h"
#include "ui/theme.h"

namespace sarah::ui {

/// All methods by family, with a field to search them and the rule of the one that is pointed at.
class MethodPicker : public QDialog {
  Q_OBJECT

 public:
  /// It drops down from `button`, and deletes itself once it closes.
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
  TextView* rule_ = new TextView;
};

}  // namespace sarah::ui
