#include "ui/window/transport.h"

#include <QActionGroup>
#include <cmath>

#include "ui/controls/commands.h"
#include "ui/controls/icons.h"
#include "ui/controls/widgets.h"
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
  button->setMenu(new QMenu(button));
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
  button->menu()->addActions(speeds->actions());
  const auto change = [speeds](int by) {
    const QList<QAction*> all = speeds->actions();
    all.value(all.indexOf(speeds->checkedAction()) + by, speeds->checkedAction())->trigger();
  };
  addCommand(menu, {"faster", "&Faster", {{"]"}}, [change] { change(1); }});
  addCommand(menu, {"slower", "S&lower", {{"["}}, [change] { change(-1); }});
  return button;
}

QWidget* makePlayButton(Playback& playback, QAction& play) {
  play.setToolTip("Play or pause (Space)");
  QToolButton* button = makeCommandButton(ButtonKind::Primary, Glyph::Play, play);
  button->setToolButtonStyle(Qt::ToolButtonIconOnly);
  button->setFixedSize(32, 32);
  const auto showState = [&playback, &play, button] {
    play.setText(playback.playing() ? "&Pause" : "&Play");
    button->setAccessibleName(play.iconText());
    button->setIcon(
        icon(playback.playing() ? Glyph::Pause : Glyph::Play, QPalette::HighlightedText));
  };
  showState();
  QObject::connect(&playback, &Playback::playingChanged, button, showState);
  return button;
}

}  // namespace

void addTransport(const Workbench& bench, QMenu& menu, Timeline& bar) {
  Laboratory& lab = bench.lab;
  Playback& playback = lab.playback();
  const auto add = [&](Glyph glyph, const Command& command) {
    return makeCommandButton(ButtonKind::Icon, glyph, *addCommand(menu, command));
  };
  QWidget* play = makePlayButton(
      playback,
      *addCommand(menu, {"play", "&Play", {{"Space"}}, [&playback] { playback.toggle(); }}));
  QWidget* back =
      add(Glyph::Backwards,
          {"step-back", "Step &backwards", {{","}}, [&playback] { playback.stepBackwards(); }});
  QWidget* forwards =
      add(Glyph::Forwards,
          {"step", "&Step forwards", {{"."}}, [&playback] { playback.stepForwards(); }});
  QWidget* restart =
      add(Glyph::Restart, {"restart", "&Restart", {{"R"}}, [&playback] { playback.restart(); }});
  addCommand(menu, {"to-end", "Go to the &end", {{"E"}}, [&playback] { playback.seek(1); }});
  menu.addSeparator();
  bar.addButtons({restart, back, play, forwards}, makeSpeedButton(playback, menu));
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
