#include <fmt/format.h>
#include <fmt/ranges.h>

#include <menisca/detail/apps/case/case_keys.hpp>
#include <menisca/detail/apps/case/key_reference.hpp>
#include <set>

namespace menisca {

namespace {

std::string describe_values(const Key& key) {
  if (key.kind == Parameter::Kind::vector) return "a vector";
  if (!key.choices.empty()) return fmt::format("`{}`", fmt::join(key.choices, "`, `"));
  const std::string bounds = key.bounds.describe();
  return (key.kind == Parameter::Kind::whole_number ? "whole, " : "") +
         (bounds.empty() ? "any" : bounds);
}

std::string describe_default(const Key& key) {
  if (key.is_required()) return "**required**";
  if (key.kind == Parameter::Kind::vector) return "zero";
  return key.fallback ? '`' + to_text(*key.fallback) + '`' : key.if_unset;
}

/// Writes the page, and each row of it only once.
class Page {
 public:
  std::string text;

  void add_keys(const std::vector<Key>& keys, const std::string& own_section) {
    std::vector<Entry> entries;
    entries.reserve(keys.size());
    for (const Key& key : keys) {
      entries.push_back(
          {fmt::format("{}`{}`", key.section == own_section ? "" : "`[" + key.section + "]` ",
                       key.name),
           fmt::format("{}{} | {} | {} | {}", key.help,
                       key.condition.empty() ? "" : " (" + key.condition + ")", key.unit,
                       describe_values(key), describe_default(key))});
    }
    add_table("| key | meaning | unit | values | if unset |\n| --- | --- | --- | --- | --- |",
              entries);
  }

  void add_module(const Declaration& module) {
    const Listing& listing = module.placement().listing;
    const std::string heading =
        listing.flag != nullptr
            ? fmt::format("{} = true", listing.flag)
            : fmt::format("{} = \"{}\"", listing.role == ModuleRole::wall_law ? "law" : "model",
                          listing.name);
    text +=
        fmt::format("\n## `[{}]` with `{}`\n\n{}.\n", listing.section, heading, listing.summary);
    add_keys(module.placement().keys.declared(), listing.section);
    std::vector<Entry> entries;
    for (const Quantity& quantity : module.quantities())
      entries.push_back(
          {fmt::format("`{}`", quantity.name), quantity.help + " | " + quantity.unit});
    add_table("| measurement | meaning | unit |\n| --- | --- | --- |", entries);
  }

 private:
  using Entry = std::pair<std::string, std::string>;

  void add_table(const char* head, const std::vector<Entry>& entries) {
    std::string rows;
    std::vector<std::string> repeated;
    for (const Entry& entry : entries) {
      if (written_.insert(entry).second) {
        rows += fmt::format("| {} | {} |\n", entry.first, entry.second);
      } else {
        repeated.push_back(entry.first);
      }
    }
    if (!rows.empty()) text += fmt::format("\n{}\n{}", head, rows);
    if (!repeated.empty()) text += fmt::format("\nAs above: {}.\n", fmt::join(repeated, ", "));
  }

  std::set<Entry> written_;
};

}  // namespace

std::string key_reference() {
  Page page;
  page.text =
      "# Keys\n\n"
      "`menisca-case --list-keys` prints this page from the modules' declarations. The first "
      "module of a section is its default.\n";
  const Selection all = Selection::of_all();
  std::vector<Key> common = all.common_keys;
  for (const Key& key : run_keys(true)) common.push_back(key);
  for (const char* section : {"domain", "initial", "numerics", "run"}) {
    std::vector<Key> own;
    std::copy_if(common.begin(), common.end(), std::back_inserter(own),
                 [&](const Key& key) { return key.section == section; });
    page.text += fmt::format("\n## `[{}]`\n", section);
    page.add_keys(own, section);
  }
  for (const auto& module : all.modules) page.add_module(*module);
  return page.text;
}

}  // namespace menisca
