#include <fmt/ranges.h>
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "app/editor.hpp"
#include "bench/benchmarks.hpp"
#include "cli/commands.hpp"
#include "talus/core/parallel.hpp"
#include "talus/core/text.hpp"
#include "talus/platform/process.hpp"
#include "talus/project/weather_looks.hpp"

namespace talus::cli {
namespace {

constexpr int kFailure = 1;
constexpr int kWrongUsage = 2;

struct Arguments {
    ProjectRequest request;
    int threads = 0;
    bool json = false;
    bool quick = false;
    bool graphs = false;
    bool terrain = false;
    std::string benchmark;
    std::string photograph;
    std::filesystem::path output;
    RenderArguments render;
    ExportArguments exporting;
    PrintOptions print;
    BatchOptions batch;
    std::function<Result<>()> command = [this] { return runEditor(request); };
};

template <class Store>
CLI::Option* addText(CLI::App& app, const std::string& name, const std::string& form,
                     const std::string& help, Store store) {
    return app.add_option_function<std::string>(name, store, help)->type_name(form);
}

/// An option of the form `form`: numbers between separators.
template <class Store>
CLI::Option* addNumbers(CLI::App& app, const std::string& name, const std::string& form,
                        char separator, const std::string& help, Store store) {
    return addText(app, name, form, help, [=](const std::string& text) {
        const std::string lower = lowerCase(text);
        const std::vector<std::string_view> parts = split(lower, separator);
        std::vector<double> numbers;
        for (const std::string_view part : parts) {
            if (const Result<double> number = parseNumber(part)) numbers.push_back(*number);
        }
        if (numbers.size() != parts.size() || parts.size() != split(form, separator).size()) {
            throw CLI::ValidationError(name, fmt::format("'{}' is not of the form {}", text, form));
        }
        store(numbers);
    });
}

template <class Target>
CLI::Option* addPair(CLI::App& app, const std::string& name, const std::string& form,
                     char separator, int least, const std::string& help, Target& target) {
    return addNumbers(
        app, name, form, separator, help, [=, &target](const std::vector<double>& pair) {
            for (const double value : pair) {
                if (value < least || value > kMaxSide || value != std::floor(value)) {
                    throw CLI::ValidationError(
                        name, fmt::format("needs whole numbers from {} to {}", least, kMaxSide));
                }
            }
            target = glm::ivec2(pair[0], pair[1]);
        });
}

template <class Target>
CLI::Option* addNumber(CLI::App& app, const std::string& name, const std::string& unit,
                       const std::string& help, Target& target) {
    return addNumbers(app, name, unit, ';', help,
                      [&target](const std::vector<double>& one) { target = one[0]; });
}

template <class Enum>
void addChoice(CLI::App& app, const std::string& name, std::span<const std::string_view> names,
               Enum& target) {
    addText(app, name, "NAME", alternatives(names), [=, &target](const std::string& text) {
        const Result<int> index = parseChoice(text, names);
        if (!index) throw CLI::ValidationError(name, index.error().message);
        target = static_cast<Enum>(*index);
    });
}

void addView(CLI::App& app, RenderArguments& target) {
    std::vector<std::string_view> names(kViewNames.begin(), kViewNames.end());
    names.insert(names.end(), kMapStyleNames.begin(), kMapStyleNames.end());
    addText(app, "--view", "NAME", alternatives(names), [names, &target](const std::string& text) {
        const Result<int> index = parseChoice(text, names);
        if (!index) throw CLI::ValidationError("--view", index.error().message);
        if (*index < std::ssize(kViewNames)) {
            target.view = static_cast<View>(*index);
        } else {
            target.map = static_cast<MapStyle>(*index - std::ssize(kViewNames));
        }
    });
}

void addFiles(CLI::App& app, const std::string& name, const std::string& help,
              std::vector<std::filesystem::path>& target) {
    app.add_option_function<std::vector<std::string>>(
           name,
           [&](const std::vector<std::string>& more) {
               target.insert(target.end(), more.begin(), more.end());
           },
           help)
        ->type_name("FILE")
        ->allow_extra_args(false);
}

void addShared(CLI::App& app, Arguments& arguments) {
    ProjectRequest& request = arguments.request;
    app.add_option("--preset", request.preset, "Start from a preset instead of a file")
        ->type_name("NAME");
    app.add_option_function<std::vector<std::string>>(
           "--set",
           [&](const std::vector<std::string>& more) {
               request.assignments.insert(request.assignments.end(), more.begin(), more.end());
           },
           "Change a setting (repeatable); `talus settings` lists them")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
    app.add_option_function<std::vector<std::string>>(
           "--weather",
           [&](const std::vector<std::string>& names) {
               std::vector<std::string> first;  // so that --set wins
               for (const std::string& name : names) {
                   const Result<WeatherLook> look = weatherLook(name);
                   if (!look) throw CLI::ValidationError("--weather", look.error().message);
                   std::ranges::copy(look->assignments(), std::back_inserter(first));
               }
               request.assignments.insert(request.assignments.begin(), first.begin(), first.end());
           },
           "clear, fair, towering, overcast, storm or fog; day, dusk or night (repeatable)")
        ->type_name("NAME")
        ->allow_extra_args(false);
    addFiles(app, "--nodes", "Add a saved group to the graph (repeatable)", request.nodeFiles);
    addFiles(app, "--paths",
             "Add the roads, trails, rivers, sites and forests of a vector file (repeatable)",
             request.pathFiles);
    app.add_option("--threads", arguments.threads, "Worker threads; by default one a core")
        ->check(CLI::Range(1, 1024));
}

CLI::Option* addFile(CLI::App& app, Arguments& arguments) {
    ProjectRequest& request = arguments.request;
    addText(
        app, "--crop", "WEST,SOUTH,EAST,NORTH",
        "Keep a part; also 'degrees W,S,E,N', 'samples W,N,E,S' or 'square SIDE [X,Y]'",
        [&](const std::string& text) {
            const std::vector<std::string_view> parts = split(text, ',');
            const auto isNumber = [](std::string_view part) {
                return parseNumber(part).has_value();
            };
            const bool worded =
                parseChoice(text.substr(0, text.find(' ')), choices("degrees", "samples", "square"))
                    .has_value();
            if (!worded && (parts.size() != 4 || !std::ranges::all_of(parts, isNumber)))
                throw CLI::ValidationError(
                    "--crop", fmt::format("'{}' is not of the form WEST,SOUTH,EAST,NORTH", text));
            request.assignments.push_back("source.crop=" + text);
        });
    addText(app, "--look", "NAME", "Give a heightmap the look of a preset, or its natural one",
            [&](const std::string& name) { request.look = name; });
    return app
        .add_option_function<std::vector<std::string>>(
            "FILE",
            [&](const std::vector<std::string>& paths) {
                request.file = paths[0];
                request.more.assign(paths.begin() + 1, paths.end());
            },
            "A .talus project, or heightmaps, folders and archives to join")
        ->type_name("")
        ->excludes("--preset");
}

void addOutput(CLI::App& app, const std::string& form, std::filesystem::path& target) {
    addText(app, "-o,--output", form, "The file to write", [&](const std::string& path) {
        target = path;
    })->required();
}

void addBatch(CLI::App& command, BatchOptions& batch) {
    command.add_option("--seeds", batch.seeds, "Make a numbered set, one for each seed")
        ->type_name("FIRST..LAST,...");
    command.add_option("--vary", batch.varied, "The same for each value of a setting (repeatable)")
        ->type_name("KEY=A,B,...")
        ->allow_extra_args(false);
    addPair(command, "--job", "I/N", '/', 1, "Make only the Ith of N shares of the set", batch.job);
}

/// Call it once all of a command's flags are read.
void settleBatch(const CLI::App& command, BatchOptions& batch, bool isFilm = false) {
    if (command.count("--job") > 0 && !batch.wanted() && !isFilm)
        throw CLI::RequiresError("--job", "--seeds or --vary");
    if (batch.job.x > batch.job.y) throw CLI::ValidationError("--job", "counts from 1/N to N/N");
    batch.flags = TALUS_VERSION " ";
    for (const CLI::Option* option : command.get_options()) {
        const std::string name = option->get_name();
        if (option->count() > 0 &&
            !parseChoice(name, choices("--seeds", "--vary", "--job", "--threads", "--output")))
            batch.flags += fmt::format("{}={} ", name, option->results());
    }
}

void addExportFlags(CLI::App& command, Arguments& a) {
    ExportOptions& options = a.exporting.options;
    addFile(command, a);
    addOutput(command, "OUT.EXT", options.path);
    addChoice(command, "--for", kExportTargetNames, options.target);
    addChoice(command, "--map", kMapNames, options.map);
    command
        .add_option("--node", options.node,
                    "Write one node's own values; to OUT.hpp, as libnoise C++")
        ->type_name("ID[.PORT]");
    addNumber(command, "--max-error", "METRES", "Use as few triangles as this error allows",
              options.maxError);
    addNumber(command, "--base", "METRES",
              "Close an STL with a solid base this thick; for a print, millimetres",
              options.solidBase);
    command
        .add_option_function<int>(
            "--bits", [&options](int bits) { options.bits = bits; },
            "A TIFF's samples: 16-bit integers, or 32-bit floats")
        ->type_name("16|32");
    addNumbers(command, "--range", "MIN,MAX", ',', "The heights of the lowest and highest code",
               [&options](const std::vector<double>& pair) {
                   options.range = {pair[0], pair[1]};
               });
    addPair(command, "--tiles", "CxR", 'x', 1, "Split into tiles", options.tiles);
    addPair(command, "--tile", "X,Y", ',', 0, "Write only this tile", options.onlyTile)
        ->needs("--tiles");

    addNumber(command, "--print-size", "MM",
              "Write a closed STL or 3MF whose longer side is this long", a.print.size);
    addNumber(command, "--exaggeration", "FACTOR", "Stretch a print's heights",
              a.print.exaggeration)
        ->needs("--print-size");
    addNumber(command, "--base-level", "METRES",
              "The height that lies on a print's base, so that separate prints match",
              a.print.baseLevel)
        ->needs("--print-size");
    addNumber(command, "--raise-trails", "MM", "Raise the trails of a print", a.print.trails)
        ->needs("--print-size");
    addNumbers(command, "--bed", "WIDTHxDEPTH", 'x',
               "Cut a print into pieces that fit these millimetres",
               [&a](const std::vector<double>& pair) {
                   a.print.bed = {pair[0], pair[1]};
               })
        ->needs("--print-size");

    command
        .add_flag("--scene", a.exporting.scene,
                  "Write the whole scene into the folder OUT; the export.* settings say how")
        ->excludes("--map", "--node", "--base", "--bits", "--range", "--tile", "--print-size");
    addBatch(command, a.batch);
}

/// Call it once all of the flags are read. A scene's flags are short for settings.
void settleExport(const CLI::App& command, Arguments& a) {
    settleBatch(command, a.batch);
    constexpr double kNoError = 1e-6;  // as 0 means the usual one to the setting
    ExportOptions& options = a.exporting.options;
    if (command.count("--print-size") > 0) {
        a.print.base = std::exchange(options.solidBase, {}).value_or(a.print.base);
        options.print = a.print;
    }
    if (!a.exporting.scene) return;
    const auto set = [&](std::string_view key, const auto& value) {
        a.request.assignments.push_back(fmt::format("export.{}={}", key, value));
    };
    if (command.count("--for") > 0)
        set("target", kExportTargetNames[static_cast<int>(options.target)]);
    if (options.maxError) set("max_error", *options.maxError == 0 ? kNoError : *options.maxError);
    if (options.tiles) {
        set("columns", options.tiles->x);
        set("rows", options.tiles->y);
    }
}

void addCommands(CLI::App& app, Arguments& a) {
    const auto add = [&](const char* name, const char* help,
                         const std::function<Result<>()>& run) -> CLI::App& {
        CLI::App& command = *app.add_subcommand(name, help);
        command.callback([&a, run] { a.command = run; });
        addShared(command, a);
        return command;
    };
    const auto addJson = [&](CLI::App& command) {
        command.add_flag("--json", a.json, "Print JSON");
    };

    CLI::App& rendering = add("render", "Render a picture or a film",
                              [&a] { return render(a.request, a.render, a.batch); });
    addFile(rendering, a);
    addOutput(rendering, "OUT.png|jpg|exr|mp4", a.render.output);
    addPair(rendering, "--size", "WIDTHxHEIGHT", 'x', 1, "In pixels; by default 1280x720",
            a.render.size);
    addNumbers(rendering, "--camera", "x,y,z,yaw,pitch", ',', "In metres and degrees",
               [&a](const std::vector<double>& pose) { a.render.camera = pose; });
    addView(rendering, a.render);
    rendering.add_option("--node", a.render.node, "Show one node, as selecting it does")
        ->type_name("ID[.PORT]");
    addNumber(rendering, "--time", "SECONDS", "The moment shown of whatever moves", a.render.time);
    addBatch(rendering, a.batch);
    rendering
        .add_flag("--film", a.render.film,
                  "Follow the camera keys or the bookmarks, into an MP4 or numbered PNGs")
        ->excludes("--camera", "--node", "--time", "--seeds", "--vary");
    rendering.parse_complete_callback(
        [&a, &rendering] { settleBatch(rendering, a.batch, a.render.film); });

    CLI::App& exporting = add("export", "Write heights, maps, a mesh or the whole scene",
                              [&a] { return exportFiles(a.request, a.exporting, a.batch); });
    addExportFlags(exporting, a);
    exporting.parse_complete_callback([&a, &exporting] { settleExport(exporting, a); });

    CLI::App& creating =
        add("new", "Write a project", [&a] { return newProject(a.request, a.output); });
    addFile(creating, a);
    addOutput(creating, "OUT.talus", a.output);

    CLI::App& collecting = add("collect", "Copy a project and all its files into one folder",
                               [&a] { return collect(a.request, a.output, a.json); });
    addFile(collecting, a);
    addOutput(collecting, "FOLDER|OUT.talus", a.output);
    addJson(collecting);

    CLI::App& informing =
        add("info", "Say what a file holds", [&a] { return info(a.request, a.json, a.terrain); });
    addFile(informing, a);
    informing.add_flag("--terrain", a.terrain,
                       "Build the land, and measure its relief, slopes and water");
    informing.parse_complete_callback([&a] {
        if (a.request.file.empty() && !a.terrain) throw CLI::RequiredError("FILE");
    });
    addJson(informing);
    CLI::App& describing = add("settings", "List every setting with its value",
                               [&a] { return listSettings(a.request, a.json); });
    addFile(describing, a);
    addJson(describing);
    add("presets", "List the presets", [&a] {
        return listPresets(a.request, a.graphs);
    }).add_flag("--graphs", a.graphs, "List the example graphs instead");
    CLI::App& listing = *app.add_subcommand("nodes", "List every kind of node");
    listing.callback([&a] { a.command = [&a] { return listNodes(a.json); }; });
    addJson(listing);
    CLI::App& ramps =
        *app.add_subcommand("ramps", "List the colour ramps, or take one from a photograph");
    ramps.add_option("PHOTO", a.photograph, "A picture whose colours make the ramp");
    ramps.callback([&a] { a.command = [&a] { return listRamps(a.photograph); }; });

    CLI::App& examining = *app.add_subcommand("doctor", "Check that Talus works on this machine");
    examining.callback([&a] { a.command = [&a] { return runDoctor(a.json); }; });
    addJson(examining);

    CLI::App& timing = add("bench", "Run a benchmark",
                           [&a] { return bench(a.request, a.benchmark, a.quick, a.json); });
    const std::vector<std::string_view> names = bench::names();
    timing.add_option("NAME", a.benchmark)
        ->required()
        ->check(CLI::IsMember(std::vector<std::string>(names.begin(), names.end())));
    addFile(timing, a);
    timing.add_flag("--quick", a.quick, "Run only the headline rows");
    addJson(timing);
}

int run(const std::vector<std::string>& words) {
    Arguments arguments;
    CLI::App app("Talus: a terrain engine and editor. Without a command, it opens the editor.",
                 "talus");
    app.set_version_flag("--version", "talus " TALUS_VERSION);
    app.require_subcommand(0, 1);
    addShared(app, arguments);
    addFile(app, arguments);
    addCommands(app, arguments);
    try {
        app.parse(std::vector(words.rbegin(), words.rend() - 1));
    } catch (const CLI::Success& helpOrVersion) {
        return app.exit(helpOrVersion);
    } catch (const CLI::ParseError& error) {
        reportFailure(fmt::format("talus: {} (see talus --help)", error.what()));
        return kWrongUsage;
    }
    // A bare word that is no file is a mistyped command.
    const std::filesystem::path& file = arguments.request.file;
    std::error_code unreadable;
    if (app.get_subcommands().empty() && !file.empty() && file == file.stem() &&
        !exists(file, unreadable)) {
        reportFailure(fmt::format("talus: '{}' is neither a command nor a file (see talus --help)",
                                  file.string()));
        return kWrongUsage;
    }

    Result<> result;
    withThreads(arguments.threads, [&] { result = arguments.command(); });
    if (result && std::fflush(stdout) != 0) result = fail("standard output cannot be written");
    if (!result) reportFailure("talus: " + result.error().message);
    return result ? 0 : kFailure;
}

}  // namespace
}  // namespace talus::cli

int main(int count, char** words) {
    try {
        return talus::cli::run(talus::startProgram(count, words));
    } catch (const std::bad_alloc&) {
        talus::reportFailure("talus: out of memory; lower world.resolution or the picture's size");
    } catch (const std::exception& error) {
        talus::reportFailure(std::string("talus: ") + error.what());
    }
    return talus::cli::kFailure;
}
