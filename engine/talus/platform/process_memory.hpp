#pragma once

#include <unistd.h>

#include <fstream>

namespace talus {

/// The memory that this process holds now; 0 where the system does not say.
inline std::size_t residentBytes() {
    std::size_t mapped = 0;
    std::size_t resident = 0;
    std::ifstream("/proc/self/statm") >> mapped >> resident;
    return resident * sysconf(_SC_PAGESIZE);
}

}  // namespace talus
