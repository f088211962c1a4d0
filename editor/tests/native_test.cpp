// What the editor takes from the system: its fonts, and the desktop portal's file dialog.

#include <dbus/dbus.h>

#include "editor_driver.hpp"
#include "talus/core/text.hpp"
#include "talus/platform/machine.hpp"
#include "ui/widgets/fonts.hpp"

namespace talus::test {
namespace {

TEST(Fonts, ChineseJapaneseAndKoreanAreLoadedOnceTheyAreNeeded) {
    ImGui::CreateContext();
    const auto glyphsFound = [] {
        ui::loadFonts(1);
        ImGui::GetIO().Fonts->Build();
        return std::ranges::count_if(std::u16string_view(u"山やま산"), [](char16_t character) {
            const ImFontGlyph* glyph = ui::boldFont()->FindGlyphNoFallback(character);
            return glyph != nullptr && glyph->X1 - glyph->X0 > 6;
        });
    };
    EXPECT_EQ(glyphsFound(), 0);
    ui::needGlyphsOf("Große Straße, остров");
    EXPECT_FALSE(ui::fontsAreStale());
    ui::needGlyphsOf("山 やま 산");
    EXPECT_TRUE(ui::fontsAreStale());
    EXPECT_EQ(glyphsFound(), 4);
    ImGui::DestroyContext();
}

/// Answers one request as a portal does, with `uri`. Returns the method and its title.
std::string answerAsPortal(DBusConnection* bus, const std::string& uri) {
    const char* handle = "/org/freedesktop/portal/desktop/request/1/1";
    DBusMessage* call = nullptr;
    EXPECT_TRUE(eventually([&] {
        if (call != nullptr) dbus_message_unref(call);
        dbus_connection_read_write(bus, 100);
        call = dbus_connection_pop_message(bus);
        return call != nullptr &&
               dbus_message_has_interface(call, "org.freedesktop.portal.FileChooser") != 0;
    }));
    if (call == nullptr) return "";
    EXPECT_STREQ(dbus_message_get_signature(call), "ssa{sv}");
    const char* parent = "";
    const char* title = "";
    dbus_message_get_args(call, nullptr, DBUS_TYPE_STRING, &parent, DBUS_TYPE_STRING, &title,
                          DBUS_TYPE_INVALID);
    std::string asked = fmt::format("{}: {}", dbus_message_get_member(call), title);
    DBusMessage* reply = dbus_message_new_method_return(call);
    dbus_message_append_args(reply, DBUS_TYPE_OBJECT_PATH, &handle, DBUS_TYPE_INVALID);

    DBusMessage* response =
        dbus_message_new_signal(handle, "org.freedesktop.portal.Request", "Response");
    std::array<DBusMessageIter, 5> at{};
    const dbus_uint32_t success = 0;
    const std::array texts{"uris", uri.c_str()};
    dbus_message_iter_init_append(response, at.data());
    dbus_message_iter_append_basic(at.data(), DBUS_TYPE_UINT32, &success);
    dbus_message_iter_open_container(at.data(), DBUS_TYPE_ARRAY, "{sv}", &at[1]);
    dbus_message_iter_open_container(&at[1], DBUS_TYPE_DICT_ENTRY, nullptr, &at[2]);
    dbus_message_iter_append_basic(&at[2], DBUS_TYPE_STRING, texts.data());
    dbus_message_iter_open_container(&at[2], DBUS_TYPE_VARIANT, "as", &at[3]);
    dbus_message_iter_open_container(&at[3], DBUS_TYPE_ARRAY, "s", &at[4]);
    dbus_message_iter_append_basic(&at[4], DBUS_TYPE_STRING, &texts[1]);
    for (int depth = 4; depth > 0; --depth)
        dbus_message_iter_close_container(&at[depth - 1], &at[depth]);
    for (DBusMessage* message : {reply, response}) {
        dbus_connection_send(bus, message, nullptr);
        dbus_message_unref(message);
    }
    dbus_message_unref(call);
    dbus_connection_flush(bus);
    return asked;
}

TEST_F(Window, FilesArePickedThroughThePortalAndWithoutOneInOurOwnBrowser) {
    if (!environmentVariable("TALUS_WINDOWS_PROGRAM").empty())
        GTEST_SKIP() << "Windows has no portal";
    // This bus starts no service, so no real portal can answer.
    const std::string config = home.write(
        "bus.conf",
        R"(<busconfig><listen>unix:tmpdir=/tmp</listen><policy context="default"><allow own="*"/>)"
        R"(<allow send_destination="*"/><allow receive_sender="*"/></policy></busconfig>)");
    Process daemon(home.path(), {"dbus-daemon", "--config-file", config, "--print-address"});
    ASSERT_TRUE(eventually([&] { return daemon.out().ends_with('\n'); })) << daemon.err();
    const std::string address(trimmed(daemon.out()));
    DBusConnection* bus = dbus_connection_open_private(address.c_str(), nullptr);
    ASSERT_TRUE(bus != nullptr && dbus_bus_register(bus, nullptr) != 0);
    dbus_bus_request_name(bus, "org.freedesktop.portal.Desktop", 0, nullptr);

    systemDialogs = true;
    environment = {"DBUS_SESSION_BUS_ADDRESS=" + address};
    folder.write("山 1.pgm", hillsPgm(90, 60));
    launch({"--preset", "classic", "--set", "world.resolution=33"});
    key("ctrl+o");
    EXPECT_EQ(answerAsPortal(bus, "file://" + folder / "%E5%B1%B1%201.pgm"),
              "OpenFile: Open a project or heightmap");
    EXPECT_TRUE(waitFor([](const nlohmann::json& now) { return now["terrain"]["columns"] == 90; }));
    key("ctrl+s");
    EXPECT_EQ(answerAsPortal(bus, "file://" + folder / "kept"), "SaveFile: Save the project");
    EXPECT_TRUE(waitFor([](const nlohmann::json& now) { return now["name"] == "kept.talus"; }));

    dbus_bus_release_name(bus, "org.freedesktop.portal.Desktop", nullptr);
    dbus_connection_close(bus);
    dbus_connection_unref(bus);
    key("ctrl+o");
    EXPECT_TRUE(
        waitFor([](const nlohmann::json& now) { return now["widgets"].contains("山 1.pgm"); }));
}

}  // namespace
}  // namespace talus::test
