#pragma once

#include <charconv>
#include <optional>
#include <vector>

#include "talus/core/text.hpp"
#include "talus/io/import/raster/raster.hpp"

namespace talus {

/// Steps through the lines of a text grid, with any line ending, past blank lines and comments.
class TextLines {
public:
    explicit TextLines(std::string_view text, bool withComments = false)
        : text_(text), rest_(text), withComments_(withComments) {}

    bool next() {
        while (!rest_.empty()) {
            std::size_t end = 0;
            while (end < rest_.size() && rest_[end] != '\n' && rest_[end] != '\r') ++end;
            line_ = trimmed(rest_.substr(0, end));
            rest_.remove_prefix(
                std::min(rest_.size(), end + (rest_.substr(end, 2) == "\r\n" ? 2 : 1)));
            ++number_;
            if (line_.find_first_not_of(",; \t") != std::string_view::npos &&
                (withComments_ || line_[0] != '#'))
                return true;
        }
        line_ = {};
        return false;
    }

    std::string_view line() const { return line_; }
    std::int64_t number() const { return number_; }
    std::size_t bytesLeft() const { return rest_.size() + line_.size(); }

    /// Reports progress now and then.
    Result<> report(const Progress& progress) {
        constexpr std::size_t kBytesBetween = std::size_t{16} << 20;
        const std::size_t done = text_.size() - rest_.size();
        if (done - reported_ < kBytesBetween) return {};
        reported_ = done;

        return progress.reach(static_cast<double>(done) / static_cast<double>(text_.size()));
    }

private:
    std::string_view text_;
    std::string_view rest_;
    bool withComments_;
    std::string_view line_;
    std::int64_t number_ = 0;
    std::size_t reported_ = 0;
};

/// Splits at white space, semicolons and quotes, and at commas too if `commas`.
void splitFields(std::string_view line, bool commas, std::vector<std::string_view>& fields);

/// Splits a line of a table, keeping its empty cells. A `separator` of ' ' stands for any white
/// space.
void splitCells(std::string_view line, char separator, std::vector<std::string_view>& cells);

/// The likeliest separator of the cells in a line.
char separatorOf(std::string_view line);

/// A number whose digits may be grouped in thousands, by points or by commas. If `grouped`, a
/// single such mark is not a decimal one.
std::optional<double> groupedNumber(std::string_view field, bool grouped);

/// The bytes of the space, no-break space or thin space at `at`, if that parts the thousands of a
/// number; otherwise 0.
std::size_t thousandsSpaceAt(std::string_view text, std::size_t at);

/// A number with a decimal point or comma, and perhaps spaces between its thousands. "nan", "inf",
/// "NA" and the like give NaN or infinity.
std::optional<double> gridNumber(std::string_view field);

}  // namespace talus
