#include "ui/data/import_dialog.h"

#include <QDialogButtonBox>
#include <QFileInfo>
#include <QGroupBox>
#include <QRegularExpressionValidator>
#include <array>

#include "core/data/load.h"
#include "core/experiment/controls.h"
#include "core/experiment/presets.h"
#include "core/reports/data_advice.h"
#include "core/support/text.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

QString detectedText(Index line) {
  return line > 0 ? QString("Detected: %1").arg(line) : "Detect";
}

}  // namespace

ImportDialog::ImportDialog(DataSpec spec, QWidget* parent, std::optional<ProblemKind> present)
    : QDialog(parent),
      spec_(std::move(spec)),
      present_(present),
      error_(plainLabel({}, Tone::Warning)) {
  setWindowTitle("Data: " + QFileInfo(qt(spec_.source)).fileName());
  setAttribute(Qt::WA_DeleteOnClose);
  summary_->setReadOnly(true);
  summary_->setObjectName("summary");
  summary_->setAccessibleName("How the file was read");
  summary_->setFixedHeight(104);
  summary_->setTabChangesFocus(true);
  error_->setObjectName("error");
  error_->setMinimumWidth(1);
  open_->setObjectName("use");
  if (present) open_->setText("Use this data");
  progress_->setAccessibleName("Progress");
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
  buttons->addButton(open_, QDialogButtonBox::AcceptRole);
  readingControls_ = makeReadingControls();
  readingControls_->hide();

  QVBoxLayout* layout = columnIn(this, 12, 8);
  layout->addWidget(preview_, 1);
  layout->addWidget(summary_);
  layout->addWidget(offers_);
  layout->addWidget(error_);
  layout->addLayout(rowOf({readingControls_, makeProblemControls()}));
  layout->addLayout(rowOf({progress_, buttons}));
  // The dialog learns of its default only from a button that it holds. Else Enter could cancel it.
  open_->setDefault(true);
  resize(940, 660);

  connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::tryExperiment);
  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
  connect(this, &QDialog::rejected, &errand_, &Errand::cancel);
  connect(&errand_, &Errand::activityChanged, this, &ImportDialog::showBusy);
  connect(&errand_, &Errand::failed, this,
          [this](const QString& problem) { setNote(*error_, problem); });
  connect(&ticker_, &QTimer::timeout, this, &ImportDialog::showBusy);
  connect(preview_, &PreviewTable::labelChosen, this, [this](const std::string& column) {
    spec_.import.label = column;
    read();
  });
  connect(preview_, &PreviewTable::roleChosen, this,
          [this](const std::string& column, ColumnRole role) {
            spec_.import.columns[column] = role;
            read();
          });
  connect(preview_, &PreviewTable::headerLineChosen, this, &ImportDialog::chooseHeaderLine);
  connect(preview_, &PreviewTable::lastLineChosen, this, &ImportDialog::chooseLastLine);
  connect(offers_, &OfferList::changed, this, &ImportDialog::read);
  ticker_.start(100);
  read();
}

QComboBox* ImportDialog::addChoice(QFormLayout& form, const QString& id, const QString& label,
                                   const QString& help, const QStringList& choices) {
  auto* box = new QComboBox(this);
  box->setObjectName(id);
  box->addItems(choices);
  box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  box->setMinimumContentsLength(10);
  describe(*box, label, help);
  form.addRow(label, box);
  return box;
}

void ImportDialog::bind(QComboBox* box, Index current, std::function<void(int)> assign) {
  box->setCurrentIndex(static_cast<int>(current));
  connect(box, &QComboBox::activated, this, [this, write = std::move(assign)](int index) {
    write(index);
    read();
  });
}

QLineEdit* ImportDialog::addLineField(QFormLayout& form, const QString& id, const QString& label,
                                      const QString& help, void (ImportDialog::*choose)(Index)) {
  auto* field = new QLineEdit(this);
  field->setObjectName(id);
  field->setValidator(new QRegularExpressionValidator(QRegularExpression("[0-9]{0,9}"), field));
  describe(*field, label, help + ". A click on a line's number chooses it too");
  form.addRow(label, field);
  connect(field, &QLineEdit::editingFinished, this,
          [this, field, choose] { (this->*choose)(field->text().toInt()); });
  return field;
}

void ImportDialog::chooseHeaderLine(Index line) {
  if (std::exchange(spec_.import.headerLine, line) == line) return;
  spec_.import.header.reset();
  forgetColumns();
  read();
}

void ImportDialog::chooseLastLine(Index line) {
  if (std::exchange(spec_.import.lastLine, line) != line) read();
}

void ImportDialog::forgetColumns() {
  spec_.import.label.clear();
  spec_.import.columns.clear();
  offers_->clear();
}

void ImportDialog::addLayoutChoices() {
  ImportChoices& choices = spec_.import;
  sheet_ = addChoice(*layoutForm_, "sheet", "Sheet", "The sheet or array to read", {});
  bind(sheet_, 0, [this](int index) {
    spec_.import.sheet = sheet_->itemText(index).toStdString();
    spec_.import.headerLine = spec_.import.lastLine = 0;
    forgetColumns();
  });
  bind(addChoice(*layoutForm_, "delimiter", "Delimiter", "What separates the cells",
                 {"Detect", "Comma", "Semicolon", "Tab", "Spaces", "Pipe"}),
       qt(kDelimiterKeys).indexOf(qt(choices.delimiter)) + 1, [this, &choices](int index) {
         choices.delimiter = index == 0 ? "" : kDelimiterKeys[index - 1];
         forgetColumns();
       });
  bind(addChoice(*layoutForm_, "decimal", "Decimal mark", "What stands before a fraction",
                 {"Detect", "Point", "Comma"}),
       qt(kDecimalKeys).indexOf(qt(choices.decimal)) + 1,
       [&choices](int index) { choices.decimal = index == 0 ? "" : kDecimalKeys[index - 1]; });
  header_ = addChoice(*layoutForm_, "header", "Header", "Whether the first row names the columns",
                      {"Detect", "None", "First row"});
  bind(header_, 0, [this, &choices](int index) {
    choices.header = index == 0 ? std::nullopt : std::optional(index == 2);
    choices.headerLine = 0;
    forgetColumns();
  });
  headerLine_ = addLineField(*layoutForm_, "header-line", "Header line",
                             "The line that names the columns", &ImportDialog::chooseHeaderLine);
}

QWidget* ImportDialog::makeReadingControls() {
  auto* group = new QGroupBox("Reading");
  layoutForm_ = new QFormLayout;
  QFormLayout* right = columnsForm_ = new QFormLayout;
  auto* columns = new QHBoxLayout(group);
  columns->addLayout(layoutForm_);
  columns->addLayout(right);
  addLayoutChoices();
  ImportChoices& choices = spec_.import;
  label_ = addChoice(*right, "label", "Label",
                     "The column to predict. A click on a column chooses it too", {});
  bind(label_, 0,
       [this](int index) { spec_.import.label = label_->itemText(index).toStdString(); });
  bind(addChoice(*right, "missing", "Missing feature", "What an empty cell, NA, NaN or ? becomes",
                 {"Column's mean", "Zero", "Drop the row"}),
       static_cast<int>(choices.missing),
       [&choices](int index) { choices.missing = static_cast<MissingFeature>(index); });
  auto* missingLabel = new QLineEdit(qt(choices.missingLabel));
  missingLabel->setPlaceholderText("Drop the row");
  describe(*missingLabel, "Missing label",
           "The label for rows that have none. Leave it empty to drop them");
  right->addRow("Missing label", missingLabel);
  connect(missingLabel, &QLineEdit::editingFinished, this, [this, missingLabel] {
    const std::string typed = missingLabel->text().trimmed().toStdString();
    if (std::exchange(spec_.import.missingLabel, typed) != typed) read();
  });
  lastLine_ = addLineField(*right, "last-line", "Last line", "The last line of data",
                           &ImportDialog::chooseLastLine);
  return group;
}

QWidget* ImportDialog::makeProblemControls() {
  auto* group = new QGroupBox("Experiment");
  QFormLayout* form = problemForm_ = new QFormLayout(group);
  kind_ = addChoice(*form, "kind", "Problem", "The function to minimise", {});
  for (const ProblemKindInfo& info : problemKinds()) {
    if (info.usesData) kind_->addItem(qt(info.name), static_cast<int>(info.kind));
  }
  describe(*positive_, "Positive classes", "The labels that count as +1, separated by commas");
  form->addRow("Positive", positive_);
  scaling_ = addChoice(*form, "scale", "Scaling", "How features are scaled",
                       qt(namesOf(fixedControl("scale").value.choices({}))));
  describe(*intercept_, "Intercept", qt(fixedControl("intercept").help));
  form->addRow("", intercept_);
  kind_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  connect(kind_, &QComboBox::currentIndexChanged, this, &ImportDialog::showSuggestion);
  return group;
}

void ImportDialog::showBusy() {
  const std::optional<Activity> activity = errand_.activity();
  progress_->setVisible(activity.has_value());
  if (activity) progress_->setValue(qRound(100 * activity->progress));
  open_->setEnabled(!activity && !suggestions_.empty());
}

void ImportDialog::read() {
  suggestions_.clear();
  error_->hide();
  summary_->setPlainText("Reading…");
  const ImportChoices& choices = spec_.import;
  header_->setCurrentIndex(choices.header ? 1 + static_cast<int>(*choices.header) : 0);
  headerLine_->setText(choices.headerLine > 0 ? QString::number(choices.headerLine) : "");
  lastLine_->setText(choices.lastLine > 0 ? QString::number(choices.lastLine) : "");
  const DataSpec unprepared{
      .source = spec_.source, .import = offers_->addedTo(choices), .embedded = spec_.embedded};
  errand_.start(
      "Reading", [this, unprepared, present = present_](Monitor& monitor) -> Errand::Sequel {
        ImportReport report;
        try {
          DataSpec guessed = unprepared;
          const auto loaded =
              std::make_shared<const PreparedData>(loadWithGuesses(guessed, report, monitor));
          return [this, report, loaded, suggestions = suggestEveryKind(guessed, *loaded, report),
                  kind = present ? kindToKeep(*present, *loaded) : suggestKind(*loaded),
                  summary = dataText(*loaded, report)] {
            suggestions_ = suggestions;
            kind_->setCurrentIndex(kind_->findData(static_cast<int>(kind)));
            summary_->setPlainText(qt(summary).trimmed());
            showResult(report, loaded.get(), {});
          };
        } catch (const InputError& refusal) {
          return [this, report, problem = QString(refusal.what())] {
            showResult(report, nullptr, problem);
          };
        }
      });
}

void ImportDialog::showChoices(const ImportReport& report) {
  readingControls_->setVisible(report.hasColumns());
  const bool text = report.format == DataFormat::Table;
  const bool cells = text || report.format == DataFormat::Workbook;
  const std::array shownRows{report.sheets.size() > 1, text, cells, cells, cells};
  for (int row = 0; row < layoutForm_->rowCount(); ++row)
    layoutForm_->setRowVisible(row, shownRows.at(row));
  columnsForm_->setRowVisible(lastLine_, cells);
  const auto lastOfData = std::find_if(report.lines.rbegin(), report.lines.rend(),
                                       [](const PreviewLine& line) { return !line.skipped; });
  const bool found = !report.columns.empty() && lastOfData != report.lines.rend();
  headerLine_->setPlaceholderText(detectedText(report.headerLine));
  lastLine_->setPlaceholderText(detectedText(found ? lastOfData->number : 0));
  offers_->showOffers(report.offers);
  joinTabOrder(*offers_, *sheet_);
  sheet_->clear();
  sheet_->addItems(qt(report.sheets));
  sheet_->setCurrentText(qt(report.sheet));
  label_->clear();
  for (const ColumnReport& column : report.columns) {
    if (label_->count() < 1000 || column.isLabel) label_->addItem(qt(column.name));
    if (column.isLabel) label_->setCurrentIndex(label_->count() - 1);
  }
  label_->addItems(qt(report.labelArrays));
}

void ImportDialog::showResult(const ImportReport& report, const PreparedData* loaded,
                              const QString& problem) {
  setNote(*error_, problem);
  summary_->setVisible(loaded != nullptr);
  preview_->showFile(report, loaded);
  showChoices(report);
  showBusy();
  showSuggestion();
  if (loaded != nullptr && (!isActiveWindow() || focusWidget() == preview_)) open_->setFocus();
}

void ImportDialog::showSuggestion() {
  const auto found = suggestions_.find(static_cast<ProblemKind>(kind_->currentData().toInt()));
  if (found == suggestions_.end()) return;
  const ProblemSpec& suggested = found->second.problem;
  problemForm_->setRowVisible(positive_, kindInfo(suggested.kind).takesPositive);
  positive_->setText(qt(joined(suggested.positive)));
  const bool regresses = suggested.kind == ProblemKind::Squares;
  positive_->setPlaceholderText(regresses ? "none: fit the labels' values" : "the larger of two");
  scaling_->setCurrentIndex(static_cast<int>(suggested.data.scaling));
  intercept_->setChecked(suggested.data.intercept);
}

void ImportDialog::tryExperiment() {
  if (suggestions_.empty()) return;
  Experiment experiment = suggestions_.at(static_cast<ProblemKind>(kind_->currentData().toInt()));
  // A class's name may hold a comma, so the suggested list is split only if it has been edited.
  if (positive_->text() != qt(joined(experiment.problem.positive)))
    experiment.problem.positive = splitAt(",", positive_->text().toStdString());
  experiment.problem.data.scaling = static_cast<Scaling>(scaling_->currentIndex());
  experiment.problem.data.keepIndicators = centresColumns(experiment.problem.data.scaling);
  experiment.problem.data.intercept = intercept_->isChecked();
  error_->hide();
  errand_.start("Preparing", [this, experiment](Monitor& monitor) {
    return [this, experiment, loaded = loadAndCheck(experiment, monitor)] {
      accept();
      emit experimentChosen(experiment, loaded);
    };
  });
}

}  // namespace sarah::ui
