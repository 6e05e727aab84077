#pragma once

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QSpinBox>
#include <QToolButton>
#include <vector>

#include "core/experiment/page_setup.h"
#include "ui/model/laboratory.h"
#include "ui/plot/plot_model.h"

namespace sarah::ui {

/// Adds a described row; with an empty label the widget takes all of it.
void addDescribedRow(QFormLayout& form, const QString& id, const QString& label,
                     const QString& help, QWidget* widget);

/// The preset, the plots and their arrangement, the figure's texts, and the page's size.
class PageSetupPanel : public QWidget {
  Q_OBJECT

 public:
  PageSetupPanel(Laboratory& lab, const FigureModel& figure, PageSetup setup);

  const PageSetup& setup() const { return setup_; }
  void usePreset(const std::string& key);

 signals:
  void changed();

 private:
  QWidget* makePresets();
  QWidget* makePlots(const FigureModel& figure);
  QWidget* makeSize();
  void showSetup();
  void readPlots();

  PageSetup setup_;
  std::vector<QToolButton*> presets_;
  std::vector<std::pair<std::string, QCheckBox*>> plots_;
  QComboBox* arrangement_ = new QComboBox;
  QSpinBox* width_ = new QSpinBox;
  QSpinBox* height_ = new QSpinBox;
  QSpinBox* dpi_ = new QSpinBox;
  QDoubleSpinBox* font_ = new QDoubleSpinBox;
  QComboBox* backdrop_ = new QComboBox;
  QLabel* printedSize_;
};

}  // namespace sarah::ui
