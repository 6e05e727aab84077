#include "ui/panels/problem_picker.h"

#include <QGridLayout>
#include <QPainter>
#include <QShortcut>
#include <algorithm>

#include "core/experiment/links.h"
#include "core/experiment/presets.h"
#include "core/problems/formula_presets.h"
#include "ui/controls/widgets.h"
#include "ui/panels/problem_pictures.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"
#include "ui/text/lettering.h"

namespace sarah::ui {
namespace {

constexpr QSize kTilePicture(164, 80);
constexpr int kTilesInRow = 4;

QString problemName(const ProblemSpec& problem) {
  static const Experiment opening = openingExperiment();
  if (problem.components == opening.problem.components) return "Five bowls";
  const auto preset =
      std::ranges::find(formulaPresets(), problem.formulas, &FormulaPreset::components);
  return qt(preset != formulaPresets().end() ? preset->name : kindInfo(problem.kind).name);
}

/// SVRG and SARAH alone get back the settings that the window opened with.
void chooseFiveBowls(Experiment& experiment) {
  const Experiment opening = linkedOpeningExperiment();
  if (experiment.problem.components == opening.problem.components) return;
  switchKind(experiment, ProblemKind::Quadratics);
  experiment.problem.components = opening.problem.components;
  experiment.problem.disagreement = 1;
  experiment.start = opening.start;
  experiment.pins.clear();
  const auto idOf = [](const MethodEntry& entry) { return entry.spec.id; };
  if (!std::ranges::equal(experiment.methods, opening.methods, {}, idOf, idOf)) return;
  for (std::size_t k = 0; k < opening.methods.size(); ++k) {
    for (const auto& [key, value] : opening.methods[k].spec.parameters)
      experiment.methods[k].spec.parameters[key] = value;
    experiment.methods[k].linked = opening.methods[k].linked;
  }
}

/// Rows of tiles under headings, in a popup that closes once one is chosen.
class ProblemTiles {
 public:
  ProblemTiles(Laboratory& lab, QFrame& popup)
      : lab_(lab), popup_(popup), grid_(new QGridLayout(&popup)) {
    grid_->setContentsMargins(14, 8, 14, 14);
    grid_->setSpacing(8);
  }

  void addHeading(const QString& text) {
    place_ = (place_ + kTilesInRow - 1) / kTilesInRow * kTilesInRow;
    QLabel* heading = plainLabel(text, Tone::Muted);
    emphasise(*heading);
    heading->setContentsMargins(0, 4, 0, 0);
    grid_->addWidget(heading, place_ / kTilesInRow, 0, 1, kTilesInRow);
    place_ += kTilesInRow;
  }

  QToolButton* addTile(const QString& id, const QString& name, const QString& help,
                       const QIcon& picture) {
    QToolButton* tile = makeToolButton(ButtonKind::Tile, {}, name, help);
    tile->setObjectName("problem-" + id);
    tile->setIcon(picture);
    tile->setIconSize(kTilePicture);
    tile->setFocusPolicy(Qt::StrongFocus);
    QObject::connect(tile, &QToolButton::clicked, &popup_, &QWidget::close);
    grid_->addWidget(tile, place_ / kTilesInRow, place_ % kTilesInRow);
    ++place_;
    return tile;
  }

  void addProblem(const QString& id, const QString& help, const Document::Change& choose) {
    Experiment chosen{.problem = {.kind = ProblemKind::Logistic}};
    choose(chosen);
    const ProblemSpec& problem = chosen.problem;
    const double ratio = popup_.devicePixelRatioF();
    const QString name = problemName(problem);
    QToolButton* tile = addTile(id, name, help,
                                kindInfo(problem.kind).usesData
                                    ? kindPicture(problem.kind, kTilePicture, ratio, lab_.theme())
                                    : contourPicture(problem, kTilePicture, ratio, lab_.theme()));
    if (name == problemName(lab_.experiment().problem)) {
      setTrait(*tile, Trait::Lit);
      tile->setFocus();
    }
    QObject::connect(tile, &QToolButton::clicked, &lab_,
                     [&lab = lab_, choose] { lab.document().edit("Change the problem", choose); });
  }

 private:
  Laboratory& lab_;
  QFrame& popup_;
  QGridLayout* grid_;
  int place_ = 0;
};

}  // namespace

ProblemButton::ProblemButton(Laboratory& lab) : lab_(&lab) {
  setObjectName("problem");
  setToolTip("Choose another problem");
  setAttribute(Qt::WA_Hover);
  setFocusPolicy(Qt::TabFocus);
  setCursor(Qt::PointingHandCursor);
  setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  connect(this, &QAbstractButton::clicked, this, &ProblemButton::showPictures);
  connect(&lab, &Laboratory::changed, this, &ProblemButton::refresh);
  connect(&lab, &Laboratory::frameDue, this, &ProblemButton::refresh);
  refresh();
}

void ProblemButton::refresh() {
  const ProblemSpec& problem = lab_->experiment().problem;
  const Constants& constants = lab_->constants();
  const Theme& theme = lab_->theme();
  QString facts = QString("n = %1, d = %2").arg(constants.n).arg(constants.d);
  if (const auto kappa = Quantity::parse("kappa").tryResolve(constants))
    facts += ", κ = " + prettyNumber(*kappa, 2);
  if (constants.n == 0) facts.clear();
  const bool isPlanar = !kindInfo(problem.kind).usesData;
  const auto contours = isPlanar ? lab_->results().contours : nullptr;
  const std::tuple subject(problem.kind, theme.isDark, contours);
  // While a changed problem loads, its last picture stays.
  if ((picture_.isNull() || pictured_ != subject) && (contours || !isPlanar)) {
    pictured_ = subject;
    const QSize size(sizeHint().height(), sizeHint().height());
    picture_ = contours ? contourPicture(*contours, size, devicePixelRatioF(), theme)
                        : kindPicture(problem.kind, size, devicePixelRatioF(), theme);
    update();
  }
  if (std::exchange(facts_, facts) != facts) update();
  setText(problemName(problem));
  setAccessibleName("Problem: " + text());
}

void ProblemButton::paintEvent(QPaintEvent* /*event*/) {
  const Theme& theme = look().theme;
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(hasFocus() ? QPen(theme.link(), 2) : QPen(Qt::NoPen));
  painter.setBrush(underMouse() ? look().well : look().paper);
  painter.drawRoundedRect(rect().adjusted(1, 1, -1, -1), 6, 6);
  painter.drawPixmap(0, 0, picture_);
  const double left = height() + 11;
  const double room = width() - left - 20;
  const Lettering name(text(), theme, {1.05, QFont::DemiBold}, room);
  const Lettering facts(withSymbols(facts_), theme, {0.9}, room);
  const double top = (height() - name.size().height() - facts.size().height() - 2) / 2;
  name.paint(painter, {left, top}, theme.text, theme);
  facts.paint(painter, {left, top + name.size().height() + 2}, theme.mutedText, theme);
  ui::icon(Glyph::Open, QPalette::PlaceholderText)
      .paint(&painter, {width() - 18, height() / 2 - 8, 16, 16});
}

void ProblemButton::showPictures() {
  QFrame* popup = makePopup(*this);
  popup->setObjectName("problem-picker");
  ProblemTiles tiles(*lab_, *popup);
  tiles.addHeading("Two variables, so that you see the whole path");
  tiles.addProblem("quadratics", qt(kindInfo(ProblemKind::Quadratics).summary), chooseFiveBowls);
  for (std::size_t k = 0; k < formulaPresets().size(); ++k) {
    tiles.addProblem(QString("formula-%1").arg(k), "Formulas in x and y, which you can edit",
                     [k](Experiment& experiment) {
                       switchKind(experiment, ProblemKind::Formula);
                       useFormulaPreset(experiment, k);
                     });
  }
  tiles.addHeading("Learning from data");
  for (const ProblemKindInfo& info : problemKinds()) {
    if (info.usesData)
      tiles.addProblem(qt(info.id), qt(info.summary), [kind = info.kind](Experiment& experiment) {
        switchKind(experiment, kind);
      });
  }
  QPixmap file(kTilePicture * devicePixelRatioF());
  file.fill(Qt::transparent);
  QPainter painter(&file);
  ui::icon(Glyph::File, QPalette::PlaceholderText)
      .paint(&painter, file.rect().adjusted(0, file.height() / 4, 0, -file.height() / 4));
  painter.end();
  connect(
      tiles.addTile("file", "Your own data…", "Open a table, a workbook or a LIBSVM file", file),
      &QToolButton::clicked, this, &ProblemButton::dataFileWanted);
  new QShortcut(Qt::Key_Return, popup, [popup] {
    if (auto* tile = qobject_cast<QToolButton*>(popup->focusWidget())) tile->click();
  });
  dropDown(*popup, *this);
}

}  // namespace sarah::ui
