#pragma once

#include <functional>

#include "talus/gpu/context.hpp"
#include "talus/io/project_loader.hpp"

namespace talus::bench {

struct Row {
    std::string name;
    double milliseconds = 0;
    std::vector<std::pair<std::string, double>> figures{};
};

struct Report {
    std::string renderer = "none: this benchmark draws nothing";
    std::string method{};
    std::vector<Row> rows{};
};

struct Request {
    ProjectRequest project;  ///< Replaces or adjusts the benchmark's standard terrain.
    bool quick = false;
    Progress progress{};
    std::function<void(const Row&)> onRow{};
    gpu::ContextSource contexts = gpu::headlessContext;

    /// Adds a finished row to `report`, and fails if the run has been cancelled.
    Result<> add(Report& report, Row row) const;
};

std::vector<std::string_view> names();

/// Runs one benchmark, with an OpenGL context of its own if it draws. The calling thread must not
/// have a current context.
Result<Report> run(std::string_view name, const Request& request);

std::string figuresText(const Row& row);
std::string asTable(const Report& report);

}  // namespace talus::bench
