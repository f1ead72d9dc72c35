#include <fmt/format.h>
#include <fmt/ranges.h>

#include <menisca/detail/apps/case/zone_keys.hpp>

namespace menisca {

Zone read_zone(Section& section, const ReadPoint& optional_point) {
  const auto point = [&](const char* key, const char* unit) {
    return section.required(key, optional_point(key, unit));
  };
  enum class Kind { ball, box, cylinder, half_space } kind{};
  if (!section.read(choice("shape", "", "", kind, zone_shape_names)))
    section.fail("shape", fmt::format("shape is missing; state one of {}",
                                      fmt::join(zone_shape_names, ", ")));
  const auto radius = [&] { return section.required("radius", section.number("radius", "m")); };
  Zone zone{};
  switch (kind) {
    case Kind::ball:
      zone.shape = Ball{point("centre", "m"), radius()};
      break;
    case Kind::box:
      zone.shape = Cuboid{point("lower", "m"), point("upper", "m")};
      break;
    case Kind::cylinder:
      zone.shape = Cylinder{point("centre", "m"), point("axis", ""), radius(),
                            section.number("length", "m")};
      break;
    case Kind::half_space:
      zone.shape = HalfSpace{point("point", "m"), point("normal", "")};
      break;
  }
  zone.invert = section.flag("invert").value_or(false);
  return zone;
}

void write_zone(TomlWriter& toml, const Zone& zone, int dimensions) {
  const auto point = [&](const char* key, const Point& value) {
    toml.vector(key, value, dimensions);
  };
  toml.key("shape", zone_shape_names[zone.shape.index()]);
  if (const auto* ball = std::get_if<Ball>(&zone.shape)) {
    point("centre", ball->centre);
    toml.key("radius", ball->radius);
  } else if (const auto* box = std::get_if<Cuboid>(&zone.shape)) {
    point("lower", box->lower);
    point("upper", box->upper);
  } else if (const auto* cylinder = std::get_if<Cylinder>(&zone.shape)) {
    point("centre", cylinder->centre);
    point("axis", cylinder->axis);
    toml.key("radius", cylinder->radius);
    if (cylinder->length) toml.key("length", *cylinder->length);
  } else if (const auto* half = std::get_if<HalfSpace>(&zone.shape)) {
    point("point", half->point);
    point("normal", half->normal);
  }
  if (zone.invert) toml.key("invert", "true", Parameter::Kind::flag, dimensions);
}

}  // namespace menisca
