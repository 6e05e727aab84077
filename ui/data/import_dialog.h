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

#include "ui/data/offer_list.h"
#include "ui/data/preview_table.h"
#include "ui/model/errand.h"

namespace sarah::ui {

/// Shows how a data file is read, lets the user overrule that, and offers an experiment on it.
class ImportDialog : public QDialog {
  Q_OBJECT

 public:
  /// With the kind of a present problem, it offers the file as new data for that problem.
  ImportDialog(DataSpec spec, QWidget* parent, std::optional<ProblemKind> present = std::nullopt);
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
  void addLayoutChoices();
  /// A field for a line's number, which is empty while the line is detected.
  QLineEdit* addLineField(QFormLayout& form, const QString& id, const QString& label,
                          const QString& help, void (ImportDialog::*choose)(Index));
  void chooseHeaderLine(Index line);
  void chooseLastLine(Index line);
  /// Another sheet, delimiter or header gives the columns other names.
  void forgetColumns();
  /// `assign` changes the import choices, and the file is then read again.
  void bind(QComboBox* box, Index current, std::function<void(int)> assign);
  void showChoices(const ImportReport& report);
  void read();
  void showResult(const ImportReport& report, const PreparedData* loaded, const QString& problem);
  void showSuggestion();
  void showBusy();
  void tryExperiment();

  DataSpec spec_;
  std::optional<ProblemKind> present_;
  Errand errand_{this};
  /// One for each kind of problem, once the file has been read.
  std::map<ProblemKind, Experiment> suggestions_;
  PreviewTable* preview_ = new PreviewTable;
  QPlainTextEdit* summary_ = new QPlainTextEdit;
  OfferList* offers_ = new OfferList;
  QLabel* error_;
  QProgressBar* progress_ = new QProgressBar;
  QPushButton* open_ = new QPushButton("Open the experiment");
  QWidget* readingControls_ = nullptr;
  QFormLayout* layoutForm_ = nullptr;
  QFormLayout* columnsForm_ = nullptr;
  QFormLayout* problemForm_ = nullptr;
  QComboBox* sheet_ = nullptr;
  QComboBox* header_ = nullptr;
  QLineEdit* headerLine_ = nullptr;
  QLineEdit* lastLine_ = nullptr;
  QComboBox* label_ = nullptr;
  QComboBox* kind_ = nullptr;
  QComboBox* scaling_ = nullptr;
  QLineEdit* positive_ = new QLineEdit;
  QCheckBox* intercept_ = new QCheckBox("Intercept");
  QTimer ticker_;
};

}  // namespace sarah::ui
