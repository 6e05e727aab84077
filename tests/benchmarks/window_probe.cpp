#include <QApplication>

#include <QDeadlineTimer>
#include <QPointer>
#include <QTemporaryDir>
#include "core/session/study_info.h"
#include "tests/benchmarks/probe.h"
#include "ui/controls/quantity_control.h"
#include "ui/export/dialog/export_dialog.h"
#include "ui/window/main_window.h"

namespace sarah::probe {
namespace {

/// The real window, with a way to wait for what it draws.
class Bench {
 public:
  explicit Bench(const Experiment& experiment) : window(experiment) {
    QObject::connect(&window.lab(), &ui::Laboratory::frameDue, &window,
                     [this] { drawn_ = !window.lab().session().activity(); });
    window.show();
    window.lab().playback().seek(1);
  }

  /// Until the finished results have been painted.
  void awaitFrame() {
    for (drawn_ = false; !drawn_;) QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    QApplication::processEvents();
  }

  ui::MainWindow window;

 private:
  bool drawn_ = false;
};

/// Runs the event loop, and notes the longest time for which it did not come round.
class PauseMeter {
 public:
  PauseMeter() {
    heartbeat_.start(5);
    gap_.start();
  }

  /// Returns how long it took.
  double until(const std::function<bool()>& done) {
    return secondsFor([&] {
      do {
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
        longest_ = std::max(longest_, gap_.restart());
      } while (!done());
    });
  }

  void wait(int milliseconds) {
    until([deadline = QDeadlineTimer(milliseconds)] { return deadline.hasExpired(); });
  }

  /// In seconds, since the last call.
  double takeLongest() { return static_cast<double>(std::exchange(longest_, 0)) / 1000; }

 private:
  QTimer heartbeat_;
  QElapsedTimer gap_;
  qint64 longest_ = 0;
};

double quantile(std::vector<double> values, double share) {
  std::ranges::sort(values);
  return values[static_cast<std::size_t>(share * static_cast<double>(values.size() - 1))];
}

/// The frames of a drag whose k-th move is `move`.
Figures dragTime(const Experiment& experiment, const std::function<void(Experiment&, int)>& move) {
  Bench bench(experiment);
  bench.awaitFrame();
  std::vector<double> times;
  times.reserve(120);
  for (int k = 0; k < 120; ++k) {
    times.push_back(secondsFor([&] {
      bench.window.lab().tweak(
          "Drag", [&](Experiment& moved) { move(moved, k); }, true);
      bench.awaitFrame();
    }));
  }
  return {{"seconds", quantile(times, 0.5)}, {"slow", quantile(times, 0.95)}};
}

}  // namespace

Figures frameTime(const Experiment& experiment) {
  Bench bench(experiment);
  bench.awaitFrame();
  std::vector<double> times;
  times.reserve(60);
  for (int k = 0; k < 60; ++k) {
    times.push_back(secondsFor([&] {
      bench.window.lab().playback().seek(1 - 0.002 * k);
      bench.awaitFrame();
    }));
  }
  std::size_t bytes = 0;
  for (const Trace& trace : bench.window.lab().results().traces) {
    bytes += trace.samples.capacity() * sizeof(Sample);
    for (const Sample& sample : trace.samples) bytes += sample.w.capacity() * sizeof(double);
  }
  return {{"seconds", quantile(times, 0.5)},
          {"bytes", static_cast<double>(bytes)},
          {"updates", static_cast<double>(bench.window.lab().results().traces[0].outcome.updates)}};
}

Figures sliderLatency(const Experiment& experiment) {
  Bench bench(experiment);
  bench.awaitFrame();
  QSlider& slider = bench.window.findChild<ui::QuantityControl*>("1.step")->slider();
  // As in a drag, so that the ghosts are drawn.
  slider.setSliderDown(true);
  std::vector<double> times;
  times.reserve(100);
  for (int k = 0; k < 100; ++k) {
    times.push_back(secondsFor([&] {
      slider.setValue(slider.maximum() * (34 + k % 20) / 80);
      bench.awaitFrame();
    }));
  }
  return {{"seconds", quantile(times, 0.5)}, {"slow", quantile(times, 0.95)}};
}

Figures turnTime(const Experiment& experiment) {
  Bench bench(experiment);
  bench.awaitFrame();
  std::vector<double> times;
  times.reserve(120);
  for (int k = 0; k < 120; ++k) {
    times.push_back(secondsFor([&] {
      bench.window.lab().document().drag("Turn",
                                         [](Experiment& turned) { turned.view.camera.turn += 3; });
      bench.awaitFrame();
    }));
  }
  return {{"seconds", quantile(times, 0.5)}, {"slow", quantile(times, 0.95)}};
}

Figures poseTime(const Experiment& experiment) {
  return dragTime(experiment, [](Experiment& moved, int k) {
    moved.studies.mechanism.value().snapshot = Point{-4 + 0.01 * k, 3 - 0.03 * k};
  });
}

Figures slideTime(const Experiment& experiment) {
  return dragTime(experiment,
                  [](Experiment& moved, int k) { moved.problem.disagreement = 0.99 - 0.008 * k; });
}

Figures liveRun(const Experiment& experiment) {
  Bench bench(experiment);
  ui::Laboratory& lab = bench.window.lab();
  PauseMeter meter;
  const auto reached = [&](double passes) {
    return std::ranges::all_of(lab.results().traces, [&](const Trace& trace) {
      return !trace.samples.empty() &&
             trace.samples.back().position(XAxis::Passes, lab.constants().n) >= passes;
    });
  };
  Figures figures{{"load", meter.until([&] { return lab.results().problem != nullptr; })}};
  figures["firstCurve"] = meter.until([&] { return reached(1); });
  figures["run"] = figures["firstCurve"] + meter.until([&] { return !lab.session().activity(); });
  figures["longestPause"] = meter.takeLongest();

  // The workers have let go of the problem once only the results and this copy hold it.
  const std::shared_ptr<const Problem> problem = lab.results().problem;
  lab.document().edit("Endless", [](Experiment& edited) { edited.passes = 1e4; });
  meter.until([&] { return reached(1); });
  lab.document().edit("Cancel", [](Experiment& edited) { edited.methods.clear(); });
  figures["cancel"] = meter.until([&] { return problem.use_count() == 2; });

  const FeatureMatrix& features = lab.results().data->train.features;
  figures["matrixBytes"] = static_cast<double>(12 * features.storedValues() + 8 * features.rows());
  figures["peakBytes"] = peakBytes();
  return figures;
}

Figures pausesDuringActions(const Experiment& experiment) {
  auto bench = std::make_unique<Bench>(experiment);
  ui::MainWindow& window = bench->window;
  ui::Laboratory& lab = window.lab();
  PauseMeter meter;
  Figures pauses;
  const auto settle = [&] {
    for (int round = 0; round < 2; ++round) {
      meter.until([&] { return !lab.session().activity(); });
      meter.wait(100);
    }
  };
  const auto dragLambda = [&] {
    QSlider& slider = window.findChild<ui::QuantityControl*>("l2")->slider();
    slider.setSliderDown(true);
    for (int tick = 0; tick < 30; ++tick, meter.wait(30)) slider.setValue(slider.value() + 1);
    slider.setSliderDown(false);
  };
  // The first frame loads the fonts, whatever the data.
  meter.wait(200);
  meter.takeLongest();
  settle();
  pauses["load and run"] = meter.takeLongest();
  dragLambda();
  settle();
  pauses["drag λ"] = meter.takeLongest();
  lab.document().edit("Project", [](Experiment& edited) { edited.view.projection = true; });
  settle();
  lab.playback().restart();
  meter.wait(1500);
  pauses["project"] = meter.takeLongest();
  for (const StudyInfo& study : allStudies()) {
    if (!study.panel) continue;
    window.findChild<QAction*>("open-" + QString::fromStdString(study.key))->trigger();
    meter.wait(2000);
    lab.document().edit("Close", [&](Experiment& edited) {
      study.close(edited.studies);
      edited.studies.front = Panel::Runs;
    });
    settle();
    pauses["open " + study.key] = meter.takeLongest();
  }
  const QTemporaryDir folder;
  window.findChild<QAction*>("export")->trigger();
  meter.wait(1500);
  const QPointer dialog(window.findChild<ui::ExportDialog*>());
  dialog->saveTo(folder.filePath("figure.png"));
  meter.until([&] { return !dialog || !dialog->isSaving(); });
  pauses["export"] = meter.takeLongest();
  dragLambda();
  lab.document().history().setClean();
  window.close();
  meter.wait(0);
  pauses["close"] = meter.takeLongest();
  pauses["exit"] = secondsFor([&] { bench.reset(); });
  return pauses;
}

Figures mapTime(const Experiment& experiment) {
  Bench bench(experiment);
  const Results& results = bench.window.lab().results();
  PauseMeter meter;
  meter.until([&] { return !bench.window.lab().session().activity(); });
  bench.window.findChild<QAction*>("open-map")->trigger();
  const double coarse = meter.until(
      [&] { return !results.mapSketch.cells.empty() || std::ssize(results.map) >= kCoarseCells; });
  return {
      {"coarse", coarse},
      {"whole", coarse + meter.until([&] { return !bench.window.lab().session().activity(); })}};
}

}  // namespace sarah::probe
