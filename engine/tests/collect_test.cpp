#include "talus/io/projects/collect.hpp"

#include "place_fixture.hpp"
#include "support.hpp"
#include "talus/io/import/heightmap_import.hpp"
#include "talus/io/projects/project_file.hpp"
#include "talus/io/projects/project_inputs.hpp"

namespace talus::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

using Contents = std::map<std::string, std::string>;

std::string put(const Folder& folder, const std::string& name, std::string_view bytes) {
    fs::create_directories((folder.path() / name).parent_path());
    return folder.write(name, bytes);
}

/// Hidden files too, and folders as empty entries.
Contents everythingIn(const fs::path& folder) {
    Contents found;
    for (const auto& entry : fs::recursive_directory_iterator(folder))
        found[entry.path().lexically_relative(folder).generic_string()] =
            entry.is_regular_file() ? contentsOf(entry.path()) : "";
    return found;
}

/// For each setting, the names and bytes of the files that are read for it.
std::map<std::string, Contents> readBy(const Project& project) {
    std::map<std::string, Contents> found;
    for (const FileReference& reference : filesNamedBy(project)) {
        for (const fs::path& file : filesBehind(reference)) {
            if (is_regular_file(file))
                found[reference.key][file.filename().string()] = contentsOf(file);
        }
    }
    return found;
}

std::string vrtOf(const std::string& source, bool relative) {
    return fmt::format(
        R"(<VRTDataset rasterXSize="96" rasterYSize="72"><VRTRasterBand dataType="Float32" band="1">
           <SimpleSource><SourceFilename relativeToVRT="{:d}">{}</SourceFilename></SimpleSource>
           </VRTRasterBand></VRTDataset>)",
        relative, source);
}

/// Collects, deletes the originals, moves the folder and opens the project there.
Project collectAndMove(const Project& project, const Folder& originals, const Folder& out) {
    EXPECT_THAT(must(collectProject(project, out / "first/land.talus")).notes, IsEmpty());
    fs::remove_all(originals.path());
    fs::rename(out / "first", out / "second");
    return must(loadProject(out / "second/land.talus"));
}

TEST(Collect, WorksWhenMovedWithTheOriginalsDeleted) {
    const Folder in;
    const Folder out;
    Project project;
    project.terrain.source.file.path = put(in, "a/map.pgm", hillsPgm(8, 8));
    put(in, "a/map.wld", "10\n0\n0\n-10\n500000\n5200000\n");
    put(in, "a/map.prj", "LOCAL_CS[\"site\"]");
    put(in, "a/private.txt", "not for sharing");
    must(setValue(project, "materials.rock.texture", put(in, "b/map.pgm", hillsPgm(4, 4))));
    must(setValue(project, "materials.sand.texture", in / "b/map.pgm"));
    must(applyEdit(project, "layers.0.kind", "image"));
    must(applyEdit(project, "layers.0.path", put(in, "c/map.pgm", hillsPgm(5, 5))));
    for (const char* face : {"px", "nx", "py", "ny", "pz", "nz"})
        project.look.sky.image = put(in, fmt::format("sky/day_{}.png", face), face);
    project.look.trees.enabled = false;
    project.look.trees.model =
        put(in, "models/pine.obj", "mtllib pine.mtl\nv 0 0 0\nv 0 1 0\nv 1 0 0\nf 1 2 3\n");
    put(in, "models/pine.mtl", "newmtl bark\nmap_Kd ../maps/bark.pgm\nnewmtl plain\nKd 1 1 1\n");
    put(in, "maps/bark.pgm", hillsPgm(2, 2));

    const auto expected = readBy(project);
    ASSERT_EQ(expected.size(), 6);
    const CollectReport report = must(collectProject(project, out / "counted/land.talus"));
    EXPECT_EQ(report.files, 3 + 1 + 1 + 6 + 3);
    std::uintmax_t bytes = 0;
    for (const auto& [name, contents] : everythingIn(out / "counted/files"))
        bytes += contents.size();
    EXPECT_EQ(report.bytes, bytes);
    EXPECT_EQ(readBy(collectAndMove(project, in, out)), expected);
}

TEST(Collect, MapsOfSeveralFilesGiveTheSameHeights) {
    for (const char* source : {"index/all.vrt", "tiles/", "tiles.zip", "web/3/4/2.png"}) {
        const Folder in;
        const Folder out;
        const Folder packed;
        for (const char* name : {"tiles/a_x0_y0.pgm", "tiles/a_x1_y0.pgm"})
            put(in, name, hillsPgm(8, 8));
        put(packed, "a.pgm", hillsPgm(8, 8));
        zipped(packed, in / "tiles.zip");
        put(in, "index/all.vrt", vrtOf("../part.png", true));
        put(in, "web/tilemapresource.xml", "<TileMap/>");
        fs::create_directories(in / "web/3/4");
        for (const char* name : {"part.png", "web/3/4/2.png"})
            writeColours(in / name, {96, 96}, 3,
                         [](int x, int y) { return 0x800000 + 256 * (x + y); });

        Project project;
        project.terrain.source.file.path = in / source;
        const ImportedMap before = must(importHeightmap(project.terrain.source.file));
        const Project moved = collectAndMove(project, in, out);
        EXPECT_EQ(errorFrom(must(importHeightmap(moved.terrain.source.file)), before.map->values),
                  0)
            << source;
        if (source[0] == 'w') {
            EXPECT_TRUE(fs::exists(out / "second/files/source-path/3/4/2.png"));
            EXPECT_TRUE(fs::exists(out / "second/files/source-path/tilemapresource.xml"));
        }
    }
}

TEST(Collect, JoinedFilesOfOneNameStayApart) {
    const Folder in;
    const Folder out;
    Project project;
    project.terrain.source.file.path = put(in, "east/dem.asc", "east");
    project.terrain.source.file.more = {put(in, "west/dem.asc", "west")};
    const ImportOptions moved = collectAndMove(project, in, out).terrain.source.file;
    EXPECT_EQ(contentsOf(moved.path), "east");
    EXPECT_EQ(contentsOf(moved.more.at(0)), "west");
}

TEST(Collect, AFolderOfWhichNothingIsKnownIsCopiedWhole) {
    const Folder in;
    const Folder out;
    put(in, "set/deeper/a.txt", "a");
    put(in, "set/.hidden", "b");
    Project project;
    must(setValue(project, "trees.model", in / "set"));
    EXPECT_EQ(everythingIn(collectAndMove(project, in, out).look.trees.model),
              Contents({{"deeper", ""}, {"deeper/a.txt", "a"}}));
}

TEST(Collect, NotesWhatIsMissingOrCannotMove) {
    const Folder in;
    const Folder out;
    Project project;
    project.terrain.source.file.path = put(in, "all.vrt", vrtOf(put(in, "part.tif", "x"), false));
    project.look.sky.image = in / "gone.hdr";
    project.look.rocks.model = put(in, "rock.obj", "mtllib lost.mtl\nv 0 0 0\n");
    EXPECT_THAT(must(collectProject(project, out / "land.talus")).notes,
                ElementsAre(HasSubstr("sky.image needs " + in / "gone.hdr"),
                            HasSubstr("rocks.model needs " + in / "lost.mtl"),
                            HasSubstr("source.path still reads " + in / "part.tif")));
    EXPECT_EQ(fs::path(must(loadProject(out / "land.talus")).look.sky.image).filename(),
              "gone.hdr");
}

TEST(Collect, AgainChangesNothingAndReplacesNothing) {
    const Folder folder;
    const std::string file = folder / "land.talus";
    Project project;
    project.look.sky.image = put(folder, "sky.hdr", "one");
    must(saveProject(project, file));
    const std::string original = contentsOf(file);
    EXPECT_THAT(must(collectProject(project, file)).notes,
                ElementsAre(HasSubstr("land.talus.bak")));
    EXPECT_EQ(contentsOf(file + ".bak"), original);

    const Contents once = everythingIn(folder.path());
    EXPECT_EQ(must(collectProject(project, file)).files, 1);
    EXPECT_EQ(must(collectProject(must(loadProject(file)), file)).bytes, 3);
    EXPECT_EQ(everythingIn(folder.path()), once);

    put(folder, "files/sky-image/sky.hdr", "two");
    must(collectProject(project, file));
    EXPECT_EQ(contentsOf(folder / "files/sky-image/sky.hdr"), "two");
    EXPECT_EQ(contentsOf(must(loadProject(file)).look.sky.image), "one");

    EXPECT_THAT(errorOf(collectProject(project, folder / "sky.hdr")), HasSubstr("reads this file"));
    EXPECT_EQ(contentsOf(folder / "sky.hdr"), "one");
}

TEST(Collect, ACancelOrAFailureLeavesNoTrace) {
    const Folder in;
    const Folder out;
    Project project;
    project.terrain.source.file.path = put(in, "map.pgm", hillsPgm(8, 8));
    project.look.sky.image = put(in, "sky.hdr", std::string(std::size_t{8} << 20, 'x'));
    expectCancelStops(0.3F, [&](const Progress& progress) {
        return collectProject(project, out / "new/deep/land.talus", progress);
    });
    EXPECT_THAT(everythingIn(out.path()), IsEmpty());

    put(out, "files", "mine");
    EXPECT_THAT(errorOf(collectProject(project, out / "land.talus")), HasSubstr("files"));
    EXPECT_EQ(everythingIn(out.path()), Contents({{"files", "mine"}}));
}

}  // namespace
}  // namespace talus::test
