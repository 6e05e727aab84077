#pragma once

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QTimer>

#include "ui/export/figure_export.h"
#include "ui/model/laboratory.h"
#include "ui/plot/figure_view.h"

namespace sarah::ui {

/// Chooses what to export and how it looks, with a preview.
class ExportDialog : public QDialog {
  Q_OBJECT

 public:
  /// `plotId` is the plot chosen at first; empty is the whole figure. `atTimeline` chooses the
  /// moment at the timeline rather than the whole run.
  ExportDialog(Laboratory& lab, const FigureView& view, const QString& plotId, bool atTimeline,
               QWidget* parent);

  /// Writes the export. For frames, `path` gains a number. Shows any failure, and returns false.
  bool saveTo(const QString& path);

 signals:
  void exported(const QString& report);

 private:
  enum class Format : std::uint8_t { Png, Svg, Pdf, Csv, Frames };

  void addContentRows(const QString& plotId, bool atTimeline);
  void addPageRows();
  void applyPreset(int index);
  void refresh();
  void updatePreview();
  void askAndSave();
  void copy();
  bool saveFrames(const QString& path);
  bool attempt(const std::function<bool()>& work);
  void addFormat(const QString& name, Format format, const std::string& table = {});
  Format format() const { return static_cast<Format>(format_->currentData().toInt()); }
  std::string csv() const;
  Page page() const;
  FigureModel figure(std::optional<double> position) const;
  FigureModel figure() const;

  Laboratory* lab_;
  const FigureView* view_;
  QFormLayout* form_ = new QFormLayout;
  QComboBox* format_ = new QComboBox;
  QComboBox* plots_ = new QComboBox;
  QComboBox* moment_ = new QComboBox;
  QComboBox* preset_ = new QComboBox;
  QSpinBox* width_ = new QSpinBox;
  QSpinBox* height_ = new QSpinBox;
  QSpinBox* dpi_ = new QSpinBox;
  QDoubleSpinBox* font_ = new QDoubleSpinBox;
  QComboBox* backdrop_ = new QComboBox;
  QSpinBox* frames_ = new QSpinBox;
  QCheckBox* embed_ = new QCheckBox("Keep the experiment inside the PNG");
  QLabel* preview_ = new QLabel;
  QLabel* printedSize_;
  QLabel* unfinished_;
  QLabel* error_;
  QTimer previewTimer_;
};

}  // namespace sarah::ui
