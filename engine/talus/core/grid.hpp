#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>

#include "talus/core/memory.hpp"

namespace talus {

/// A row-major 2D array. Grids can be gigabytes, so copying is explicit.
template <class T>
class Grid {
    static_assert(std::is_trivially_copyable_v<T>);

public:
    Grid() = default;

    /// The samples start uninitialised.
    Grid(int columns, int rows)
        : columns_(columns),
          rows_(rows),
          data_(static_cast<T*>(allocateBulk(size() * sizeof(T))), Free{size() * sizeof(T)}) {}

    Grid(int columns, int rows, T value) : Grid(columns, rows) {
        forEachBulkPart(size(), sizeof(T), [this, value](std::size_t first, std::size_t last) {
            std::fill(begin() + first, begin() + last, value);
        });
    }

    Grid copy() const {
        Grid result(columns_, rows_);
        forEachBulkPart(size(), sizeof(T), [&](std::size_t first, std::size_t last) {
            std::copy(begin() + first, begin() + last, result.begin() + first);
        });
        return result;
    }

    int columns() const { return columns_; }
    int rows() const { return rows_; }
    std::size_t size() const { return static_cast<std::size_t>(columns_) * rows_; }
    bool empty() const { return data_ == nullptr; }

    T& operator()(int column, int row) { return data_.get()[index(column, row)]; }
    const T& operator()(int column, int row) const { return data_.get()[index(column, row)]; }
    T& operator[](std::size_t i) { return data_.get()[i]; }
    const T& operator[](std::size_t i) const { return data_.get()[i]; }

    /// The nearest sample inside the grid.
    const T& clamped(int column, int row) const {
        return (*this)(std::clamp(column, 0, columns_ - 1), std::clamp(row, 0, rows_ - 1));
    }

    std::span<T> row(int r) { return {&(*this)(0, r), static_cast<std::size_t>(columns_)}; }
    std::span<const T> row(int r) const {
        return {&(*this)(0, r), static_cast<std::size_t>(columns_)};
    }

    void flipRows() {
        for (int r = 0; r < rows_ / 2; ++r) {
            std::swap_ranges(row(r).begin(), row(r).end(), row(rows_ - 1 - r).begin());
        }
    }

    void flipColumns() {
        for (int r = 0; r < rows_; ++r) std::reverse(row(r).begin(), row(r).end());
    }

    T* begin() { return data_.get(); }
    T* end() { return begin() + size(); }
    const T* begin() const { return data_.get(); }
    const T* end() const { return begin() + size(); }

    bool operator==(const Grid& other) const {
        return columns_ == other.columns_ && std::equal(begin(), end(), other.begin(), other.end());
    }

private:
    struct Free {
        std::size_t bytes;
        void operator()(T* memory) const { releaseBulk(memory, bytes); }
    };

    std::size_t index(int column, int row) const {
        assert(column >= 0 && column < columns_ && row >= 0 && row < rows_);
        return static_cast<std::size_t>(row) * columns_ + column;
    }

    int columns_ = 0;
    int rows_ = 0;
    std::unique_ptr<T, Free> data_;
};

}  // namespace talus
