#include "core/support/quantity.h"

#include <fast_float/fast_float.h>

#include <array>
#include <cmath>

#include "core/support/errors.h"
#include "core/support/text.h"

namespace sarah {
namespace {

/// Longest first, so that "Lmean" is not read as "L".
constexpr std::array<std::string_view, 5> kSymbols{"Lmean", "kappa", "κ", "L", "n"};

std::string_view takeSymbol(std::string_view& text) {
  for (const std::string_view symbol : kSymbols) {
    if (!text.starts_with(symbol)) continue;
    text.remove_prefix(symbol.size());
    return symbol == "κ" ? "kappa" : symbol;
  }
  return {};
}

struct Product {
  double factor = 1;
  std::string symbols;
};

std::optional<Product> parseProduct(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with('(') && text.ends_with(')')) text = trimmed(text.substr(1, text.size() - 2));
  if (text.empty()) return std::nullopt;
  Product product;
  const auto number =
      fast_float::from_chars(text.data(), text.data() + text.size(), product.factor);
  text.remove_prefix(static_cast<std::size_t>(number.ptr - text.data()));
  while (!text.empty()) {
    text = trimmed(text);
    if (text.starts_with('*')) text = trimmed(text.substr(1));
    const std::string_view symbol = takeSymbol(text);
    if (symbol.empty()) return std::nullopt;
    // Written together, two words would be hard to tell apart.
    if (symbol.size() > 1 && !product.symbols.empty()) product.symbols += '*';
    product.symbols += symbol;
  }
  return product;
}

std::optional<double> symbolValue(std::string_view symbol, const Constants& constants) {
  if (symbol == "n") return static_cast<double>(constants.n);
  if (symbol == "kappa") return constants.kappa();
  return symbol == "L" ? constants.smoothness : constants.meanSmoothness;
}

std::optional<double> productValue(std::string_view symbols, const Constants& constants) {
  double product = 1;
  while (!symbols.empty()) {
    if (symbols.starts_with('*')) symbols.remove_prefix(1);
    const std::optional<double> value = symbolValue(takeSymbol(symbols), constants);
    if (!value || *value <= 0) return std::nullopt;
    product *= *value;
  }
  return product;
}

}  // namespace

Quantity Quantity::parse(std::string_view text) {
  const std::size_t slash = text.find('/');
  const std::optional<Product> top = parseProduct(text.substr(0, slash));
  const std::optional<Product> bottom =
      slash == text.npos ? Product() : parseProduct(text.substr(slash + 1));
  if (!top || !bottom || !std::isfinite(top->factor / bottom->factor)) {
    refuse("{} is not a number or a form such as 2n, 4.5kappa, 1/n, 0.5/L or 0.5/Lmean.",
           inQuotes(text));
  }
  Quantity quantity(top->factor / bottom->factor);
  quantity.times_ = top->symbols;
  quantity.over_ = bottom->symbols;
  return quantity;
}

Quantity Quantity::withFactor(double factor) const {
  Quantity scaled = *this;
  scaled.factor_ = factor;
  return scaled;
}

std::string Quantity::text() const {
  const std::string number = factor_ == 1 && !times_.empty() ? "" : fmt::format("{}", factor_);
  if (over_.empty()) return number + times_;
  std::string_view others = over_;
  takeSymbol(others);
  return number + times_ + (others.empty() ? "/" + over_ : "/(" + over_ + ")");
}

std::optional<double> Quantity::tryResolve(const Constants& constants) const {
  const std::optional<double> top = productValue(times_, constants);
  const std::optional<double> bottom = productValue(over_, constants);
  if (!top || !bottom) return std::nullopt;
  return factor_ * *top / *bottom;
}

double Quantity::resolve(const Constants& constants) const {
  if (const std::optional<double> value = tryResolve(constants)) return *value;
  if (!constants.smoothness) {
    refuse("{} needs the smoothness L, which is unknown here. Give a plain number.", text());
  }
  if (*constants.smoothness <= 0) {
    refuse("{} needs the smoothness L, which is zero here. Give a plain number.", text());
  }
  refuse(
      "{} needs κ = L/μ, but μ is zero or unknown: this problem is not known to be strongly "
      "convex. Give a number or a multiple of n.",
      text());
}

}  // namespace sarah
