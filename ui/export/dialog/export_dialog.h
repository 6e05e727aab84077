#pragma once

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QFormLayout>
#include <QLabel>
#include <QTimer>

#include <QDialogButtonBox>
#include <QProgressBar>
#include "ui/export/animation.h"
#include "ui/export/dialog/export_job.h"
#include "ui/export/dialog/page_preview.h"
#include "ui/export/dialog/page_setup_panel.h"
#include "ui/export/figure_export.h"
#include "ui/model/laboratory.h"
#include "ui/view/figure_view.h"

namespace sarah::ui {

/// Chooses what to export and how it looks, with a preview.
class ExportDialog : public QDialog {
  Q_OBJECT

 public:
  /// `plotId` is the plot chosen at first; empty is the whole figure. `atTimeline` chooses the
  /// moment at the timeline rather than the whole run.
  ExportDialog(Laboratory& lab, Errand& worker, const FigureView& view, const QString& plotId,
               bool atTimeline, QWidget* parent);

  /// Adds a format whose file `write` makes, on a worker thread.
  void offerWebPage(const QString& name, std::function<QByteArray(Monitor&)> write);

  /// Starts to write the export. For frames, `path` gains a number. It ends with exported() and the
  /// dialog closes, or with the reason shown in the dialog.
  void saveTo(const QString& path);
  bool isSaving() const { return saving_; }
  /// Cancels whatever is under way.
  void done(int result) override;

 signals:
  void exported(const QString& report);

 private:
  enum class Format : std::uint8_t { Png, Svg, Pdf, Csv, Markdown, Latex, Frames, Gif, WebPage };

  void addFormatRows(bool atTimeline);
  void layOut();
  /// So that the saved experiment gives this very figure.
  void rememberSetup();
  void refresh();
  void updatePreview();
  void askAndSave();
  void copy();
  void saveFrames(const QString& path);
  void saveFigure(const QString& path);
  void saveGif(const QString& path);
  void encodeGif(const std::shared_ptr<Animation>& animation, const QString& path);
  void chooseFormat();
  void setSaving(bool saving);
  void showFailure(const QString& message);
  /// What to do once the work has ended well.
  ExportJob::Callback reporting(const QString& report);
  /// The figure as it is chosen, for a job.
  ExportJob::Frames oneFrame(
      const Page& on, std::function<void(const FigureDrawing&, const Monitor&)> consume) const;
  void addFormat(const QString& name, Format format, const std::string& table = {});
  Format format() const { return static_cast<Format>(format_->currentData().toInt()); }
  bool isTable() const {
    return format() == Format::Csv || format() == Format::Markdown || format() == Format::Latex;
  }
  /// It may be called on any thread.
  std::function<std::string()> tableWriter() const;
  Page page() const;
  FigureModel figure(std::optional<double> position) const;
  FigureModel figure() const;

  Laboratory* lab_;
  const FigureView* view_;
  QFormLayout* form_ = new QFormLayout;
  QComboBox* format_ = new QComboBox;
  QComboBox* moment_ = new QComboBox;
  QComboBox* motion_ = new QComboBox;
  QSpinBox* frames_ = new QSpinBox;
  QCheckBox* embed_ = new QCheckBox("Keep the experiment inside the PNG");
  PageSetupPanel* setup_;
  PagePreview* preview_ = new PagePreview;
  QLabel* fit_;
  QLabel* unfinished_;
  QLabel* error_;
  QDialogButtonBox* buttons_ = new QDialogButtonBox(QDialogButtonBox::Cancel);
  QProgressBar* progress_ = new QProgressBar;
  QTimer previewTimer_;
  QTimer progressTimer_;
  ExportJob job_;
  std::function<QByteArray(Monitor&)> writeWebPage_;
  bool saving_ = false;
  /// The problem and the plane that the job's contours are of.
  std::pair<std::shared_ptr<const Problem>, std::shared_ptr<const Plane>> surface_;
};

}  // namespace sarah::ui
