#pragma once

namespace talus {

/// Decides when the editor draws, so that it takes no more of the machine than it needs. Times are
/// seconds on any one clock.
class Pacing {
public:
    struct Needs {
        bool visible = true;
        bool moving = false;      ///< The camera or a brush.
        bool working = false;     ///< Something in the background has progress to show.
        bool animated = false;    ///< Waves or clouds are in view, the user wants them to move, and
                                  ///< the window has the focus.
        double frameSeconds = 0;  ///< What the view takes to draw.
    };

    /// Widgets take a few frames to find their sizes and places after a change.
    static constexpr int kFramesToSettle = 5;

    explicit Pacing(double refreshSeconds) : refreshSeconds_(refreshSeconds) {}

    /// The user has done something.
    void noteInput(double now);
    /// Something has changed that the panels show.
    void noteChange(double now);
    void noteFrame(double now);

    /// How long until a frame is due, if no event comes first. It is finite, for the chores.
    double secondsToWait(const Needs& needs, double now) const;
    bool frameIsDue(const Needs& needs, double now) const { return secondsToWait(needs, now) == 0; }
    /// How much longer any frame must wait, where the driver does not hold it to the screen's rate.
    double secondsToHold(double now) const;

    /// Whether waves and clouds that could move still do. They stop when nobody is there.
    bool animates(bool animated, double now) const;

    /// How far to move waves and clouds on in this frame. With 0, the view need not be drawn again.
    double takeAnimationStep(const Needs& needs, double now);

private:
    double nextAnimation(const Needs& needs, double now) const;

    double refreshSeconds_;
    double lastInput_ = 0;
    double lastChange_ = 0;
    double lastFrame_ = 0;
    double lastAnimation_ = 0;
    int framesOwed_ = 0;  ///< To the last change, however long the editor has stalled since.
};

}  // namespace talus
