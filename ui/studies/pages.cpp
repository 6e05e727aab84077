#include "ui/studies/pages.h"

#include <QApplication>
#include <QMenu>
#include <QScrollArea>
#include <cmath>

#include "core/experiment/remedies.h"
#include "core/experiment/study_setup.h"
#include "ui/controls/side_text_view.h"
#include "ui/figures/page_figure.h"
#include "ui/figures/parting_marks.h"
#include "ui/qt_text.h"
#include "ui/studies/figure_editing.h"
#include "ui/studies/page_controls.h"
#include "ui/studies/plot_menu.h"
#include "ui/studies/text_editing.h"

namespace sarah::ui {

Pages::Pages(Laboratory& lab) : lab_(&lab), stack_(new QStackedLayout(this)) {
  setObjectName("pages");
  setMinimumWidth(260);
  stack_->setSizeConstraint(QLayout::SetNoConstraint);
  connect(&lab, &Laboratory::changed, this, &Pages::followExperiment);
  followExperiment();
}

FigureView* Pages::makeView(Panel panel) {
  Laboratory& lab = *lab_;
  auto* view = new FigureView([&lab, panel](const Theme& theme, std::optional<double> position) {
    FigureModel figure =
        panelFigure(lab.results(), panel, position.value_or(lab.playback().position()), theme);
    if (const ScriptFinding* found = lab.finding(); found != nullptr && !position)
      markParting(figure, found->script.method, found->parting, qt(found->against), theme);
    markTask(figure, lab.task(), lab.results(), theme);
    return figure;
  });
  view->setObjectName(qt(panelKey(panel)));
  view->setTheme(lab.theme());
  connect(&lab, &Laboratory::frameDue, view, &FigureView::redraw);
  connect(&lab, &Laboratory::themeChanged, view, [&lab, view] { view->setTheme(lab.theme()); });
  connectFigureEditing(lab, *view);
  connectTextEditing(lab, *view);
  connect(view, &FigureView::menuRequested, this,
          [this, view](const QString& plotId, const QPoint& pixel) {
            QMenu* menu = makePlotMenu(*lab_, *view, plotId, pixel);
            menu->addAction("Export this plot…", this,
                            [this, plotId] { emit exportWanted(plotId); });
            menu->popup(view->mapToGlobal(pixel));
          });
  if (const auto connectView = controlsOfPage(panel).connectView) connectView(lab, *view);
  return view;
}

QWidget* Pages::makeReadout(Panel panel) {
  auto* readout = new SideTextView;
  readout->setObjectName(qt(panelKey(panel)) + ".readout");
  readout->setAccessibleName("About this study");
  const auto current = [this, panel] {
    return panelSideText(lab_->results(), panel, lab_->theme());
  };
  connect(lab_, &Laboratory::frameDue, readout, [this, readout, panel, current] {
    if (lab_->experiment().studies.front == panel) readout->display(current());
  });
  connect(readout, &TextView::anchorClicked, this, [this, panel, current](const QUrl& link) {
    const SideText shown = current();
    const Remedy* remedy = shown.remedyAt(link.path());
    if (remedy == nullptr) return;
    lab_->document().edit(qt(remedy->text), [&](Experiment& experiment) {
      applyRemedy(experiment, panel, *remedy, lab_->constants());
    });
  });
  return readout;
}

Pages::Page Pages::makePage(Panel panel) {
  Page page{new QWidget(this), makeView(panel)};
  QHBoxLayout* row = rowOf({page.view});
  row->setSpacing(0);
  row->setStretch(0, 1);
  page.widget->setLayout(row);

  const PageControls controls = controlsOfPage(panel);
  if (!controls.hasSideColumn) return page;
  auto* form = new Form(*lab_, controls.labelWidth);
  form->onlyWhen(
      [panel](const Experiment& experiment) { return experiment.studies.isOpen(panel); });
  controls.addControls != nullptr ? controls.addControls(*form, *lab_)
                                  : addStudyControls(*form, *lab_, panel);
  page.controls = makeCard(form);
  auto* content = new QWidget;
  QVBoxLayout* column = columnIn(content, 10, 12);
  column->addWidget(page.controls);
  column->addWidget(makeReadout(panel));
  column->addStretch(1);
  QScrollArea* side = scrollable(content);
  row->addWidget(side);
  page.side = side;
  return page;
}

void Pages::setBare(bool bare) {
  bare_ = bare;
  followExperiment();
}

void Pages::followExperiment() {
  const Studies& studies = lab_->experiment().studies;
  if (!pages_.contains(studies.front)) {
    pages_[studies.front] = makePage(studies.front);
    stack_->addWidget(pages_[studies.front].widget);
  }
  const Page& front = pages_.at(studies.front);
  front.view->setEditsTexts(!bare_);
  if (front.side != nullptr) {
    front.controls->setHidden(bare_);
    const bool crowded = controlsOfPage(studies.front).needsRoom && lab_->theme().isPresented() &&
                         width() < 1100 * lab_->theme().screenZoom;
    const bool alone = standsAlone(lab_->experiment());
    // Beside an editor on a small screen, there is room for the figure alone.
    front.side->setHidden((bare_ && alone) || crowded || (isVisible() && width() < 520));
    const double zoom = lab_->theme().isPresented() ? 1.25 * lab_->theme().screenZoom : 1;
    if (front.side->maximumWidth() != qRound(272 * zoom)) {
      front.side->setFixedWidth(qRound(272 * zoom));
      front.side->setBackgroundRole(lab_->theme().isPresented() ? QPalette::Base
                                                                : QPalette::Window);
      magnify(*front.side, zoom);
    }
  }
  if (stack_->currentWidget() == front.widget) return;
  stack_->setCurrentWidget(front.widget);
  // Under whatever covers the pages, such as a curtain or ink.
  front.widget->lower();
}

}  // namespace sarah::ui
