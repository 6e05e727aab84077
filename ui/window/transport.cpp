#include "ui/window/transport.h"

#include <QSlider>
#include <cmath>

#include "ui/controls/commands.h"
#include "ui/controls/icons.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

void addSpeed(Playback& playback, QMenu& menu, QToolBar& toolbar) {
  auto* slider = new QSlider(Qt::Horizontal);
  slider->setObjectName("speed");
  slider->setRange(-5, 4);
  slider->setPageStep(1);
  slider->setFixedWidth(90);
  describe(*slider, "Speed", "Playback speed. It does not affect computing");
  QLabel* label = plainLabel("1×", Tone::Muted);
  label->setFixedWidth(44);
  QObject::connect(slider, &QSlider::valueChanged, &playback, [&playback, label](int exponent) {
    playback.setSpeed(std::ldexp(1.0, exponent));
    label->setText(QString(exponent < 0 ? "1/%1×" : "%1×")
                       .arg(1U << static_cast<unsigned>(std::abs(exponent))));
  });
  toolbar.addWidget(plainLabel("  Speed ", Tone::Muted));
  toolbar.addWidget(slider);
  toolbar.addWidget(label);
  addCommand(menu,
             {"faster", "&Faster", {{"]"}}, [slider] { slider->setValue(slider->value() + 1); }});
  addCommand(menu,
             {"slower", "S&lower", {{"["}}, [slider] { slider->setValue(slider->value() - 1); }});
}

}  // namespace

void addTransport(const Workbench& bench, QMenu& menu, QToolBar& toolbar) {
  Laboratory& lab = bench.lab;
  Playback& playback = lab.playback();
  const auto add = [&](Glyph glyph, const Command& command) {
    QAction* action = addCommand(menu, command);
    action->setIcon(icon(glyph));
    toolbar.addAction(action);
    return action;
  };
  QAction* play =
      add(Glyph::Play, {"play", "&Play", {{"Space"}}, [&playback] { playback.toggle(); }});
  play->setToolTip("Play or pause (Space)");
  auto* playButton = qobject_cast<QToolButton*>(toolbar.widgetForAction(play));
  playButton->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  playButton->setFixedWidth(76);
  const auto showState = [&playback, play] {
    play->setText(playback.playing() ? "&Pause" : "&Play");
    play->setIcon(icon(playback.playing() ? Glyph::Pause : Glyph::Play));
  };
  showState();
  QObject::connect(&playback, &Playback::playingChanged, play, showState);
  add(Glyph::Backwards,
      {"step-back", "Step &backwards", {{","}}, [&playback] { playback.stepBackwards(); }});
  add(Glyph::Forwards,
      {"step", "&Step forwards", {{"."}}, [&playback] { playback.stepForwards(); }});
  add(Glyph::Restart, {"restart", "&Restart", {{"R"}}, [&playback] { playback.restart(); }});
  addCommand(menu, {"to-end", "Go to the &end", {{"E"}}, [&playback] { playback.seek(1); }});
  menu.addSeparator();
  addSpeed(playback, menu, toolbar);
  menu.addSeparator();
  toolbar.addAction(addCommand(menu, {"new-seed", "&New seed", {{"N"}}, [&lab] {
                                        lab.document().edit("New seed", [](Experiment& experiment) {
                                          ++experiment.seed;
                                        });
                                      }}));
  addCommand(menu, {"stop-computing", "S&top computing", {{"Ctrl+."}}, [bench] {
                      bench.errand.cancel();
                      bench.lab.stop();
                    }});
}

}  // namespace sarah::ui
