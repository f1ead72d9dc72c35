#include <fmt/format.h>

#include <menisca/detail/apps/case/case_file.hpp>
#include <menisca/detail/apps/case/case_keys.hpp>
#include <menisca/detail/apps/case/parameters.hpp>
#include <menisca/detail/core/parameters/names.hpp>

namespace menisca {

namespace {

/// A flag that turns a module on would change the case beyond what an option should.
bool is_single_value(const Key& key) {
  return key.kind != Parameter::Kind::vector &&
         !(key.kind == Parameter::Kind::flag && Selection::selects(key));
}

std::string flat_name(const Key& key, const std::vector<Key>& all) {
  const std::string family = family_of(key.section);
  const auto first = std::find_if(all.begin(), all.end(), [&](const Key& other) {
    return other.name == key.name && is_single_value(other);
  });
  const bool is_own = key.name != "model" && (first == all.end() || first->section == family);
  return is_own ? key.name : family + '_' + key.name;
}

const Parameter* find_parameter(const std::vector<Parameter>& list, const std::string& name) {
  const auto found = std::find_if(
      list.begin(), list.end(), [&](const Parameter& parameter) { return parameter.key == name; });
  return found != list.end() ? &*found : nullptr;
}

/// A key's plain name serves too, where the case has just one key of that name. So a new module
/// takes no option away from the programs that do not use it.
const Parameter* meant_parameter(const std::vector<Parameter>& list, const std::string& name) {
  if (const Parameter* exact = find_parameter(list, name)) return exact;
  const auto is_namesake = [&](const Parameter& each) {
    return each.key == each.section + '_' + name;
  };
  if (std::count_if(list.begin(), list.end(), is_namesake) != 1) return nullptr;
  return &*std::find_if(list.begin(), list.end(), is_namesake);
}

std::vector<Parameter> parameters_of(Side& side) {
  std::vector<Parameter> list;
  if (side.has_friction()) {
    list.push_back(number("slip_length", "sides", "Navier's slip length of walls with friction [m]",
                          side.slip_length));
    list.back().unit = "m";
  }
  if (side.kind == Side::Kind::inlet) {
    list.push_back(choice("profile", "sides", "How the velocity varies across inlets", side.profile,
                          profile_names));
  }
  return list;
}

/// A key that several sides have is one parameter, which sets them all.
void add_sides(Sides& sides, std::vector<Parameter>& list) {
  for (const Wall wall : all_walls) {
    for (const Parameter& own : parameters_of(sides[wall])) {
      const auto shared = std::find_if(list.begin(), list.end(),
                                       [&](const Parameter& each) { return each.key == own.key; });
      if (shared == list.end()) {
        list.push_back(own);
        continue;
      }
      shared->store = [earlier = shared->store, own](const Value& value) {
        earlier(value);
        own.store(value);
      };
    }
  }
}

}  // namespace

std::vector<Parameter> parameters_of(Case& of) {
  const std::vector<Key> all = all_keys();
  const std::vector<Key> keys = keys_of(Selection(sections_of(of)));
  std::vector<Parameter> list;
  for (const Key& key : keys) {
    const std::string name = flat_name(key, all);
    // Patches differ on purpose, so no option sets them all.
    if (!is_single_value(key) || find_parameter(list, name) != nullptr ||
        family_of(key.section) == "patch")
      continue;
    std::vector<Key> namesakes;
    for (const Key& other : keys) {
      if (other.name != key.name || family_of(other.section) != family_of(key.section)) continue;
      namesakes.insert(
          other.section == section_of(Wall::bottom) ? namesakes.begin() : namesakes.end(), other);
    }
    Parameter& parameter = list.emplace_back(
        key.parameter([&of, shown = namesakes.front()] { return value_of(shown, sections_of(of)); },
                      [&of, namesakes](const Value& value) {
                        for (const Key& each : namesakes)
                          state_key(of, each.section, each.name, value);
                      }));
    parameter.key = name;
    parameter.section = family_of(key.section);
  }
  add_sides(of.sides, list);
  return list;
}

const std::vector<Parameter>& all_parameters() {
  static std::vector<Parameter> list;
  static std::size_t modules_listed = 0;
  if (std::exchange(modules_listed, catalogue().size()) == catalogue().size()) return list;

  list.clear();
  const std::vector<Key> all = all_keys();
  for (const Key& key : all) {
    if (!is_single_value(key)) continue;
    list.push_back(
        key.parameter([key] { return value_of(key, {}); }, [](const Value& /*value*/) {}));
    list.back().key = flat_name(key, all);
  }
  static Sides samples{{Side::no_slip(), Side::inlet({})}};
  add_sides(samples, list);
  return list;
}

Values values_of(Case of) {
  Values values;
  // A value does not depend on the bodies, and each look copies the case.
  of.bodies.clear();
  for (const Parameter& parameter : parameters_of(of)) {
    if (const std::optional<Value> value = parameter.get())
      values.emplace_back(parameter.key, *value);
  }
  return values;
}

std::string statements_of(const std::string& name, const Case& of) {
  const std::vector<Key> all = all_keys();
  const Selection selection(sections_of(of));
  std::string text;
  for (const Key& key : keys_of(selection)) {
    if (!is_single_value(key) || flat_name(key, all) != name) continue;
    const std::optional<Value> value = value_of(key, selection.stated);
    text += fmt::format("[{}] {}\n", key.section, value ? to_text(*value) : "unset");
  }
  for (const Wall wall : all_walls) {
    Side side = of.sides[wall];
    for (const Parameter& own : parameters_of(side)) {
      if (own.key == name) text += fmt::format("[{}] {}\n", section_of(wall), to_text(*own.get()));
    }
  }
  return text;
}

void apply_values(const Values& values, Case& to) {
  // A choice of module decides which other keys there are, so what is unknown at first waits for
  // it.
  const std::vector<Parameter> first = parameters_of(to);
  for (const auto& [name, value] : values) {
    if (const Parameter* parameter = find_parameter(first, name)) parameter->set(value);
  }
  const std::vector<Parameter> list = parameters_of(to);
  for (const auto& [name, value] : values) {
    const Parameter* parameter = meant_parameter(list, name);
    require_input(parameter != nullptr,
                  fmt::format("{} {}: no module of this case uses it; leave it out",
                              option_name(name), to_text(value)));
    parameter->set(value);
  }
}

}  // namespace menisca
