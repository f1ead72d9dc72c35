#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <menisca/detail/core/error.hpp>
#include <menisca/detail/io/files/files.hpp>

namespace menisca {
namespace {

constexpr const char* draft_suffix = ".part";

/// A file system without locks fails otherwise, and that should not stop a run.
bool is_locked_by_another(int descriptor) {
  return flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
}

bool is_file_at(const Path& path, int descriptor) {
  struct stat named {};
  struct stat held {};
  return stat(path.c_str(), &named) == 0 && fstat(descriptor, &held) == 0 &&
         named.st_ino == held.st_ino;
}

class OpenFile {
 public:
  OpenFile(const Path& path, int flags) : descriptor_(open(path.c_str(), flags | O_CLOEXEC, 0666)) {
    if (descriptor_ < 0) fail_on(path, flags == O_RDONLY ? "read" : "write");
  }
  ~OpenFile() { close(descriptor_); }
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;

  int descriptor() const { return descriptor_; }
  off_t size() const { return lseek(descriptor_, 0, SEEK_END); }

  /// Cuts the file back, and reports why the write failed.
  [[noreturn]] void give_up(const Path& path, off_t size, int cause) const {
    errno = ftruncate(descriptor_, size) == 0 ? cause : errno;
    fail_on(path, "write");
  }

 private:
  int descriptor_;
};

}  // namespace

void fail_on(const Path& path, const std::string& action) {
  throw FileError(fmt::format("cannot {} {}: {}", action, path.string(), std::strerror(errno)));
}

std::string read_bytes(const Path& path, std::size_t limit) {
  const OpenFile file(path, O_RDONLY);
  const auto require_within = [&](std::size_t size) {
    if (size <= limit) return;
    throw InputError(fmt::format("{} is larger than the limit of {:g} MB", path.string(),
                                 static_cast<double>(limit) / 1e6));
  };
  std::error_code no_size;
  if (const std::uintmax_t size = std::filesystem::file_size(path, no_size); !no_size)
    require_within(size);
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  while (const ssize_t count = read(file.descriptor(), buffer.data(), buffer.size())) {
    if (count < 0) fail_on(path, "read");
    bytes.append(buffer.data(), count);
    require_within(bytes.size());
  }
  return bytes;
}

Path named_in(const Path& folder, std::string name) {
  std::error_code unknown;
  if (!std::filesystem::exists(folder / name, unknown))
    std::replace(name.begin(), name.end(), '\\', '/');
  return (folder / "." / name).lexically_normal();
}

void flush_to_disk(const Path& path) {
  if (fsync(OpenFile(path, O_RDONLY).descriptor()) != 0 && errno != EINVAL) fail_on(path, "write");
}

void reserve_space(const Path& path, std::uintmax_t bytes) {
  const OpenFile file(path, O_WRONLY);
  const off_t size = file.size();
#ifdef __APPLE__
  const int cause = ftruncate(file.descriptor(), size + static_cast<off_t>(bytes)) == 0 ? 0 : errno;
#else
  const int cause = posix_fallocate(file.descriptor(), size, static_cast<off_t>(bytes));
#endif
  if (cause != 0 && cause != EOPNOTSUPP && cause != EINVAL) file.give_up(path, size, cause);
}

Draft::Draft(Path target) : target_(std::move(target)), path_(target_.string() + draft_suffix) {
  unlink(path_.c_str());
}

Draft::~Draft() { unlink(path_.c_str()); }

void Draft::discard(const Path& target) { unlink((target.string() + draft_suffix).c_str()); }

void Draft::publish() {
  flush_to_disk(path_);
  if (rename(path_.c_str(), target_.c_str()) != 0) fail_on(target_, "write");
}

void write_atomically(const Path& path, const std::string& text) {
  Draft draft(path);
  append_whole(draft.path(), text);
  draft.publish();
}

void append_whole(const Path& path, const std::string& text) {
  const OpenFile file(path, O_WRONLY | O_CREAT | O_APPEND);
  const off_t size = file.size();
  for (std::size_t done = 0; done < text.size();) {
    const ssize_t count = write(file.descriptor(), text.data() + done, text.size() - done);
    if (count < 0) file.give_up(path, size, errno);
    done += count;
  }
}

FolderLock::FolderLock(const Path& folder) : path_(folder / ".lock") {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error)
    throw FileError(fmt::format("cannot make the folder {}: {}", folder.string(), error.message()));
  descriptor_ = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor_ < 0) fail_on(folder, "open");
  // The first release locks the folder itself, which only this machine can see. NFS and Lustre pass
  // a lock on to other machines if it is on a file that is open for writing.
  bool is_taken = is_locked_by_another(descriptor_);
  // The last holder removes that file, and a lock on a removed file keeps nobody out.
  for (int attempt = 0; attempt < 10 && !is_taken; ++attempt) {
    if (file_ >= 0) close(file_);
    file_ = open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (file_ < 0) {
      const int cause = errno;
      close(descriptor_);
      errno = cause;
      fail_on(folder, "write in");
    }
    is_taken = is_locked_by_another(file_);
    if (!is_taken && is_file_at(path_, file_)) return;
  }
  if (file_ >= 0) close(file_);
  close(descriptor_);
  throw InputError(fmt::format(
      "{} is in use by another run; wait for it, or choose another --output", folder.string()));
}

FolderLock::~FolderLock() {
  unlink(path_.c_str());
  close(file_);
  close(descriptor_);
}

}  // namespace menisca
