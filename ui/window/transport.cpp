#include "ui/window/transport.h"

#include <QActionGroup>
#include <cmath>

#include "ui/controls/commands.h"
#include "ui/controls/widgets.h"
#include "ui/look/icons.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// Speeds are powers of two.
constexpr int kSlowest = -5;
constexpr int kFastest = 4;

QWidget* makeSpeedButton(Playback& playback, QMenu& menu) {
  QToolButton* button =
      makeToolButton(ButtonKind::Plain, {}, "1×", "Playback speed. It does not affect computing");
  button->setObjectName("speed");
  button->setAccessibleName("Speed");
  auto* speeds = new QActionGroup(button);
  for (int exponent = kSlowest; exponent <= kFastest; ++exponent) {
    QAction* speed = speeds->addAction(QString(exponent < 0 ? "1/%1×" : "%1×")
                                           .arg(1U << static_cast<unsigned>(std::abs(exponent))));
    speed->setCheckable(true);
    speed->setChecked(exponent == 0);
    QObject::connect(speed, &QAction::triggered, &playback, [&playback, button, speed, exponent] {
      playback.setSpeed(std::ldexp(1.0, exponent));
      button->setText(speed->text());
    });
  }
  attachMenu(*button).addActions(speeds->actions());
  const auto change = [speeds](int by) {
    const QList<QAction*> all = speeds->actions();
    all.value(all.indexOf(speeds->checkedAction()) + by, speeds->checkedAction())->trigger();
  };
  addCommand(menu, {"faster", "&Faster", {{"]"}}, [change] { change(1); }});
  addCommand(menu, {"slower", "S&lower", {{"["}}, [change] { change(-1); }});
  return button;
}

}  // namespace

QWidgetList makeTransportButtons(const Workbench& bench) {
  Playback& playback = bench.lab.playback();
  const auto make = [&](ButtonKind kind, Glyph glyph, const QString& id) {
    return makeCommandButton(kind, glyph, bench.command(id));
  };
  QToolButton* play = make(ButtonKind::Round, Glyph::Play, "play");
  const auto showState = [&playback, play] {
    play->setAccessibleName(playback.playing() ? "Pause" : "Play");
    play->setIcon(icon(playback.playing() ? Glyph::Pause : Glyph::Play, QPalette::HighlightedText));
  };
  showState();
  QObject::connect(&playback, &Playback::playingChanged, play, showState);
  return {make(ButtonKind::Icon, Glyph::Restart, "restart"),
          make(ButtonKind::Icon, Glyph::Backwards, "step-back"), play,
          make(ButtonKind::Icon, Glyph::Forwards, "step")};
}

void addTransport(const Workbench& bench, QMenu& menu, Timeline& bar) {
  Laboratory& lab = bench.lab;
  Playback& playback = lab.playback();
  QAction* play =
      addCommand(menu, {"play", "&Play", {{"Space"}}, [&playback] { playback.toggle(); }});
  play->setToolTip("Play or pause (Space)");
  QObject::connect(&playback, &Playback::playingChanged, play,
                   [&playback, play] { play->setText(playback.playing() ? "&Pause" : "&Play"); });
  addCommand(menu,
             {"step-back", "Step &backwards", {{","}}, [&playback] { playback.stepBackwards(); }});
  addCommand(menu, {"step", "&Step forwards", {{"."}}, [&playback] { playback.stepForwards(); }});
  addCommand(menu, {"restart", "&Restart", {{"R"}}, [&playback] { playback.restart(); }});
  addCommand(menu, {"to-end", "Go to the &end", {{"E"}}, [&playback] { playback.seek(1); }});
  menu.addSeparator();
  bar.addButtons(makeTransportButtons(bench), makeSpeedButton(playback, menu));
  menu.addSeparator();
  addCommand(menu, {"new-seed", "&New seed", {{"N"}}, [&lab] {
                      lab.document().edit("New seed",
                                          [](Experiment& experiment) { ++experiment.seed; });
                    }});
  addCommand(menu, {"stop-computing", "S&top computing", {{"Ctrl+."}}, [bench] {
                      bench.errand.cancel();
                      bench.lab.stop();
                    }});
}

}  // namespace sarah::ui
