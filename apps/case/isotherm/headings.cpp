#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <menisca/detail/apps/case/isotherm/headings.hpp>
#include <menisca/detail/core/error.hpp>
#include <menisca/detail/core/parameters/units/quantity.hpp>
#include <menisca/detail/io/files/text.hpp>
#include <menisca/detail/physics/model/catalogue/statements.hpp>

namespace menisca {

const ColumnKind concentration_kind{"concentration",
                                    "mol m-3",
                                    {"conc", "konz", "molarit"},
                                    {"c"},
                                    {"mM", "uM", "mol/L", "mmol/L"}};
const ColumnKind tension_kind{"tension",
                              "N m-1",
                              {"tension", "surfacetension", "oberfl", "spannung"},
                              {"sigma", "gamma", "σ", "γ", "st", "sft", "ift"},
                              {"mN/m", "N/m", "dyn/cm"}};

namespace {

bool is_among(const std::string& word, const std::vector<std::string>& list) {
  return std::find(list.begin(), list.end(), word) != list.end();
}

bool has_name_of(const std::string& heading, const ColumnKind& kind) {
  const std::vector<std::string> words =
      words_of(heading.substr(0, heading.find_first_of("([/", 1)));
  const auto has_stem = [&](const std::string& word) {
    return std::any_of(kind.stems.begin(), kind.stems.end(),
                       [&](const std::string& stem) { return word.rfind(stem, 0) == 0; });
  };
  return std::any_of(words.begin(), words.end(), has_stem) ||
         (!words.empty() && is_among(words.front(), kind.symbols));
}

std::string letters_of(const std::string& text) {
  return fmt::format("{}", fmt::join(words_of(text), ""));
}

std::string listed(const std::vector<std::string>& headings,
                   const std::vector<std::size_t>& columns) {
  constexpr std::size_t most = 20;
  std::vector<std::string> names(std::min(columns.size(), most));
  for (std::size_t i = 0; i < names.size(); ++i)
    names[i] = fmt::format("{} '{:.60}'", columns[i] + 1, headings[columns[i]]);
  return fmt::format("{}{}", fmt::join(names, ", "), columns.size() > most ? " and more" : "");
}

}  // namespace

bool is_unit_of(const std::string& text, const ColumnKind& kind) {
  try {
    return value_in(kind.unit, "1 " + text, kind.name) > 0;
  } catch (const InputError&) {
    return false;
  }
}

std::vector<std::string> words_of(const std::string& text) {
  std::vector<std::string> words{""};
  for (const unsigned char letter : with_plain_spelling(text)) {
    if (letter >= 0x80 || std::isalnum(letter) != 0) {
      words.back() += static_cast<char>(std::tolower(letter));
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

std::string unit_in_heading(const std::string& heading, const ColumnKind& kind) {
  constexpr std::size_t longest = 200;
  const std::string text = stripped(with_plain_spelling(heading)).substr(0, longest);
  std::string unknown;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (at > 0 && std::string("([/,_ \n").find(text[at - 1]) == std::string::npos) continue;
    std::string tail = stripped(text.substr(at, text.find_first_of(")]", at) - at));
    if (const std::size_t per = tail.find("_per_"); per != std::string::npos)
      tail.replace(per, 5, "/");
    std::replace(tail.begin(), tail.end(), '_', '/');
    // In a heading that is all in one case, "MN/M" is no meganewton.
    for (const std::string& usual : kind.usual_units) {
      if (letters_of(tail) == letters_of(usual) && has_name_of(heading, kind)) return usual;
    }
    if (is_unit_of(tail, kind)) return tail;
    // What looks like a unit is returned too, to be refused, since the default would be wrong.
    const std::vector<std::string> words = words_of(tail);
    const bool is_foreign =
        tail.find('%') != std::string::npos ||
        (!words.empty() &&
         is_among(words.front(), {"g", "mg", "ug", "µg", "kg", "ppm", "ppb", "wt", "m", "mm", "um",
                                  "µm", "nm", "mol", "mmol", cmc_key, "mn"}));
    if (is_foreign && unknown.empty() && at > 0) unknown = tail;
  }
  return unknown;
}

bool is_heading_of(const std::string& heading, const ColumnKind& kind) {
  const std::vector<std::string> words = words_of(heading);
  const bool is_derived = std::any_of(words.begin(), words.end(), [](const std::string& word) {
    return is_among(word, {"log", "log10", "ln", "lg", "sd", "std", "stdev", "dev", "deviation",
                           "err", "error", "uncertainty", "±"});
  });
  if (is_derived) return false;
  if (has_name_of(heading, concentration_kind) || has_name_of(heading, tension_kind))
    return has_name_of(heading, kind);
  return is_unit_of(unit_in_heading(heading, kind), kind);
}

std::size_t find_column(const std::vector<std::string>& headings, const ColumnKind& kind,
                        const std::string& stated) {
  std::vector<std::size_t> all;
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < headings.size(); ++i) {
    all.push_back(i);
    const bool is_meant = stated.empty() ? is_heading_of(headings[i], kind)
                                         : stated == std::to_string(i + 1) ||
                                               words_of(stated) == words_of(headings[i]);
    if (is_meant) found.push_back(i);
  }
  if (found.size() == 1) return found.front();
  throw InputError(fmt::format(
      "{}; give its name or number as {}_column, or --{}-column",
      !found.empty() ? fmt::format("the {} may be in any of the columns {}", kind.name,
                                   listed(headings, found))
                     : fmt::format("none of the columns {} is headed as {}", listed(headings, all),
                                   stated.empty() ? "a " + kind.name : '\'' + stated + '\''),
      kind.name, kind.name));
}

}  // namespace menisca
