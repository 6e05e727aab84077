#include <QApplication>

#include "tests/benchmarks/probe.h"
#include "ui/controls/quantity_control.h"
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

double quantile(std::vector<double> values, double share) {
  std::ranges::sort(values);
  return values[static_cast<std::size_t>(share * static_cast<double>(values.size() - 1))];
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
      slider.setValue(170 + k % 20 * 5);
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

Figures liveRun(const Experiment& experiment) {
  Bench bench(experiment);
  ui::Laboratory& lab = bench.window.lab();
  QTimer heartbeat;
  heartbeat.start(5);
  QElapsedTimer gap;
  gap.start();
  qint64 longestGap = 0;
  const auto until = [&](auto done) {
    return secondsFor([&] {
      while (!done()) {
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
        longestGap = std::max(longestGap, gap.restart());
      }
    });
  };
  const auto reached = [&](double passes) {
    return std::ranges::all_of(lab.results().traces, [&](const Trace& trace) {
      return !trace.samples.empty() &&
             trace.samples.back().position(XAxis::Passes, lab.constants().n) >= passes;
    });
  };
  Figures figures{{"load", until([&] { return lab.results().problem != nullptr; })}};
  figures["firstCurve"] = until([&] { return reached(1); });
  figures["run"] = figures["firstCurve"] + until([&] { return !lab.session().activity(); });
  figures["longestPause"] = static_cast<double>(longestGap) / 1000;

  // The workers have let go of the problem once only the results and this copy hold it.
  const std::shared_ptr<const Problem> problem = lab.results().problem;
  lab.document().edit("Endless", [](Experiment& edited) { edited.passes = 1e4; });
  until([&] { return reached(1); });
  lab.stop();
  figures["cancel"] = until([&] { return problem.use_count() == 2; });

  const FeatureMatrix& features = lab.results().data->train.features;
  figures["matrixBytes"] = static_cast<double>(12 * features.storedValues() + 8 * features.rows());
  figures["peakBytes"] = peakBytes();
  return figures;
}

}  // namespace sarah::probe
