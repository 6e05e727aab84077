#pragma once

#include <algorithm>

#include "core/support/index.h"

namespace sarah {

struct Point {
  double x = 0;
  double y = 0;

  Point operator+(const Point& other) const { return {x + other.x, y + other.y}; }
  Point operator-(const Point& other) const { return {x - other.x, y - other.y}; }
  Point operator*(double factor) const { return {x * factor, y * factor}; }
  bool operator==(const Point&) const = default;
};

inline double squaredLength(Point vector) {
  return vector.x * vector.x + vector.y * vector.y;
}

/// A range of numbers that starts empty.
struct Span {
  double low = kInfinity;
  double high = -kInfinity;

  bool empty() const { return low > high; }
  double length() const { return high - low; }
  double middle() const { return low / 2 + high / 2; }
  bool contains(double value) const { return value >= low && value <= high; }
  double at(double share) const { return low + share * length(); }
  double shareOf(double value) const { return (value - low) / length(); }
  /// NaN is ignored.
  void include(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
  /// `factor` times as long, around the same middle.
  Span scaled(double factor) const {
    return {middle() - factor * length() / 2, middle() + factor * length() / 2};
  }
  bool operator==(const Span&) const = default;
};

struct Box {
  Span x;
  Span y;

  bool contains(const Point& point) const { return x.contains(point.x) && y.contains(point.y); }
  bool covers(const Box& other) const {
    return contains({other.x.low, other.y.low}) && contains({other.x.high, other.y.high});
  }
  void include(const Point& point) {
    x.include(point.x);
    y.include(point.y);
  }
  Box scaled(double factor) const { return {x.scaled(factor), y.scaled(factor)}; }
  bool operator==(const Box&) const = default;
};

}  // namespace sarah
