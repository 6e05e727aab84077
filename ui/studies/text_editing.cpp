#include "ui/studies/text_editing.h"

#include <QKeyEvent>
#include <QLineEdit>
#include <algorithm>

#include "ui/controls/widgets.h"
#include "ui/figures/finishing.h"
#include "ui/qt_text.h"
#include "ui/studies/figure_editing.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

/// It deletes itself once it is done.
class InPlaceField : public QLineEdit {
 public:
  InPlaceField(QWidget& parent, std::function<void(const QString&)> keep)
      : QLineEdit(&parent), keep_(std::move(keep)) {}

  void finish(bool keeps) {
    const auto keep = std::exchange(keep_, nullptr);
    if (!keep) return;
    if (hasFocus()) parentWidget()->setFocus();
    hide();
    deleteLater();
    if (keeps && isModified()) keep(text().trimmed());
  }

 protected:
  bool event(QEvent* event) override {
    const bool isKey =
        event->type() == QEvent::KeyPress || event->type() == QEvent::ShortcutOverride;
    const int key = isKey ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (key == Qt::Key_Escape || key == Qt::Key_Return || key == Qt::Key_Enter) {
      event->accept();
      if (event->type() == QEvent::KeyPress) finish(key != Qt::Key_Escape);
      return true;
    }
    if (event->type() == QEvent::FocusOut &&
        static_cast<QFocusEvent*>(event)->reason() != Qt::PopupFocusReason)
      finish(true);
    return QLineEdit::event(event);
  }

 private:
  std::function<void(const QString&)> keep_;
};

std::optional<std::string>& placeOf(TextPart part, PlotStyle& style) {
  if (part == TextPart::Title) return style.title;
  return part == TextPart::XLabel ? style.x.label : style.y.label;
}

void setFigureText(Experiment& experiment, const Inscription& clicked, const std::string& key,
                   const std::string& text) {
  if (clicked.part == TextPart::FigureTitle) {
    experiment.view.title = text;
  } else if (clicked.owner) {
    if (*clicked.owner < experiment.methods.size()) experiment.methods[*clicked.owner].label = text;
  } else {
    changeStyle(experiment, key, [&](PlotStyle& style) { placeOf(clicked.part, style) = text; });
  }
}

/// As the user typed it, or else as they would have to.
QString presentText(const Experiment& experiment, const Inscription& clicked, PlotStyle style) {
  if (clicked.part == TextPart::FigureTitle) return qt(experiment.view.title);
  const std::string own = clicked.owner ? experiment.methods[*clicked.owner].label
                                        : placeOf(clicked.part, style).value_or("");
  return own.empty() ? typedForm(clicked.lettering.text(), experiment.view.usesTex) : qt(own);
}

void editInPlace(Laboratory& lab, FigureView& view, const PointedText& pointed) {
  const Experiment& experiment = lab.experiment();
  const Inscription& clicked = pointed.inscription;
  if (clicked.owner && *clicked.owner >= experiment.methods.size()) return;
  const Plot* plot = view.findPlot(pointed.plotId);
  const std::string key = plot != nullptr ? styleKeyOf(plot->model(), experiment) : "";
  auto* field = new InPlaceField(view, [&lab, clicked, key](const QString& text) {
    lab.document().edit("Edit a text", [&](Experiment& changed) {
      setFigureText(changed, clicked, key, text.toStdString());
    });
  });
  field->setObjectName("in-place");
  describe(*field, "Text",
           experiment.view.usesTex ? "TeX goes between dollar signs" : "Return keeps it");
  field->setMaxLength(limits::kLabelBytes / 3);
  field->setText(presentText(experiment, clicked,
                             plot != nullptr ? styleOf(plot->model(), experiment) : PlotStyle()));
  field->setFont(lab.theme().font());
  const double width = std::max(field->fontMetrics().horizontalAdvance(field->text()) + 60.0,
                                220 * lab.theme().scale);
  QRectF box(0, 0, std::min<double>(width, view.width()), field->sizeHint().height());
  box.moveCenter(clicked.box.center());
  if (!clicked.isCentred) box.moveLeft(clicked.box.left() - 4);
  field->setGeometry(movedInto(box, view.rect()).toRect());
  QObject::connect(&lab.document(), &Document::changed, field, [field] { field->finish(false); });
  field->show();
  field->selectAll();
  field->setFocus();
}

}  // namespace

void connectTextEditing(Laboratory& lab, FigureView& view) {
  QObject::connect(&view, &FigureView::textClicked, &lab,
                   [&lab, &view](const PointedText& text) { editInPlace(lab, view, text); });
}

}  // namespace sarah::ui
