#pragma once

#include <QDialog>
#include <QDialogButtonBox>
#include <functional>

#include "ui/figures/tries_figure.h"

namespace sarah::ui {

/// Shows what the tuning tried on one problem, a method at a time.
class TriesDialog : public QDialog {
  Q_OBJECT

 public:
  struct Subject {
    /// Follows a method's name in the heading, as in "on a3a".
    QString place;
    std::vector<TriedMethod> methods;
    Constants constants;
    Baseline baseline;
    /// How many seeds judged a try.
    Index seeds = 1;
  };

  TriesDialog(Subject subject, std::size_t first, const Theme& theme, QWidget* parent);

  /// Adds the main button, which closes the dialog and then acts.
  void offer(const QString& text, const std::function<void()>& action);

 private:
  QString summary() const;

  Subject subject_;
  std::size_t shown_;
  QDialogButtonBox* buttons_ = new QDialogButtonBox(QDialogButtonBox::Close);
};

}  // namespace sarah::ui
