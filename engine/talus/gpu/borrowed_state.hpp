#pragma once

#include <functional>
#include <vector>

namespace talus::gpu {

/// While one lives, the state that the renderer reads or changes is at OpenGL's defaults. Then the
/// host program's is put back, but for the viewport and the five capabilities that WorldView names.
class BorrowedState {
public:
    BorrowedState();
    BorrowedState(const BorrowedState&) = delete;
    BorrowedState& operator=(const BorrowedState&) = delete;
    ~BorrowedState();

    /// Puts back the host's framebuffer, clip control and depth range, for drawing into its
    /// picture.
    void returnTarget() const;

    /// How the host stores depth.
    bool zeroToOne() const { return zeroToOne_; }
    bool nearerIsGreater() const { return nearerIsGreater_; }

private:
    void borrowTarget();
    void borrowCapabilities();
    void borrowFixedFunctions();
    void borrowBindings();

    std::vector<std::function<void()>> target_;
    std::vector<std::function<void()>> rest_;
    bool zeroToOne_ = false;
    bool nearerIsGreater_ = false;
};

}  // namespace talus::gpu
