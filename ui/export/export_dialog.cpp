#include "ui/export/export_dialog.h"

#include <QApplication>
#include <QClipboard>
#include <QDialogButtonBox>
#include <QFile>
#include <QProgressDialog>
#include <QPushButton>
#include <array>

#include "core/engine/report.h"
#include "core/engine/studies/study_info.h"
#include "ui/controls/file_dialogs.h"
#include "ui/controls/widgets.h"
#include "ui/export/png_experiment.h"
#include "ui/model/safe_file.h"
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
                              Preset{"Full page width, 6.8 in", {2040, 1320}, 300, 8}};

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

ExportDialog::ExportDialog(Laboratory& lab, const FigureView& view, const QString& plotId,
                           bool atTimeline, QWidget* parent)
    : QDialog(parent),
      lab_(&lab),
      view_(&view),
      printedSize_(plainLabel({}, Tone::Muted)),
      unfinished_(plainLabel({}, Tone::Warning)),
      error_(plainLabel({}, Tone::Warning)) {
  setWindowTitle("Export");
  addContentRows(plotId, atTimeline);
  addPageRows();
  preview_->setFixedSize(kPreviewSize);
  preview_->setAlignment(Qt::AlignCenter);
  preview_->setTextFormat(Qt::PlainText);
  preview_->setAccessibleName("Preview");
  error_->setObjectName("error");
  error_->hide();

  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
  buttons->addButton("Save…", QDialogButtonBox::AcceptRole)->setDefault(true);
  QPushButton* copyButton = buttons->addButton("Copy", QDialogButtonBox::ActionRole);
  copyButton->setObjectName("copy");
  describe(*copyButton, "Copy", "Copy to the clipboard");
  QHBoxLayout* columns = rowOf({preview_});
  columns->setSpacing(16);
  columns->addLayout(form_);
  QVBoxLayout* layout = columnIn(this, 14, 10);
  layout->addLayout(columns);
  layout->addWidget(unfinished_);
  layout->addWidget(error_);
  layout->addWidget(buttons);

  previewTimer_.setSingleShot(true);
  previewTimer_.setInterval(60);
  connect(&previewTimer_, &QTimer::timeout, this, &ExportDialog::updatePreview);
  connect(buttons, &QDialogButtonBox::accepted, this, &ExportDialog::askAndSave);
  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
  connect(copyButton, &QPushButton::clicked, this, &ExportDialog::copy);
  connect(&lab, &Laboratory::changed, this, &ExportDialog::refresh);
  connect(preset_, &QComboBox::currentIndexChanged, this, &ExportDialog::applyPreset);
  for (QComboBox* box : {format_, plots_, moment_, backdrop_}) {
    connect(box, &QComboBox::currentIndexChanged, this, &ExportDialog::refresh);
  }
  for (QSpinBox* box : {width_, height_, dpi_})
    connect(box, &QSpinBox::valueChanged, this, &ExportDialog::refresh);
  connect(font_, &QDoubleSpinBox::valueChanged, this, &ExportDialog::refresh);
  applyPreset(0);
}

void ExportDialog::addFormat(const QString& name, Format format, const std::string& table) {
  format_->addItem(name, static_cast<int>(format));
  format_->setItemData(format_->count() - 1, qt(table), kTableRole);
}

std::string ExportDialog::csv() const {
  return tableCsv(lab_->results(), format_->currentData(kTableRole).toString().toStdString());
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
  frames_->setRange(2, 5000);
  frames_->setValue(150);
  addRow(*form_, "frames", "Frames", "How many images the run is spread over", frames_);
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
  addRow(*form_, "font", "Type", "The printed size of the type. Lines and marks scale with it",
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
  for (QWidget* widget : std::initializer_list<QWidget*>{plots_, moment_, preset_, width_, height_,
                                                         dpi_, font_, backdrop_}) {
    widget->setEnabled(format() != Format::Csv &&
                       (format() != Format::Frames || widget != moment_));
  }
  form_->setRowVisible(frames_, format() == Format::Frames);
  embed_->setEnabled(format() == Format::Png);
  const QSizeF inches = QSizeF(page().pixels) / page().dpi;
  printedSize_->setText(
      QString("%1 × %2 inches").arg(prettyNumber(inches.width()), prettyNumber(inches.height())));
  setNote(*unfinished_,
          lab_->session().activity()
              ? "The runs are not finished: an export now holds only what has been computed."
              : "");
  if (!previewTimer_.isActive()) previewTimer_.start();
}

void ExportDialog::updatePreview() {
  if (format() == Format::Csv) {
    preview_->setText(format_->currentData(kTableRole) == qt(panelKey(Panel::Runs))
                          ? "One table, with a row for each method and recorded point."
                          : "One table, with the numbers that are drawn.");
    return;
  }
  // The same layout on fewer pixels.
  Page small = page();
  const QSize fitted = small.pixels.scaled(kPreviewSize * devicePixelRatioF(), Qt::KeepAspectRatio);
  small.dpi *= static_cast<double>(fitted.width()) / small.pixels.width();
  small.pixels = fitted.expandedTo({kLeastImageSide, kLeastImageSide});
  QPixmap shown(small.pixels);
  QPainter painter(&shown);
  painter.drawTiledPixmap(shown.rect(), checkerboard());
  painter.drawImage(0, 0, renderImage(figure(), small));
  painter.setPen(lab_->theme().frame);
  painter.drawRect(shown.rect().adjusted(0, 0, -1, -1));
  painter.end();
  shown.setDevicePixelRatio(devicePixelRatioF());
  preview_->setPixmap(shown);
}

bool ExportDialog::attempt(const std::function<bool()>& work) {
  try {
    return work();
  } catch (const std::exception& failure) {
    setNote(*error_, failure.what());
    return false;
  }
}

void ExportDialog::askAndSave() {
  static const std::map<Format, QString> suffixes{{Format::Png, "png"},
                                                  {Format::Svg, "svg"},
                                                  {Format::Pdf, "pdf"},
                                                  {Format::Csv, "csv"},
                                                  {Format::Frames, "png"}};
  const QString& suffix = suffixes.at(format());
  const QString name = format() == Format::Frames ? "frame" : "figure";
  const QString path = askWhereToSave(this, "Export", name + "." + suffix);
  if (!path.isEmpty() && saveTo(path)) accept();
}

void ExportDialog::copy() {
  const bool copied = attempt([&] {
    if (format() == Format::Csv) {
      QApplication::clipboard()->setText(qt(csv()));
    } else {
      QApplication::clipboard()->setImage(renderImage(figure(), page()));
    }
    return true;
  });
  if (!copied) return;
  emit exported("Copied to the clipboard");
  accept();
}

bool ExportDialog::saveFrames(const QString& path) {
  const int count = frames_->value();
  const QString stem = path.endsWith(".png", Qt::CaseInsensitive) ? path.chopped(4) : path;
  const auto framePath = [&](int k) { return stem + QString::asprintf("-%04d.png", k + 1); };
  // The file dialog has asked only about the name without a number.
  for (int k = 0; k < count; ++k) {
    if (QFile::exists(framePath(k)))
      refuse("{} already exists. Choose another name or folder.", framePath(k).toStdString());
  }
  QProgressDialog progress("Writing frames…", "Cancel", 0, count, this);
  progress.setWindowModality(Qt::WindowModal);
  progress.setMinimumDuration(300);
  for (int k = 0; k < count && !progress.wasCanceled(); ++k) {
    writeSafely(framePath(k), encodePng(renderImage(figure(k / (count - 1.0)), page())));
    progress.setValue(k);
  }
  return !progress.wasCanceled();
}

bool ExportDialog::saveTo(const QString& path) {
  const bool saved = attempt([&] {
    if (format() == Format::Frames) return saveFrames(path);
    if (format() == Format::Svg) writeSafely(path, renderSvg(figure(), page()));
    if (format() == Format::Pdf) writeSafely(path, renderPdf(figure(), page()));
    if (format() == Format::Csv) writeSafely(path, QByteArray::fromStdString(csv()));
    if (format() == Format::Png) {
      QImage image = renderImage(figure(), page());
      if (embed_->isChecked()) embedExperiment(image, lab_->experiment(), path);
      writeSafely(path, encodePng(image));
    }
    return true;
  });
  if (saved) emit exported("Exported " + path);
  return saved;
}

}  // namespace sarah::ui
