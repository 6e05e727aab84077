#include "core/problems/formulas.h"

#include <muParser.h>

#include <deque>
#include <numbers>

#include <cctype>
#include <cmath>
#include "core/problems/formula_presets.h"
#include "core/support/compensated_sum.h"
#include "core/support/errors.h"

namespace sarah {
namespace {

/// muParser wants a function's bracket straight after its name. The spaces move behind the bracket,
/// so that positions in its messages still hold.
std::string withTightCalls(std::string expression) {
  for (std::size_t at = expression.find('('); at != expression.npos;
       at = expression.find('(', at + 1)) {
    const std::size_t before = at == 0 ? expression.npos : expression.find_last_not_of(' ', at - 1);
    if (before != expression.npos &&
        std::isalnum(static_cast<unsigned char>(expression[before])) != 0)
      std::swap(expression[before + 1], expression[at]);
  }
  return expression;
}

/// Throws InputError, with muParser's account of the fault.
void compile(mu::Parser& parser, const std::string& expression, Point& variables) {
  const auto foreign = [](char letter) { return letter < ' ' || letter > '~' || letter == '"'; };
  if (std::ranges::any_of(expression, foreign))
    refuse("Use plain characters only, as in x^2 - 3*y.");
  for (std::size_t at = expression.find('='); at != expression.npos;
       at = expression.find('=', at + 2)) {
    const bool comparison =
        expression[at + 1] == '=' ||
        (at > 0 && std::string_view("<>!").find(expression[at - 1]) != expression.npos);
    if (!comparison) refuse("Write the expression alone, with no \"=\".");
  }
  if (expression.find("rnd") != expression.npos) refuse("A component must not be random.");
  try {
    parser.DefineVar("x", &variables.x);
    parser.DefineVar("y", &variables.y);
    parser.DefineConst("pi", std::numbers::pi);
    parser.DefineConst("e", std::numbers::e);
    parser.DefineFun(
        "pow", +[](double base, double exponent) { return std::pow(base, exponent); });
    parser.SetExpr(withTightCalls(expression));
    parser.Eval();
  } catch (const mu::Parser::exception_type& error) {
    const std::string& message = error.GetMsg();
    refuse("{}{}", message, message.ends_with('.') ? "" : ".");
  }
  if (parser.GetNumResults() != 1)
    refuse("A comma makes several values. Write decimals with a point.");
}

/// A small region promises fine detail.
double scaleOf(const Span& side) {
  return std::min(1.0, side.length() / 2);
}

}  // namespace

void checkFormula(const std::string& expression) {
  mu::Parser parser;
  Point variables;
  compile(parser, expression, variables);
}

class Formulas::Evaluator {
 public:
  explicit Evaluator(const std::vector<std::string>& expressions) {
    for (const std::string& expression : expressions)
      compile(parsers_.emplace_back(), expression, at_);
  }

  double value(Index i, Point at) {
    at_ = at;
    return parsers_[i].Eval();
  }

  /// `scale` is the distance over which the formula is expected to change.
  double slope(Index i, Point at, Point direction, double scale) {
    constexpr int kMostTries = 12;
    double h = scale / 512;
    const auto difference = [&](double k) {
      return value(i, at + direction * (k * h)) - value(i, at - direction * (k * h));
    };
    const auto stencil = [&] {
      return (45 * difference(1) - 9 * difference(2) + difference(3)) / (60 * h);
    };
    double result = stencil();
    // Near the edge of its domain the stencil must fit inside, and stay well clear of that edge.
    for (int tries = 0; tries < kMostTries && !std::isfinite(result); ++tries) {
      h /= 8;
      if (!std::isfinite(stencil())) continue;
      h /= 32;
      result = stencil();
    }
    return result;
  }

  /// The Hessian's largest absolute eigenvalue.
  double curvature(Index i, Point at, double scale) {
    const double h = scale / 1000;
    const auto second = [&](Point step) {
      return (value(i, at + step) - 2 * value(i, at) + value(i, at - step)) / (h * h);
    };
    const double xx = second({h, 0});
    const double yy = second({0, h});
    const double xy = (second({h, h}) - xx - yy) / 2;
    return std::abs(xx + yy) / 2 + std::hypot((xx - yy) / 2, xy);
  }

 private:
  Point at_;
  std::deque<mu::Parser> parsers_;
};

template <class Use>
void Formulas::borrow(Use use) const {
  std::unique_lock lock(mutex_);
  // Made under the lock too: muParser's constructor writes to shared state.
  if (idle_.empty()) idle_.push_back(std::make_unique<Evaluator>(expressions_));
  std::unique_ptr<Evaluator> evaluator = std::move(idle_.back());
  idle_.pop_back();
  lock.unlock();
  use(*evaluator);
  lock.lock();
  idle_.push_back(std::move(evaluator));
}

Formulas::Formulas(std::vector<std::string> expressions, const Box& region,
                   const Regulariser& regulariser)
    : Problem(std::ssize(expressions), 2, regulariser),
      expressions_(std::move(expressions)),
      region_(region) {
  constexpr int kCells = 60;
  Vector smoothness(n());
  borrow([&](Evaluator& evaluator) {
    for (Index i = 0; i < n(); ++i) {
      Span curvatures;
      for (int k = 0; k < kCells * kCells; ++k) {
        const auto [row, column] = std::div(k, kCells);
        const double curvature = evaluator.curvature(
            i, {region.x.at((column + 0.5) / kCells), region.y.at((row + 0.5) / kCells)},
            std::min(scaleOf(region.x), scaleOf(region.y)));
        if (std::isfinite(curvature)) curvatures.include(curvature);
      }
      if (curvatures.empty())
        refuse("Component {} has no finite value anywhere in the region.", i + 1);
      smoothness[i] = curvatures.high;
    }
  });
  setSmoothness(std::move(smoothness));
}

Formulas::~Formulas() = default;

double Formulas::loss(const Vector& w) const {
  CompensatedSum total;
  borrow([&](Evaluator& evaluator) {
    for (Index i = 0; i < n(); ++i) total.add(evaluator.value(i, {w[0], w[1]}));
  });
  return total.value() / static_cast<double>(n());
}

double Formulas::componentLoss(Index i, const Vector& w) const {
  double value = 0;
  borrow([&](Evaluator& evaluator) { value = evaluator.value(i, {w[0], w[1]}); });
  return value;
}

void Formulas::addGradients(std::span<const Index> samples, const Vector& w, double weight,
                            Vector& out) const {
  borrow([&](Evaluator& evaluator) {
    for (const Index i : samples) {
      out[0] += weight * evaluator.slope(i, {w[0], w[1]}, {1, 0},
                                         std::max(scaleOf(region_.x), std::abs(w[0])));
      out[1] += weight * evaluator.slope(i, {w[0], w[1]}, {0, 1},
                                         std::max(scaleOf(region_.y), std::abs(w[1])));
    }
  });
}

}  // namespace sarah
