#pragma once

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "support.hpp"

namespace talus::test {

using Words = std::vector<std::string>;

/// The environment in which talus meets one of the faults of driver/faulty_driver.cpp.
inline Words withFault(std::string_view fault) {
    return {"LD_PRELOAD=" + kFaultyDriver, fmt::format("TALUS_FAULT={}", fault),
            "ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0"};
}

/// Has Mesa call itself by another name, so that Talus takes the paths that it takes on a GPU.
inline const std::string kAsGpu = "force_gl_renderer=Some GPU";

/// For such a run that fills pixels: llvmpipe's anisotropic filter takes minutes over one frame.
inline const std::string kWithoutAnisotropy =
    "MESA_EXTENSION_OVERRIDE=-GL_EXT_texture_filter_anisotropic";

/// A child process that starts in a folder, with no display unless `environment` gives one.
class Process {
public:
    Process(const fs::path& folder, Words command, const Words& environment = {}) {
        command.insert(command.begin(), environment.begin(), environment.end());
        command.insert(command.begin(), {"env", "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY"});
        std::vector<char*> words;
        for (std::string& word : command) words.push_back(word.data());
        words.push_back(nullptr);
        const int out = open((logs_ / "out").c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
        const int err = open((logs_ / "err").c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
        id_ = fork();
        if (id_ == 0) {
            prctl(PR_SET_PDEATHSIG, SIGTERM);
            dup2(out, STDOUT_FILENO);
            dup2(err, STDERR_FILENO);
            if (chdir(folder.c_str()) == 0) execvp(words[0], words.data());
            _exit(127);
        }
        close(out);
        close(err);
    }
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process() { stop(SIGTERM); }

    /// The exit status, or 128 plus the signal that ended it.
    int wait() {
        reap(0);
        return status_;
    }

    bool running() {
        reap(WNOHANG);
        return status_ < 0;
    }

    /// Returns once it has stopped, or ended.
    void pause() {
        if (running() && kill(id_, SIGSTOP) == 0) reap(WUNTRACED);
    }

    void resume() {
        if (running()) kill(id_, SIGCONT);
    }

    int stop(int signal) {
        if (running()) kill(id_, signal);
        resume();
        return wait();
    }

    std::string out() const { return contentsOf(logs_ / "out"); }
    std::string err() const { return contentsOf(logs_ / "err"); }
    double peakMebibytes() const { return static_cast<double>(usage_.ru_maxrss) / 1024; }

private:
    void reap(int flags) {
        int status = 0;
        if (status_ >= 0 || wait4(id_, &status, flags, &usage_) != id_ || WIFSTOPPED(status))
            return;
        status_ = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    }

    Folder logs_;
    pid_t id_ = 0;
    int status_ = -1;
    rusage usage_{};
};

}  // namespace talus::test
