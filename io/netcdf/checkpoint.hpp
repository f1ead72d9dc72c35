#pragma once

#include <map>
#include <menisca/detail/io/netcdf/netcdf_file.hpp>

namespace menisca {

class Field;
class Registry;

inline constexpr int checkpoint_format = 2;

/// Files that go into a checkpoint, by name.
using Attachments = std::map<std::string, const std::string*>;

/// Stores the registry's kept fields and numbers, with `description`, in a form that does not
/// depend on the ranks. An earlier checkpoint stays until the new one is whole.
void write_checkpoint(const Path& path, Registry& registry, const std::string& description,
                      const Attributes& notes = {}, const Attachments& files = {});

class Checkpoint {
 public:
  /// Refuses, by name, a file that is foreign, cut short, or of a later format.
  explicit Checkpoint(const Path& path);

  int format() const;
  std::string description() const;
  /// One of the registry's; 0 if it was not stored.
  double number(const std::string& name) const;
  /// A text that was stored among the notes.
  std::optional<std::string> note(const std::string& name) const {
    return file_->text_attribute(name);
  }
  /// Refuses one that is missing or damaged.
  std::string attachment(const std::string& name) const;

  std::vector<std::string> field_names() const;
  /// The registry's kept fields that are not among those.
  std::vector<Field*> missing_from(Registry& registry) const;

  /// Refuses another grid.
  void require_grid(const Grid& grid) const;
  /// Refuses another grid, or another set of fields.
  void require_fit(Registry& registry) const;
  /// Fills the allocated fields and the numbers. Refuses damaged data.
  void restore(Registry& registry) const;
  /// The same for the fields that both have.
  void restore_common(Registry& registry) const;

 private:
  Path path_;
  std::optional<NetcdfFile> file_;
};

}  // namespace menisca
