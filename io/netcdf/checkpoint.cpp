#include <fmt/format.h>
#include <fmt/ranges.h>
#include <zlib.h>

#include <cmath>
#include <iterator>
#include <menisca/detail/core/error.hpp>
#include <menisca/detail/core/fields/registry.hpp>
#include <menisca/detail/core/grid/lattice.hpp>
#include <menisca/detail/core/math/logarithm.hpp>
#include <menisca/detail/core/parallel/runtime.hpp>
#include <menisca/detail/io/netcdf/checkpoint.hpp>
#include <sstream>

namespace menisca {
namespace {

// netCDF reads zeros past the end of a file. So the last variable, the seal, holds the checksum
// and then a mark whose last byte is not zero.
constexpr double seal_mark = 1.0 / 3;
constexpr const char* number_prefix = "number_";

/// Does not depend on the order in which values are added, and so not on the ranks.
class Checksum {
 public:
  void add(double value, std::uint64_t position) {
    const std::uint64_t mixed =
        (detail::same_bits<std::uint64_t>(value) ^ position) * 0x9E3779B97F4A7C15U;
    sum_ += static_cast<std::uint32_t>(mixed >> 32U);
  }
  void add(Piece& piece, const Grid& grid) {
    piece.for_each([&](const Cell& cell, double value) {
      add(value, (std::uint64_t{1} * cell[2] * grid.cells[1] + cell[1]) * grid.cells[0] + cell[0]);
    });
  }
  double over_all_ranks() const { return std::fmod(world::sum(sum_), 0x1p32); }

 private:
  std::uint32_t sum_ = 0;
};

double crc_of(const std::string& bytes) {
  return static_cast<double>(
      crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

std::vector<Field*> kept_fields(Registry& registry) {
  std::vector<Field*> fields = registry.fields();
  fields.erase(std::remove_if(fields.begin(), fields.end(),
                              [](const Field* field) { return !field->is_kept(); }),
               fields.end());
  return fields;
}

std::string names_of(const std::vector<Field*>& fields) {
  std::string names;
  for (const Field* field : fields) names += (names.empty() ? "" : " ") + field->name();
  return names;
}

void define(NetcdfFile& file, Registry& registry, const std::string& description,
            const Attributes& notes, const Attachments& files) {
  const std::vector<int> space = file.add_dimensions(registry.grid());
  for (const Field* field : kept_fields(registry)) {
    std::vector<int> dimensions = space;
    dimensions.insert(dimensions.begin(),
                      file.add_dimension(field->name() + "_component", field->components()));
    file.add_variable(field->name(), dimensions, {{"units", field->spec().units}});
  }
  for (const auto& [name, bytes] : files) {
    file.add_bytes(name, bytes->size(), {{"long_name", "a file of the case"}});
    file.set_attributes(NetcdfFile::global, {{name + "_crc32", crc_of(*bytes)}});
  }
  file.add_variable("seal", {file.add_dimension("seal_part", 2)});
  Attributes attributes{{"menisca_checkpoint_format", 1.0 * checkpoint_format},
                        {"menisca_version", version()},
                        {"spacing", registry.grid().spacing},
                        {"fields", names_of(kept_fields(registry))},
                        {"case", description}};
  attributes.insert(attributes.end(), notes.begin(), notes.end());
  for (const auto& [name, value] : registry.numbers())
    attributes.emplace_back(number_prefix + name, value);
  file.set_attributes(NetcdfFile::global, attributes);
  file.end_definitions();
}

}  // namespace

void write_checkpoint(const Path& path, Registry& registry, const std::string& description,
                      const Attributes& notes, const Attachments& files) {
  const Grid& grid = registry.grid();
  std::optional<Draft> draft;
  std::optional<NetcdfFile> file;
  world::on_root([&] {
    file.emplace(draft.emplace(path).path(), grid.nodes() * directions_in(grid.dimensions));
    define(*file, registry, description, notes, files);
    for (const auto& [name, bytes] : files) file->write_bytes(*file->variable(name), *bytes);
  });
  Checksum checksum;
  for (const Field* field : kept_fields(registry)) {
    for (int component = 0; component < field->components(); ++component) {
      collect(registry.decomposition(), *field, component, [&](Piece& piece) {
        checksum.add(piece, grid);
        file->write(*file->variable(field->name()), component, piece, grid.dimensions);
      });
    }
  }
  const Doubles<2> seal{checksum.over_all_ranks(), seal_mark};
  world::on_root([&] {
    file->write(*file->variable("seal"), {0}, {2}, seal.item);
    file->sync();
    file.reset();
    draft->publish();
  });
}

Checkpoint::Checkpoint(const Path& path) : path_(path) {
  world::together([&] {
    if (!std::filesystem::exists(path))
      throw FileError("there is no checkpoint " + path.string() + " to restart from");
    try {
      file_.emplace(path);
    } catch (const FileError& error) {
      throw FileError(
          fmt::format("{}; the checkpoint is truncated, or is not one of Menisca's", error.what()));
    }
    const std::optional<double> format = file_->number_attribute("menisca_checkpoint_format");
    if (format > checkpoint_format) {
      throw FileError(
          fmt::format("{} has format {}, and this Menisca reads up to {}; use a later release",
                      path.string(), *format, checkpoint_format));
    }
    if (!format || !file_->variable("seal") || !file_->text_attribute("case")) {
      throw FileError(path.string() + " is not a Menisca checkpoint, or is truncated");
    }
    double mark = 0;
    file_->read(*file_->variable("seal"), {1}, {1}, &mark);
    if (mark != seal_mark) throw FileError(path.string() + " is truncated; restore it from a copy");
  });
}

int Checkpoint::format() const {
  return static_cast<int>(*file_->number_attribute("menisca_checkpoint_format"));
}

std::string Checkpoint::description() const { return *file_->text_attribute("case"); }

double Checkpoint::number(const std::string& name) const {
  return file_->number_attribute(number_prefix + name).value_or(0);
}

std::string Checkpoint::attachment(const std::string& name) const {
  std::optional<std::string> bytes = file_->bytes(name);
  if (!bytes || crc_of(*bytes) != file_->number_attribute(name + "_crc32"))
    throw FileError(path_.string() + " is damaged or truncated; restore it from a copy");
  return std::move(*bytes);
}

std::vector<std::string> Checkpoint::field_names() const {
  std::istringstream words(file_->text_attribute("fields").value_or(""));
  return {std::istream_iterator<std::string>(words), {}};
}

std::vector<Field*> Checkpoint::missing_from(Registry& registry) const {
  const std::vector<std::string> stored = field_names();
  std::vector<Field*> missing;
  for (Field* field : kept_fields(registry)) {
    if (std::find(stored.begin(), stored.end(), field->name()) == stored.end())
      missing.push_back(field);
  }
  return missing;
}

void Checkpoint::require_grid(const Grid& grid) const {
  std::vector<std::size_t> stored;
  for (const char* axis : {"x", "y", "z"}) {
    if (const auto length = file_->dimension_length(axis)) stored.push_back(*length);
  }
  const std::vector<std::size_t> present(grid.cells.item, grid.cells.item + grid.dimensions);
  const double spacing = file_->number_attribute("spacing").value_or(0);
  if (stored != present || spacing != grid.spacing) {
    throw InputError(
        fmt::format("{} is of another grid: {} cells of {}, not {} of {}; keep --cells and the "
                    "size, or start afresh",
                    path_.string(), fmt::join(stored, " x "), spacing, fmt::join(present, " x "),
                    grid.spacing));
  }
}

void Checkpoint::require_fit(Registry& registry) const {
  require_grid(registry.grid());
  const std::string fields = file_->text_attribute("fields").value_or("");
  if (fields != names_of(kept_fields(registry))) {
    throw InputError(fmt::format(
        "{} holds the fields '{}', not '{}'; keep the modules and --transport, or start afresh",
        path_.string(), fields, names_of(kept_fields(registry))));
  }
}

void Checkpoint::restore(Registry& registry) const {
  require_fit(registry);
  restore_common(registry);
}

void Checkpoint::restore_common(Registry& registry) const {
  const Grid& grid = registry.grid();
  const auto damaged = [&] {
    return FileError(path_.string() + " is damaged or truncated; restore it from a copy");
  };
  Checksum checksum;
  Doubles<2> seal{};
  world::together([&] {
    for (const std::string& name : field_names()) {
      const std::optional<int> variable = file_->variable(name);
      const std::optional<std::size_t> components = file_->dimension_length(name + "_component");
      if (!variable || !components) throw damaged();
      Field* const field =
          registry.has(name) && registry[name].is_kept() ? &registry[name] : nullptr;
      if (field != nullptr && static_cast<int>(*components) != field->components())
        throw InputError(
            fmt::format("the field '{}' has another shape in {}", name, path_.string()));
      for (int component = 0; component < static_cast<int>(*components); ++component) {
        const auto read = [&](Piece& piece) {
          file_->read(*variable, component, piece, grid.dimensions);
          checksum.add(piece, grid);
        };
        // The checksum covers the fields that are not wanted, too.
        field != nullptr ? upload(*field, component, read) : for_each_piece(registry.block(), read);
      }
    }
    file_->read(*file_->variable("seal"), {0}, {2}, seal.item);
  });
  if (seal[0] != checksum.over_all_ranks()) throw damaged();
  for (const std::string& name : file_->attribute_names()) {
    if (name.rfind(number_prefix, 0) != 0) continue;
    registry.numbers()[name.substr(std::string(number_prefix).size())] =
        file_->number_attribute(name).value_or(0);
  }
}

}  // namespace menisca
