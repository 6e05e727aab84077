#pragma once

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QProgressBar>
#include <QPushButton>
#include <QTimer>

#include "ui/data/preview_table.h"
#include "ui/model/errand.h"

namespace sarah::ui {

/// Shows how a data file is read, lets the user overrule that, and offers an experiment on it.
class ImportDialog : public QDialog {
  Q_OBJECT

 public:
  ImportDialog(DataSpec spec, QWidget* parent);
  bool busy() const { return errand_.activity().has_value(); }

 signals:
  /// The experiment is known to run, and `loaded` is its data.
  void experimentChosen(const sarah::Experiment& experiment,
                        std::shared_ptr<const sarah::PreparedData> loaded);

 private:
  QWidget* makeReadingControls();
  QWidget* makeProblemControls();
  QComboBox* addChoice(QFormLayout& form, const QString& id, const QString& label,
                       const QString& help, const QStringList& choices);
  void read();
  void showResult(const ImportReport& report, const PreparedData* loaded, const QString& problem);
  void showBusy();
  void tryExperiment();

  DataSpec spec_;
  Errand errand_;
  std::optional<Experiment> suggestion_;
  std::vector<std::string> suggestedPositive_;
  PreviewTable* preview_ = new PreviewTable;
  QPlainTextEdit* summary_ = new QPlainTextEdit;
  QLabel* error_;
  QProgressBar* progress_ = new QProgressBar;
  QPushButton* open_ = new QPushButton("Open the experiment");
  QWidget* readingControls_ = nullptr;
  QComboBox* label_ = nullptr;
  QComboBox* kind_ = nullptr;
  QComboBox* scaling_ = nullptr;
  QLineEdit* positive_ = new QLineEdit;
  QCheckBox* intercept_ = new QCheckBox("Intercept");
  QTimer ticker_;
};

}  // namespace sarah::ui
