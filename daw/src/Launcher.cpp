#include "Launcher.hpp"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <dlfcn.h>
#include <fstream>
#include <spawn.h>
#include <string_view>
#include <unistd.h>
#include <vector>

#ifdef __APPLE__
#include <crt_externs.h>
#define environ (*_NSGetEnviron())
#endif

namespace isochron {
namespace {

// A host sets these to find its own copies of libraries and themes, which would break the JVM's or the editor's.
constexpr std::string_view HOSTS_OWN[] = {
    "LD_LIBRARY_PATH=", "LD_PRELOAD=", "GTK_PATH=", "GTK_MODULES=", "GDK_PIXBUF_", "PANGO_", "FONTCONFIG_"};

std::vector<char*> environment() {
    std::vector<char*> variables;
    for (char** variable = environ; *variable != nullptr; variable++) {
        const auto isPrefix = [&](std::string_view name) { return std::string_view(*variable).rfind(name, 0) == 0; };
        if (std::none_of(std::begin(HOSTS_OWN), std::end(HOSTS_OWN), isPrefix)) {
            variables.push_back(*variable);
        }
    }
    variables.push_back(nullptr);
    return variables;
}

} // namespace

std::string findLauncher() {
    if (const char* chosen = std::getenv("ISOCHRON_LAUNCHER"); chosen != nullptr && *chosen != '\0') {
        return chosen;
    }
    std::string named;
    if (Dl_info plugin; dladdr(HOSTS_OWN, &plugin) != 0) {
        const std::string binary = plugin.dli_fname;
        std::getline(std::ifstream(binary.substr(0, binary.rfind('/') + 1) + "Isochron.launcher"), named);
    }
    return access(named.c_str(), X_OK) == 0 ? named : "isochron";
}

pid_t launchEngine(const std::string& launcher, const std::string& folder, int streams) {
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        posix_spawn_file_actions_adddup2(&files, streams, stream);
    }
    short flags = POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF;
#if defined(POSIX_SPAWN_CLOEXEC_DEFAULT)
    flags |= POSIX_SPAWN_CLOEXEC_DEFAULT;
#elif defined(__GLIBC__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 34)
    posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
#endif

    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, flags);
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(&attributes, &signals);

    std::string words[] = {launcher, "daw-engine", folder};
    char* arguments[] = {words[0].data(), words[1].data(), words[2].data(), nullptr};
    pid_t id = -1;
    const int cause = posix_spawnp(&id, arguments[0], &files, &attributes, arguments, environment().data());
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    errno = cause;
    return cause == 0 ? id : -1;
}

} // namespace isochron
