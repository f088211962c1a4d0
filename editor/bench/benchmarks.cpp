#include "bench/benchmarks.hpp"

#include "bench/measure.hpp"
#include "talus/core/text.hpp"

namespace talus::bench {
namespace {

struct Benchmark {
    std::string_view name;
    Result<Report> (*run)(const Request&);
    bool draws;
};

constexpr std::array kBenchmarks{
    Benchmark{"grids", grids, true},       Benchmark{"noise", noise, false},
    Benchmark{"build", build, false},      Benchmark{"frame", frame, true},
    Benchmark{"flight", flight, true},     Benchmark{"brush", brush, true},
    Benchmark{"lod", lod, true},           Benchmark{"scale", scale, true},
    Benchmark{"graph", graph, false},      Benchmark{"water", water, false},
    Benchmark{"export", exporting, false}, Benchmark{"stream", stream, true},
    Benchmark{"roads", roads, false},      Benchmark{"synthesis", synthesis, false},
    Benchmark{"report", report, true}};

std::string figureText(double value) {
    return std::abs(value) >= 100 || value == std::floor(value) ? fmt::format("{:.0f}", value)
                                                                : fmt::format("{:.3g}", value);
}

}  // namespace

Result<> Request::add(Report& report, Row row) const {
    if (onRow) onRow(row);
    report.rows.push_back(std::move(row));
    return progress.check();
}

std::vector<std::string_view> names() {
    std::vector<std::string_view> all(kBenchmarks.size());
    std::ranges::transform(kBenchmarks, all.begin(), &Benchmark::name);
    return all;
}

Result<Report> run(std::string_view name, const Request& request) {
    TALUS_ASSIGN(const int index, parseChoice(name, names()));
    TALUS_TRY(readProject(request.project));
    const Benchmark& benchmark = kBenchmarks[index];
    if (!benchmark.draws) return benchmark.run(request);
    TALUS_ASSIGN(const auto context, request.contexts());
    TALUS_ASSIGN(Report report, benchmark.run(request));
    report.renderer = gpu::capabilities().renderer;
    return report;
}

std::string figuresText(const Row& row) {
    std::string text;
    for (const auto& [name, value] : row.figures)
        text += fmt::format("{}{} {}", text.empty() ? "" : ", ", name, figureText(value));
    return text;
}

std::string asTable(const Report& report) {
    std::string table = fmt::format("{}\nRenderer: {}\n\n", report.method, report.renderer);
    for (const Row& row : report.rows) {
        table +=
            fmt::format("{:<32}{:>10.2f} ms  {}\n", row.name, row.milliseconds, figuresText(row));
    }
    return table;
}

}  // namespace talus::bench
