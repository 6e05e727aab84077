#include <gmock/gmock.h>
#include <QApplication>

#include "tests/ui/window_fixture.h"
#include "ui/controls/quantity_control.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"
#include "ui/window/ink_layer.h"

namespace sarah::test {
namespace {

using testing::ElementsAre;

class Presenting : public Window {
 protected:
  void present(const QSize& screen) {
    if (!window.teaching().isPresenting()) trigger("present");
    window.resize(screen);
    settle();
  }
  QWidget& strip() { return find<QWidget>("presenter-strip"); }
  std::vector<std::string> sliders() {
    std::vector<std::string> names;
    for (const auto* control : strip().findChildren<ui::QuantityControl*>()) {
      if (control->isVisible()) names.push_back(control->objectName().toStdString());
    }
    return names;
  }
  void chooseFromViews(const QString& action) {
    click("views");
    trigger(action);
    QApplication::activePopupWidget()->close();
  }
};

TEST_F(Presenting, TheStripHasTheStarredControls) {
  click("passes.star");
  click("0.inner.star");
  present({1280, 720});
  EXPECT_THAT(sliders(), ElementsAre("0.step", "1.step", "1.inner", "passes"));
  chooseFromViews("star-0.step");
  EXPECT_THAT(sliders(), ElementsAre("1.step", "1.inner", "passes"));
}

TEST_F(Presenting, InALessonTheStripHasTheStepsControls) {
  const Lesson& lesson = courseLesson("control-variates");
  const auto step = std::ranges::find_if(
      lesson.steps, [](const LessonStep& one) { return !one.prediction && !one.controls.empty(); });
  window.teaching().classroom().openAt(lesson, step - lesson.steps.begin());
  settle();
  const QMargins margins = find<QWidget>("lesson").layout()->contentsMargins();
  present({1280, 720});
  for (const std::string& id : step->controls) {
    if (id.starts_with("inspector.")) continue;
    EXPECT_TRUE(strip().isAncestorOf(&find<QWidget>(ui::qt(id)))) << id;
  }
  EXPECT_TRUE(find<QWidget>("lesson").findChildren<ui::QuantityControl*>().isEmpty());
  trigger("leave-presenting");
  EXPECT_EQ(find<QWidget>("lesson").layout()->contentsMargins(), margins);
}

TEST_F(Presenting, TheInspectorKeepsItsButtonsAndThePathsTakeTheirRules) {
  showWholeRun();
  present({1280, 720});
  chooseFromViews("present-rules");
  EXPECT_EQ(ui::spelt(plot("path-1").model().formula), "vₜ = ∇fᵢ(wₜ) − ∇fᵢ(wₜ₋₁) + vₜ₋₁");
  chooseFromViews("present-inspector");
  const Index update = results().inspections[1].value().update;
  click("inspector.previous", &strip());
  EXPECT_EQ(results().inspections[1].value().update, update - 1);
}

TEST_F(Presenting, EveryScreenShowsTheSamePicture) {
  const auto proportions = [&](const QSize& screen) {
    present(screen);
    const QRectF area = plot("residual").frame().area;
    std::vector<double> sizes{area.left(),
                              area.top(),
                              area.width(),
                              area.height(),
                              static_cast<double>(strip().height()),
                              static_cast<double>(find<QWidget>("0.step", &strip()).width()),
                              static_cast<double>(find<QWidget>("pen").width())};
    for (double& size : sizes) size *= 720.0 / screen.height();
    return sizes;
  };
  showWholeRun();
  const std::vector<double> usual = proportions({1280, 720});
  EXPECT_THAT(proportions({1920, 1080}), testing::Pointwise(testing::DoubleNear(5), usual));
  EXPECT_THAT(proportions({3840, 2160}), testing::Pointwise(testing::DoubleNear(5), usual));
}

TEST_F(Presenting, ThePointerLeavesNoMark) {
  showWholeRun();
  present({1280, 720});
  click("pointer");
  auto& ink = find<ui::InkLayer>("ink");
  dragMouse(ink, {100, 100}, {200, 150});
  EXPECT_EQ(window.grab().toImage().pixelColor(ink.mapTo(&window, QPoint(200, 150))),
            QColor(0xc026ff));
  EXPECT_TRUE(ink.strokes().isEmpty());
  click("pointer");
  EXPECT_FALSE(ink.isVisible());
}

}  // namespace
}  // namespace sarah::test
