#include "ui/studies/pages.h"

#include <QApplication>
#include <QMenu>
#include <QScrollArea>
#include <QTabBar>
#include <cmath>

#include "ui/controls/icons.h"
#include "ui/figures/study_figures.h"
#include "ui/qt_text.h"
#include "ui/studies/plane_editing.h"
#include "ui/studies/study_controls.h"
#include "ui/studies/study_readout.h"

namespace sarah::ui {

QString panelName(Panel panel) {
  static const QStringList names{"Runs",  "Step inspector", "Theory",
                                 "Rates", "Parameter map",  "Sweep"};
  return names[static_cast<int>(panel)];
}

Pages::Pages(Laboratory& lab) : lab_(&lab) {
  setObjectName("pages");
  setDocumentMode(true);
  tabBar()->setAccessibleName("Open studies");
  connect(this, &QTabWidget::currentChanged, this, [this](int tab) {
    lab_->document().drag(
        "Change page", [&](Experiment& experiment) { experiment.studies.front = tabs_.at(tab); });
  });
  connect(&lab, &Laboratory::changed, this, &Pages::followExperiment);
  followExperiment();
}

FigureView* Pages::makeView(Panel panel) {
  Laboratory& lab = *lab_;
  auto* view = new FigureView([&lab, panel](const Theme& theme, std::optional<double> position) {
    return panelFigure(lab.results(), panel, position.value_or(lab.playback().position()), theme);
  });
  view->setObjectName(qt(kPanelKeys[static_cast<std::size_t>(panel)]));
  view->setTheme(lab.theme());
  connect(&lab, &Laboratory::frameDue, view, &FigureView::redraw);
  connect(&lab, &Laboratory::themeChanged, view, [&lab, view] { view->setTheme(lab.theme()); });
  connect(&lab.document(), &Document::replaced, view, &FigureView::resetZoom);
  connect(view, &FigureView::menuRequested, this,
          [this, view](const QString& plotId, Point at, const QPoint& position) {
            showMenu(*view, plotId, at, position);
          });
  if (panel == Panel::Runs) connectPlaneEditing(lab, *view);
  if (panel == Panel::Map)
    connect(view, &FigureView::plotClicked, this,
            [this](const QString&, Point at) { adoptCell(at); });
  return view;
}

Pages::Page Pages::makePage(Panel panel) {
  Page page{new QWidget(this), makeView(panel)};
  QHBoxLayout* row = rowOf({page.view});
  row->setSpacing(0);
  row->setStretch(0, 1);
  page.widget->setLayout(row);
  if (panel == Panel::Runs) return page;

  page.controls = makeStudyControls(*lab_, panel);
  QLabel* readout = plainLabel();
  readout->setObjectName(page.view->objectName() + ".readout");
  readout->setTextFormat(Qt::RichText);
  readout->setAlignment(Qt::AlignTop);
  readout->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  connect(lab_, &Laboratory::frameDue, readout, [this, readout, panel] {
    if (lab_->experiment().studies.front == panel)
      readout->setText(studyReadout(lab_->results(), panel, lab_->theme()));
  });
  const auto sizeType = [this, readout] {
    QFont font = QApplication::font();
    font.setPointSizeF(font.pointSizeF() * std::sqrt(lab_->theme().scale));
    readout->setFont(font);
  };
  sizeType();
  connect(lab_, &Laboratory::themeChanged, readout, sizeType);
  auto* content = new QWidget;
  QVBoxLayout* column = columnIn(content, 10, 12);
  column->addWidget(page.controls);
  column->addWidget(readout, 1);
  auto* side = new QScrollArea;
  side->setWidget(content);
  side->setWidgetResizable(true);
  side->setFrameShape(QFrame::NoFrame);
  side->setFocusPolicy(Qt::NoFocus);
  side->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  row->addWidget(side);
  page.side = side;
  return page;
}

void Pages::setBare(bool bare) {
  bare_ = bare;
  followExperiment();
}

void Pages::followExperiment() {
  const QSignalBlocker quiet(this);
  const Studies& studies = lab_->experiment().studies;
  for (std::size_t k = 0, tab = 0; k < kPanelKeys.size(); ++k) {
    const auto panel = static_cast<Panel>(k);
    const bool shown = tab < tabs_.size() && tabs_[tab] == panel;
    if (shown && !studies.isOpen(panel)) {
      removeTab(static_cast<int>(tab));
      tabs_.erase(tabs_.begin() + static_cast<Index>(tab));
    }
    if (!studies.isOpen(panel)) continue;
    if (!pages_.contains(panel)) pages_[panel] = makePage(panel);
    if (!shown) {
      tabs_.insert(tabs_.begin() + static_cast<Index>(tab), panel);
      insertTab(static_cast<int>(tab), pages_[panel].widget, panelName(panel));
      if (panel != Panel::Runs)
        tabBar()->setTabButton(static_cast<int>(tab), QTabBar::RightSide, makeCloseButton(panel));
    }
    ++tab;
  }
  const Page& front = pages_.at(studies.front);
  if (front.side != nullptr) {
    const bool hasReadout = studies.front != Panel::Map && studies.front != Panel::Sweep;
    front.controls->setHidden(bare_);
    // In large type, and beside a lesson, the inspector's five plots need all the room.
    const bool crowded =
        studies.front == Panel::Inspector && lab_->theme().scale > 1 && width() < 1100;
    front.side->setHidden((bare_ && !hasReadout) || crowded);
    front.side->setFixedWidth(qRound(258 * std::sqrt(lab_->theme().scale)));
  }
  setCurrentWidget(front.widget);
  tabBar()->setHidden(bare_ || count() == 1);
}

QWidget* Pages::makeCloseButton(Panel panel) {
  auto* button = new QToolButton;
  button->setObjectName("close-" + pages_.at(panel).view->objectName());
  button->setIcon(icon(Glyph::Close));
  button->setAutoRaise(true);
  button->setFixedSize(18, 18);
  describe(*button, "Close " + panelName(panel), "Close this study");
  connect(button, &QToolButton::clicked, this, [this, panel] {
    lab_->document().edit("Close " + panelName(panel),
                          [&](Experiment& experiment) { experiment.studies.close(panel); });
  });
  return button;
}

void Pages::adoptCell(Point at) {
  lab_->document().edit("Use the map's cell", [&](Experiment& experiment) {
    // A file may have finished opening between the press and the release.
    if (!experiment.studies.map) return;
    const MapStudy& study = *experiment.studies.map;
    const auto values = mapValuesAt(study, at);
    // A map that could not run may hold values that the method refuses.
    if (!values || lab_->results().studyTrouble.contains(Panel::Map)) return;
    Parameters& parameters = experiment.methods[study.method].spec.parameters;
    parameters[study.x.key] = values->first;
    parameters[study.y.key] = values->second;
  });
}

void Pages::showMenu(FigureView& view, const QString& plotId, Point at,
                     const QPoint& screenPosition) {
  auto* menu = new QMenu(this);
  menu->setObjectName("plot-menu");
  menu->setAttribute(Qt::WA_DeleteOnClose);
  if (plotId.startsWith("path")) addPlaneActions(*lab_, *menu, at);
  menu->addAction("Reset the zoom", &view, &FigureView::resetZoom);
  menu->addAction("Export this plot…", this, [this, plotId] { emit exportWanted(plotId); });
  menu->popup(screenPosition);
}

}  // namespace sarah::ui
