#include "ui/plot/terrain_image.h"

#include <array>
#include <cmath>
#include <span>

namespace sarah::ui {
namespace {

/// What is interpolated across a triangle.
struct Shading {
  float nearness = 0;
  /// As a share of the heights shown.
  float height = 0;
  float light = 0;

  Shading plus(const Shading& slope, float distance) const {
    return {nearness + slope.nearness * distance, height + slope.height * distance,
            light + slope.light * distance};
  }
};

struct Vertex {
  float x = 0;
  float y = 0;
  Shading shading;
};

/// One pixel of a surface.
struct Fragment {
  std::size_t pixel;
  Shading shading;
  /// How much of it a contour line covers.
  float line;
  bool underside;
};

struct Rgb {
  explicit Rgb(const QColor& colour)
      : Rgb(static_cast<float>(colour.red()), static_cast<float>(colour.green()),
            static_cast<float>(colour.blue())) {}
  Rgb(float r, float g, float b) : red(r), green(g), blue(b) {}

  Rgb towards(const Rgb& other, float share) const {
    return {red + share * (other.red - red), green + share * (other.green - green),
            blue + share * (other.blue - blue)};
  }
  /// Laid over a premultiplied pixel.
  QRgb over(QRgb below, float alpha) const {
    const auto mix = [alpha](float own, int other) {
      return static_cast<int>(alpha * own + (1 - alpha) * static_cast<float>(other));
    };
    return qRgba(mix(red, qRed(below)), mix(green, qGreen(below)), mix(blue, qBlue(below)),
                 mix(255, qAlpha(below)));
  }
  QRgb opaque() const {
    return qRgb(static_cast<int>(red), static_cast<int>(green), static_cast<int>(blue));
  }

  float red;
  float green;
  float blue;
};

/// The first pixel whose centre is at or past `edge`. Neighbouring triangles thus share none.
int firstPixel(float edge, int size) {
  return static_cast<int>(std::ceil(std::clamp(edge - 0.5F, 0.0F, static_cast<float>(size))));
}

/// `levels` are the rising heights of the contour lines, as shares like a vertex's.
template <class Paint>
void fillTriangle(std::array<Vertex, 3> corners, const QSize& size, std::span<const float> levels,
                  float lineWidth, Paint paint) {
  const auto [a, b, c] = corners;
  const float area = (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
  const auto [lowest, highest] =
      std::minmax({a.shading.height, b.shading.height, c.shading.height});
  // A hole makes the area NaN.
  if (!(std::abs(area) > 1e-4F) || lowest > 1) return;
  const Shading toB = b.shading.plus(a.shading, -1);
  const Shading toC = c.shading.plus(a.shading, -1);
  const Shading perX = Shading().plus(toB, (c.y - a.y) / area).plus(toC, (a.y - b.y) / area);
  const Shading perY = Shading().plus(toB, (a.x - c.x) / area).plus(toC, (b.x - a.x) / area);
  const float steepness =
      std::max(std::sqrt(perX.height * perX.height + perY.height * perY.height), 1e-9F);
  const float halfWidth = lineWidth / 2 + 0.5F;
  const std::span<const float> lines(
      std::ranges::lower_bound(levels, lowest - halfWidth * steepness),
      std::ranges::upper_bound(levels, highest + halfWidth * steepness));

  std::ranges::sort(corners, {}, &Vertex::y);
  const auto edgeAt = [&](std::size_t from, std::size_t to, float y) {
    return corners[from].x + (corners[to].x - corners[from].x) * (y - corners[from].y) /
                                 (corners[to].y - corners[from].y);
  };
  const int lastRow = firstPixel(corners[2].y, size.height());
  for (int row = firstPixel(corners[0].y, size.height()); row < lastRow; ++row) {
    const float y = static_cast<float>(row) + 0.5F;
    const auto [left, right] =
        std::minmax({edgeAt(0, 2, y), y < corners[1].y ? edgeAt(0, 1, y) : edgeAt(1, 2, y)});
    const int first = firstPixel(left, size.width());
    const int end = firstPixel(right, size.width());
    Shading at = a.shading.plus(perY, y - a.y).plus(perX, static_cast<float>(first) + 0.5F - a.x);
    for (int column = first; column < end; ++column, at = at.plus(perX, 1)) {
      if (at.height > 1) continue;
      float line = 0;
      for (const float level : lines)
        line = std::max(line, halfWidth - std::abs(at.height - level) / steepness);
      paint(Fragment{static_cast<std::size_t>(row) * size.width() + column, at,
                     std::min(line, 1.0F), area > 0});
    }
  }
}

class Canvas {
 public:
  Canvas(const PlotFrame& frame, double density, double lineWidth)
      : frame_(frame), density_(density), lineWidth_(static_cast<float>(lineWidth * density)) {}

  QSize size() const { return (frame_.area.size() * density_).toSize(); }

  /// `levels` are the rising heights of its contour lines.
  template <class Paint>
  void draw(const HeightField& field, const std::vector<double>& levels, Paint paint) const {
    std::vector<Vertex> mesh;
    mesh.reserve(field.values.size());
    for (Index row = 0; row < field.side; ++row) {
      for (Index column = 0; column < field.side; ++column)
        mesh.push_back(vertexAt(field, column, row));
    }
    std::vector<float> shares;
    shares.reserve(levels.size());
    for (const double level : levels)
      shares.push_back(
          static_cast<float>(std::clamp(frame_.terrain->heights().shareOf(level), -9.0, 9.0)));
    std::ranges::sort(shares);
    const QSize pixels = size();
    for (Index row = 0; row + 1 < field.side; ++row) {
      for (Index at = row * field.side; at + 1 < (row + 1) * field.side; ++at) {
        const Vertex& opposite = mesh[at + field.side + 1];
        fillTriangle({mesh[at], mesh[at + 1], opposite}, pixels, shares, lineWidth_, paint);
        fillTriangle({mesh[at], opposite, mesh[at + field.side]}, pixels, shares, lineWidth_,
                     paint);
      }
    }
  }

 private:
  static Point gradientAt(const HeightField& field, Index column, Index row) {
    const Index left = std::max<Index>(column - 1, 0);
    const Index right = std::min(column + 1, field.side - 1);
    const Index low = std::max<Index>(row - 1, 0);
    const Index high = std::min(row + 1, field.side - 1);
    const Point run = field.place(right, high) - field.place(left, low);
    return {(field.node(right, row) - field.node(left, row)) / run.x,
            (field.node(column, high) - field.node(column, low)) / run.y};
  }

  Vertex vertexAt(const HeightField& field, Index column, Index row) const {
    const Terrain& terrain = *frame_.terrain;
    const Point at = field.place(column, row);
    const double height =
        std::clamp(field.node(column, row), terrain.heights().at(-50), terrain.heights().at(50));
    const QPointF pixel = (terrain.project(at, height) - frame_.area.topLeft()) * density_;
    const double light = terrain.brightness(gradientAt(field, column, row));
    return {static_cast<float>(pixel.x()),
            static_cast<float>(pixel.y()),
            {static_cast<float>(terrain.nearness(at, height)),
             static_cast<float>(terrain.heights().shareOf(height)),
             std::isnan(light) ? 0.7F : static_cast<float>(light)}};
  }

  const PlotFrame& frame_;
  double density_;
  float lineWidth_;
};

/// Evenly spaced rings, if the sheet is a bowl.
std::vector<double> sheetLevels(const HeightField& sheet, double top) {
  constexpr int kRings = 7;
  Span heights;
  for (const double height : sheet.values) heights.include(height);
  heights.high = top;
  std::vector<double> levels;
  for (int k = 1; k <= kRings && !heights.empty(); ++k)
    levels.push_back(heights.at(std::pow((k - 0.3) / kRings, 2)));
  return levels;
}

/// Blurs the pixels on an outline, where the opacity jumps, so that it shows no stairs.
void softenOutlines(std::span<QRgb> pixels, std::size_t width) {
  constexpr int kJump = 20;
  std::vector<std::pair<std::size_t, QRgb>> softened;
  for (std::size_t at = width + 1; at + width + 1 < pixels.size(); ++at) {
    const auto [least, most] = std::minmax({qAlpha(pixels[at - width]), qAlpha(pixels[at - 1]),
                                            qAlpha(pixels[at + 1]), qAlpha(pixels[at + width])});
    if (most - least < kJump) continue;
    QRgb blurred = 0;
    for (const unsigned shift : {0U, 8U, 16U, 24U}) {
      const auto row = [&](std::size_t middle) {
        const auto channel = [&](std::size_t k) { return (pixels[k] >> shift) & 255U; };
        return channel(middle - 1) + 2 * channel(middle) + channel(middle + 1);
      };
      blurred |= ((row(at - width) + 2 * row(at) + row(at + width)) / 16) << shift;
    }
    softened.emplace_back(at, blurred);
  }
  for (const auto& [at, colour] : softened) pixels[at] = colour;
}

}  // namespace

QImage terrainImage(const PlotModel& plot, const PlotFrame& frame, const Theme& theme,
                    double density) {
  const Canvas canvas(frame, density, 0.8 * theme.scale);
  QImage image(canvas.size(), QImage::Format_ARGB32_Premultiplied);
  if (image.isNull() || !plot.contours) return {};
  image.fill(Qt::transparent);
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-reinterpret-cast): Qt gives pixels as bytes.
  const std::span pixels(reinterpret_cast<QRgb*>(image.bits()),
                         static_cast<std::size_t>(image.sizeInBytes()) / sizeof(QRgb));
  std::vector<float> nearest(pixels.size(), -1e30F);

  const Rgb valley(theme.isDark ? QColor(0x1b2433) : QColor(0xfffdf2));
  const Rgb ridge(theme.isDark ? QColor(0x6684a8) : QColor(0x8fb2d9));
  const Rgb shadow(theme.isDark ? QColor(0x0c0f14) : QColor(0x27405f));
  const Rgb ink(theme.isDark ? QColor(0x8fa3bd) : QColor(0x33507a));
  std::vector<double> levels;
  for (const Level& level : plot.contours->levels) levels.push_back(level.height);
  canvas.draw(frame.terrain->ground(), levels, [&](const Fragment& fragment) {
    const Shading& at = fragment.shading;
    if (at.nearness <= nearest[fragment.pixel]) return;
    nearest[fragment.pixel] = at.nearness;
    pixels[fragment.pixel] =
        valley.towards(ridge, std::sqrt(std::max(at.height, 0.0F)))
            .towards(shadow, fragment.underside ? 0.7F - 0.3F * at.light : 0.62F * (1 - at.light))
            .towards(ink, 0.4F * fragment.line)
            .opaque();
  });

  if (const std::optional<Sheet>& sheet = plot.landscape.value().sheet) {
    const HeightField field = HeightField::sample(sheet->surface, frame.box);
    const Rgb colour(sheet->colour);
    // The bottom of a component usually lies under F, so that part shows through, more faintly.
    canvas.draw(field, sheetLevels(field, frame.terrain->heights().high),
                [&](const Fragment& fragment) {
                  if (fragment.shading.height < -0.1F) return;
                  const bool inFront = fragment.shading.nearness > nearest[fragment.pixel];
                  const float alpha = (inFront ? 0.24F : 0.11F) + 0.4F * fragment.line;
                  pixels[fragment.pixel] = colour.over(pixels[fragment.pixel], alpha);
                });
  }
  softenOutlines(pixels, static_cast<std::size_t>(image.width()));
  return image;
}

}  // namespace sarah::ui
