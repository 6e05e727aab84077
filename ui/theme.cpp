#include "ui/theme.h"

#include <QFontDatabase>
#include <QGuiApplication>
#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "core/experiment/method_colours.h"

namespace sarah::ui {
namespace {

QStringList fontFamilies() {
  // DejaVu Sans has the mathematical signs that interface fonts often lack.
  static const QStringList families{
      QFontDatabase::hasFamily("Inter") ? "Inter" : QGuiApplication::font().family(),
      "DejaVu Sans"};
  return families;
}

}  // namespace

Theme Theme::light() {
  return {.isDark = false,
          .background = Qt::white,
          .text = QColor(0x1f2430),
          .mutedText = QColor(0x5b6472),
          .grid = QColor(0xe4e7ec),
          .frame = QColor(0x9aa2af),
          .valley = QColor(0xffffff),
          .ridge = QColor(0xdfe8f2),
          .contourLine = QColor(0xc3cfde),
          .iterate = QColor(0xe01e28),
          .warning = QColor(0x9a3412),
          .warningBackground = QColor(0xfff1e3)};
}

Theme Theme::dark() {
  return {.isDark = true,
          .background = QColor(0x16191e),
          .text = QColor(0xe8eaee),
          .mutedText = QColor(0xa3abb8),
          .grid = QColor(0x2e343d),
          .frame = QColor(0x626b79),
          .valley = QColor(0x121419),
          .ridge = QColor(0x2b3748),
          .contourLine = QColor(0x3f4d61),
          .iterate = QColor(0xff4d55),
          .warning = QColor(0xffbd8a),
          .warningBackground = QColor(0x43291a)};
}

QColor Theme::methodColour(int index) const {
  constexpr std::array<QRgb, kPaletteHues> kOnLight{
      0xd98c00, 0x0072b2, 0x009e73, 0xcc79a7, 0x56b4e9, 0x3d4450, 0x882255, 0x999933, 0x332288};
  constexpr std::array<QRgb, kPaletteHues> kOnDark{0xf0b030, 0x4aa3e8, 0x2cc79a, 0xe493c0, 0xa5dcfa,
                                                   0xd0d5dd, 0xc9558c, 0xc9c95a, 0x9a8cf0};
  // In the order of the further methods in method_colours.cpp. Relatives, which are often compared,
  // lie far apart.
  constexpr std::array<QRgb, 21> kFurther{
      0x8c510a, 0x117733, 0xaa4499, 0x7b68c8, 0xcc6677, 0x8e3b9e, 0xd55e00,
      0xb0357a, 0xc0561c, 0x1b7f6b, 0xb8860b, 0x2a9d8f, 0x9c3d6e, 0x6a4fb3,
      0xa8552b, 0x5e3c99, 0x3f9e9e, 0xb5578f, 0x6b8e23, 0x7a5195, 0xa6761d};
  if (index >= kFirstFurtherColour) {
    const QColor colour(kFurther[(index - kFirstFurtherColour) % kFurther.size()]);
    return isDark ? blend(colour, Qt::white, 0.35) : colour;
  }
  return {(isDark ? kOnDark : kOnLight)[index % kOnLight.size()]};
}

QColor Theme::colourOf(Pictured part) const {
  constexpr QRgb kGreen = 0x0b8259;
  constexpr QRgb kPink = 0xb5408c;
  constexpr QRgb kIndigo = 0x4a3fb5;
  constexpr QRgb kAmber = 0xd98c00;
  constexpr QRgb kRust = 0xc2341c;
  using enum Pictured;
  static const std::map<Pictured, QRgb> colours{
      {DrawnBowl, kGreen}, {Fresh, kGreen},     {Stale, kPink},  {Table, kPink},
      {Memory, kIndigo},   {Estimate, kAmber},  {Dots, kAmber},  {Error, kRust},
      {Tilt, kRust},       {Weighted, kIndigo}, {Target, kGreen}};
  const auto found = colours.find(part);
  if (found == colours.end()) return {};
  return isDark ? paledForDarkGround(light().readable(found->second)) : QColor(found->second);
}

QColor Theme::readable(QColor colour, const QColor& ground) const {
  constexpr double kLeastContrast = 4.5;
  const QColor& behind = ground.isValid() ? ground : background;
  for (int step = 0; step < 60 && contrastBetween(colour, behind) < kLeastContrast; ++step)
    colour = blend(colour, isDark ? Qt::white : Qt::black, 0.04);
  return colour;
}

QColor Theme::success() const {
  return isDark ? QColor(0x3fd0a4) : QColor(0x00704f);
}

QColor Theme::link() const {
  return isDark ? QColor(0x8db8f8) : QColor(0x1a52a8);
}

double Theme::lineWeight() const {
  if (design == Design::Paper) return 0.55;
  return design == Design::Slide ? 1.3 : 1;
}

QColor Theme::litLine() const {
  return blend(background, QColor(0xffd84d), isDark ? 0.25 : 0.45);
}

QFont Theme::font(double relativeSize, QFont::Weight weight) const {
  QFont font;
  const bool likeTex = design == Design::Paper;
  font.setFamilies(likeTex ? QStringList{"Latin Modern Roman", "DejaVu Sans"} : fontFamilies());
  font.setPixelSize(std::max(qRound(kFigureFontPixels * relativeSize * scale), 1));
  font.setWeight(likeTex ? QFont::Normal : weight);
  // Unhinted text has the same proportions at every export size.
  font.setHintingPreference(QFont::PreferNoHinting);
  return font;
}

QList<qreal> methodDashes(int index) {
  // Seven patterns against nine colours: 63 methods look different.
  static const std::array<QList<qreal>, 7> patterns{
      {{}, {6, 2}, {5, 2, 0.5, 2}, {0.5, 2}, {2.5, 2.2}, {10, 2.5}, {4, 2, 0.5, 2, 0.5, 2}}};
  return patterns[index % patterns.size()];
}

double contrastBetween(const QColor& a, const QColor& b) {
  const auto linear = [](double share) {
    return share <= 0.04045 ? share / 12.92 : std::pow((share + 0.055) / 1.055, 2.4);
  };
  const auto lightness = [&](const QColor& colour) {
    return 0.05 + 0.2126 * linear(colour.redF()) + 0.7152 * linear(colour.greenF()) +
           0.0722 * linear(colour.blueF());
  };
  return std::max(lightness(a) / lightness(b), lightness(b) / lightness(a));
}

QColor blend(const QColor& from, const QColor& to, double share) {
  const auto mix = [share](int a, int b) { return qRound(a + share * (b - a)); };
  return {mix(from.red(), to.red()), mix(from.green(), to.green()), mix(from.blue(), to.blue())};
}

QColor paledForDarkGround(const QColor& colour) {
  return blend(colour, Qt::white, 0.45);
}

QColor withAlpha(QColor colour, double alpha) {
  colour.setAlphaF(static_cast<float>(alpha));
  return colour;
}

}  // namespace sarah::ui
