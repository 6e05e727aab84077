#include "ui/export/dialog/export_dialog.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QDialogButtonBox>
#include <QFile>
#include <QPushButton>
#include <array>

#include "core/experiment/controls.h"
#include "core/experiment/variations.h"
#include "core/reports/comparison_report.h"
#include "core/reports/report.h"
#include "core/session/comparison_findings.h"
#include "core/session/study_info.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"
#include "ui/system/storage.h"

namespace sarah::ui {
namespace {

/// Where an entry of the format list keeps the key of its table.
constexpr int kTableRole = Qt::UserRole + 1;

/// As it was last exported, or else a slide.
PageSetup firstSetup(const Experiment& experiment, const QString& plotId) {
  PageSetup setup;
  setup.usePreset("slide");
  setup = experiment.view.page.value_or(setup);
  if (!plotId.isEmpty()) setup.plots = {plotId.toStdString()};
  return setup;
}

}  // namespace

ExportDialog::ExportDialog(Laboratory& lab, Errand& worker, const FigureView& view,
                           const QString& plotId, bool atTimeline, QWidget* parent)
    : QDialog(parent),
      lab_(&lab),
      view_(&view),
      setup_(
          new PageSetupPanel(lab, view.figure(lab.theme()), firstSetup(lab.experiment(), plotId))),
      fit_(plainLabel({}, Tone::Warning)),
      unfinished_(plainLabel({}, Tone::Warning)),
      error_(plainLabel({}, Tone::Warning)),
      job_(worker) {
  setWindowTitle("Export");
  for (QComboBox* box : {format_, moment_, motion_})
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  addFormatRows(atTimeline);
  fit_->setObjectName("fit");
  fit_->hide();
  error_->setObjectName("error");
  error_->hide();

  progress_->setTextVisible(false);
  progress_->setFixedHeight(8);
  describe(*progress_, "Progress", "How much of the export is done");
  progress_->hide();
  QPushButton* save = buttons_->addButton("Save…", QDialogButtonBox::AcceptRole);
  QPushButton* copyButton = buttons_->addButton("Copy", QDialogButtonBox::ActionRole);
  copyButton->setObjectName("copy");
  describe(*copyButton, "Copy", "Copy to the clipboard");
  layOut();
  save->setDefault(true);
  save->setFocus();

  // Work shorter than one tick never shows the bar.
  connect(&progressTimer_, &QTimer::timeout, this, [this] {
    progress_->setVisible(saving_ || (job_.isBusy() && preview_->page().isNull()));
    progress_->setValue(qRound(100 * job_.progress()));
  });
  progressTimer_.start(150);
  connect(&job_, &ExportJob::failed, this, &ExportDialog::showFailure);

  previewTimer_.setSingleShot(true);
  previewTimer_.setInterval(60);
  connect(&previewTimer_, &QTimer::timeout, this, &ExportDialog::updatePreview);
  connect(buttons_, &QDialogButtonBox::accepted, this, &ExportDialog::askAndSave);
  connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
  connect(copyButton, &QPushButton::clicked, this, &ExportDialog::copy);
  connect(&lab, &Laboratory::changed, this, &ExportDialog::refresh);
  connect(setup_, &PageSetupPanel::changed, this, &ExportDialog::refresh);
  connect(preview_, &PagePreview::resized, this, &ExportDialog::refresh);
  connect(moment_, &QComboBox::currentIndexChanged, this, &ExportDialog::refresh);
  for (QComboBox* box : {format_, motion_})
    connect(box, &QComboBox::currentIndexChanged, this, &ExportDialog::chooseFormat);
  refresh();
}

void ExportDialog::layOut() {
  auto* file = new QWidget;
  file->setLayout(form_);
  form_->setContentsMargins(0, 0, 0, 0);
  form_->setVerticalSpacing(4);
  auto* choices = new QWidget;
  QVBoxLayout* column = columnIn(choices, 12, 6);
  column->addWidget(setup_);
  column->addWidget(new Section("File", makeCard(file), true, true));
  column->addStretch(1);
  auto* foot = new QWidget;
  QVBoxLayout* remarks = columnIn(foot, 12, 6);
  for (QWidget* widget :
       std::initializer_list<QWidget*>{fit_, unfinished_, error_, progress_, buttons_})
    remarks->addWidget(widget);
  auto* side = new QWidget;
  side->setFixedWidth(310);
  columnIn(side, 0, 0)->addWidget(scrollable(choices), 1);
  side->layout()->addWidget(foot);
  setLayout(rowOf({preview_, side}));
  layout()->setSpacing(0);
  resize((parentWidget()->size() - QSize(40, 40)).expandedTo({720, 480}).boundedTo({1700, 1000}));
}

void ExportDialog::offerWebPage(const QString& name, std::function<QByteArray(Monitor&)> write) {
  addFormat(name, Format::WebPage);
  writeWebPage_ = std::move(write);
}

void ExportDialog::chooseFormat() {
  if (format() == Format::Gif) {
    if (setup_->setup().design() == Design::Slide) setup_->usePreset("screen");
    frames_->setValue(motion_->currentIndex() == 0 ? kUsualRunFrames : kUsualSweepValues);
  }
  refresh();
}

void ExportDialog::addFormat(const QString& name, Format format, const std::string& table) {
  format_->addItem(name, static_cast<int>(format));
  format_->setItemData(format_->count() - 1, qt(table), kTableRole);
  format_->view()->setMinimumWidth(format_->view()->sizeHintForColumn(0) + 24);
}

std::function<std::string()> ExportDialog::tableWriter() const {
  return [results = std::make_shared<const Results>(lab_->results()),
          table = format_->currentData(kTableRole).toString().toStdString(), kind = format()] {
    if (kind == Format::Csv) return tableCsv(*results, table);
    return comparisonTableIn(*results, kind == Format::Latex ? latexMarkup() : markdownMarkup());
  };
}

void ExportDialog::addFormatRows(bool atTimeline) {
  const Studies& studies = lab_->experiment().studies;
  const bool ofRuns = studies.front == Panel::Runs;
  addFormat("PNG image", Format::Png);
  addFormat("SVG, vector", Format::Svg);
  addFormat("PDF, vector", Format::Pdf);
  addFormat(ofRuns ? "CSV of the curves" : "CSV of the numbers", Format::Csv,
            panelKey(studies.front));
  if (studies.front == Panel::Comparison) {
    format_->setItemText(format_->count() - 1, "The table, as CSV");
    addFormat("The table, as Markdown", Format::Markdown);
    addFormat("The table, as LaTeX", Format::Latex);
  }
  if (ofRuns) addFormat("PNG frames for a video", Format::Frames);
  if (ofRuns) addFormat("GIF animation", Format::Gif);
  // A study without a page of its own shows among the runs.
  for (const StudyInfo& study : allStudies()) {
    if (ofRuns && !study.panel && study.isOpen(studies))
      addFormat("CSV of " + qt(study.name).toLower(), Format::Csv, study.key);
  }
  addDescribedRow(*form_, "format", "Format", "The kind of file", format_);
  moment_->addItems({"The whole run", "Up to the timeline"});
  addDescribedRow(*form_, "moment", "Show", "How much of the run is drawn", moment_);
  form_->setRowVisible(moment_, ofRuns);
  if (atTimeline) moment_->setCurrentIndex(1);
  motion_->addItem("The run", QString());
  for (const std::string& id : sweepableControls(lab_->experiment()))
    motion_->addItem("A sweep of " + qt(controlName(lab_->experiment(), id)), qt(id));
  addDescribedRow(*form_, "motion", "Animate", "Play the run, or move a parameter up and down",
                  motion_);
  frames_->setRange(2, 5000);
  frames_->setValue(150);
  addDescribedRow(*form_, "frames", "Frames",
                  "How many images the run is spread over, or how many values are swept", frames_);
  embed_->setChecked(true);
  addDescribedRow(*form_, "embed", "",
                  "Dropping such a PNG on the window brings the experiment back", embed_);
}

Page ExportDialog::page() const {
  return Page::of(setup_->setup());
}

void ExportDialog::rememberSetup() {
  // Those of the preview may have been traced for another page.
  job_.forgetContours();
  Document& document = lab_->document();
  // With no file and no work in it, there is still nothing to ask about on quitting.
  const bool staysClean = !document.modified() && document.path().isEmpty();
  document.edit("Export", [&](Experiment& experiment) { experiment.view.page = setup_->setup(); });
  if (staysClean) document.history().setClean();
}

FigureModel ExportDialog::figure(std::optional<double> position) const {
  return chosenBy(setup_->setup(), view_->figure(page().theme(), position));
}

FigureModel ExportDialog::figure() const {
  return figure(moment_->currentIndex() == 0 ? std::optional(1.0) : std::nullopt);
}

void ExportDialog::refresh() {
  if (const std::pair surface(lab_->results().problem, lab_->results().plane);
      std::exchange(surface_, surface) != surface)
    job_.forgetContours();
  if (saving_) return;
  const bool moves = format() == Format::Frames || format() == Format::Gif;
  const bool isPicture = !isTable() && format() != Format::WebPage;
  setup_->setEnabled(isPicture);
  moment_->setEnabled(isPicture && !moves);
  if (!isPicture) setNote(*fit_, {});
  form_->setRowVisible(frames_, moves);
  form_->setRowVisible(motion_, format() == Format::Gif);
  findChild<QPushButton*>("copy")->setEnabled(!moves && format() != Format::WebPage);
  embed_->setEnabled(format() == Format::Png);
  setNote(*unfinished_,
          lab_->session().activity() && format() != Format::WebPage
              ? "The runs are not finished: an export now holds only what has been computed."
              : "");
  if (!previewTimer_.isActive()) previewTimer_.start();
}

void ExportDialog::updatePreview() {
  if (saving_) return;
  // One that is under way gets to finish, or none would show while the runs go on.
  if (job_.isBusy()) {
    previewTimer_.start();
    return;
  }
  if (isTable() && lab_->experiment().studies.front == Panel::Comparison) {
    preview_->showText("The table under the figure, with this caption:\n\n" +
                       qt(protocolOf(lab_->experiment())));
    return;
  }
  if (isTable()) {
    preview_->showText(format_->currentData(kTableRole) == qt(panelKey(Panel::Runs))
                           ? "One table, with a row for each method and recorded point."
                           : "One table, with the numbers that are drawn.");
    return;
  }
  if (format() == Format::WebPage) {
    preview_->showText(
        "One page for any browser, with figures that play and a slider.\nIts runs are computed "
        "when you save, which can take a minute.");
    return;
  }
  // The page's own layout, on fewer pixels.
  Page small = page();
  small.pixels = preview_->pixelsFor(small.pixels);
  const auto drawn = std::make_shared<std::pair<QImage, QString>>();
  job_.draw(oneFrame(page(),
                     [drawn, small, real = page()](const FigureDrawing& drawing, const Monitor&) {
                       *drawn = {renderImage(drawing, small), fitRemark(drawing, real)};
                     }),
            [this, drawn] {
              preview_->showPage(drawn->first);
              setNote(*fit_, drawn->second);
            });
}

ExportJob::Frames ExportDialog::oneFrame(
    const Page& on, std::function<void(const FigureDrawing&, const Monitor&)> consume) const {
  return {1, on, [this](int /*frame*/) { return figure(); },
          [use = std::move(consume)](const FigureDrawing& drawing, int /*frame*/,
                                     Monitor& monitor) { use(drawing, monitor); }};
}

void ExportDialog::setSaving(bool saving) {
  saving_ = saving;
  form_->parentWidget()->setEnabled(!saving);
  setup_->setEnabled(!saving);
  for (QAbstractButton* button : buttons_->buttons())
    button->setEnabled(!saving || buttons_->buttonRole(button) == QDialogButtonBox::RejectRole);
  if (saving) setNote(*error_, {});
  refresh();
}

void ExportDialog::showFailure(const QString& message) {
  if (saving_) setSaving(false);
  setNote(*error_, message);
}

void ExportDialog::done(int result) {
  job_.cancel();
  saving_ = false;
  previewTimer_.stop();
  disconnect(preview_, nullptr, this, nullptr);
  disconnect(lab_, nullptr, this, nullptr);
  QDialog::done(result);
}

void ExportDialog::askAndSave() {
  static const std::map<Format, QString> suffixes{
      {Format::Png, "png"},      {Format::Svg, "svg"},     {Format::Pdf, "pdf"},
      {Format::Csv, "csv"},      {Format::Frames, "png"},  {Format::Gif, "gif"},
      {Format::WebPage, "html"}, {Format::Markdown, "md"}, {Format::Latex, "tex"}};
  const QString& suffix = suffixes.at(format());
  const QString usual = format() == Format::WebPage ? "handout" : (isTable() ? "table" : "figure");
  const QString name = format() == Format::Frames ? "frame" : usual;
  storage().askWhereToSave(*this, "Export", name + "." + suffix,
                           [this](const QString& path) { saveTo(path); });
}

}  // namespace sarah::ui
