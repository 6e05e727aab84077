#include "ui/export/animation.h"

#include <QPainter>

#include "core/experiment/controls.h"
#include "core/experiment/variations.h"
#include "core/session/session.h"
#include "ui/figures/finishing.h"
#include "ui/figures/runs_figure.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

struct SweptFigure {
  std::shared_ptr<FigureModel> figure;
  QString caption;
  bool diverged = false;
};

/// Gives each plot the range that holds all of its versions, so that only the curves move. A run
/// that diverges may leave the picture.
void holdAxesStill(const std::vector<SweptFigure>& sweep) {
  std::map<std::tuple<QString, bool, bool>, Box> boxes;
  const auto keyOf = [](const PlotModel& plot) {
    return std::tuple(plot.id, plot.x.logarithmic, plot.y.logarithmic);
  };
  for (const SweptFigure& swept : sweep) {
    for (const PlotModel* plot : swept.figure->plots()) {
      if (swept.diverged || plot->refusesGhosts) continue;
      Box& box = boxes[keyOf(*plot)];
      box.include({plot->box.x.low, plot->box.y.low});
      box.include({plot->box.x.high, plot->box.y.high});
    }
  }
  for (const SweptFigure& swept : sweep) {
    for (PlotModel* plot : swept.figure->plots()) {
      if (const auto found = boxes.find(keyOf(*plot)); found != boxes.end())
        plot->box = found->second;
    }
  }
}

SweptFigure sweptFigure(const Results& results, const QString& setting, const Theme& theme) {
  SweptFigure swept{std::make_shared<FigureModel>(
                        chosenBy(results.experiment.view.page.value_or(PageSetup()),
                                 finished(runsFigure(results, 1, theme), results.experiment))),
                    setting};
  // Notes that come and go would make the plots jump.
  swept.figure->notes.clear();
  const std::vector<std::string> names = legendNames(results.experiment);
  for (std::size_t k = 0; k < names.size(); ++k) {
    const Outcome& outcome = results.traces[k].outcome;
    if (results.experiment.methods[k].hidden) continue;
    if (outcome.status == RunStatus::Refused)
      refuse("With {}, {} {}", setting.toStdString(), names[k], outcome.trouble);
    if (outcome.status != RunStatus::Diverged) continue;
    swept.diverged = true;
    swept.caption += "  ·  " + qt(names[k]) + " diverges";
  }
  return swept;
}

}  // namespace

void Animation::checkPage(const Page& page) {
  page.check();
  if (page.backdrop == Backdrop::Transparent) refuse("A GIF needs a white or a dark background.");
}

std::shared_ptr<Animation> Animation::on(const Page& page) {
  checkPage(page);
  auto animation = std::make_shared<Animation>();
  animation->page_ = page;
  const Theme theme = page.theme();
  animation->colours_ = {theme.background.rgb(), theme.text.rgb(), theme.iterate.rgb()};
  return animation;
}

std::shared_ptr<Animation> Animation::ofRun(const std::function<FigureModel(double)>& figureAt,
                                            int frames, const Page& page) {
  // As in the window, a run takes six seconds. Delays are whole hundredths of a second, so they
  // share out the remainder. Browsers slow down any delay below 2.
  const auto startOf = [frames](int frame) { return 600 * frame / (frames - 1); };
  std::shared_ptr<Animation> animation = on(page);
  animation->frames_.push_back({[figureAt] { return figureAt(1); }, 200});
  for (int k = 0; k + 1 < frames; ++k) {
    animation->frames_.push_back(
        {[figureAt, position = k / (frames - 1.0)] { return figureAt(position); },
         std::max(startOf(k + 1) - startOf(k), 2)});
  }
  return animation;
}

std::shared_ptr<Animation> Animation::ofSweep(Experiment experiment,
                                              std::shared_ptr<const PreparedData> data,
                                              const std::string& request, int values,
                                              const Page& page, Monitor& monitor) {
  std::shared_ptr<Animation> animation = on(page);
  experiment.studies = {.seeds = experiment.studies.seeds};
  Session session;
  session.preload(experiment.problem.data, std::move(data));
  session.submit(experiment);
  session.finish(monitor);
  if (const auto& failure = session.results().failure) refuse("{}", failure->message);
  animation->hasOneSurface_ = !session.results().projects();
  const std::vector<Variation> variations =
      sweepOf(experiment, request, session.results().constants, values);
  const QString name = qt(controlName(experiment, request.substr(0, request.find('='))));
  std::vector<SweptFigure> sweep;
  for (const Variation& variation : variations) {
    monitor.report(static_cast<double>(sweep.size()) / static_cast<double>(variations.size()));
    session.submit(variation.experiment);
    session.finish(monitor);
    sweep.push_back(
        sweptFigure(session.results(), name + " = " + qt(variation.value), page.theme()));
  }
  holdAxesStill(sweep);
  const Index last = std::ssize(sweep) - 1;
  for (Index k = 0; k < std::max<Index>(2 * last, 1); ++k) {
    const SweptFigure& swept = sweep[std::min(k, 2 * last - k)];
    animation->frames_.push_back({[figure = swept.figure] { return *figure; },
                                  k == 0 || k == last ? 100 : 25, swept.caption});
  }
  return animation;
}

FigureModel Animation::figure(int frame) const {
  FigureModel model = frames_.at(frame).figure();
  model.isMoving = true;
  return model;
}

int Animation::captionHeight() const {
  const int room = page_.pixels.height() - kLeastImageSide;
  return frames_.at(0).caption.isEmpty() ? 0 : std::min(qRound(30 * page_.magnification()), room);
}

Page Animation::figurePage() const {
  Page page = page_;
  page.pixels.rheight() -= captionHeight();
  return page;
}

void Animation::add(const FigureDrawing& drawing, int frame) {
  QImage image(page_.pixels, QImage::Format_ARGB32_Premultiplied);
  image.fill(drawing.theme.background);
  QPainter painter(&image);
  painter.drawImage(0, captionHeight(), renderImage(drawing, figurePage()));
  painter.setFont(drawing.theme.font(1.25 * page_.magnification(), QFont::DemiBold));
  painter.setPen(drawing.theme.text);
  painter.drawText(QRect(0, 0, image.width(), captionHeight()), Qt::AlignHCenter | Qt::AlignBottom,
                   frames_.at(frame).caption);
  painter.end();
  if (!writer_) writer_ = std::make_unique<GifWriter>(image, colours_);
  writer_->add(image, frames_.at(frame).hundredthsOfASecond);
}

}  // namespace sarah::ui
