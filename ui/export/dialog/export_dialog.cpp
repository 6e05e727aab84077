#include "ui/export/dialog/export_dialog.h"

#include <QApplication>
#include <QDialogButtonBox>
#include <QFile>
#include <QPushButton>
#include <array>

#include "core/experiment/controls.h"
#include "core/experiment/variations.h"
#include "core/reports/report.h"
#include "core/session/study_info.h"
#include "ui/controls/file_dialogs.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// Where an entry of the format list keeps the key of its table.
constexpr int kTableRole = Qt::UserRole + 1;

struct Preset {
  const char* name;
  QSize pixels;
  int dpi;
  double fontPoints;
};

constexpr std::array kPresets{Preset{"Slide, 16:9", {1920, 1080}, 144, 13},
                              Preset{"Paper column, 3.3 in", {1980, 1500}, 600, 7},
                              Preset{"Full page width, 6.8 in", {2040, 1320}, 300, 8},
                              Preset{"Animation, 720p", {1280, 720}, 96, 13}};

constexpr QSize kPreviewSize(600, 400);

QPixmap checkerboard() {
  QPixmap tile(16, 16);
  tile.fill(Qt::white);
  QPainter painter(&tile);
  painter.fillRect(0, 0, 8, 8, QColor(0xe6e6e6));
  painter.fillRect(8, 8, 8, 8, QColor(0xe6e6e6));
  return tile;
}

void addRow(QFormLayout& form, const QString& id, const QString& label, const QString& help,
            QWidget* widget) {
  widget->setObjectName(id);
  describe(*widget, label.isEmpty() ? help : label, help);
  label.isEmpty() ? form.addRow(widget) : form.addRow(label, widget);
}

}  // namespace

ExportDialog::ExportDialog(Laboratory& lab, Errand& worker, const FigureView& view,
                           const QString& plotId, bool atTimeline, QWidget* parent)
    : QDialog(parent),
      lab_(&lab),
      view_(&view),
      printedSize_(plainLabel({}, Tone::Muted)),
      unfinished_(plainLabel({}, Tone::Warning)),
      error_(plainLabel({}, Tone::Warning)),
      job_(worker) {
  setWindowTitle("Export");
  addContentRows(plotId, atTimeline);
  addPageRows();
  preview_->setFixedSize(kPreviewSize);
  preview_->setAlignment(Qt::AlignCenter);
  preview_->setTextFormat(Qt::PlainText);
  preview_->setAccessibleName("Preview");
  error_->setObjectName("error");
  error_->hide();

  progress_->setTextVisible(false);
  progress_->setFixedSize(200, 8);
  describe(*progress_, "Progress", "How much of the export is done");
  progress_->hide();
  buttons_->addButton("Save…", QDialogButtonBox::AcceptRole)->setDefault(true);
  QPushButton* copyButton = buttons_->addButton("Copy", QDialogButtonBox::ActionRole);
  copyButton->setObjectName("copy");
  describe(*copyButton, "Copy", "Copy to the clipboard");
  QHBoxLayout* columns = rowOf({preview_});
  columns->setSpacing(16);
  columns->addLayout(form_);
  QVBoxLayout* layout = columnIn(this, 14, 10);
  layout->addLayout(columns);
  layout->addWidget(unfinished_);
  layout->addWidget(error_);
  QHBoxLayout* lastRow = rowOf({progress_});
  lastRow->addWidget(buttons_, 1);
  layout->addLayout(lastRow);
  // Work shorter than one tick never shows the bar.
  connect(&progressTimer_, &QTimer::timeout, this, [this] {
    progress_->setVisible(saving_ || (job_.isBusy() && preview_->pixmap().isNull()));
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
  connect(preset_, &QComboBox::currentIndexChanged, this, &ExportDialog::applyPreset);
  for (QComboBox* box : {format_, motion_})
    connect(box, &QComboBox::currentIndexChanged, this, &ExportDialog::chooseFormat);
  for (QComboBox* box : {plots_, moment_, backdrop_}) {
    connect(box, &QComboBox::currentIndexChanged, this, &ExportDialog::refresh);
  }
  for (QSpinBox* box : {width_, height_, dpi_})
    connect(box, &QSpinBox::valueChanged, this, &ExportDialog::refresh);
  connect(font_, &QDoubleSpinBox::valueChanged, this, &ExportDialog::refresh);
  applyPreset(0);
}

void ExportDialog::offerWebPage(const QString& name, std::function<QByteArray(Monitor&)> write) {
  addFormat(name, Format::WebPage);
  writeWebPage_ = std::move(write);
}

void ExportDialog::chooseFormat() {
  if (format() == Format::Gif) {
    if (preset_->currentIndex() == 0) preset_->setCurrentIndex(kPresets.size() - 1);
    frames_->setValue(motion_->currentIndex() == 0 ? kUsualRunFrames : kUsualSweepValues);
  }
  refresh();
}

void ExportDialog::addFormat(const QString& name, Format format, const std::string& table) {
  format_->addItem(name, static_cast<int>(format));
  format_->setItemData(format_->count() - 1, qt(table), kTableRole);
}

std::function<std::string()> ExportDialog::csvWriter() const {
  return [results = std::make_shared<const Results>(lab_->results()),
          table = format_->currentData(kTableRole).toString().toStdString()] {
    return tableCsv(*results, table);
  };
}

void ExportDialog::addContentRows(const QString& plotId, bool atTimeline) {
  const Studies& studies = lab_->experiment().studies;
  const bool ofRuns = studies.front == Panel::Runs;
  addFormat("PNG image", Format::Png);
  addFormat("SVG, vector", Format::Svg);
  addFormat("PDF, vector", Format::Pdf);
  addFormat(ofRuns ? "CSV of the curves" : "CSV of the numbers", Format::Csv,
            panelKey(studies.front));
  if (ofRuns) addFormat("PNG frames for a video", Format::Frames);
  if (ofRuns) addFormat("GIF animation", Format::Gif);
  // A study without a page of its own shows among the runs.
  for (const StudyInfo& study : allStudies()) {
    if (ofRuns && !study.panel && study.isOpen(studies))
      addFormat("CSV of " + qt(study.name).toLower(), Format::Csv, study.key);
  }
  addRow(*form_, "format", "Format", "The kind of file", format_);
  plots_->addItem("All plots", QString());
  for (const auto& row : view_->figure(lab_->theme()).rows) {
    for (const PlotModel& plot : row) plots_->addItem(plot.title.left(40), plot.id);
  }
  plots_->setCurrentIndex(std::max(0, plots_->findData(plotId)));
  addRow(*form_, "plots", "Plots", "The whole figure, or one plot of it", plots_);
  moment_->addItems({"The whole run", "Up to the timeline"});
  addRow(*form_, "moment", "Show", "How much of the run is drawn", moment_);
  form_->setRowVisible(moment_, ofRuns);
  if (atTimeline) moment_->setCurrentIndex(1);
  motion_->addItem("The run", QString());
  for (const std::string& id : sweepableControls(lab_->experiment()))
    motion_->addItem("A sweep of " + qt(controlName(lab_->experiment(), id)), qt(id));
  addRow(*form_, "motion", "Animate", "Play the run, or move a parameter up and down", motion_);
  frames_->setRange(2, 5000);
  frames_->setValue(150);
  addRow(*form_, "frames", "Frames",
         "How many images the run is spread over, or how many values are swept", frames_);
}

void ExportDialog::addPageRows() {
  for (const Preset& preset : kPresets) preset_->addItem(preset.name);
  addRow(*form_, "preset", "Preset", "Sets the size, resolution and type below", preset_);
  for (QSpinBox* side : {width_, height_}) {
    side->setRange(kLeastImageSide, kMostImageSide);
    side->setSuffix(" px");
  }
  addRow(*form_, "width", "Width", "The width in pixels", width_);
  addRow(*form_, "height", "Height", "The height in pixels", height_);
  dpi_->setRange(50, 1200);
  addRow(*form_, "dpi", "DPI", "Pixels per inch, which sets the printed size", dpi_);
  form_->addRow("", printedSize_);
  font_->setRange(4, 48);
  font_->setDecimals(1);
  font_->setSuffix(" pt");
  addRow(*form_, "font", "Text size", "The printed size of the text. Lines and marks scale with it",
         font_);
  backdrop_->addItems({"White", "Dark", "Transparent"});
  addRow(*form_, "backdrop", "Background", "The colour behind the plots", backdrop_);
  embed_->setChecked(true);
  addRow(*form_, "embed", "", "Dropping such a PNG on the window brings the experiment back",
         embed_);
}

void ExportDialog::applyPreset(int index) {
  const Preset& preset = kPresets.at(index);
  width_->setValue(preset.pixels.width());
  height_->setValue(preset.pixels.height());
  dpi_->setValue(preset.dpi);
  font_->setValue(preset.fontPoints);
}

Page ExportDialog::page() const {
  return {{width_->value(), height_->value()},
          static_cast<double>(dpi_->value()),
          font_->value(),
          static_cast<Backdrop>(backdrop_->currentIndex())};
}

FigureModel ExportDialog::figure(std::optional<double> position) const {
  return view_->figure(page().theme(), position).only(plots_->currentData().toString());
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
  for (QWidget* widget : std::initializer_list<QWidget*>{plots_, moment_, preset_, width_, height_,
                                                         dpi_, font_, backdrop_}) {
    widget->setEnabled(format() != Format::Csv && format() != Format::WebPage &&
                       (!moves || widget != moment_));
  }
  form_->setRowVisible(frames_, moves);
  form_->setRowVisible(motion_, format() == Format::Gif);
  findChild<QPushButton*>("copy")->setEnabled(!moves && format() != Format::WebPage);
  embed_->setEnabled(format() == Format::Png);
  const QSizeF inches = QSizeF(page().pixels) / page().dpi;
  printedSize_->setText(
      QString("%1 × %2 inches").arg(prettyNumber(inches.width()), prettyNumber(inches.height())));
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
  if (format() == Format::Csv) {
    preview_->setText(format_->currentData(kTableRole) == qt(panelKey(Panel::Runs))
                          ? "One table, with a row for each method and recorded point."
                          : "One table, with the numbers that are drawn.");
    return;
  }
  if (format() == Format::WebPage) {
    preview_->setText(
        "One page for any browser, with figures that play and a slider.\nIts runs are computed "
        "when you save, which can take a minute.");
    return;
  }
  // The same layout on fewer pixels.
  Page small = page();
  const QSize fitted = small.pixels.scaled(kPreviewSize * devicePixelRatioF(), Qt::KeepAspectRatio);
  small.dpi *= static_cast<double>(fitted.width()) / small.pixels.width();
  small.pixels = fitted.expandedTo({kLeastImageSide, kLeastImageSide});
  const auto image = std::make_shared<QImage>();
  job_.draw(
      oneFrame(small, [image, small](const FigureDrawing& drawing,
                                     const Monitor&) { *image = renderImage(drawing, small); }),
      [this, image] { showPreview(*image); });
}

void ExportDialog::showPreview(const QImage& image) {
  QPixmap shown(image.size());
  QPainter painter(&shown);
  painter.drawTiledPixmap(shown.rect(), checkerboard());
  painter.drawImage(0, 0, image);
  painter.setPen(lab_->theme().frame);
  painter.drawRect(shown.rect().adjusted(0, 0, -1, -1));
  painter.end();
  shown.setDevicePixelRatio(devicePixelRatioF());
  preview_->setPixmap(shown);
}

ExportJob::Frames ExportDialog::oneFrame(
    const Page& on, std::function<void(const FigureDrawing&, const Monitor&)> consume) const {
  return {1, on, [this](int /*frame*/) { return figure(); },
          [use = std::move(consume)](const FigureDrawing& drawing, int /*frame*/,
                                     Monitor& monitor) { use(drawing, monitor); }};
}

void ExportDialog::setSaving(bool saving) {
  saving_ = saving;
  for (int k = 0; k < form_->count(); ++k) form_->itemAt(k)->widget()->setEnabled(!saving);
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
  disconnect(lab_, nullptr, this, nullptr);
  QDialog::done(result);
}

void ExportDialog::askAndSave() {
  static const std::map<Format, QString> suffixes{
      {Format::Png, "png"},    {Format::Svg, "svg"}, {Format::Pdf, "pdf"},     {Format::Csv, "csv"},
      {Format::Frames, "png"}, {Format::Gif, "gif"}, {Format::WebPage, "html"}};
  const QString& suffix = suffixes.at(format());
  const QString usual = format() == Format::WebPage ? "handout" : "figure";
  const QString name = format() == Format::Frames ? "frame" : usual;
  const QString path = askWhereToSave(this, "Export", name + "." + suffix);
  if (!path.isEmpty()) saveTo(path);
}

}  // namespace sarah::ui
