#include <fmt/format.h>

#include <menisca/apps/common/toml_section.hpp>
#include <menisca/core/error.hpp>
#include <menisca/io/text.hpp>
#include <sstream>

namespace menisca {
namespace {

constexpr int deepest_nesting = 32;

[[noreturn]] void fail_at(std::size_t line, const std::string& message) {
  throw InputError(fmt::format("line {}: {}", std::max<std::size_t>(line, 1), message));
}

/// The position just after the string that starts at `start`.
std::size_t end_of_string(const std::string& text, std::size_t start) {
  const char quote = text[start];
  const std::string triple(3, quote);
  const bool is_long = text.compare(start, 3, triple) == 0;
  for (std::size_t i = start + (is_long ? 3 : 1); i < text.size(); ++i) {
    if (quote == '"' && text[i] == '\\') {
      ++i;
    } else if (is_long && text.compare(i, 3, triple) == 0) {
      return std::min(text.find_first_not_of(quote, i), text.size());
    } else if (!is_long && (text[i] == quote || text[i] == '\n')) {
      return text[i] == quote ? i + 1 : i;
    }
  }
  return text.size();
}

/// Drops the comments, whose encoding then does not matter, and bounds the nesting of brackets
/// and dotted keys, which the parser follows by recursion.
std::string without_comments(const std::string& text) {
  std::string kept;
  std::vector<int> outer;  // the depth outside each open bracket
  int depth = 0;
  int dots = 0;
  for (std::size_t i = 0; i < text.size();) {
    const char letter = text[i];
    if (letter == '#') {
      i = text.find('\n', i);
      continue;
    }
    const std::size_t next = letter == '"' || letter == '\'' ? end_of_string(text, i) : i + 1;
    kept.append(text, i, next - i);
    i = next;
    if (letter == '.') ++dots;
    if (letter == '[' || letter == '{') {
      outer.push_back(depth);
      depth += 1 + std::exchange(dots, 0);
    }
    if (depth + dots > deepest_nesting) {
      fail_at(1 + std::count(kept.begin(), kept.end(), '\n'),
              fmt::format("nested deeper than the limit of {} levels", deepest_nesting));
    }
    if (letter == '\n' || letter == ',') dots = 0;
    if ((letter == ']' || letter == '}') && !outer.empty()) {
      depth = outer.back();
      outer.pop_back();
    }
  }
  return kept;
}

bool has_decimal_comma(const std::string& line) {
  const auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
  for (std::size_t i = 1; i + 1 < line.size(); ++i) {
    if (line[i] == ',' && is_digit(line[i - 1]) && is_digit(line[i + 1])) return true;
  }
  return false;
}

std::optional<double> number_in(const toml::node& node) {
  if (const auto* whole = node.as_integer()) return static_cast<double>(whole->get());
  if (const auto* real = node.as_floating_point()) return real->get();
  return {};
}

}  // namespace

toml::table parse_toml(const std::string& bytes) {
  const std::string text = without_comments(decode_text(bytes));
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  if (!is_utf8(text)) {
    const auto first = std::find_if_not(lines.begin(), lines.end(), is_utf8);
    fail_at(1 + (first - lines.begin()),
            "this text is in a legacy code page, which cannot be told for sure; save the file as "
            "UTF-8");
  }
  try {
    return toml::parse(text);
  } catch (const toml::parse_error& error) {
    const std::size_t number = error.source().begin.line;
    const std::string line =
        number >= 1 && number <= lines.size() ? lines[number - 1].substr(0, 100) : "";
    fail_at(number, fmt::format("`{}`: {}", line,
                                has_decimal_comma(line)
                                    ? "this looks like a decimal comma; write a decimal point"
                                    : error.description()));
  }
}

Section::Section(const toml::table& table, std::string name)
    : table_(&table), name_(std::move(name)) {
  for (const auto& [written, node] : table) {
    const std::string key = normalised(std::string(written.str()), '_');
    const auto [entry, is_new] = entries_.emplace(key == "center" ? "centre" : key, &node);
    if (!is_new)
      fail_at(std::max(node.source().begin.line, entry->second->source().begin.line),
              fmt::format("'{}' is given twice in {}", key, name_));
  }
}

void Section::fail(const std::string& key, const std::string& message) const {
  const auto found = entries_.find(key);
  fail_at(found != entries_.end() ? found->second->source().begin.line : line(), message);
}

const toml::node* Section::find(const std::string& key) {
  valid_.push_back(key);
  const auto found = entries_.find(key);
  return found != entries_.end() ? found->second : nullptr;
}

std::optional<Section> Section::section(const std::string& key) {
  const toml::node* node = find(key);
  if (node == nullptr) return {};
  if (!node->is_table()) fail(key, fmt::format("'{}' must be a table, with keys of its own", key));
  return Section(*node->as_table(), "[" + key + "]");
}

std::vector<Section> Section::sections(const std::string& key) {
  const toml::node* node = find(key);
  if (node == nullptr) return {};
  if (node->is_table()) return {Section(*node->as_table(), "[" + key + "]")};
  if (!node->is_array_of_tables())
    fail(key, fmt::format("'{0}' must be written as [[{0}]], with keys of its own", key));
  std::vector<Section> all;
  for (const toml::node& item : *node->as_array())
    all.emplace_back(*item.as_table(), "[[" + key + "]]");
  return all;
}

std::optional<double> Section::number(const std::string& key) {
  const toml::node* node = find(key);
  if (node == nullptr) return {};
  if (!node->is_number())
    fail(key, key + " must be a number, with a decimal point and no comma, quotes or unit");
  return number_in(*node);
}

std::optional<std::string> Section::text(const std::string& key) {
  const toml::node* node = find(key);
  if (node != nullptr && !node->is_string()) fail(key, key + " must be text in quotes");
  return node != nullptr ? node->value<std::string>() : std::nullopt;
}

std::optional<bool> Section::flag(const std::string& key) {
  const toml::node* node = find(key);
  if (node != nullptr && !node->is_boolean()) fail(key, key + " must be true or false");
  return node != nullptr ? node->value<bool>() : std::nullopt;
}

std::optional<std::vector<double>> Section::numbers(const std::string& key) {
  const toml::node* node = find(key);
  if (node == nullptr) return {};
  const toml::array* array = node->as_array();
  if (array == nullptr || !std::all_of(array->begin(), array->end(),
                                       [](const toml::node& item) { return item.is_number(); })) {
    fail(key, key + " must be a list of numbers, such as [1, 0.5]");
  }
  std::vector<double> values;
  for (const toml::node& item : *array) values.push_back(*number_in(item));
  return values;
}

bool Section::read(const Parameter& parameter) {
  const toml::node* node = find(parameter.key);
  if (node == nullptr) return false;
  const bool is_choice = parameter.kind == Parameter::Kind::choice;
  const Value value = is_choice ? Value(*text(parameter.key)) : Value(*number(parameter.key));
  try {
    parameter.set(value);
  } catch (const InputError& error) {
    fail(parameter.key, error.what());
  }
  return true;
}

void Section::finish() const {
  for (const auto& entry : entries_) {
    const std::string& key = entry.first;
    if (std::find(valid_.begin(), valid_.end(), key) != valid_.end()) continue;
    const std::vector<Parameter>& known = all_parameters();
    const auto home = std::find_if(known.begin(), known.end(), [&](const Parameter& parameter) {
      return parameter.key == key;
    });
    const std::string fault =
        home == known.end()
            ? "is not a valid key here"
            : fmt::format("belongs in [{}], and only with the modules that use it", home->section);
    fail(key, fmt::format("'{}' in {} {}; {}", key.substr(0, 60), name_, fault,
                          suggestion(key, valid_)));
  }
  if (!missing_.empty())
    fail_at(line(), fmt::format("{} needs '{}'", name_, fmt::join(missing_, "', '")));
}

}  // namespace menisca
