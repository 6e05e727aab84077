#include "ui/window/header.h"

#include "core/experiment/study_setup.h"
#include "ui/figures/page_figure.h"
#include "ui/qt_text.h"
#include "ui/studies/page_controls.h"

namespace sarah::ui {

Header::Header(const Workbench& bench, Teaching& teaching)
    : bench_(bench),
      teaching_(&teaching),
      laboratory_(makeToolButton(ButtonKind::Tab, Glyph::Sliders, "Laboratory",
                                 "All the controls of the experiment")),
      course_(makeToolButton(ButtonKind::Tab, Glyph::Book, "Course",
                             "Back to the open lesson, and from there to all lessons")),
      tabRow_(makeTabs()),
      part_(plainLabel({}, Tone::Muted)),
      lesson_(plainLabel()),
      present_(makeCommandButton(ButtonKind::Plain, Glyph::Screen, bench_.command("present"))),
      export_(makeCommandButton(ButtonKind::Primary, Glyph::Download, bench_.command("export"))) {
  laboratory_->setObjectName("laboratory-button");
  course_->setObjectName("lessons-button");
  QHBoxLayout* row =
      rowOf({makeSegments({laboratory_, course_}), nullptr, tabRow_, part_, lesson_});
  setGround(*this, Ground::TopBar);
  emphasise(*lesson_);
  for (QLabel* label : {part_, lesson_}) {
    label->setWordWrap(false);
    label->setMinimumWidth(1);
  }
  row->addStretch(4);
  for (QWidget* button : {present_, export_}) row->addWidget(button);
  row->setContentsMargins(10, 0, 10, 6);
  setLayout(row);
  setMinimumWidth(600);
  setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  connect(laboratory_, &QToolButton::clicked, &teaching, &Teaching::showLaboratory);
  connect(course_, &QToolButton::clicked, this, [this] {
    QAction& back = bench_.command("back-to-lesson");
    (back.isVisible() && !teaching_->showsCourse() ? back : bench_.command("lessons")).trigger();
  });
  for (QToolButton* button : {laboratory_, course_}) {
    button->setCheckable(true);
    connect(button, &QToolButton::clicked, this, &Header::refresh);
  }
  connect(&teaching, &Teaching::arranged, this, &Header::refresh);
  connect(&bench.lab.document(), &Document::changed, this, [this] {
    if (!tabs_.at(bench_.lab.experiment().studies.front)->isChecked()) refresh();
  });
  refresh();
}

QWidget* Header::makeTabs() {
  auto* tabs = new QWidget;
  tabs->setLayout(rowOf({}));
  tabs->layout()->setSpacing(2);
  for (const PageFigure& page : allPages()) {
    const PageControls::Tab about = controlsOfPage(page.panel).tab;
    QAction& open = bench_.command("open-" + qt(panelKey(page.panel)));
    const QString key = open.shortcut().toString(QKeySequence::NativeText);
    QToolButton* tab =
        makeToolButton(ButtonKind::Tab, about.glyph, about.name, about.help + " (" + key + ")");
    tab->setObjectName("tab-" + qt(panelKey(page.panel)));
    tab->setCheckable(true);
    connect(tab, &QToolButton::clicked, this, [this, &open] {
      open.trigger();
      refresh();
    });
    tabs->layout()->addWidget(tabs_[page.panel] = tab);
  }
  return tabs;
}

void Header::refresh() {
  const bool inCourse = teaching_->showsCourse() || teaching_->classroom().guiding();
  laboratory_->setChecked(!inCourse);
  course_->setChecked(inCourse);
  tabRow_->setHidden(inCourse);
  Classroom& classroom = teaching_->classroom();
  const bool inLesson = inCourse && !teaching_->showsCourse();
  const auto holdsLesson = [&](const CoursePart& part) {
    return inLesson && std::ranges::count(part.lessonIds, classroom.record().lesson) > 0;
  };
  const auto part = std::ranges::find_if(courseParts(), holdsLesson);
  setNote(*part_, part != courseParts().end() ? qt(part->title) + "  ›" : "");
  setNote(*lesson_, inLesson ? numberedTitle(classroom) : "");
  for (QWidget* button : {present_, export_}) button->setHidden(teaching_->showsCourse());
  for (const auto& [panel, tab] : tabs_)
    tab->setChecked(panel == bench_.lab.experiment().studies.front);
  fitWords();
}

void Header::resizeEvent(QResizeEvent* /*event*/) {
  fitWords();
}

void Header::fitWords() {
  std::vector<QToolButton*> yielding{present_, export_};
  for (const auto& [panel, tab] : tabs_) yielding.insert(yielding.begin() + 2, tab);
  for (QToolButton* button : yielding) button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  for (QToolButton* button : yielding) {
    tabRow_->updateGeometry();
    if (layout()->sizeHint().width() <= width()) return;
    if (!button->isChecked()) button->setToolButtonStyle(Qt::ToolButtonIconOnly);
  }
}

}  // namespace sarah::ui
