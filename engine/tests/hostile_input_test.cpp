#ifndef _WIN32
#include <netinet/in.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>
#endif
#include <nlohmann/json.hpp>

#include <thread>

#include "gdal_fixture.hpp"
#include "parser_checks.hpp"
#include "talus/core/hash.hpp"
#include "talus/io/export/terrain_export.hpp"
#include "talus/io/project_loader.hpp"
#include "talus/io/projects/project_file.hpp"
#include "talus/project/format/presets.hpp"

namespace talus::test {
namespace {

std::string mutated(std::string bytes, Random& random) {
    constexpr auto kPieces = choices("0", "-", "1e308", "1e-320", "nan", "inf", "99999999999", "\"",
                                     "[", "{", ",", "\n", "\x1b", "\xff", ".", " ");
    const auto below = [&](std::size_t count) {
        return static_cast<std::size_t>(random.next() * static_cast<float>(count));
    };
    for (std::size_t edits = 1 + below(3); edits > 0 && !bytes.empty(); --edits) {
        const std::size_t at = below(bytes.size());
        const std::size_t kind = below(4);
        if (kind == 0) bytes[at] = static_cast<char>(below(256));
        if (kind == 1) bytes.erase(at, below(8));
        if (kind == 2) bytes.insert(at, bytes.substr(below(bytes.size()), below(40)));
        if (kind == 3) bytes.replace(at, below(3), kPieces[below(kPieces.size())]);
    }
    return bytes;
}

TEST(HostileInput, EveryParserGivesASoundResultOrOneClearLine) {
    const Folder folder;
    for (const ParserCheck& check : parserChecks()) {
        for (const std::string& sample : check.samples) {
            EXPECT_TRUE(check.run(sample, folder.path()))
                << check.name << ": " << testing::PrintToString(sample);
            for (int seed = 0; seed < cases(150); ++seed) {
                Random random(seed);
                const std::string input = mutated(sample, random);
                EXPECT_NO_THROW(check.run(input, folder.path()))
                    << check.name << ": " << testing::PrintToString(input);
            }
        }
    }
}

TEST(HostileInput, ImpossibleGeometryIsRefused) {
    const Folder folder;
    const auto grid = [&](const std::string& header) {
        return errorOf(importHeightmap(
            {folder.write("a.asc", "ncols 2\nnrows 2\n" + header + "\n1 2\n3 4\n")}));
    };
    EXPECT_THAT(grid("cellsize 1\nxllcorner inf"), HasSubstr("corner"));
    EXPECT_THAT(grid("dx 1e-5\ndy 1e7"), HasSubstr("times as deep"));
    folder.write("a.asc.json",
                 R"({"format": "talus-heightmap", "version": 1, "columns": 2.5, "rows": 2})");
    EXPECT_THAT(grid("cellsize 1"), HasSubstr("whole numbers"));
}

TEST(HostileInput, ADamagedFirstPointIsNotTakenForAHeading) {
    const Folder folder;
    const auto read = [&](const std::string& first) {
        return importHeightmap({folder.write(
            "a.csv", "x,y,z,note\n0,0," + first + ",a\n9,0,2,b\n0,9,3,c\n9,9,4,d\n")});
    };
    EXPECT_EQ(must(read("1")).info.min, 1);
    EXPECT_THAT(errorOf(read("#REF!")), HasSubstr("line 2: '#REF!' is not a number"));
}

TEST(HostileInput, ProjectsPastALimitAreRefused) {
    const Folder folder;
    const auto attempt = [&](const std::string& key, const std::string& item, int count) {
        std::string text = R"({"format": "talus", "version": 1, ")" + key + "\": [" + item;
        for (int i = 1; i < count; ++i) text.append(",").append(item);
        return errorOf(loadProject(folder.write("p.talus", text + "]}")));
    };
    EXPECT_EQ(attempt("layers", "{}", 32), "(no error)");
    EXPECT_THAT(attempt("layers", "{}", 33), HasSubstr("at most 32 layers"));
    EXPECT_THAT(attempt("bookmarks", R"({"x": 1})", 101), HasSubstr("at most 100 bookmarks"));
    EXPECT_THAT(attempt("edits", "{}", 257), HasSubstr("at most 256 sheets"));
    EXPECT_THAT(attempt("x", "0", 1000000), HasSubstr("at most 60000 values"));
    EXPECT_THAT(attempt("x", std::string(16, '[') + '0' + std::string(16, ']'), 1),
                HasSubstr("nested at most 16 deep"));
    fs::resize_file(folder / "p.talus", (std::size_t{3} << 30) + 1);
    EXPECT_THAT(errorOf(loadProject(folder / "p.talus")), HasSubstr("at most 3 GiB"));
}

#ifndef _WIN32  // these need sockets and pipes as POSIX has them
/// A server on this machine that hangs up on each caller.
class Listener {
public:
    Listener() {
        sockaddr_in address{.sin_family = AF_INET,
                            .sin_port = 0,
                            .sin_addr = {htonl(INADDR_LOOPBACK)},
                            .sin_zero = {}};
        socklen_t size = sizeof(address);
        auto* generic = reinterpret_cast<sockaddr*>(&address);
        if (bind(socket_, generic, size) != 0 || listen(socket_, 8) != 0 ||
            getsockname(socket_, generic, &size) != 0)
            throw std::runtime_error("cannot listen");
        url = fmt::format("http://127.0.0.1:{}/a.tif", ntohs(address.sin_port));
        thread_ = std::thread([this] {
            for (int caller = 0; (caller = accept(socket_, nullptr, nullptr)) >= 0; close(caller))
                ++calls;
        });
    }
    Listener(const Listener&) = delete;
    Listener& operator=(const Listener&) = delete;
    ~Listener() {
        shutdown(socket_, SHUT_RDWR);
        thread_.join();
        close(socket_);
    }

    std::string url;
    std::atomic<int> calls = 0;

private:
    int socket_ = socket(AF_INET, SOCK_STREAM, 0);
    std::thread thread_;
};

TEST(HostileInput, OpeningAProjectWritesNothingAndCallsNobody) {
    const Folder folder;
    const Listener server;
    setenv("no_proxy", "127.0.0.1", 1);
    const std::string remote = "/vsicurl/" + server.url;
    const std::string overviews = fmt::format(
        R"(<PAMDataset><Metadata domain="OVERVIEWS"><MDI key="OVERVIEW_FILE">{}</MDI></Metadata></PAMDataset>)",
        remote);
    for (const char* name : {"a.tif", "b.tif", "b.tif.ovr", "c.tif", "c.tif.msk"})
        writeRaster(folder / name, gridOf(8, 8, hills), {});
    for (const char* name : {"a.tif", "b.tif.ovr", "c.tif.msk"})
        folder.write(name + std::string(".aux.xml"), overviews);
    folder.write(
        "d.vrt",
        fmt::format(
            R"(<VRTDataset rasterXSize="8" rasterYSize="8"><VRTRasterBand dataType="Byte" band="1">
        <SimpleSource><SourceFilename>{}</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>)",
            remote));
    folder.write("e.asc", "ncols 2\nnrows 2\ncellsize 1\n1 2\n3 4\n");
    folder.write("e.prj", server.url);
    // A VRT that shrinks its source makes GDAL look for that one's overviews.
    for (const auto& [system, address] : {std::pair("vsicurl", remote),
                                          {"vsicurl_streaming", "/vsicurl_streaming/" + server.url},
                                          {"dap", fmt::format(R"(NETCDF:"{}":z)", server.url)}}) {
        const std::string source =
            writeRaster(folder / fmt::format("{}.tif", system), gridOf(8, 8, hills), {});
        folder.write(
            fmt::format("{}.tif.aux.xml", system),
            std::string(overviews).replace(overviews.find(remote), remote.size(), address));
        folder.write(
            fmt::format("{}.vrt", system),
            fmt::format(
                R"(<VRTDataset rasterXSize="2" rasterYSize="2"><SRS>{}</SRS><VRTRasterBand dataType="Float32" band="1">
        <SimpleSource><SourceFilename>{}</SourceFilename><SrcRect xOff="0" yOff="0" xSize="8" ySize="8"/>
        <DstRect xOff="0" yOff="0" xSize="2" ySize="2"/></SimpleSource></VRTRasterBand></VRTDataset>)",
                server.url, source));
    }
    folder.write("f.lbl",
                 fmt::format("PDS_VERSION_ID = PDS3\nOBJECT = COMPRESSED_FILE\nFILE_NAME = "
                             "\"../../../../../..{}\"\nEND_OBJECT = COMPRESSED_FILE\nEND\n",
                             remote));
    const std::vector<std::string> before = folder.names();

    const auto opens = [](const std::string& path) {
        Project project;
        project.terrain.source.file.path = path;
        return ProjectLoader().load(project).has_value();
    };
    for (const char* name :
         {"a.tif", "b.tif", "c.tif", "e.asc", "vsicurl.vrt", "vsicurl_streaming.vrt", "dap.vrt"})
        EXPECT_TRUE(opens(folder / name)) << name;
    for (const std::string& path : {folder / "d.vrt", folder / "f.lbl", remote, server.url})
        EXPECT_FALSE(opens(path)) << path;
    EXPECT_EQ(server.calls, 0);
    EXPECT_EQ(folder.names(), before);

    // GDAL left to itself does call, so the count above means something.
    GDALDatasetH dataset = GDALOpen((folder / "a.tif").c_str(), GA_ReadOnly);
    GDALGetOverviewCount(GDALGetRasterBand(dataset, 1));
    GDALClose(dataset);
    EXPECT_GT(server.calls, 0);
}

TEST(HostileInput, AModelThatNamesAPipeDoesNotHang) {
    const Folder folder;
    ASSERT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
    Project project;
    project.look.trees.enabled = true;
    project.look.trees.model =
        folder.write("a.obj", "mtllib pipe\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    EXPECT_EQ(must(ProjectLoader().load(project)).look.tree->vertices.size(), 3U);
    project.look.trees.model = folder.write(
        "a.gltf",
        R"({"asset": {"version": "2.0"}, "buffers": [{"uri": "pipe", "byteLength": 36}],
            "bufferViews": [{"buffer": 0, "byteLength": 36}],
            "accessors": [{"bufferView": 0, "componentType": 5126, "type": "VEC3", "count": 3}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}], "nodes": [{"mesh": 0}],
            "scenes": [{"nodes": [0]}]})");
    EXPECT_THAT(errorOf(ProjectLoader().load(project)), HasSubstr("pipe"));
}
#endif

TEST(HostileInput, NoNameReachesAnExportedFile) {
    const Folder folder;

#ifdef _WIN32
    const std::string name = "=EVIL(),'x' v 0 0 0";  // the worst that it allows
#else
    const std::string name = "=EVIL(),\"x\"\nv 0 0 0";
#endif
    Project project = must(loadPreset("hills"));
    project.terrain.world = {.size = 600, .resolution = 17};
    project.look.trees.model =
        folder.write(name + ".model", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    const ProjectFiles files = must(ProjectLoader().load(project));
    for (const char* extension : {".csv", ".obj", ".glb", ".r16"}) {
        const MapKind map = extension[1] == 'c' ? MapKind::Placements : MapKind::Height;
        for (const fs::path& file :
             must(exportTerrain(project, files, {.path = folder / (name + extension), .map = map}))
                 .files)
            EXPECT_THAT(contentsOf(file), testing::Not(HasSubstr("EVIL"))) << file;
    }
    must(saveProject(project, folder / "p.talus"));
    EXPECT_EQ(nlohmann::json::parse(contentsOf(folder / "p.talus"))["trees"]["model"],
              name + ".model");
}

}  // namespace
}  // namespace talus::test
