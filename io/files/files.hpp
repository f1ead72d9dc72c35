#pragma once

#include <filesystem>
#include <string>

namespace menisca {

using Path = std::filesystem::path;

/// Throws a FileError that gives errno as the cause.
[[noreturn]] void fail_on(const Path& path, const std::string& action);

/// Refuses a file of more than `limit` bytes without reading on.
std::string read_bytes(const Path& path, std::size_t limit = std::string::npos);

/// The file that a user's file in `folder` names, perhaps with the backslashes of Windows.
Path named_in(const Path& folder, std::string name);

/// Waits until the disk has the file.
void flush_to_disk(const Path& path);

/// Takes disk space at the end of a file now, so that writing there cannot fail half way.
void reserve_space(const Path& path, std::uintmax_t bytes);

/// A file that is written under another name, and replaces its target only once it is whole.
class Draft {
 public:
  explicit Draft(Path target);
  ~Draft();
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;

  const Path& path() const { return path_; }
  void publish();

  /// Removes the draft that a killed process may have left.
  static void discard(const Path& target);

 private:
  Path target_, path_;
};

void write_atomically(const Path& path, const std::string& text);

/// Appends all of the text, or nothing.
void append_whole(const Path& path, const std::string& text);

/// Makes a folder, and keeps other runs out of it, on any machine, until this process ends or lets
/// go.
class FolderLock {
 public:
  explicit FolderLock(const Path& folder);
  ~FolderLock();
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

 private:
  Path path_;
  int descriptor_ = -1, file_ = -1;
};

}  // namespace menisca
