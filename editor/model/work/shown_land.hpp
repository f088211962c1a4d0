#pragma once

#include "model/work/builder.hpp"
#include "talus/io/projects/project_files.hpp"

namespace talus {

/// The land on screen, kept up with the project by a Builder.
class ShownLand {
public:
    explicit ShownLand(int maxTextureSize) : builder_(maxTextureSize) {}

    /// Asks for a build if the project calls for other land. It waits for the files of the land,
    /// and leaves out the nodes that have a problem, such as a picture that could not be read.
    void follow(const Project& project, const ProjectFiles& files);

    /// The output that is shown in place of the graph's result, as for showOutput. Empty for none.
    std::string shownOutput;

    /// A terrain that has just become ready to draw, or null.
    DrawablePtr poll();

    /// Drops the terrain, and whatever is on its way: they belong to other work.
    void forget();

    /// Makes the next `follow` build again, to take back what a stroke has shown.
    void invalidate() { requested_.reset(); }

    /// The next build gets no preview, as the view already shows its stroke in full detail.
    void skipPreview() { previewed_ = false; }

    /// Has the land made again, for textures of at most this size.
    void limitTextureSize(int samples) {
        builder_.limitTextureSize(samples);
        invalidate();
    }

    /// Takes a terrain that a stroke has brought up to `project`.
    void replace(DrawablePtr drawable, const Project& project, const ProjectFiles& files);

    /// The newest terrain, which may be a preview. Null before the first, and if the project's land
    /// cannot be built.
    const DrawableTerrain* terrain() const { return terrain_.get(); }

    /// Whether `terrain` answers the latest request, if only as a preview.
    bool isCurrent() const { return shownRequest_ == lastRequest_; }

    /// Whether `terrain` is the full map of `project`.
    bool isOf(const Project& project, const ProjectFiles& files) const;

    const std::optional<Error>& problem() const { return problem_; }
    bool busy() const { return builder_.busy(); }
    float fraction() const { return builder_.fraction(); }

    std::map<std::string, double> timesOf(const Plan& plan) const { return builder_.timesOf(plan); }

    using Request = std::pair<TerrainOptions, TerrainInputs>;
    /// The land that is shown for a project.
    static Request requestFor(const Project& project, const ProjectFiles& files);

private:
    /// What decides the next request.
    using Wish = std::pair<Request, std::string>;

    Wish wishFor(const Project& project, const ProjectFiles& files) const {
        return {requestFor(project, files), shownOutput};
    }

    Builder builder_;
    DrawablePtr terrain_;
    std::optional<Wish> requested_;
    std::optional<Error> problem_;
    bool previewed_ = true;
    int lastRequest_ = 0;
    int lastForgotten_ = 0;
    int shownRequest_ = 0;
};

}  // namespace talus
