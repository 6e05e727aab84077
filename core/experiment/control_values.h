#pragma once

#include <type_traits>

#include "core/experiment/control.h"

/// The parts that the descriptions of controls are made from.
namespace sarah {

/// The place that a path of members leads to. An optional on the way must have its value.
template <class Holder, class Member, class... Rest>
auto& placeIn(Holder& holder, Member member, Rest... rest) {
  if constexpr (requires { holder.has_value(); }) {
    return placeIn(holder.value(), member, rest...);
  } else if constexpr (sizeof...(Rest) == 0) {
    return holder.*member;
  } else {
    return placeIn(holder.*member, rest...);
  }
}

template <class... Path>
using TypeAt = std::remove_cvref_t<decltype(placeIn(std::declval<Experiment&>(), Path()...))>;

/// The flag or the number at a path such as (&Experiment::view, &View::smoothing).
template <class... Path>
ControlValue valueAt(Path... path) {
  using Type = TypeAt<Path...>;
  constexpr bool kIsFlag = std::is_same_v<Type, bool>;
  constexpr ControlKind kNumberKind =
      std::is_integral_v<Type> ? ControlKind::Count : ControlKind::Number;
  return {
      kIsFlag ? ControlKind::Flag : kNumberKind,
      [path...](const Experiment& experiment, const Constants& /*constants*/) -> ParameterValue {
        if constexpr (kIsFlag) {
          return placeIn(experiment, path...);
        } else {
          return Quantity(static_cast<double>(placeIn(experiment, path...)));
        }
      },
      [path...](Experiment& experiment, const ParameterValue& value,
                const Constants& /*constants*/) {
        if constexpr (kIsFlag) {
          placeIn(experiment, path...) = std::get<bool>(value);
        } else {
          placeIn(experiment, path...) = static_cast<Type>(std::get<Quantity>(value).factor());
        }
      }};
}

/// One of a fixed list, read and written by its place there. `read` may give −1 for none of them.
ControlValue choiceValue(const std::vector<std::string>& keys,
                         const std::vector<std::string>& names,
                         std::function<Index(const Experiment&)> read,
                         std::function<void(Experiment&, Index)> write);

/// The enumerator at a path. `keys` and `names` spell its values in their order.
template <class... Path>
ControlValue choiceAt(const std::vector<std::string>& keys, const std::vector<std::string>& names,
                      Path... path) {
  return choiceValue(
      keys, names,
      [path...](const Experiment& experiment) {
        return static_cast<Index>(placeIn(experiment, path...));
      },
      [path...](Experiment& experiment, Index place) {
        placeIn(experiment, path...) = static_cast<TypeAt<Path...>>(place);
      });
}

/// `write` throws InputError to refuse a text.
ControlValue textValue(std::function<std::string(const Experiment&)> read,
                       std::function<void(Experiment&, const std::string&)> write);

/// Two numbers, such as "-4, 3", or no point for an empty text. Throws InputError for any other.
std::optional<Point> typedPoint(const std::string& text);

/// The same value, with `sequel` called after each edit that changes it.
ControlValue followedBy(ControlValue value, void (*sequel)(Experiment&));

/// For ControlInfo::inLessons.
bool always(const Experiment& experiment);

/// For ControlInfo::marks.
std::vector<double> powersOfTen();
std::vector<double> countingTo(Index last);

}  // namespace sarah
