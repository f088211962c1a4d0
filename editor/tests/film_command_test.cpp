#include <cstring>

#include "process.hpp"

namespace talus::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class FilmCommand : public testing::Test {
protected:
    /// What a command prints. `$R` renders a small land, and `$F` is a film of six frames of it.
    std::string shell(const std::string& command, int status = 0) {
        const std::string render = kProgram +
                                   " render --preset classic --set world.resolution=65 --size 64x36"
                                   " --set render.shading=simple";
        Process process(folder.path(), {"sh", "-c", command},
                        {"R=" + render, "F=" + render +
                                            " --film --set film.seconds=3 --set film.fps=2"
                                            " --set film.cameras.0.x=0 --set film.cameras.1.time=1"
                                            " --set film.cameras.1.x=900"});
        EXPECT_EQ(process.wait(), status) << process.err();
        return process.out() + process.err();
    }

    Folder folder;
};

TEST_F(FilmCommand, AFrameIsTheStillOfItsMoment) {
    shell(
        "$F --set film.weather.0.sun=8 --set film.weather.1.time=2 --set film.weather.1.sun=12 -o "
        "f.png");
    shell("$R --set camera.x=900 --set sun.time=10 --time 1 -o still.png");
    const std::string pixels = "ffmpeg -v error -f md5 - -i ";
    EXPECT_EQ(shell(pixels + "f-0002.png"), shell(pixels + "still.png"));
    EXPECT_NE(shell(pixels + "f-0001.png"), shell(pixels + "still.png"));
}

TEST_F(FilmCommand, DrawsOnlyWhatIsMissingOrChangedAndRemovesFurtherFrames) {
    EXPECT_THAT(shell("$F -o f.png"), HasSubstr("Wrote 6 of 6"));
    EXPECT_THAT(shell("rm f-0003.png; $F -o f.png"), HasSubstr("Wrote 1 of 6"));
    EXPECT_THAT(shell("$F --set film.cameras.0.x=5 -o f.png"), HasSubstr("Wrote 2 of 6"));
    EXPECT_THAT(shell("$F --set noise.seed=5 -o f.png"), HasSubstr("Wrote 6 of 6"));
    shell("$F --set noise.seed=5 --set film.seconds=1 -o f.png");
    EXPECT_THAT(folder.names(), ElementsAre("f-0000.png", "f-0001.png"));
}

TEST_F(FilmCommand, JobsShareTheFramesAndTheLastWritesTheVideo) {
    EXPECT_THAT(shell("$F --job 2/2 -o '100%d a.mp4'"), HasSubstr("Wrote 3 of 6"));
    EXPECT_THAT(folder.names(), ElementsAre("100%d a-frames"));
    shell("$F --job 1/2 -o '100%d a.mp4'");
    EXPECT_EQ(shell("ffprobe -v error -of csv=p=0 -count_frames -show_entries "
                    "stream=width,height,r_frame_rate,nb_read_frames '100%d a.mp4'"),
              "64,36,2/1,6\n");
}

TEST_F(FilmCommand, SaysWhyThereIsNoVideo) {
    EXPECT_THAT(shell("PATH=$PWD; $F -o f.mp4", 1), HasSubstr("an MP4 needs FFmpeg"));
    EXPECT_THAT(shell("$F -o f.avi", 1), HasSubstr("must end in .mp4 or .png"));
    EXPECT_THAT(shell("$R -o f.mp4", 1), HasSubstr("a video needs --film"));
    EXPECT_THAT(folder.names(), ElementsAre());
    folder.write("ffmpeg", "#!/bin/sh\necho no room >&2\nexit 3\n");
    folder.write("f.mp4", "earlier");
    EXPECT_THAT(shell("chmod +x ffmpeg; PATH=$PWD; $F -o f.mp4", 1),
                HasSubstr("FFmpeg failed with status 3: no room"));
    EXPECT_EQ(contentsOf(folder / "f.mp4"), "earlier");
}

TEST_F(FilmCommand, AnExrIsTheLightThatTheToneCurveTurnsIntoThePng) {
    shell(
        "for e in exr png; do $R --set render.shading=physical --set render.exposure=2 -o a.$e; "
        "done; "
        "ffmpeg -v error -i a.exr -f rawvideo light; "
        "ffmpeg -v error -i a.png -pix_fmt gbrp -f rawvideo codes");
    const std::string codes = contentsOf(folder / "codes");
    const std::string bytes = contentsOf(folder / "light");
    std::vector<float> light(std::size_t{3} * 64 * 36);
    ASSERT_EQ(bytes.size(), sizeof(float) * light.size());
    std::memcpy(light.data(), bytes.data(), bytes.size());
    double error = 0;
    for (std::size_t i = 0; i < light.size(); ++i) {
        const double x = light[i];
        const double shown = std::min(x * (2.45 * x + 0.14) / (x * (2.1 * x + 0.62) + 0.14), 1.0);
        error += std::abs(255 * (1.055 * std::pow(shown, 1 / 2.4) - 0.055) -
                          static_cast<std::uint8_t>(codes.at(i)));
    }
    EXPECT_LT(error / static_cast<double>(light.size()), 1.5);
    EXPECT_GT(std::ranges::max(light), 1.5);
    EXPECT_THAT(shell("$R -o b.exr", 1), HasSubstr("physical shading"));
}

TEST_F(FilmCommand, AStillCanBeAJpeg) {
    EXPECT_EQ(shell("$R -o a.JPG >/dev/null 2>&1; ffprobe -v error -of csv=p=0 "
                    "-show_entries stream=codec_name,width a.JPG"),
              "mjpeg,64\n");
}

}  // namespace
}  // namespace talus::test
