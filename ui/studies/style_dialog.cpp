#include "ui/studies/style_dialog.h"

#include <QDialog>
#include <QDialogButtonBox>

#include "core/files/view_file.h"
#include "core/support/text.h"
#include "ui/controls/form.h"
#include "ui/figures/finishing.h"
#include "ui/qt_text.h"
#include "ui/studies/figure_editing.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

/// A field over a part of one plot's style. Empty text stands for the automatic value.
QLineEdit* addStyleField(Form& form, const std::string& key, const Field& field,
                         std::function<QString(PlotStyle&)> get,
                         std::function<void(PlotStyle&, const QString&)> set) {
  QLineEdit* line = form.addText(
      field,
      [key, read = std::move(get)](const Experiment& experiment) {
        const auto found = experiment.view.styles.find(key);
        PlotStyle style = found != experiment.view.styles.end() ? found->second : PlotStyle();
        return read(style);
      },
      [key, write = std::move(set)](Experiment& experiment, const QString& text) {
        changeStyle(experiment, key, [&](PlotStyle& style) { write(style, text); });
      });
  line->setMaxLength(limits::kLabelBytes / 3);
  return line;
}

void addWords(Form& form, const std::string& key, const Field& field, const QString& present,
              const std::function<std::optional<std::string>&(PlotStyle&)>& place) {
  addStyleField(
      form, key, field,
      [place](PlotStyle& style) {
        return place(style) == "" ? QString(" ") : qt(place(style).value_or(""));
      },
      [place](PlotStyle& style, const QString& text) {
        place(style) = text.isEmpty() ? std::nullopt : std::optional(text.trimmed().toStdString());
      })
      ->setPlaceholderText(spelt(present));
}

std::optional<double> parseLimit(const QString& text, bool logarithmic) {
  if (text.trimmed().isEmpty()) return std::nullopt;
  const std::optional<double> value = parseNumber(text.trimmed().replace(u'−', '-').toStdString());
  if (!value || !(std::abs(*value) <= kMostShown))
    refuse("Give a number, such as 20 or 1e-8, or leave the field empty.");
  if (logarithmic && *value <= 0)
    refuse("This axis is logarithmic, so its limits must be above 0.");
  return value;
}

void addAxis(Form& form, FigureView& view, const std::string& key, const QString& name,
             AxisStyle PlotStyle::*member, const Axis& axis) {
  addWords(form, key, {"style." + name + "-label", name + " label", "A space gives no label"},
           axis.label, [member](PlotStyle& style) -> std::optional<std::string>& {
             return (style.*member).label;
           });
  for (const auto& [word, end] : {std::pair("from", &AxisStyle::from), {"to", &AxisStyle::to}}) {
    addStyleField(
        form, key,
        {"style." + name + "-" + word, name + " " + word,
         "A value on the axis, such as 20 or 1e-8"},
        [member, limit = end](PlotStyle& style) {
          const std::optional<double> value = style.*member.*limit;
          return value ? qt(fmt::format("{}", *value)) : QString();
        },
        [&view, member, limit = end, logarithmic = axis.logarithmic](PlotStyle& style,
                                                                     const QString& text) {
          style.*member.*limit = parseLimit(text, logarithmic);
          checkLimits(style.*member);
          // A zoom would hide the new limit.
          view.resetZoom();
        })
        ->setPlaceholderText("automatic");
  }
}

}  // namespace

void showStyleDialog(Laboratory& lab, FigureView& view, const PlotModel& plot) {
  const std::string key = styleKeyOf(plot, lab.experiment());
  auto* dialog = new QDialog(&view);
  dialog->setObjectName("style-dialog");
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setWindowTitle("Title, labels and limits");
  auto* form = new Form(lab);
  addWords(*form, key, {"style.title", "Title", "A space gives no title"}, plot.title,
           [](PlotStyle& style) -> std::optional<std::string>& { return style.title; });
  addAxis(*form, view, key, "x", &PlotStyle::x, plot.x);
  addAxis(*form, view, key, "y", &PlotStyle::y, plot.y);
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
  // Return applies a field, and must not close the dialog over its error.
  buttons->button(QDialogButtonBox::Close)->setAutoDefault(false);
  QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
  QObject::connect(&lab.document(), &Document::replaced, dialog, &QDialog::reject);
  QVBoxLayout* layout = columnIn(dialog, 12, 8);
  layout->addWidget(form);
  layout->addWidget(plainLabel("An empty field is chosen automatically.", Tone::Muted));
  layout->addWidget(buttons);
  dialog->setMinimumWidth(320);
  dialog->open();
  // Over the side panel, so that the plot stays in view as it changes.
  dialog->move(view.window()->mapToGlobal(QPoint(8, 90)));
}

}  // namespace sarah::ui
