#pragma once

namespace talus {

/// Chooses the share of the view's width and height that is drawn while it moves, so that frames
/// take no longer than a frame rate allows. Each change makes the renderer's targets anew, so it
/// moves in steps, and not for one odd frame.
class ResolutionScaler {
public:
    static constexpr double kLeastScale = 0.25;

    explicit ResolutionScaler(double scale = 1) : scale_(scale) {}

    double scale() const { return scale_; }

    /// Takes the time of a frame at the present scale. A `frameRate` of 0 asks for full resolution.
    void frameTook(double milliseconds, int frameRate);

private:
    double scale_;
    int frames_ = 0;  ///< In a row, that were all too slow or all quick.
    bool slow_ = false;
    double mildestLoad_ = 0;  ///< Among them, over the time allowed.
};

}  // namespace talus
