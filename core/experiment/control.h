#pragma once

#include <functional>
#include <optional>

#include "core/experiment/experiment.h"

namespace sarah {

/// What a control holds, and so which alternative of ParameterValue it reads and writes.
enum class ControlKind : std::uint8_t {
  /// Nothing: it only acts, through a widget of its page's own.
  Action,
  /// These three are a Quantity: a plain number, a whole one, and one that may be a form such as
  /// 0.5/L.
  Number,
  Count,
  Scaled,
  /// These two are a string: the key of a choice, and whatever is typed.
  Choice,
  Text,
  Flag
};

struct ControlChoice {
  /// As a file spells it.
  std::string key;
  std::string name;

  bool operator==(const ControlChoice&) const = default;
};

std::vector<std::string> keysOf(const std::vector<ControlChoice>& choices);
std::vector<std::string> namesOf(const std::vector<ControlChoice>& choices);

/// How a control reads and edits an experiment. control_values.h makes the usual ones. While there
/// is no problem, the constants have n = 0.
struct ControlValue {
  ControlKind kind = ControlKind::Action;
  std::function<ParameterValue(const Experiment&, const Constants&)> read;
  /// May throw InputError.
  std::function<void(Experiment&, const ParameterValue&, const Constants&)> write;
  /// For a Choice.
  std::function<std::vector<ControlChoice>(const Experiment&)> choices;
};

/// A value with the slider that goes with it.
struct ParameterSlider {
  Quantity value;
  /// As factors of the value's unit. It covers the same values, whichever unit they are written in.
  Span range;
  bool isWhole = false;
};

/// One control. The window's forms, files, lessons, sweeps and handouts all follow from these.
struct ControlInfo {
  std::string id;
  /// What it is called away from its panel, as in a handout.
  std::string name;
  /// Its label in a form, if that is not the name. An empty one leaves the whole row to the widget.
  std::optional<std::string> symbol;
  /// For screen readers and the undo menu, if the label would not do.
  std::string noun;
  std::string help;
  ControlValue value;

  /// What its slider covers, as factors of `unit`, and what may be typed or stand in a file.
  Span slider;
  Span valid;
  Quantity unit{1};
  bool isLinear = false;
  /// Neighbouring values have nothing in common, as with seeds, so a form gives it no slider.
  bool isArbitrary = false;
  /// The values for a handout's slider, of which those within `slider` are used. Without any, it
  /// takes 1, 2, 5, 10 and so on.
  std::vector<double> marks;
  /// What an empty field shows, or a list in which nothing is chosen.
  std::string placeholder;
  /// For a Text; 0 is no limit.
  Index mostCharacters = 0;

  /// Whether the experiment has it at all. Empty means always.
  std::function<bool(const Experiment&)> exists;
  /// Whether it has any effect there, and so is worth a row of a form. Null means always.
  bool (*matters)(const Experiment&, const Constants&) = nullptr;
  /// Whether a step with this experiment may expose it. Null means never.
  bool (*inLessons)(const Experiment&) = nullptr;
  /// A handout can offer it as its slider.
  bool inHandouts = false;
  /// A prediction, a solution or a student's answer may set it.
  bool inSettings = false;
  /// The work grows in proportion to it, so neither a handout nor an answer may take it far.
  bool isBudget = false;
  /// In a lesson: the id of a control that comes with it, and a sentence that takes its place.
  std::string companion;
  std::string lessonHint;

  /// The study that it belongs to, which the list of studies sets, or the method's place.
  std::optional<Panel> panel;
  std::optional<std::size_t> method;

  const std::string& label() const { return symbol ? *symbol : name; }
  bool isNumerical() const;
  bool existsIn(const Experiment& experiment) const;
  bool isShownFor(const Experiment& experiment, const Constants& constants) const;
  /// It must be numerical.
  ParameterSlider sliderIn(const Experiment& experiment, const Constants& constants) const;

  /// Each throws InputError, which says what would be valid.
  void set(Experiment& experiment, const ParameterValue& next, const Constants& constants) const;
  /// The same with a value as one would type it: "0.5/L", "uniform" or "true".
  void setText(Experiment& experiment, const std::string& text, const Constants& constants) const;
};

}  // namespace sarah
