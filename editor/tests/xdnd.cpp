#include "xdnd.hpp"

#include <X11/Xlib.h>
#include <fmt/format.h>
#include <glm/vec2.hpp>

#include <algorithm>
#include <memory>

namespace talus::test {

bool dropOnWindow(const std::string& display, const std::vector<std::string>& paths) {
    const std::unique_ptr<Display, decltype(&XCloseDisplay)> owner(XOpenDisplay(display.c_str()),
                                                                   XCloseDisplay);
    Display* x = owner.get();
    if (x == nullptr) return false;
    const auto atom = [&](const char* name) { return XInternAtom(x, name, False); };
    Window root = DefaultRootWindow(x);
    Window target = 0;
    int unused = 0;
    unsigned buttons = 0;
    glm::ivec2 pointer{};
    // The innermost window under the pointer that takes drops: a window manager's frame lies around
    // it.
    for (Window next = root, inside = 0; next != 0; next = inside) {
        XQueryPointer(x, next, &root, &inside, &pointer.x, &pointer.y, &unused, &unused, &buttons);
        Atom* names = XListProperties(x, next, &unused);
        if (std::count(names, names + unused, atom("XdndAware")) > 0) target = next;
        XFree(names);
    }
    if (target == 0) return false;
    const Window source = XCreateSimpleWindow(x, root, 0, 0, 1, 1, 0, 0, 0);
    XSetSelectionOwner(x, atom("XdndSelection"), source, CurrentTime);

    const auto send = [&](const char* type, std::initializer_list<unsigned long> data) {
        XEvent event{};
        event.xclient = {ClientMessage, 0, True, x, target, atom(type), 32, {}};
        std::copy(data.begin(), data.end(), event.xclient.data.l);
        XSendEvent(x, target, False, NoEventMask, &event);
    };
    constexpr unsigned long kVersion = 5UL << 24;
    send("XdndEnter", {source, kVersion, atom("text/uri-list")});
    send("XdndPosition", {source, 0, static_cast<unsigned long>(pointer.x << 16 | pointer.y),
                          CurrentTime, atom("XdndActionCopy")});
    send("XdndDrop", {source, 0, CurrentTime});

    std::string uri;
    for (const std::string& path : paths) {
        uri += "file://";
        for (const char c : path)
            uri += c == '/' ? "/" : fmt::format("%{:02X}", static_cast<unsigned char>(c));
        uri += "\r\n";
    }
    for (XEvent event{};;) {
        XNextEvent(x, &event);
        if (event.type == ClientMessage && event.xclient.message_type == atom("XdndFinished"))
            return true;
        if (event.type != SelectionRequest) continue;
        const XSelectionRequestEvent request = event.xselectionrequest;
        XChangeProperty(x, request.requestor, request.property, request.target, 8, PropModeReplace,
                        reinterpret_cast<const unsigned char*>(uri.data()),
                        static_cast<int>(uri.size()));
        event.xselection = {SelectionNotify,
                            0,
                            True,
                            x,
                            request.requestor,
                            request.selection,
                            request.target,
                            request.property,
                            request.time};
        XSendEvent(x, request.requestor, False, NoEventMask, &event);
    }
}

}  // namespace talus::test
