#pragma once

#include <string>
#include <sys/types.h>

namespace isochron {

// The program that starts Isochron: that of ISOCHRON_LAUNCHER, or else the one that the file Isochron.launcher beside
// the plugin names, if it is still there, or else "isochron", for the PATH to find.
std::string findLauncher();

// Starts the engine in a process group of its own, with one socket as its three standard streams and nothing else of
// the host's. Gives its id, or -1 with the cause in errno.
pid_t launchEngine(const std::string& launcher, const std::string& folder, int streams);

} // namespace isochron
