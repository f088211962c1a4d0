// The FileChooser of the XDG desktop portal, over the session's D-Bus.

#include "desktop/file_dialog.hpp"

#include <dbus/dbus.h>

#include <charconv>

#include "talus/platform/disk.hpp"
#include "talus/platform/machine.hpp"

namespace talus::native {
namespace {

constexpr const char* kPortal = "org.freedesktop.portal.Desktop";
constexpr const char* kRequestInterface = "org.freedesktop.portal.Request";

struct ReleaseBusObject {
    void operator()(DBusMessage* message) const { dbus_message_unref(message); }
    void operator()(DBusConnection* connection) const {
        dbus_connection_close(connection);
        dbus_connection_unref(connection);
    }
};
using Message = std::unique_ptr<DBusMessage, ReleaseBusObject>;
using Connection = std::unique_ptr<DBusConnection, ReleaseBusObject>;

/// Empty if there is no session bus. Left to itself, libdbus would start one.
std::string busAddress() {
    if (std::string address = environmentVariable("DBUS_SESSION_BUS_ADDRESS"); !address.empty())
        return address;
    const std::string folder = environmentVariable("XDG_RUNTIME_DIR");
    return !folder.empty() && stampOf(folder + "/bus").exists ? "unix:path=" + folder + "/bus" : "";
}

/// Appends values to a message.
struct BusWriter {
    DBusMessageIter at{};

    template <class T>
    void put(int type, const T& value) {
        dbus_message_iter_append_basic(&at, type, static_cast<const void*>(&value));
    }

    /// libdbus aborts on text that is not UTF-8.
    void text(const std::string& value) {
        put(DBUS_TYPE_STRING, dbus_validate_utf8(value.c_str(), nullptr) != 0 ? value.c_str() : "");
    }

    void within(int type, const char* signature, const std::function<void(BusWriter&)>& fill) {
        BusWriter inner;
        dbus_message_iter_open_container(&at, type, signature, &inner.at);
        fill(inner);
        dbus_message_iter_close_container(&at, &inner.at);
    }

    void option(const char* key, const char* signature,
                const std::function<void(BusWriter&)>& fill) {
        within(DBUS_TYPE_DICT_ENTRY, nullptr, [&](BusWriter& entry) {
            entry.text(key);
            entry.within(DBUS_TYPE_VARIANT, signature, fill);
        });
    }
};

/// Such as "*.[pP][nN][gG]", as the portal's patterns mind case.
std::string patternFor(std::string_view extension) {
    std::string pattern = "*";
    for (const char letter : extension)
        pattern += letter >= 'a' && letter <= 'z'
                       ? fmt::format("[{}{}]", letter, static_cast<char>(letter - 'a' + 'A'))
                       : std::string(1, letter);
    return pattern;
}

void putFilter(BusWriter& filters, const char* name, const std::vector<std::string>& extensions) {
    filters.within(DBUS_TYPE_STRUCT, nullptr, [&](BusWriter& filter) {
        filter.text(name);
        filter.within(DBUS_TYPE_ARRAY, "(us)", [&](BusWriter& patterns) {
            for (const std::string& extension : extensions) {
                patterns.within(DBUS_TYPE_STRUCT, nullptr, [&](BusWriter& pattern) {
                    pattern.put(DBUS_TYPE_UINT32, dbus_uint32_t{0});  // a glob, not a media type
                    pattern.text(patternFor(extension));
                });
            }
        });
    });
}

void putOptions(BusWriter& options, const FileRequest& request) {
    if (request.wantsFolder)
        options.option("directory", "b",
                       [](BusWriter& value) { value.put(DBUS_TYPE_BOOLEAN, dbus_bool_t{1}); });
    if (!request.name.empty())
        options.option("current_name", "s", [&](BusWriter& value) { value.text(request.name); });
    options.option("current_folder", "ay", [&](BusWriter& value) {
        value.within(DBUS_TYPE_ARRAY, "y", [&](BusWriter& bytes) {
            for (const char byte : request.folder.string() + '\0') bytes.put(DBUS_TYPE_BYTE, byte);
        });
    });
    if (request.extensions.empty() || request.wantsFolder) return;
    options.option("filters", "a(sa(us))", [&](BusWriter& value) {
        value.within(DBUS_TYPE_ARRAY, "(sa(us))", [&](BusWriter& filters) {
            putFilter(filters, "Suitable files", request.extensions);
            putFilter(filters, "All files", {""});
        });
    });
}

DBusMessageIter inside(DBusMessageIter& container) {
    DBusMessageIter inner;
    dbus_message_iter_recurse(&container, &inner);
    return inner;
}

template <class T>
T basicAt(DBusMessageIter& at) {
    T value{};
    dbus_message_iter_get_basic(&at, static_cast<void*>(&value));
    return value;
}

Result<std::filesystem::path> pathOfUri(std::string_view uri) {
    constexpr std::string_view kScheme = "file://";
    if (!uri.starts_with(kScheme)) return fail("it chose a file that is not on this machine");
    std::string path;
    for (std::size_t i = kScheme.size(); i < uri.size(); ++i) {
        auto byte = static_cast<unsigned char>(uri[i]);
        if (byte == '%' && i + 2 < uri.size()) {
            std::from_chars(&uri[i + 1], &uri[i + 1] + 2, byte, 16);
            i += 2;
        }
        path += static_cast<char>(byte);
    }
    return path;
}

Result<std::filesystem::path> chosenIn(DBusMessage* response) {
    if (dbus_message_has_signature(response, "ua{sv}") == 0) return fail("its answer is damaged");
    DBusMessageIter at;
    dbus_message_iter_init(response, &at);
    // Portals give 1 or 2 for a dialog that was closed.
    if (basicAt<dbus_uint32_t>(at) != 0) return std::filesystem::path();
    dbus_message_iter_next(&at);
    for (DBusMessageIter results = inside(at);
         dbus_message_iter_get_arg_type(&results) != DBUS_TYPE_INVALID;
         dbus_message_iter_next(&results)) {
        DBusMessageIter entry = inside(results);
        if (basicAt<const char*>(entry) != std::string_view("uris")) continue;
        dbus_message_iter_next(&entry);
        DBusMessageIter list = inside(entry);
        if (dbus_message_iter_get_arg_type(&list) != DBUS_TYPE_ARRAY) break;
        if (DBusMessageIter uri = inside(list);
            dbus_message_iter_get_arg_type(&uri) == DBUS_TYPE_STRING)
            return pathOfUri(basicAt<const char*>(uri));
    }
    return fail("its answer names no file");
}

}  // namespace

bool mayHaveFileDialog() {
    return !busAddress().empty();
}

void* activeWindow() {
    return nullptr;
}

Result<std::filesystem::path> chooseFile(const FileRequest& request, const Progress& progress) {
    constexpr int kStartMilliseconds = 10000;  // the bus may have to start the portal
    constexpr int kPollMilliseconds = 100;
    const Connection bus(dbus_connection_open_private(busAddress().c_str(), nullptr));
    if (!bus || dbus_bus_register(bus.get(), nullptr) == 0) return fail("there is no session bus");
    dbus_bus_add_match(
        bus.get(), fmt::format("type='signal',interface='{}'", kRequestInterface).c_str(), nullptr);

    const Message call(dbus_message_new_method_call(
        kPortal, "/org/freedesktop/portal/desktop", "org.freedesktop.portal.FileChooser",
        request.name.empty() ? "OpenFile" : "SaveFile"));
    BusWriter arguments;
    dbus_message_iter_init_append(call.get(), &arguments.at);
    arguments.text("");  // the parent window
    arguments.text(request.title);
    arguments.within(DBUS_TYPE_ARRAY, "{sv}",
                     [&](BusWriter& options) { putOptions(options, request); });
    const Message reply(dbus_connection_send_with_reply_and_block(bus.get(), call.get(),
                                                                  kStartMilliseconds, nullptr));
    if (!reply || dbus_message_has_signature(reply.get(), "o") == 0)
        return fail("the desktop has no portal for files");
    DBusMessageIter at;
    dbus_message_iter_init(reply.get(), &at);
    const char* handle = basicAt<const char*>(at);

    while (!progress.cancelled()) {
        while (const Message signal{dbus_connection_pop_message(bus.get())}) {
            if (dbus_message_is_signal(signal.get(), kRequestInterface, "Response") != 0 &&
                dbus_message_has_path(signal.get(), handle) != 0)
                return chosenIn(signal.get());
        }
        if (dbus_connection_read_write(bus.get(), kPollMilliseconds) == 0)
            return fail("the session bus has closed");
    }
    const Message closing(
        dbus_message_new_method_call(kPortal, handle, kRequestInterface, "Close"));
    dbus_connection_send(bus.get(), closing.get(), nullptr);
    dbus_connection_flush(bus.get());
    return std::filesystem::path();
}

}  // namespace talus::native
