#include "cli/json_output.hpp"

namespace talus::cli {

Json describeInJson(const Setting& setting) {
    Json entry{{"key", setting.key}, {"label", setting.info.label}};
    const auto number = [&](const char* type, auto value) {
        using Number = decltype(value);
        entry.update({{"type", type},
                      {"default", value},
                      {"min", static_cast<Number>(setting.info.min)},
                      {"max", static_cast<Number>(setting.info.max)}});
    };
    const auto text = [&](const char* type) {
        entry.update({{"type", type}, {"default", valueText(setting)}});
    };
    std::visit(Overloaded{[&](const bool* flag) {
                              entry.update({{"type", "boolean"}, {"default", *flag}});
                          },
                          [&](const int* whole) { number("integer", *whole); },
                          [&](const double* real) { number("number", *real); },
                          [&](const Color*) { text("color"); }, [&](FilePath) { text("path"); },
                          [&](Text) { text("text"); }, [&](PointList) { text("points"); },
                          [&](Choice choice) {
                              text("choice");
                              entry["choices"] =
                                  std::vector(choice.names.begin(), choice.names.end());
                          }},
               setting.field);
    entry.update(
        {{"range", rangeText(setting)}, {"unit", setting.info.unit}, {"help", setting.info.help}});
    return entry;
}

}  // namespace talus::cli
