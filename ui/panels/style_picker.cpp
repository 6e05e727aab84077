#include "ui/panels/style_picker.h"

#include <QPainter>

#include "core/experiment/method_colours.h"
#include "core/support/text.h"
#include "ui/controls/form.h"
#include "ui/controls/widgets.h"
#include "ui/figures/method_look.h"
#include "ui/plot/painting.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

QIcon paintedIcon(const QSize& size, double pixelRatio,
                  const std::function<void(QPainter&)>& paint) {
  QPixmap image(size * pixelRatio);
  image.setDevicePixelRatio(pixelRatio);
  image.fill(Qt::transparent);
  QPainter painter(&image);
  painter.setRenderHint(QPainter::Antialiasing);
  paint(painter);
  painter.end();
  QIcon picture(image);
  picture.addPixmap(image, QIcon::Selected);
  return picture;
}

/// One of a row of buttons, which sets a part of the style.
struct StyleChoice {
  QString id;
  QString name;
  QIcon picture;
  std::function<void(MethodStyle&)> apply;
};

class StyleForm : public Form {
 public:
  StyleForm(Laboratory& lab, std::size_t index) : Form(lab, 54), index_(index) {
    onlyWhen([index](const Experiment& experiment) { return index < experiment.methods.size(); });
    addColours();
    addDashesAndMarkers();
    addWidth();
    addButton({"style.automatic", "Choose all automatically", "Forget the style that you have set"},
              [this] { restyle([](MethodStyle& style) { style = {}; }); });
  }

 private:
  void restyle(const std::function<void(MethodStyle&)>& change) const {
    lab().document().edit("Change the style", [&](Experiment& experiment) {
      change(experiment.methods[index_].style);
    });
  }

  /// A choice is lit if it would change nothing in what is drawn.
  void addChoices(const QString& label, const QSize& size,
                  const std::vector<StyleChoice>& choices) {
    auto* row = new QWidget;
    row->setLayout(rowOf({}));
    row->layout()->setSpacing(0);
    std::vector<QToolButton*> buttons;
    for (const StyleChoice& choice : choices) {
      QToolButton* button =
          buttons.emplace_back(makeToolButton(ButtonKind::Icon, {}, choice.name, choice.name));
      button->setObjectName("style." + choice.id);
      button->setIcon(choice.picture);
      button->setIconSize(size);
      connect(button, &QToolButton::clicked, this,
              [this, apply = choice.apply] { restyle(apply); });
      row->layout()->addWidget(button);
    }
    addRow({"", label, ""}, row, [this, choices, buttons](const Experiment& experiment) {
      const Stroke drawn = strokeOf(experiment, index_, lab().theme());
      for (std::size_t k = 0; k < choices.size(); ++k) {
        Experiment tried{.methods = experiment.methods};
        choices[k].apply(tried.methods[index_].style);
        setTrait(*buttons[k], Trait::Lit, strokeOf(tried, index_, lab().theme()) == drawn);
      }
    });
  }

  void addColours() {
    constexpr QSize kSize(18, 18);
    std::vector<StyleChoice> choices;
    for (int hue = 0; hue < kPaletteHues; ++hue) {
      const QColor colour = lab().theme().methodColour(hue);
      const auto paint = [&](QPainter& painter) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(colour);
        painter.drawRoundedRect(QRect({}, kSize), 5, 5);
      };
      choices.push_back({QString("colour-%1").arg(hue), colour.name(),
                         paintedIcon(kSize, devicePixelRatioF(), paint), [hue](MethodStyle& style) {
                           style.colour = parseHexColour(
                               Theme::light().methodColour(hue).name().toStdString());
                         }});
    }
    addChoices("Colour", kSize, choices);
    addText(
        {"style.colour", "Code", "Any colour, as #rrggbb", "colour"},
        [this](const Experiment& experiment) {
          return colourOf(experiment.methods[index_], lab().theme()).name();
        },
        [this](Experiment& experiment, const QString& text) {
          const QString code = text.trimmed();
          const auto colour =
              parseHexColour((code.startsWith('#') ? code : "#" + code).toStdString());
          if (!colour && !code.isEmpty()) refuse("Give a colour as #rrggbb, such as #1f5fc0.");
          experiment.methods[index_].style.colour = colour;
        });
  }

  void addDashesAndMarkers() {
    const Theme& theme = lab().theme();
    std::vector<StyleChoice> dashes;
    dashes.reserve(kDashKeys.size());
    for (int k = 0; k < std::ssize(kDashKeys); ++k) {
      dashes.push_back({qt(kDashKeys[k]), qt(kDashKeys[k]),
                        swatchOf({theme.text, 1.5, methodDashes(k)}, theme, devicePixelRatioF()),
                        [k](MethodStyle& style) { style.dash = static_cast<Dash>(k); }});
    }
    addChoices("Dash", kSwatchSize, dashes);
    constexpr QSize kSize(21, 16);
    std::vector<StyleChoice> markers;
    for (int k = 0; k < std::ssize(kMarkerKeys); ++k) {
      const auto marker = static_cast<Marker>(k);
      const auto paint = [&](QPainter& painter) {
        painter.setPen(theme.frame);
        if (marker == Marker::None) painter.drawLine(QLineF(4, 8, 17, 8));
        paintMarker(painter, {10.5, 8}, {theme.text, 1, {}, shapeOf(marker)}, theme);
      };
      markers.push_back({qt(kMarkerKeys[k]), qt(kMarkerKeys[k]),
                         paintedIcon(kSize, devicePixelRatioF(), paint),
                         [marker](MethodStyle& style) { style.marker = marker; }});
    }
    addChoices("Marker", kSize, markers);
  }

  void addWidth() {
    const ControlValue value{
        ControlKind::Number,
        [index = index_](const Experiment& experiment, const Constants& /*constants*/) {
          return Quantity(experiment.methods[index].style.width.value_or(MethodStyle::kUsualWidth));
        },
        [index = index_](Experiment& experiment, const ParameterValue& width,
                         const Constants& /*constants*/) {
          experiment.methods[index].style.width =
              roundedToDigits(std::get<Quantity>(width).factor(), 2);
        }};
    add({.id = "style.width",
         .name = "Width",
         .help = "The width of its lines; 2 is usual",
         .value = value,
         .slider = {0.5, 6},
         .valid = MethodStyle::kWidths,
         .isLinear = true});
  }

  std::size_t index_;
};

}  // namespace

QIcon swatchOf(const Stroke& stroke, const Theme& theme, double pixelRatio) {
  return paintedIcon(kSwatchSize, pixelRatio, [&](QPainter& painter) {
    const Theme plain = theme.isDark ? Theme::dark() : Theme::light();
    // A solid line is shown heavier, so that its colour is easy to see.
    const double width =
        stroke.dashes.isEmpty() && !stroke.marker ? 1.8 * stroke.width : stroke.width;
    // A wide line's dashes would be longer than the swatch.
    painter.setPen(makePen(
        {stroke.colour, std::min(width, stroke.dashes.isEmpty() ? 7 : 1.6), stroke.dashes}, plain));
    painter.drawLine(QLineF(3, 8, 23, 8));
    paintMarker(painter, {13, 8}, stroke, plain);
  });
}

void showStylePicker(Laboratory& lab, std::size_t index, QWidget& button) {
  QFrame* popup = makePopup(button);
  popup->setObjectName("style-picker");
  columnIn(popup, 12)->addWidget(new StyleForm(lab, index));
  dropDown(*popup, button);
  // Not on a colour, where its ring would pass for the choice.
  popup->setFocus();
}

}  // namespace sarah::ui
