#include "ui/export/dialog/page_setup_panel.h"

#include <algorithm>

#include "ui/controls/form.h"
#include "ui/controls/widgets.h"
#include "ui/export/figure_export.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

QString listedName(const PlotModel& plot) {
  if (const auto& words = plot.wordsByItself)
    return QString(spelt(words->title).simplified().left(20) + ": " + spelt(words->y).left(14))
        .replace('&', "&&");
  const QString title =
      spelt(plot.title.isEmpty() ? plot.y.label : plot.title).simplified().left(30);
  return QString(plot.titleColour ? "Path of " + title : title).replace('&', "&&");
}

}  // namespace

void addDescribedRow(QFormLayout& form, const QString& id, const QString& label,
                     const QString& help, QWidget* widget) {
  widget->setObjectName(id);
  describe(*widget, label.isEmpty() ? help : label, help);
  label.isEmpty() ? form.addRow(widget) : form.addRow(label, widget);
}

PageSetupPanel::PageSetupPanel(Laboratory& lab, const FigureModel& figure, PageSetup setup)
    : setup_(std::move(setup)), printedSize_(plainLabel({}, Tone::Muted)) {
  auto* texts = new Form(lab, 40);
  for (const char* id : {"title", "caption"}) texts->add(id);
  if (lab.experiment().studies.front == Panel::Runs) texts->add("rules");
  QVBoxLayout* column = columnIn(this, 0, 6);
  column->addWidget(makePresets());
  column->addWidget(printedSize_);
  column->addWidget(new Section("Plots", makeCard(makePlots(figure)), true, true));
  column->addWidget(new Section("Texts", makeCard(texts), true, true));
  column->addWidget(new Section("Size and background", makeCard(makeSize()), false, true));
  connect(this, &PageSetupPanel::changed, this, &PageSetupPanel::showSetup);
  readPlots();
}

void PageSetupPanel::usePreset(const std::string& key) {
  setup_.usePreset(key);
  emit changed();
}

QWidget* PageSetupPanel::makePresets() {
  QFrame* segments = makeSegments({});
  for (const PagePreset& preset : pagePresets()) {
    QToolButton* button = presets_.emplace_back(
        makeToolButton(ButtonKind::Tab, {}, qt(preset.name), qt(preset.help)));
    button->setObjectName("preset-" + qt(preset.key));
    button->setCheckable(true);
    button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    connect(button, &QToolButton::clicked, this, [this, &preset] { usePreset(preset.key); });
    segments->layout()->addWidget(button);
  }
  return segments;
}

QWidget* PageSetupPanel::makePlots(const FigureModel& figure) {
  auto* plots = new QWidget;
  auto* form = new QFormLayout(plots);
  form->setContentsMargins(0, 0, 0, 0);
  form->setVerticalSpacing(4);
  const FigureModel chosen = figure.only(qt(setup_.plots));
  for (const PlotModel* plot : figure.plots()) {
    auto* tick = new QCheckBox(listedName(*plot));
    tick->setChecked(std::ranges::count(chosen.plots(), plot->id, &PlotModel::id) > 0);
    addDescribedRow(*form, "tick-" + plot->id, "", "Draw " + tick->text(), tick);
    connect(tick, &QCheckBox::toggled, this, &PageSetupPanel::readPlots);
    plots_.emplace_back(plot->id.toStdString(), tick);
  }
  arrangement_->addItems({"Automatic", "In a row", "In a column", "In a grid"});
  addDescribedRow(*form, "arrangement", "Arrange", "How the plots stand", arrangement_);
  connect(arrangement_, &QComboBox::currentIndexChanged, this, [this](int place) {
    setup_.arrangement = static_cast<Arrangement>(place);
    emit changed();
  });
  return plots;
}

void PageSetupPanel::readPlots() {
  setup_.plots.clear();
  for (const auto& [id, tick] : plots_) {
    if (tick->isChecked()) setup_.plots.push_back(id);
  }
  // The last one cannot be taken away.
  for (const auto& [id, tick] : plots_)
    tick->setEnabled(setup_.plots.size() > 1 || !tick->isChecked());
  arrangement_->setEnabled(setup_.plots.size() > 1);
  if (setup_.plots.size() == plots_.size()) setup_.plots.clear();
  emit changed();
}

QWidget* PageSetupPanel::makeSize() {
  auto* size = new QWidget;
  auto* form = new QFormLayout(size);
  form->setContentsMargins(0, 0, 0, 0);
  form->setVerticalSpacing(4);
  const auto bind = [this]<class Box, class Value>(Box* box, Value PageSetup::*member) {
    box->setKeyboardTracking(false);
    connect(box, &Box::valueChanged, this, [this, box, member] {
      setup_.*member = box->value();
      emit changed();
    });
  };
  for (QSpinBox* side : {width_, height_}) {
    side->setRange(PageSetup::kLeastSide, PageSetup::kMostSide);
    side->setSuffix(" px");
  }
  dpi_->setRange(qRound(PageSetup::kDpis.low), qRound(PageSetup::kDpis.high));
  font_->setRange(PageSetup::kFontPoints.low, PageSetup::kFontPoints.high);
  font_->setDecimals(1);
  font_->setSuffix(" pt");
  backdrop_->addItems({"White", "Dark", "Transparent"});
  addDescribedRow(*form, "width", "Width", "The width in pixels", width_);
  addDescribedRow(*form, "height", "Height", "The height in pixels", height_);
  addDescribedRow(*form, "dpi", "DPI", "Pixels per inch, which sets the printed size", dpi_);
  addDescribedRow(*form, "font", "Text size",
                  "The printed size of the text. Lines and marks scale with it", font_);
  addDescribedRow(*form, "backdrop", "Background", "The colour behind the plots", backdrop_);
  bind(width_, &PageSetup::width);
  bind(height_, &PageSetup::height);
  bind(dpi_, &PageSetup::dpi);
  bind(font_, &PageSetup::fontPoints);
  connect(backdrop_, &QComboBox::currentIndexChanged, this, [this](int place) {
    setup_.backdrop = static_cast<Backdrop>(place);
    emit changed();
  });
  return size;
}

void PageSetupPanel::showSetup() {
  const auto quietly = [](auto* widget, auto set, auto value) {
    const QSignalBlocker quiet(widget);
    (widget->*set)(value);
  };
  const double points = Page::of(setup_).textPoints();
  quietly(width_, &QSpinBox::setValue, static_cast<int>(setup_.width));
  quietly(height_, &QSpinBox::setValue, static_cast<int>(setup_.height));
  quietly(dpi_, &QSpinBox::setValue, qRound(setup_.dpi));
  quietly(font_, &QDoubleSpinBox::setValue, points);
  quietly(backdrop_, &QComboBox::setCurrentIndex, static_cast<int>(setup_.backdrop));
  quietly(arrangement_, &QComboBox::setCurrentIndex, static_cast<int>(setup_.arrangement));
  for (std::size_t k = 0; k < presets_.size(); ++k)
    presets_[k]->setChecked(pagePresets()[k].key == setup_.preset);
  const auto inches = [&](Index pixels) {
    return prettyNumber(static_cast<double>(pixels) / setup_.dpi);
  };
  printedSize_->setText(
      QString("%1 × %2 inches, with text of %3 pt")
          .arg(inches(setup_.width), inches(setup_.height), prettyNumber(points)));
}

}  // namespace sarah::ui
